// Finds what the ends of a connection or a mapping stand for, with one set of parameter values.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import { checkArrow, checkMapping } from '../check/wiring.js';
import { isTypeValue } from '../constant.js';
import { type Definitions, isSettled, resolveIn } from '../paths.js';
import type { Part, Shape } from './shape.js';

/** For each end, the part that each of its steps names. An end is empty if any step is unknown. */
export function partsOfEnds(link: ast.Link, shape: Shape, definitions: Definitions, reporter: Reporter): Part[][] {
  const paths = ast.pathsOf(link);
  const ends = paths.map((path, end) => {
    try {
      return resolveIn(path, ast.rolesOf(link)[end], shape);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const step = path.findIndex(({ name }) => name.at === error.at);
      throw blameArgument(error, [path.slice(0, Math.max(0, step) + 1)], shape);
    }
  });
  if (!paths.every((path) => isSettled(path, shape.definition, definitions)) && ends.every(Boolean))
    checkDirections(link, ends, shape, reporter);
  return ends.map((components) => partsAlong(components, shape));
}

/** What check/ has had to leave, since it didn't know the ports. */
function checkDirections(
  link: ast.Link,
  ends: (ast.Component[] | undefined)[],
  shape: Shape,
  reporter: Reporter,
): void {
  const kinds = ends.map((components) => components?.at(-1)?.kind);
  const paths = ast.pathsOf(link);
  // An arrow is all that says which way the port of a module parameter should go.
  const warn: Reporter['warn'] = (name, message, at) => {
    if (argumentOn(paths[0], shape)) throw new CompileError(message, at);
    reporter.warn(name, message, at);
  };
  try {
    if (link.kind === 'mapping') checkMapping(link, kinds);
    else if (kinds[0]) checkArrow(link, kinds[0], { warn });
  } catch (error) {
    throw error instanceof CompileError ? blameArgument(error, paths, shape) : error;
  }
}

/** If one of these paths leads into a module that was given as an argument, moves the error to that argument. */
export function blameArgument(error: CompileError, paths: ast.Path[], shape: Shape): CompileError {
  const argument = paths.map((path) => argumentOn(path, shape)).find(Boolean);
  if (!argument) return error;
  return new CompileError(`${argument.subject}: ${error.message}`, argument.at, [
    { message: 'it is connected here', at: error.at },
    ...error.notes,
  ]);
}

/** The same for an error that C++ has found at a link, such as between two types. */
export function blameArgumentInCpp(error: CompileError, shape: Shape | undefined): CompileError {
  const links = ast.allLinks(shape?.definition.members ?? []).map(ast.pathsOf);
  const paths = links.find(([first]) => first[0].name.at === error.at);
  return shape && paths ? blameArgument(error, paths, shape) : error;
}

function argumentOn(path: ast.Path, start: Shape): { subject: string; at: ast.Name['at'] } | undefined {
  let shape: Shape | undefined = start;
  let found;
  for (const { name } of path.slice(0, -1)) {
    const instance: ast.Component | undefined = shape?.components.get(name.text);
    if (!shape || !instance || !ast.isInstance(instance)) break;
    const { definition, values } = shape;
    const value = values[definition.parameters.findIndex((item) => item.name.text === instance.type.text)];
    if (instance.isParameter && isTypeValue(value)) {
      const subject = `'${value.text}' doesn't fit the parameter '${instance.type.text}' of '${definition.name.text}'`;
      found = { subject, at: value.at };
    }
    shape = shape.inside(instance);
  }
  return found;
}

function partsAlong(components: ast.Component[] | undefined, start: Shape): Part[] {
  const parts: Part[] = [];
  for (const component of components ?? []) {
    const part = (parts.at(-1)?.shape ?? start).parts.get(component);
    if (!part) return [];
    parts.push(part);
  }
  return parts;
}
