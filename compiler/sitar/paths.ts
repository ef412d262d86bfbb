// Resolves a path such as `mesh.cell[i].rx` to the components that it names.
import { getOrCreate } from '../../common/get-or-create.js';
import { CompileError } from '../source/compile-error.js';
import { didYouMean } from '../../common/nearest-name.js';
import * as ast from './ast.js';

export type Definitions = ReadonlyMap<string, ast.Definition>;

/**
 * The component that each step of a connection's end names.
 * Undefined when the path leads through something declared in C++, which only the C++ checker can follow.
 */
export function resolvePath(
  path: ast.Path,
  end: 'port' | 'net',
  owner: ast.Definition,
  definitions: Definitions,
): ast.Component[] | undefined {
  const components: ast.Component[] = [];
  let scope: ast.Definition | undefined = owner;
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
    scope = ast.isInstance(component) ? definitions.get(component.type.text) : undefined;
  }
  return components;
}

/** Tells the module's own port (`outer`), which has the shorter path, from the submodule's. */
export function endsOf({ from, to }: ast.Mapping): { outer: ast.Path; inner: ast.Path } {
  return from.length <= to.length ? { outer: from, inner: to } : { outer: to, inner: from };
}

const mappedTables = new WeakMap<ast.Definition, Set<string>>();

/** The names of a module's ports that stand for ports of its submodules. */
export function mappedPortsOf(definition: ast.Definition): ReadonlySet<string> {
  return getOrCreate(mappedTables, definition, () => {
    const mappings = ast.allLinks(definition.members).filter((link) => link.kind === 'mapping');
    return new Set(mappings.map((mapping) => endsOf(mapping).outer[0].name.text));
  });
}

export function pathText(path: ast.Path): string {
  return path.map(({ name }) => name.text).join('.');
}

const componentTables = new WeakMap<ast.Definition, Map<string, ast.Component>>();

export function componentsOf(definition: ast.Definition): ReadonlyMap<string, ast.Component> {
  const tabulate = (): Map<string, ast.Component> =>
    new Map(definition.members.filter(ast.isComponent).map((item) => [item.name.text, item]));
  return getOrCreate(componentTables, definition, tabulate);
}

export function withArticle(kind: string): string {
  return `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

function findComponent({ name }: ast.Step, wanted: string, scope: ast.Definition): ast.Component | undefined {
  const component = componentsOf(scope).get(name.text);
  if (component || name.text === 'this') return component;
  if (
    scope.members.some((member) => ast.isSection(member) && member.code.tokens.some(({ text }) => text === name.text))
  ) {
    return undefined;
  }
  const names = [...componentsOf(scope).values()]
    .filter(({ kind }) => kind.endsWith(wanted))
    .map((candidate) => candidate.name.text);
  const message = `${scope.kind} '${scope.name.text}' has no ${wanted} '${name.text}'${didYouMean(name.text, names)}`;
  throw new CompileError(message, name.at);
}

export function indexCountProblem({ name, dimensions }: ast.Component, indices: number): string | undefined {
  const problem = ["isn't an array", 'is an array, and needs one index', 'is a 2-D array, and needs two indices'];
  return indices === dimensions.length ? undefined : `'${name.text}' ${problem[dimensions.length]}`;
}
