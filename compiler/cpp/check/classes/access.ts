// Access control ([class.access]): whether the code in a scope may use a member, or convert to a base. Access takes no
// part in lookup or in overload resolution, so it is tested last. A use without access is tolerated: see leniency/.
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { lastPart } from '../../parse/syntax.js';
import { describeClass, describeFunction } from '../../program/describe.js';
import type { ClassDecl, Entity, FunctionDecl } from '../../program/entities.js';
import { allBases, derivesFrom } from '../../program/layout.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import type { Naming } from '../../program/tree.js';
import { plain, type Type } from '../../program/types.js';
import { resolveSpecifiers } from '../declarations/resolve-type.js';
import { isStrict, violationsMatter, noteViolation, outsideSubstitution } from '../leniency/leniency.js';
import { namesIn } from '../templates/packs.js';

/** The name that a declaration gives, without its qualifier. */
export function declaredName(declaration: ast.Declaration): string | undefined {
  if (declaration.kind === 'template') return declaredName(declaration.declaration);
  if (declaration.kind !== 'simple') return undefined;
  const {
    declarators,
    specifiers: { type },
  } = declaration;
  const name = declarators.length > 0 ? declarators[0].declarator.name : type && 'name' in type ? type.name : type;
  return name?.kind === 'name' ? lastPart(name).text : undefined;
}

/** A friend function or template is known by its name alone, so that declaring one instantiates nothing. */
export function noteFriends(decl: ClassDecl, member: ast.Declaration): void {
  let inner = member;
  while (inner.kind === 'template') inner = inner.declaration;
  if (inner.kind !== 'simple' || !inner.specifiers.flags.has('friend')) return;
  const { specifiers, declarators } = inner;
  for (const { declarator } of declarators)
    if (declarator.name) decl.befriended.push({ name: lastPart(declarator.name).text });
  if (declarators.length > 0) return;
  const { type } = specifiers;
  const named = type?.kind === 'class' ? { ...specifiers, type: type.name } : specifiers;
  decl.befriended.push({ name: declaredName(inner) ?? '', type: inner === member ? named : undefined });
}

/** Whether the code in a scope is part of a member or of a friend of the class. */
function isPrivileged(start: Scope, decl: ClassDecl): boolean {
  if (start.nearest((scope) => scope.class === decl)) return true;
  return decl.befriended.some(({ name, type }) => {
    const friend = type && outsideSubstitution(() => tentatively(() => plain(resolveSpecifiers(decl.scope, type))));
    return start.nearest((scope) =>
      friend
        ? scope.class?.type === friend
        : [scope.class?.name, scope.body?.decl?.name, scope.head?.name].includes(name),
    );
  });
}

export const hasPublicPath = (decl: ClassDecl, base: ClassDecl): boolean =>
  decl === base || decl.bases.some((direct) => direct.access === 'public' && hasPublicPath(direct.decl, base));

/** The innermost class around a scope that is `base`, or is derived from it. */
export function enclosingDerivedClass(scope: Scope, base: ClassDecl): ClassDecl | undefined {
  return scope.nearest((outer) => outer.class !== undefined && derivesFrom(outer.class, base))?.class;
}

/** Whether the scope is a member or a friend of some class on a path from `derived` to `base`. */
function isPrivilegedBetween(scope: Scope, derived: ClassDecl, base: ClassDecl): boolean {
  return (
    derivesFrom(derived, base) &&
    (isPrivileged(scope, derived) || derived.bases.some(({ decl }) => isPrivilegedBetween(scope, decl, base)))
  );
}

function permits(
  { scope, named, object }: Naming,
  holder: ClassDecl,
  access: ast.Access,
  needsObject: boolean,
): boolean {
  if (access === 'public' || isPrivileged(scope, holder)) return true;
  if (access === 'private') return false;
  return (
    isPrivilegedBetween(scope, object ?? named, holder) ||
    (!needsObject && enclosingDerivedClass(scope, holder) !== undefined)
  );
}

/**
 * Whether a member is accessible by some path from `from` through its bases. `accessIn` gives the member's access in a
 * class that declares it. Undefined if there is no path to such a class.
 */
