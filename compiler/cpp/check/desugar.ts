import type { Location } from '../../source/source-file.js';
import type { Name, TemplateArgument } from '../parse/ast.js';
import type { Definition, Entity, FunctionDecl, Variable } from '../program/entities.js';
import type { Scope } from '../program/scope.js';
import type { Expr } from '../program/tree.js';
import type { FunctionType } from '../program/types.js';

// For the constructs that C++ defines by other C++: that syntax is built, and checked like the user's.

export function nameOf(text: string, at: Location, templateArguments?: TemplateArgument[]): Name {
  return { kind: 'name', isGlobal: false, parts: [{ text, at, templateArguments }], at };
}

/** A scope in which these names stand for expressions that are already checked. */
export function withHiddenValues(outer: Scope, values: Record<string, Expr>): Scope {
  const scope = outer.child();
  for (const [name, value] of Object.entries(values)) scope.declare(name, { kind: 'expression', value });
  return scope;
}

/** Something that the library declares, by its path from the global namespace. */
export function libraryEntity(scope: Scope, ...path: string[]): Entity | undefined {
  let entity: Entity | undefined = scope.program.globalNamespace;
  for (const name of path) entity = entity?.kind === 'namespace' ? entity.table.all(name).at(0) : undefined;
  return entity;
}

/** A function of the compiler's own, which returns `value`. */
export function writtenFunction(name: string, type: FunctionType, parameters: Variable[], value: Expr): FunctionDecl {
  const { at } = value;
  const definition: Definition = { parameters, body: [{ kind: 'return', value, at }] };
  return {
    kind: 'function',
    name,
    role: 'function',
    type,
    at,
    isMethod: false,
    isConstexpr: true,
    defaults: [],
    definition,
  };
}
