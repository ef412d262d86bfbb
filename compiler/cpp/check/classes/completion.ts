// Makes a class complete when its members or its size are needed. Template instances and library classes wait until
// then.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { describeClass, describeType } from '../../program/describe.js';
import type { ClassDecl } from '../../program/entities.js';
import { allBases, hasTrait, type Subobject } from '../../program/layout.js';
import { innermostElement, type Type } from '../../program/types.js';
import { outsideSubstitution } from '../leniency/leniency.js';
import { applyOuterMembers } from '../templates/outer-members.js';

/** Defines a class whose definition was put off. Returns whether its members can now be looked up. */
export function tryToComplete(decl: ClassDecl, at: Location): boolean {
  if (decl.failure) throw decl.failure;
  const outer = decl.state === 'declared' && !decl.pending ? decl.scope.parent?.class : undefined;
  if (outer) applyOuterMembers(outer, decl.name);
  // The library may leave a class that it has declared to a late header.
  if (decl.state === 'declared' && !decl.pending && decl.at.file.isLibrary)
    decl.scope.program.lateHeaders?.declare(decl.name);
  const { pending } = decl;
  if (decl.state === 'declared' && pending) {
    try {
      decl.scope.program.instantiating(
        () => `'${describeClass(decl)}'`,
        at,
        () => outsideSubstitution(() => pending(at)),
      );
    } catch (error) {
      if (error instanceof CompileError) decl.failure = error;
      throw error;
    }
  }
  return decl.state !== 'declared';
}

export function requireDefinition(decl: ClassDecl, at: Location): void {
  if (!tryToComplete(decl, at))
    throw new CompileError(`'${describeClass(decl)}' is declared, but not defined here`, at);
}

export function requireComplete(type: Type, at: Location): void {
  const element = innermostElement(type);
  if (element.kind === 'class') requireDefinition(element.decl, at);
  const isIncomplete =
    (element.kind === 'class' && element.decl.state !== 'complete') ||
    (type.kind === 'array' && type.length === undefined) ||
    type.kind === 'void' ||
    type.kind === 'function' ||
    type.isDependent;
  if (isIncomplete) throw new CompileError(`the size of '${describeType(type)}' is not known here`, at);
}

/** Whether it is a class that can go through `...`. */
export function isPassedAsBytes(type: Type, at: Location): boolean {
  if (type.kind !== 'class') return false;
  requireComplete(type, at);
  return hasTrait(type, 'hasTrivialCopy') && hasTrait(type, 'hasTrivialDestructor');
}

/** Where `base` lies in `derived`, which may be the same class. */
export function findBase(derived: Type, base: Type, at: Location): Subobject | undefined {
  if (derived.kind !== 'class' || base.kind !== 'class') return undefined;
  if (derived.decl === base.decl) return { decl: base.decl, offset: 0, depth: 0 };
  if (!tryToComplete(derived.decl, at)) return undefined;
  return allBases(derived.decl).find(({ decl }) => decl === base.decl);
}
