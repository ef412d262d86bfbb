// Whether an implicit or defaulted special member is deleted ([class.default.ctor], [class.copy.ctor] and their
// neighbours). Using one whose body can't be generated is an error. Using one that is deleted only formally, as when a
// base's constructor is private, is tolerated: see leniency/.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { describeFunction, describeType } from '../../program/describe.js';
import {
  isTrivialMember,
  specialKind,
  type ClassDecl,
  type Field,
  type FunctionDecl,
  type SpecialMember,
} from '../../program/entities.js';
import { hasTrait, isEmptyClass, partTypesOf } from '../../program/layout.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { innermostElement, type Type } from '../../program/types.js';
import { isStrict, violationInGenerated, violationsMatter, noteViolation } from '../leniency/leniency.js';
import { checkBodyNow } from '../statements/function-bodies.js';
import { checkSpecialAccess, isAccessible } from './access.js';

const reasons = new WeakMap<FunctionDecl, string | undefined>();

/** Why a generated member is formally deleted, if it is. Throws if its body can't be generated at all. */
function reasonDeleted(member: FunctionDecl, at: Location): string | undefined {
  const { generated, owner } = member;
  if (!generated || owner?.state !== 'complete' || member.isBeingChecked) return undefined;
  if (reasons.has(member)) return reasons.get(member);
  // Only generating the body shows which overloads it calls for the bases and members.
  const isWritten = generated !== 'destructor' && !isTrivialMember(member);
  if (isWritten) checkBodyNow(member, at);
  const reason =
    violationInGenerated(member)?.message ??
    reasonInFields(owner, generated) ??
    reasonInParts(owner, generated, isWritten, at);
  reasons.set(member, reason);
  return reason;
}

function reasonInFields({ fields, isUnion, closure }: ClassDecl, kind: SpecialMember): string | undefined {
  if (closure && (kind === 'default' || kind.endsWith('Assign'))) return "its class is a lambda's";
  const isAtFault = ({ type, defaultValue }: Field): boolean => {
    if (kind === 'copy') return type.kind === 'reference' && type.isRvalue;
    if (kind === 'destructor') return isUnion && !hasTrait(type, 'hasTrivialDestructor');
    if (kind !== 'default') return false;
    if (isUnion) return !hasTrait(type, 'hasTrivialDefault') && !fields.some((field) => field.defaultValue);
    const element = innermostElement(type);
    const isLeftUnset =
      element.kind !== 'class' || (element.decl.traits.hasTrivialDefault && !isEmptyClass(element.decl));
    return !defaultValue && (type.kind === 'reference' || (type.isConst && isLeftUnset));
  };
  const field = fields.find(isAtFault);
  return field && `its member '${field.name}' is of the type '${describeType(field.type)}'`;
}

function reasonInParts(owner: ClassDecl, kind: SpecialMember, isWritten: boolean, at: Location): string | undefined {
  const kinds: SpecialMember[] = [
    ...(isWritten ? [] : [kind]),
    ...(kind.endsWith('Assign') || kind === 'destructor' ? [] : ['destructor' as const]),
  ];
  for (const part of partTypesOf(owner)) {
    if (part.kind !== 'class') continue;
    const isBase = owner.bases.some(({ decl }) => decl === part.decl);
    for (const member of kinds.flatMap((needed) => specialMemberOf(part.decl, needed) ?? [])) {
      const naming = { scope: owner.scope, named: part.decl, object: isBase ? owner : part.decl };
      if (member.isDeleted) return `'${describeFunction(member)}' is deleted`;
      if (!isAccessible(naming, member.name, member)) return `'${describeFunction(member)}' is not public`;
      // The enclosing class constructs and destroys the members of an anonymous union.
      const isOwnUnion = kind !== member.generated && part.decl.isUnion && part.decl.name === 'unnamed';
      const reason = isOwnUnion ? undefined : reasonDeleted(member, at);
      if (reason) return reason;
    }
  }
  return undefined;
}

function specialMemberOf(decl: ClassDecl, kind: SpecialMember): FunctionDecl | undefined {
  if (kind === 'destructor') return decl.destructor;
  const ofKind = (wanted: string): FunctionDecl | undefined =>
    decl.methods.find((method) => specialKind(method) === wanted);
  return ofKind(kind) ?? ofKind(kind.replace('move', 'copy'));
}

export function requireUsable(scope: Scope, decl: FunctionDecl, at: Location): void {
  if (decl.isDeleted) throw new CompileError(`'${describeFunction(decl)}' is deleted, so it can't be used`, at);
  // Default member initializers may use later declarations, so the constructor is generated early only if it must be.
  const mustWait =
    decl.generated === 'default' && !isTrivialMember(decl) && !isStrict(scope) && !scope.body?.decl?.generated;
  const reason = mustWait ? undefined : reasonDeleted(decl, at);
  if (reason)
    noteViolation(scope, {
      warning: 'inaccessible',
      message: `'${describeFunction(decl)}' is deleted, as ${reason}`,
      at,
    });
}

/** A generated move that is deleted is no candidate, so that the copy is chosen. */
export function isDeletedMove(decl: FunctionDecl, at: Location): boolean {
  if (decl.generated !== 'move' && decl.generated !== 'moveAssign') return false;
  return tentatively(() => reasonDeleted(decl, at) === undefined) !== true;
}

/** Checks an implicit use of a default constructor or a destructor. A trivial one never reaches overload resolution. */
export function checkImplicitUse(scope: Scope, type: Type, kind: 'default' | 'destructor', at: Location): void {
  const element = innermostElement(type);
  const member =
    element.kind === 'class' && violationsMatter(scope, at) ? specialMemberOf(element.decl, kind) : undefined;
  if (!member?.owner) return;
  if (member.isDeleted)
    return noteViolation(scope, { warning: 'inaccessible', message: `'${describeFunction(member)}' is deleted`, at });
  requireUsable(scope, member, at);
  checkSpecialAccess(scope, member, member.owner, at);
}