function isReachable(
  naming: Naming,
  from: ClassDecl,
  accessIn: (decl: ClassDecl) => ast.Access | undefined,
  needsObject: boolean,
): boolean | undefined {
  const access = accessIn(from);
  if (access) return permits(naming, from, access, needsObject);
  let verdict: boolean | undefined;
  for (const base of from.bases) {
    const isOpen = isReachable(naming, base.decl, accessIn, needsObject);
    if (isOpen !== undefined) verdict ||= isOpen && permits(naming, from, base.access, false);
  }
  return verdict;
}

export function isAccessible(naming: Naming, name: string, entity: Entity): boolean {
  const member = entity.kind === 'function' ? (entity.instanceOf ?? entity) : entity;
  const accessIn = (decl: ClassDecl): ast.Access | undefined =>
    decl.restricted.get(member) ??
    (('owner' in member && member.owner === decl) || decl.scope.table.all(name).includes(member)
      ? 'public'
      : undefined);
  return isReachable(naming, naming.named, accessIn, isOfObject(entity)) !== false;
}

const isOfObject = (entity: Entity): boolean =>
  entity.kind === 'field' || (entity.kind === 'function' && entity.isMethod);

export function checkAccess(naming: Naming, name: string, entity: Entity, at: Location): void {
  const { scope, named } = naming;
  if (!violationsMatter(scope, at)) return;
  if (!isAccessible(naming, name, entity)) {
    const what = entity.kind === 'function' ? describeFunction(entity) : name;
    noteViolation(scope, {
      warning: 'inaccessible',
      message: `'${what}' is not a public member of '${describeClass(named)}'`,
      at,
    });
  } else if (isOfObject(entity) && 'owner' in entity && entity.owner && entity.owner !== named && naming.object) {
    checkUnambiguous(scope, named, entity.owner, at);
  }
}

/** Checks access to a constructor or a destructor. A derived class may use a protected one for its base. */
export function checkSpecialAccess(scope: Scope, member: FunctionDecl, made: ClassDecl, at: Location): void {
  const owner = member.owner as ClassDecl;
  const access = owner.restricted.get(member.instanceOf ?? member);
  if (!access) return;
  const user = scope.body?.decl;
  const isForPart = user?.role === 'constructor' && user.owner !== undefined && derivesFrom(user.owner, owner);
  if (access === 'protected' && (isForPart || isPrivileged(scope, made))) return;
  checkAccess({ scope, named: owner }, member.name, member, at);
}

function checkUnambiguous(scope: Scope, derived: ClassDecl, base: ClassDecl, at: Location): void {
  if (allBases(derived).filter(({ decl }) => decl === base).length < 2) return;
  const message = `'${describeClass(derived)}' has more than one base '${describeClass(base)}', and the first is taken`;
  noteViolation(scope, { warning: 'inaccessible', message, at });
}

/** Checks access for a conversion in either direction between a class and its base. */
export function checkBaseAccess(scope: Scope, derived: Type, base: Type, at: Location): void {
  if (derived.kind !== 'class' || base.kind !== 'class' || derived.decl === base.decl || !violationsMatter(scope, at))
    return;
  const accessIn = (decl: ClassDecl): ast.Access | undefined => (decl === base.decl ? 'public' : undefined);
  if (isReachable({ scope, named: derived.decl }, derived.decl, accessIn, false) !== false)
    return checkUnambiguous(scope, derived.decl, base.decl, at);
  const message = `'${describeClass(base.decl)}' is not a public base of '${describeClass(derived.decl)}'`;
  noteViolation(scope, { warning: 'inaccessible', message, at });
}

/**
 * Checks access to a member type in a qualified name. A declaration may name a private type before its own class is
 * known, and a specialization may name any. So this is checked only in a function's body, and in a substitution for a
 * name that depends on a template parameter.
 */
export function checkTypeAccess(scope: Scope, named: ClassDecl, entity: Entity, name: ast.Name, index: number): void {
  const { text, at } = name.parts[index];
  if (scope.isPattern || isAccessible({ scope, named }, text, entity)) return;

  const isDependent = (): boolean =>
    [...namesIn({ ...name, parts: name.parts.slice(0, index) }, false)].some((word) =>
      scope.hasTemplateParameter(word),
    );
  if (scope.body?.decl ?? (isStrict(scope) && isDependent())) checkAccess({ scope, named }, text, entity, at);
}
