// A model may declare a function or a variable of the C library itself, as in `extern char** environ;`, and may also
// define its own of that name. As with a linker, a declaration means the library's only until some unit has a
// definition.
import type { Entity, Variable } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { withoutReference } from '../../program/types.js';

/** The library's variable that an `extern` declaration of the user's names. */
export function libraryVariableFor(scope: Scope, declared: Variable): Variable | undefined {
  if (declared.at.file.isLibrary) return undefined;
  return scope.enclosingNamespace.table
    .all(declared.name)
    .find(
      (other): other is Variable =>
        other.kind === 'variable' && other.at.file.isLibrary && withoutReference(other.type) === declared.type,
    );
}

/** Makes the user's earlier declarations, which were taken to mean the library's entity, mean the user's definition. */
export function takeOver(scope: Scope, name: string, inLibrary: Entity, own: Entity): void {
  for (const entry of scope.enclosingNamespace.table.names.get(name) ?? [])
    if (entry.unit !== undefined && entry.item === inLibrary) entry.item = own;
}
