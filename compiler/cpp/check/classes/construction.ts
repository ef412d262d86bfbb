// The code that the compiler writes for a class: the construction and destruction of its bases and members, the bodies
// of implicit special members, and inherited constructors.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { parseMemberInitializers, type MemberInitializer } from '../../parse/declarations.js';
import { lastPart } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeClass } from '../../program/describe.js';
import type {
  Base,
  ClassDecl,
  Definition,
  Field,
  FunctionDecl,
  FunctionSource,
  Within,
} from '../../program/entities.js';
import { hasTrait, outermostField } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Stmt } from '../../program/tree.js';
import { LONG, plain, pointerTo, withConst, type Type } from '../../program/types.js';
import { toBase } from '../conversions/standard.js';
import { checkAssignment } from '../expressions/operators.js';
import {
  initializeDirectly,
  initializeObject,
  initializerOf,
  valueInitialize,
} from '../initialization/initialization.js';
import { scopeForValueOf } from '../lambdas/formulas.js';
import { lookUpMember } from '../lookup/lookup.js';
import { parseEach, resolveTypeName } from '../lookup/names.js';
import { undoMaking } from '../statements/exceptions.js';
import { expand } from '../templates/packs.js';
import { constructBase, copyWithin, destroyBase, destroyWithin } from './base-parts.js';
import { installVirtualTables, pureVirtualOf } from './virtuals.js';

function thisOf(decl: ClassDecl, at: Location): Expr {
  return build.prvalue({ kind: 'this' }, pointerTo(decl.type), at);
}

const baseOf = (object: Expr, base: Base): Expr =>
  build.adjust(object, withConst(base.decl.type, object.type.isConst), base.offset);

/** The bases that this class constructs and destroys. Virtual ones are among them only for a complete object. */
function ownedBases(decl: ClassDecl, within: Within | undefined): Base[] {
  const isWhole = decl.virtualBases.length > 0 && !within && !pureVirtualOf(decl);
  return [...(isWhole ? decl.virtualBases : []), ...decl.bases.filter(({ isVirtual }) => !isVirtual)];
}

function baseNamed(decl: ClassDecl, type: Type | undefined): Base | undefined {
  return [...decl.virtualBases, ...decl.bases].find((base) => base.decl.type === type);
}

const cleared = (value: Expr): Expr => (value.kind === 'construct' ? { ...value, zeroesFirst: true } : value);

const isPadding = (field: Field): boolean => field.bits !== undefined && !field.name;

/** Destroys the first `count` elements of an array if the construction of the next one throws. */
export function undoElements(count: Expr, elementAt: (index: Expr) => Expr): Stmt[] {
  const destroyOne = (index: Expr): Stmt[] => [build.evaluate(build.destroy(elementAt(index)))];
  return undoMaking(elementAt(count), () =>
    build.sequence([build.countedLoop(count, destroyOne, true)], undefined, count.at),
  );
}

function pairwise(target: Expr, source: Expr, isMaking: boolean, act: (target: Expr, source: Expr) => Expr): Stmt {
  if (target.type.kind !== 'array') return build.evaluate(act(target, source));
  const count = build.constant(target.type.length ?? 0, LONG, target.at);
  return build.countedLoop(count, (index) => [
    ...(isMaking ? undoElements(index, (made) => build.elementOf(target, made)) : []),
    pairwise(build.elementOf(target, index), build.elementOf(source, index), isMaking, act),
  ]);
}

/** The value that a member gets when a constructor doesn't name it. */
export function defaultValueOf(field: Field): Expr | undefined {
  if (!field.defaultValue) return undefined;
  const scope = field.defaultValue.scope.forBody(undefined, pointerTo(outermostField(field).owner.type));
  return initializeObject(
    scope,
    field.type,
    initializerOf(scopeForValueOf(scope, field.type), field.defaultValue.initializer, field.at),
  );
}

type Chosen = Map<Base | Field, (type: Type) => Expr | undefined>;

