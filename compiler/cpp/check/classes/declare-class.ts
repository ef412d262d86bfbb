// Declares and defines a class: resolves its bases, checks its members in order, and then completes it.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { ClassSpecifier, Declaration, Name } from '../../parse/ast.js';
import { parseDeclaration } from '../../parse/declarations.js';
import { hasAttribute, lastPart } from '../../parse/syntax.js';
import { describeType } from '../../program/describe.js';
import type { Base, ClassDecl, Entity } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { newType } from '../../program/types.js';
import { marksOf, requestedAlignment } from '../declarations/attributes.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { lookUpUnqualified, namesScope } from '../lookup/lookup.js';
import { checkEach, lookUpName, resolveTypeName, scopeOfDeclaredName, typeNamedBy } from '../lookup/names.js';
import { expand, namesIn } from '../templates/packs.js';
import { noteFriends } from './access.js';
import { collectVirtualBases } from './base-parts.js';
import { requireComplete } from './completion.js';
import { chosenText } from './conditional-text.js';
import { layOut } from './layout.js';
import { noteOwnDelete } from './own-delete.js';
import { declareSpecialMembers } from './special-members.js';
import { assignVirtualSlots, requireVirtualTable } from './virtuals.js';

export function newClass(parent: Scope, name: string, at: Location): ClassDecl {
  const decl: Omit<ClassDecl, 'type'> = {
    name,
    at,
    isUnion: false,
    isFinal: false,
    scope: parent.child('class'),
    state: 'declared',
    access: 'public',
    restricted: new Map(),
    befriended: [],
    bases: [],
    virtualBases: [],
    fields: [],
    methods: [],
    constructors: [],
    inheritedConstructors: [],
    conversions: [],
    friends: [],
    declaredFriends: [],
    virtuals: [],
    size: 0,
    dataSize: 0,
    alignment: 1,
    traits: {
      isAggregate: false,
      isAggregateInShape: false,
      hasTrivialDefault: false,
      hasTrivialCopy: false,
      hasTrivialAssign: false,
      hasTrivialDestructor: false,
    },
  };
  const complete = decl as ClassDecl;
  complete.type = newType({ kind: 'class', decl: complete });
  return (complete.scope.class = complete);
}

const classOf = (entity: Entity | undefined): ClassDecl | undefined =>
  entity?.kind === 'type' && entity.type.kind === 'class' ? entity.type.decl : undefined;

/** `struct A`, `struct A;` or `struct A {…}`. */
export function declareClass(outer: Scope, specifier: ClassSpecifier, standsAlone: boolean): ClassDecl {
  const { name, body, at } = specifier;
  if (name && !body && !standsAlone) return referToClass(outer, name);
  const scope = name ? scopeOfDeclaredName(outer, name) : outer;
  const decl = name
    ? findOrDeclare(name.parts.length > 1 ? scope.declarationScope : scope, name, body !== undefined)
    : newClass(scope, 'unnamed', at);
  if (!body) return decl;
  decl.marks = marksOf(specifier.attributes);
  // A class in a template is defined when it is first needed, as it may use arguments that are still incomplete. So is
  // a library class, because a model uses few of them.
  if (name && scope.kind !== 'block' && (scope.isInTemplate || at.file.isLibrary))
    decl.pending = () => defineClass(decl, scope, specifier);
  else defineClass(decl, scope, specifier);
  return decl;
}

function referToClass(scope: Scope, name: Name): ClassDecl {
  const part = lastPart(name);
  const isPlain = name.parts.length === 1 && !name.isGlobal;
  const entity = (
    isPlain ? lookUpUnqualified(scope, part.text, part.at, namesScope) : lookUpName(scope, name, namesScope)
  ).at(0);
  if (!entity) return findOrDeclare(scope.namespaceScope, name, false, scope);
  const type = typeNamedBy(scope, entity, part);
  if (type?.kind !== 'class') throw new CompileError(`'${part.text}' is not a class`, name.at);
  return type.decl;
}

function findOrDeclare(home: Scope, name: Name, isDefinition: boolean, writtenIn = home): ClassDecl {
  const { text, at } = lastPart(name);
  const scope = home.seenFrom(writtenIn.view);
  const isDefined = (decl: ClassDecl): boolean => decl.state !== 'declared' || decl.pending !== undefined;
  const tags = (entities: Entity[]): Entity[] =>
    entities.filter((entity) => entity.kind === 'type' && entity.isTag && classOf(entity));
  const [seen, fromOtherUnits] = [tags(scope.own(text)), tags(scope.table.all(text))];
  const isOpen = (entity: Entity): boolean => !isDefinition || !isDefined(classOf(entity) as ClassDecl);
  if (seen.some((entity) => !isOpen(entity) && !classOf(entity)?.at.file.isLibrary))
    throw new CompileError(`'${text}' is defined twice`, at);
  const entity: Entity = [...seen, ...fromOtherUnits].find(isOpen) ?? {
    kind: 'type',
    type: newClass(scope, text, at).type,
    isTag: true,
  };
  scope.declare(text, entity);
  return classOf(entity) as ClassDecl;
}

