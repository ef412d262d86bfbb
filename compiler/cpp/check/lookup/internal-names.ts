// Names for the syntax that the checker itself writes: expressions that are already checked, and the library's
// entities.
import type { Entity } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';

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