function initializeParts(scope: Scope, decl: ClassDecl, chosen: Chosen, at: Location): Stmt[] {
  const self = build.thisObject(decl.type, at);
  const byDefault = (type: Type, where: Location): Expr | undefined =>
    initializeObject(scope, type, { style: 'default', values: [], at: where });
  const set = (target: Expr, value: Expr | undefined, destroy?: () => Expr): Stmt[] => [
    ...(value ? [build.evaluate(build.initialize(target, value))] : []),
    ...undoMaking(target, destroy),
  ];

  const within = scope.body?.decl?.within;
  const bases = ownedBases(decl, within).flatMap((base) => {
    // Value-initialising a class clears its own bytes only, and a virtual base lies beyond them.
    const isCleared = base.isVirtual && scope.body?.decl?.generated === 'default';
    const unnamed = (type: Type): Expr | undefined =>
      isCleared ? cleared(valueInitialize(scope, type, at)) : byDefault(type, at);
    const value = (chosen.get(base) ?? unnamed)(base.decl.type);
    const part = baseOf(self, base);
    return set(part, value && constructBase(value, decl, base, within), () => destroyBase(part, decl, base, within));
  });
  const named = [...chosen.keys()].filter((part): part is Field => 'kind' in part);
  const fields = decl.fields.flatMap((field) => {
    const own = named.filter((other) => outermostField(other) === field);
    if (own.length > 0)
      return own.flatMap((inner) => set(build.fieldOf(self, inner, at), chosen.get(inner)?.(inner.type)));
    if (isPadding(field) || (decl.isUnion && (named.length > 0 || !field.defaultValue))) return [];
    if (field.type.kind === 'reference' && !field.defaultValue)
      throw new CompileError(`the reference '${field.name}' must be initialised`, at);
    return set(
      build.fieldOf(self, { ...field, holder: undefined }, at),
      defaultValueOf(field) ?? byDefault(field.type, at.file.isLibrary ? at : field.at),
    );
  });
  return [...bases, ...installVirtualTables(decl, thisOf(decl, at), within), ...fields];
}

/** What a constructor does before its body. */
export function constructorPrologue(scope: Scope, decl: ClassDecl, { body }: FunctionSource): Stmt[] {
  let list: MemberInitializer[] = [];
  parseEach(scope, body.memberInitializers ?? [], body.at, (parser) => (list = parseMemberInitializers(parser)));
  const chosen: Chosen = new Map();
  for (const { name, initializer, isExpansion } of list) {
    for (const inner of expand(scope, { name, initializer }, isExpansion, name.at)) {
      const makeValue = (type: Type): Expr | undefined =>
        initializeObject(inner, type, initializerOf(scopeForValueOf(inner, type), initializer, name.at));
      const member = name.parts.length === 1 ? lookUpMember(decl, lastPart(name).text, name.at).at(0) : undefined;
      if (member?.kind === 'field' && outermostField(member).owner === decl) {
        chosen.set(member, makeValue);
        continue;
      }
      const type = member?.kind === 'field' ? undefined : plain(resolveTypeName(inner, name));
      if (type === decl.type) {
        const made = makeValue(type);
        const value =
          made?.kind === 'construct' ? { ...made, callee: copyWithin(made.callee, scope.body?.decl?.within) } : made;
        const self = build.thisObject(decl.type, name.at);
        const destroy = (): Expr => destroyWithin(self, decl, scope.body?.decl?.within);
        return value ? [build.evaluate(build.initialize(self, value)), ...undoMaking(self, destroy)] : [];
      }
      const base = baseNamed(decl, type);
      if (!base)
        throw new CompileError(`'${lastPart(name).text}' is not a member or a direct base of '${decl.name}'`, name.at);
      chosen.set(base, makeValue);
    }
  }
  return initializeParts(scope, decl, chosen, body.at);
}

/** What a destructor does around its body. */
export function destructorPrologue(decl: ClassDecl, at: Location, within: Within | undefined): Stmt[] {
  const self = build.thisObject(decl.type, at);
  const fields = decl.isUnion ? [] : decl.fields.filter(({ type }) => type.kind !== 'reference');
  const hasWork = (type: Type): boolean => !hasTrait(type, 'hasTrivialDestructor');
  const steps = [
    ...ownedBases(decl, within)
      .filter((base) => hasWork(base.decl.type))
      .map((base) => destroyBase(baseOf(self, base), decl, base, within)),
    ...fields
      .filter(({ type }) => hasWork(type))
      .map((field) => build.destroy(build.fieldOf(self, { ...field, holder: undefined }, at))),
  ];
  return [
    ...installVirtualTables(decl, thisOf(decl, at), within),
    ...steps.map((value): Stmt => ({ kind: 'defer', value, at })),
  ];
}

