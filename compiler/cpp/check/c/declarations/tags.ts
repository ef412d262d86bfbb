// C's structs, unions and enums. Their tags are a name space of their own, and what is declared between a struct's
// braces, apart from its members, belongs to the scope around it.
import { CompileError } from '../../../../source/compile-error.js';
import type * as ast from '../../../parse/ast.js';
import { parseCDeclaration } from '../../../parse/c/declarations.js';
import { hasAttribute } from '../../../parse/syntax.js';
import { constant } from '../../../program/build.js';
import type { ClassDecl, Entity } from '../../../program/entities.js';
import type { Scope } from '../../../program/scope.js';
import type { Stmt } from '../../../program/tree.js';
import { INT, LONG, UNSIGNED, newType, type Type } from '../../../program/types.js';
import { finishClass, newClass } from '../../classes/declare-class.js';
import { declareAnonymousMember, declareField } from '../../classes/members.js';
import { requestedAlignment } from '../../declarations/attributes.js';
import { checkDeclaration } from '../../declarations/check-declaration.js';
import { firstThatHolds, underlyingTypeFor } from '../../declarations/enums.js';
import { constantInteger } from '../../evaluate/constants.js';
import { lookUpUnqualified } from '../../lookup/lookup.js';
import { checkEach } from '../../lookup/names.js';
import { unitOf, type TaggedType } from '../unit.js';
import { applyCLayers, resolveCSpecifiers } from './resolve-type.js';

type Specifier = ast.ClassSpecifier | ast.EnumSpecifier;

/** Tags share a table with other names, under keys that no program may use. */
export const tagKey = (tag: string): string => `__tag ${tag}`;

/** The tags that have been defined. A type's own state can't tell, as an earlier file may have completed it. */
const defined = new WeakSet<Entity>();

/** `standsAlone` is true for the declaration `struct A;`, which hides an outer `A`. */
export function resolveTag(scope: Scope, specifier: Specifier, standsAlone: boolean): Type {
  const { name, at } = specifier;
  const isDefinition = (specifier.kind === 'class' ? specifier.body : specifier.enumerators) !== undefined;
  const tag = name?.parts[0].text;
  const key = tagKey(tag ?? '');
  // A header's `struct tm;` doesn't hide the library's, which is in the same scope as far as C can tell.
  const isOwn = isDefinition || (standsAlone && scope.kind !== 'namespace');
  let entity = isOwn ? scope.own(key).at(0) : lookUpUnqualified(scope, key, at).at(0);
  if (entity?.kind !== 'type') {
    entity = { kind: 'type', type: unitOf(scope).newTaggedType(() => newTaggedType(scope, specifier, tag)) };
    // A tag that is first mentioned in a prototype is taken as the file's.
    if (tag) (isOwn || scope.body ? scope : scope.namespaceScope).declare(key, entity);
  }
  const { type } = entity;
  if (type.kind !== specifier.kind) throw new CompileError(`'${tag}' is the tag of another kind of type`, at);
  if (!isDefinition) return type;
  if (defined.has(entity)) throw new CompileError(`'${tag}' is defined twice`, name?.at ?? at);
  defined.add(entity);
  if (type.kind === 'class' && specifier.kind === 'class') defineStruct(scope, type.decl, specifier);
  if (type.kind === 'enum' && specifier.kind === 'enum') defineEnum(scope, type, specifier);
  return type;
}

function newTaggedType(scope: Scope, { kind, at }: Specifier, tag: string | undefined): TaggedType {
  if (kind === 'class') return newClass(scope, tag ?? 'unnamed', at).type;
  const decl = { name: tag ?? 'enum', isScoped: false, isFixed: false, scope: scope.child() };
  return newType({ kind: 'enum', decl: { ...decl, underlying: UNSIGNED, promoted: UNSIGNED } });
}

function defineStruct(
  scope: Scope,
  shared: ClassDecl,
  { body, isUnion, attributes, name, at }: ast.ClassSpecifier,
): void {
  // The members of a struct that an earlier file has defined are still read, for the names that they declare.
  const decl = shared.state === 'declared' ? shared : newClass(scope, shared.name, at);
  Object.assign(decl, { isUnion, state: 'defining', at: name?.at ?? at });
  const checkMember = (member: ast.Declaration): void =>
    member.kind === 'simple' ? declareMembers(scope, decl, member) : void checkDeclaration(scope, member);
  checkEach(scope, body ?? [], at, parseCDeclaration, checkMember, decl.name);
  const packing = hasAttribute(attributes, 'packed') ? 1 : scope.program.packing.at(-1);
  finishClass(decl, packing, requestedAlignment(scope, attributes));
  // Unlike C++, gcc's C gives a struct that holds nothing no bytes.
  decl.dataSize = decl.size = decl.dataSize > 0 ? decl.size : 0;
}

function declareMembers(scope: Scope, decl: ClassDecl, { specifiers, declarators }: ast.SimpleDeclaration): void {
  const lengths: Stmt[] = [];
  const base = resolveCSpecifiers(scope, specifiers, lengths);
  const isAnonymous = declarators.length === 0 && specifiers.type?.kind === 'class' && !specifiers.type.name;
  if (isAnonymous && base.kind === 'class') declareAnonymousMember(decl, base.decl);
  for (const member of declarators) {
    const type = applyCLayers(scope, base, specifiers, member.declarator, lengths);
    if (lengths.length > 0)
      throw new CompileError("a member's size must be a constant; make it a pointer", member.declarator.at);
    declareField(scope, decl, specifiers, member, type);
  }
}

/** An enumerator is an `int`, unless it is too large for one. */
function defineEnum(scope: Scope, type: Extract<Type, { kind: 'enum' }>, specifier: ast.EnumSpecifier): void {
  let next = 0n;
  const enumerators = (specifier.enumerators ?? []).map(({ name, value, at }) => {
    const number = value ? constantInteger(scope, value, "an enumerator's value") : next;
    next = number + 1n;
    if (scope.own(name).length > 0) throw new CompileError(`'${name}' is declared twice`, at);
    const entity = { kind: 'expression' as const, value: constant(number, firstThatHolds([INT, LONG], [number]), at) };
    scope.declare(name, entity);
    return { name, entity, number };
  });
  const { decl } = type;
  decl.enumerators = enumerators.map(({ name, number }) => ({ name, value: number }));
  const underlying = underlyingTypeFor(
    enumerators.map(({ number }) => number),
    specifier.attributes,
  );
  // An earlier file's enum has this type already, and C++ promotes its own as it likes.
  if (decl.underlying !== underlying)
    Object.assign(decl, { underlying, promoted: underlying.size < INT.size ? INT : underlying });
  for (const { entity, number } of enumerators)
    if (entity.value.type !== INT) entity.value = constant(number, underlying, entity.value.at);
}
