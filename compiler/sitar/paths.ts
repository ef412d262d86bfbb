// Resolves a path such as `mesh.cell[i].rx` to the components that it names.
import { getOrCreate } from '../../common/get-or-create.js';
import { CompileError } from '../source/compile-error.js';
import { didYouMean } from '../../common/nearest-name.js';
import * as ast from './ast.js';

export type Definitions = ReadonlyMap<string, ast.Definition>;

/** Where the names in a path are looked up: a definition as it is written, or with one set of parameter values. */
export interface Scope {
  definition: ast.Definition;
  components: ReadonlyMap<string, ast.Component>;
  /** The values of the parameters, for a message. */
  condition?: string;
  /** Whether it may have more components than these. */
  isVague?: boolean;
  inside(instance: ast.Instance): Scope | undefined;
}

/** As `resolveIn`, for any values of the parameters. Also undefined if the answer depends on them. */
export function resolvePath(
  path: ast.Path,
  end: 'port' | 'net',
  owner: ast.Definition,
  definitions: Definitions,
): ast.Component[] | undefined {
  const scopeOf = (definition: ast.Definition | undefined): Scope | undefined =>
    definition && {
      definition,
      components: componentsOf(definition),
      inside: ({ type }) => scopeOf(definitions.get(type.text)),
    };
  return isSettled(path, owner, definitions) ? resolveIn(path, end, scopeOf(owner)) : undefined;
}

/** Whether each step of a path means the same declaration, whatever the values of the parameters. */
export function isSettled(path: ast.Path, owner: ast.Definition, definitions: Definitions): boolean {
  return declarationsAlong(path, owner, definitions).every(
    ([first, second]) => !second && !(ast.isInstance(first) && first.isParameter),
  );
}

/** The declarations of each step's name, as far as they can be followed without the values of the parameters. */
export function declarationsAlong(path: ast.Path, owner: ast.Definition, definitions: Definitions): ast.Component[][] {
  const declarations = path.length > 0 ? declarationsOf(owner).get(path[0].name.text) : undefined;
  if (!declarations) return [];
  const [first] = declarations;
  const isFollowed = declarations.length === 1 && ast.isInstance(first) && !first.isParameter;
  const inner = isFollowed ? definitions.get(first.type.text) : undefined;
  return [declarations, ...(inner ? declarationsAlong(path.slice(1), inner, definitions) : [])];
}

/**
 * The component that each step of a connection's end names.
 * Undefined when the path leads through something declared in C++, which only the C++ checker can follow.
 */
export function resolveIn(path: ast.Path, end: 'port' | 'net', start: Scope | undefined): ast.Component[] | undefined {
  const components: ast.Component[] = [];
  let scope = start;
  for (const step of path) {
    if (!scope || path[components.length + 1]?.accessor?.text === '::') return undefined;
    const isLast = step === path.at(-1);
    const component = findComponent(step, isLast ? end : 'submodule', scope);
    if (!component) return undefined;
    const { text, at } = step.name;
    const accessor = path[components.length + 1]?.accessor;
    if (accessor?.text === '->') {
      if (step.indices.length < component.dimensions.length) return undefined;
      throw new CompileError(`'${text}' isn't a pointer; write '.' in place of '->'`, accessor.at);
    }
    const miscount = indexCountProblem(component, step.indices.length);
    if (miscount) throw new CompileError(miscount, at);
    if (!(isLast ? component.kind.endsWith(end) : ast.isInstance(component))) {
      const hint = isLast ? "; a connection is written 'outport => net' or 'inport <= net'" : '';
      const wanted = isLast ? end : 'submodule';
      throw new CompileError(`'${text}' is ${withArticle(component.kind)}, not a ${wanted}${hint}`, at);
    }
    components.push(component);
    scope = ast.isInstance(component) ? scope.inside(component) : undefined;
  }
  return components;
}

/** Tells the module's own port (`outer`), which has the shorter path, from the submodule's. */
export function endsOf({ from, to }: ast.Mapping): { outer: ast.Path; inner: ast.Path } {
  return from.length <= to.length ? { outer: from, inner: to } : { outer: to, inner: from };
}