/** The body of a member that is implicit or `= default`. Throws if the member is deleted. */
export function generateMember(member: FunctionDecl, decl: ClassDecl): Definition {
  const { at, generated, within } = member;
  const scope = decl.scope.forBody(member, pointerTo(decl.type));
  if (generated === 'destructor') return { parameters: [], body: destructorPrologue(decl, at, within) };
  if (generated === 'default') return { parameters: [], body: initializeParts(scope, decl, new Map(), at) };
  if (decl.isUnion)
    throw new CompileError(`the union '${describeClass(decl)}' can't be copied, as a member has a constructor`, at);

  const other = build.newLocal('other', member.type.parameters[0], at);
  const self = build.thisObject(decl.type, at);
  const named = build.variableOf(other, at);
  const source = build.viewAs(named, named.type, generated?.startsWith('move') ? 'xvalue' : 'lvalue');
  const isAssignment = member.role !== 'constructor';
  const transfer = (target: Expr, from: Expr): Stmt => {
    if (isAssignment && target.type.isConst)
      throw new CompileError(`'${describeClass(decl)}' can't be assigned, as a member is const`, at);
    if (target.type.kind === 'array' && hasTrait(target.type, isAssignment ? 'hasTrivialAssign' : 'hasTrivialCopy'))
      return build.evaluate(build.assign(target, from));
    return pairwise(target, from, !isAssignment, (to, value) => {
      if (isAssignment) return checkAssignment(scope, to, value, at);
      return build.initialize(to, initializeDirectly(scope, to.type, value, at));
    });
  };
  const fields = decl.fields
    .filter((field) => !isPadding(field))
    .flatMap((field): Stmt | Stmt[] => {
      const [target, from] = [self, source].map((object) => build.fieldOf(object, { ...field, holder: undefined }, at));
      if (field.type.kind !== 'reference') return [transfer(target, from), ...(isAssignment ? [] : undoMaking(target))];
      if (isAssignment)
        throw new CompileError(`'${describeClass(decl)}' can't be assigned, as '${field.name}' is a reference`, at);
      return build.evaluate(build.initialize(target, from));
    });
  const bases = (isAssignment ? decl.bases : ownedBases(decl, within)).flatMap((base) => {
    const partOf = (object: Expr): Expr => (base.isVirtual ? toBase(object, base.decl.type) : baseOf(object, base));
    if (isAssignment) {
      const statement = transfer(partOf(self), partOf(source));
      // The base's own `operator=` is called, even if it is virtual.
      if (statement.kind === 'expression' && statement.value.kind === 'call') statement.value.isVirtual = false;
      return statement;
    }
    const value = initializeDirectly(scope, base.decl.type, partOf(source), at);
    const part = baseOf(self, base);
    return [
      build.evaluate(build.initialize(part, constructBase(value, decl, base, within))),
      ...undoMaking(part, () => destroyBase(part, decl, base, within)),
    ];
  });
  const body: Stmt[] = isAssignment
    ? [...bases, ...fields, { kind: 'return', value: self, at }]
    : [...bases, ...installVirtualTables(decl, thisOf(decl, at), within), ...fields];
  return { parameters: [other], body };
}

const inheritedByClass = new WeakMap<ClassDecl, Map<FunctionDecl, FunctionDecl>>();

/** The constructor that `using Base::Base` gives a class for one of its base's. */
export function inheritConstructor(decl: ClassDecl, inherited: FunctionDecl): FunctionDecl {
  const known = getOrCreate(inheritedByClass, decl, () => new Map());
  return getOrCreate(known, inherited, () => {
    const from = decl.inheritedConstructors.find((base) =>
      constructorOwners(base).includes(inherited.owner as ClassDecl),
    ) as ClassDecl;
    const callee = from === inherited.owner ? inherited : inheritConstructor(from, inherited);
    return {
      ...inherited,
      name: decl.name,
      owner: decl,
      inherits: callee,
      definition: undefined,
      isBeingChecked: false,
      source: undefined,
      instanceOf: undefined,
      generated: undefined,
    };
  });
}

/** The class, and those whose constructors it inherits. */
export function constructorOwners(decl: ClassDecl): ClassDecl[] {
  return [decl, ...decl.inheritedConstructors.flatMap(constructorOwners)];
}

export function generateInherited(made: FunctionDecl, decl: ClassDecl, callee: FunctionDecl): Definition {
  const { parameters, passed } = build.forwardedParameters(callee);
  const chosen: Chosen = new Map();
  // If the constructor is inherited from a virtual base, this class constructs that base, however indirect it is.
  for (let next: FunctionDecl | undefined = callee; next; next = next.inherits) {
    const [base, called] = [baseNamed(decl, next.owner?.type), next];
    if (base && (next === callee || base.isVirtual))
      chosen.set(base, (type) =>
        build.prvalue({ kind: 'construct', callee: called, arguments: passed }, type, decl.at),
      );
  }
  return { parameters, body: initializeParts(decl.scope.forBody(made, pointerTo(decl.type)), decl, chosen, decl.at) };
}
