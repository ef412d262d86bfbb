// Reads `-P TOP.mesh.M=16`: finds the parameters that each name means, and checks the value against their types.
import { readCount } from '../../../common/whole-number.js';
import { CompileError } from '../../source/compile-error.js';
import { nearestName } from '../../../common/nearest-name.js';
import { SourceFile } from '../../source/source-file.js';
import { type Definition, type Expression, type Instance, isInstance, type Parameter } from '../ast.js';
import { literalValue } from '../constant.js';
import { PARAMETER_RANGES } from '../parameters.js';
import type { Definitions } from '../paths.js';

export type ParameterValue = number | boolean | string;

/** A new value for one parameter of the instance that `path` leads to from Top. */
export interface Override {
  name: string;
  path: Instance[];
  parameter: Parameter;
  value: Expression & { kind: 'literal' };
}

interface Reached {
  path: Instance[];
  definition: Definition;
}

const MOST_LISTED = 8;
const MOST_REACHED = 100_000;
const WANTED = {
  int: 'a whole number of 32 bits',
  long: 'a whole number of 64 bits',
  type: 'a C++ type',
  module: 'a module',
  bool: 'true or false',
  char: 'a character or its code',
  double: 'a number',
};

export function readOverride(name: string, given: ParameterValue, all: Definitions): Override[] {
  const top = all.get('Top')!;
  const at = { file: new SourceFile('<parameter>', `${name}=${String(given)}`.replace(/\s/g, ' ')), offset: 0 };
  const refuse = (reason: string, offset = 0): never => {
    throw new CompileError(`can't set '${name}': ${reason}`, { ...at, offset });
  };
  const [root, ...steps] = name.split('.');
  const last = steps.pop();
  if (root !== 'TOP' || !last) return refuse(`a parameter's name starts with 'TOP.'${suggestion(name, top, all)}`);

  let reached: Reached[] = [{ path: [], definition: top }];
  for (const step of steps) {
    const [, pattern, subscripts] = /^([^[]*)(.*)$/s.exec(step)!;
    if (!/^(\[\*\]){0,2}$/.test(subscripts))
      refuse(`the elements of an array share their parameters; write '${pattern}[*]' for them all`);
    reached = reached
      .flatMap((owner) => childrenOf(owner, all))
      .filter(({ path }) => matches(pattern, path.at(-1)!.name.text))
      .filter(({ path }) => subscripts.length <= '[*]'.length * path.at(-1)!.dimensions.length);
    if (reached.length > MOST_REACHED) refuse(`it matches more than ${MOST_REACHED} submodules`);
  }
  const found = reached.flatMap(({ path, definition }) =>
    definition.parameters.filter((item) => matches(last, item.name.text)).map((parameter) => ({ path, parameter })),
  );
  if (found.length === 0) refuse(`the model has no such parameter${suggestion(name, top, all)}`);
  return found.map(({ path, parameter }) => {
    const text =
      literalFor(parameter, given) ??
      refuse(`it takes ${WANTED[parameter.type]}, not '${String(given)}'`, name.length + 1);
    return { name, path, parameter, value: { kind: 'literal', text, at } };
  });
}

function childrenOf({ path, definition }: Reached, all: Definitions): Reached[] {
  const instances = definition.members.filter(isInstance);
  return instances.map((instance) => ({ path: [...path, instance], definition: all.get(instance.type.text)! }));
}

function matches(pattern: string, name: string): boolean {
  return /^[\w*]+$/.test(pattern) && new RegExp(`^${pattern.replace(/\*+/g, '.*')}$`).test(name);
}

function literalFor({ type }: Parameter, given: ParameterValue): string | undefined {
  const text = String(given);
  if (type === 'bool') return /^(true|1)$/.test(text) ? 'true' : /^(false|0)$/.test(text) ? 'false' : undefined;
  if (type === 'double') return realLiteral(text);
  let value = /^[-+]?\d+$|^0x[\da-f]+$/i.test(text) ? Number(text) : (readCount(text) ?? NaN);
  if (type === 'char' && typeof given === 'string') {
    if (/^[ -~]$/.test(text)) value = text.charCodeAt(0);
    else if (text.startsWith("'")) value = literalValue(text);
  }
  const [least, most] = PARAMETER_RANGES[type];
  return value >= least && value <= most ? String(value) : undefined;
}

function realLiteral(text: string): string | undefined {
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : (readCount(text) ?? NaN);
  return Number.isFinite(value) ? String(value).replace(/^-?\d+$/, '$&.0') : undefined;
}

/** Suggests the parameter with the nearest spelling and those with the same last name, or else lists them all. */
function suggestion(wrong: string, top: Definition, all: Definitions): string {
  const names: string[] = [];
  const queue: Reached[] = [{ path: [], definition: top }];
  for (const owner of queue) {
    const steps = owner.path.map(({ name, dimensions }) => name.text + '[*]'.repeat(dimensions.length));
    for (const { name } of owner.definition.parameters) names.push(['TOP', ...steps, name.text].join('.'));
    if (queue.length < MOST_REACHED) queue.push(...childrenOf(owner, all));
  }
  if (names.length === 0) return '; no module in it has a parameter';
  const ending = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const near = new Set(
    [nearestName(wrong, names) ?? [], names.filter((name) => ending(name) === ending(wrong))].flat(),
  );
  const shown = near.size > 0 ? [...near] : names;
  const list = shown.slice(0, MOST_LISTED).map((name) => `'${name}'`);
  if (near.size > 0) return `; did you mean ${list.join(' or ')}?`;
  return `; it has ${list.join(', ')}${shown.length > MOST_LISTED ? ' and more' : ''}`;
}