const mappedTables = new WeakMap<ast.Definition, Map<string, ast.Guard[][]>>();

/** A module's ports that stand for ports of its submodules, each with the static branches that its mappings are in. */
export function mappedPortsOf(definition: ast.Definition): ReadonlyMap<string, ast.Guard[][]> {
  return getOrCreate(mappedTables, definition, () => {
    const table = new Map<string, ast.Guard[][]>();
    const visit = (wiring: ast.Wiring, guards: ast.Guard[]): void => {
      if (wiring.kind === 'mapping') getOrCreate(table, endsOf(wiring).outer[0].name.text, () => []).push(guards);
      if (wiring.kind === 'for') for (const inner of wiring.body) visit(inner, guards);
      if (wiring.kind !== 'if') return;
      const within = (holds: boolean): ast.Guard[] =>
        wiring.isStatic ? [...guards, { condition: wiring.condition, holds }] : guards;
      for (const inner of wiring.then) visit(inner, within(true));
      for (const inner of wiring.otherwise) visit(inner, within(false));
    };
    for (const wiring of definition.members.filter(ast.isWiring)) visit(wiring, []);
    return table;
  });
}

export function isAlwaysMapped(definition: ast.Definition, port: string): boolean {
  return (mappedPortsOf(definition).get(port) ?? []).some((guards) => guards.length === 0);
}

/** The definitions that this one's structure names. */
export function namedIn(definition: ast.Definition, definitions: Definitions): ast.Definition[] {
  return ast.usesIn(definition).flatMap(({ type }) => definitions.get(type.text) ?? []);
}

/** A definition, and all that it leads to. */
export function reachedFrom(start: ast.Definition, definitions: Definitions): Set<ast.Definition> {
  const found = new Set([start]);
  for (const definition of found) for (const inner of namedIn(definition, definitions)) found.add(inner);
  return found;
}

export function pathText(path: ast.Path): string {
  return path.map(({ name }) => name.text).join('.');
}

const componentTables = new WeakMap<ast.Definition, Map<string, ast.Component>>();

/** Of several with one name, it has the last. */
export function componentsOf(definition: ast.Definition): ReadonlyMap<string, ast.Component> {
  const tabulate = (): Map<string, ast.Component> =>
    new Map(definition.members.filter(ast.isComponent).map((item) => [item.name.text, item]));
  return getOrCreate(componentTables, definition, tabulate);
}

const declarationTables = new WeakMap<ast.Definition, Map<string, ast.Component[]>>();

/** By name. There are several if they are under an `if`. */
export function declarationsOf(definition: ast.Definition): ReadonlyMap<string, ast.Component[]> {
  return getOrCreate(declarationTables, definition, () => {
    const table = new Map<string, ast.Component[]>();
    for (const item of definition.members.filter(ast.isComponent))
      getOrCreate(table, item.name.text, () => []).push(item);
    return table;
  });
}

export function withArticle(kind: string): string {
  return `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

function findComponent({ name }: ast.Step, wanted: string, scope: Scope): ast.Component | undefined {
  const { definition, components, condition, isVague } = scope;
  const component = components.get(name.text);
  if (component || name.text === 'this' || isVague) return component;
  const lack = `${definition.kind} '${definition.name.text}' has no ${wanted} '${name.text}'`;
  const absent = componentsOf(definition).get(name.text);
  if (absent) {
    const notes = [{ message: "it is declared here, under an 'if'", at: absent.name.at }];
    throw new CompileError(condition ? `${lack} when ${condition}` : lack, name.at, notes);
  }
  const sections = definition.members.filter(ast.isSection);
  if (sections.some(({ code }) => code.tokens.some(({ text }) => text === name.text))) return undefined;
  const names = [...components.values()].filter(({ kind }) => kind.endsWith(wanted)).map((item) => item.name.text);
  throw new CompileError(lack + didYouMean(name.text, names), name.at);
}

export function indexCountProblem({ name, dimensions }: ast.Component, indices: number): string | undefined {
  const problem = ["isn't an array", 'is an array, and needs one index', 'is a 2-D array, and needs two indices'];
  return indices === dimensions.length ? undefined : `'${name.text}' ${problem[dimensions.length]}`;
}
