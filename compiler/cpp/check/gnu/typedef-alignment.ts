// gcc lets a typedef have an alignment of its own, larger or smaller than its type's. It is no part of the type here:
// it goes with the name to the members and variables that are declared by it.
import type * as ast from '../../parse/ast.js';
import { attributesOf } from '../../parse/syntax.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { requestedAlignment } from '../declarations/attributes.js';
import { lookUpName } from '../lookup/names.js';

/** The alignment that a declaration gets from its typedef, if its type is that typedef or an array of it. */
export function typedefAlignment(
  scope: Scope,
  { type }: ast.Specifiers,
  { layers }: ast.Declarator,
): number | undefined {
  const { alignedTypedefs } = scope.program;
  if (alignedTypedefs.size === 0 || type?.kind !== 'name' || layers.some(({ kind }) => kind !== 'array'))
    return undefined;
  const entity = tentatively(() => lookUpName(scope, type).at(0));
  return entity && alignedTypedefs.get(entity);
}

/** Call it just after the typedef has been declared. */
export function noteTypedefAlignment(
  scope: Scope,
  name: string,
  specifiers: ast.Specifiers,
  declarator: ast.Declarator,
): void {
  const alignment =
    requestedAlignment(scope, attributesOf(specifiers, declarator)) ?? typedefAlignment(scope, specifiers, declarator);
  if (alignment) for (const entity of scope.own(name)) scope.program.alignedTypedefs.set(entity, alignment);
}