export function defineClass(decl: ClassDecl, parent: Scope, specifier: ClassSpecifier): void {
  const { program } = parent;
  decl.scope = Object.assign(parent.snapshot().child('class'), { class: decl });
  decl.isUnion = specifier.isUnion;
  decl.isFinal = specifier.isFinal;
  decl.at = specifier.name?.at ?? specifier.at;
  decl.state = 'defining';
  // The library's specializations keep their template's marks, and the user's don't.
  decl.marks = marksOf(specifier.attributes) ?? (decl.at.file.isLibrary ? decl.marks : undefined);
  decl.bases = resolveBases(parent, specifier);
  decl.virtualBases = collectVirtualBases(decl.bases);
  if (decl.bases.some(({ isVirtual }) => isVirtual)) requireVirtualTable(decl);
  if (specifier.name)
    decl.scope.declare(decl.name, { kind: 'type', type: decl.type, isTag: true, template: decl.instance?.template });
  const packing = decl.at.file.isLibrary || parent.isInTemplate ? 0 : program.packing[program.packing.length - 1];
  // The checker goes on after a wrong member, except in a template, where the error may just rule out a candidate.
  const reportsAll = parent.kind === 'namespace' && !decl.instance && !decl.at.file.isLibrary;
  decl.hidesPrivateNames = decl.at.file.isLibrary && parent.enclosingNamespace.name === 'std';
  decl.access = specifier.defaultAccess;
  const checkMember = (member: Declaration): void => {
    if (member.kind === 'access') decl.access = member.access;
    noteFriends(decl, member);
    if (reportsAll) program.recovering(member.at, () => checkDeclaration(decl.scope, member));
    else checkDeclaration(decl.scope, member);
  };
  try {
    const { body = [], attributes, at } = specifier;
    const members = hasAttribute(attributes, 'conditional') ? chosenText(parent, body, at) : body;
    checkEach(decl.scope, members, at, parseDeclaration, checkMember, decl.name);
    // The members that the compiler adds are public.
    decl.access = 'public';
    const isPacked = hasAttribute(specifier.attributes, 'packed');
    finishClass(decl, isPacked ? 1 : packing, requestedAlignment(decl.scope, specifier.attributes));
  } catch (error) {
    if (error instanceof CompileError) decl.failure = error;
    throw error;
  }
}

export function finishClass(decl: ClassDecl, packing = 0, alignment = 1): void {
  declareSpecialMembers(decl);
  assignVirtualSlots(decl);
  layOut(decl, packing, alignment);
  decl.state = 'complete';
  noteOwnDelete(decl);
}

function dependsOnParameter(scope: Scope, name: string, seen = new Set<Entity>()): boolean {
  const home = scope.nearest(({ table, isInTemplate }) => isInTemplate && table.names.has(name));
  if (!home || home.kind === 'template') return home !== undefined;
  const [entity] = home.table.all(name);
  if (entity.kind !== 'type' || !entity.written || seen.has(entity)) return false;
  seen.add(entity);
  return [...namesIn(entity.written, false)].some((inner) => dependsOnParameter(home, inner, seen));
}

function resolveBases(scope: Scope, specifier: ClassSpecifier): Base[] {
  return specifier.bases.flatMap(({ name, isExpansion, isVirtual, access }) => {
    const names = scope.isInTemplate ? [...namesIn(name, false)] : [];
    const namesParameter = names.some((text) => scope.hasTemplateParameter(text));
    const isThroughAlias = !namesParameter && names.some((text) => dependsOnParameter(scope, text));
    const isDependent = namesParameter || isThroughAlias;
    return expand(scope, name, isExpansion, name.at).map((inner) => {
      const type = resolveTypeName(inner, name);
      if (type.kind !== 'class')
        throw new CompileError(`'${describeType(type)}' is not a class, so it can't be a base`, name.at);
      requireComplete(type, name.at);
      return { decl: type.decl, offset: 0, isDependent, isThroughAlias, isVirtual, access };
    });
  });
}
