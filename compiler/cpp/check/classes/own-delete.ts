// A class's own `operator delete`. Deleting through a base with a virtual destructor must use the complete object's
// operator and size. Few classes have their own, so `delete` tests for those, and virtual tables need no slot for it.
import { CompileError } from '../../../source/compile-error.js';
import type { ClassDecl, Entity } from '../../program/entities.js';
import { allBases } from '../../program/layout.js';
import { SIZE } from '../../program/types.js';
import { lookUpMember } from '../lookup/lookup.js';

const derivedByBase = new WeakMap<ClassDecl, ClassDecl[]>();
const alreadyDeleted = new WeakSet<ClassDecl>();

/** Whether `operator delete` must be passed a size, as it has no form without. `alignments` is 1 if one is passed. */
export function needsSize(candidates: Entity[], alignments = 0): boolean {
  return !candidates.some(
    (form) =>
      form.kind === 'function' && form.type.parameters.length === 1 + alignments && form.type.parameters.at(1) !== SIZE,
  );
}

export function noteOwnDelete(decl: ClassDecl): void {
  if (!decl.destructor?.isVirtual || decl.bases.length === 0) return;
  const deleteOf = (owner: ClassDecl): Entity[] => lookUpMember(owner, 'operator delete', decl.at);
  const own = deleteOf(decl);
  if (own.length === 0) return;
  for (const { decl: base } of allBases(decl)) {
    if (!base.destructor?.isVirtual || (deleteOf(base)[0] === own[0] && !needsSize(own))) continue;
    if (alreadyDeleted.has(base))
      throw new CompileError(
        `'${decl.name}' has its own operator delete, but is first needed after a delete of '${base.name}'; ` +
          'take its sizeof in a static_assert outside any function',
        decl.at,
      );
    derivedByBase.set(base, [...(derivedByBase.get(base) ?? []), decl]);
  }
}

/** The classes derived from `base` that need another call of `operator delete`. Each comes after its own bases. */
export function derivedWithOwnDelete(base: ClassDecl): ClassDecl[] {
  alreadyDeleted.add(base);
  return derivedByBase.get(base) ?? [];
}
