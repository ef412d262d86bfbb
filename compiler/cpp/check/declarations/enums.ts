// Declares an enum and its enumerators, and chooses its underlying type as g++ does.
import { CompileError } from '../../../source/compile-error.js';
import type { Attribute, EnumSpecifier } from '../../parse/ast.js';
import { hasAttribute, lastPart } from '../../parse/syntax.js';
import { constant } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { EnumDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import * as types from '../../program/types.js';
import type { IntegerType, Type } from '../../program/types.js';
import { constantIntegral } from '../evaluate/constants.js';
import { namesScope } from '../lookup/lookup.js';
import { lookUpName, scopeOfDeclaredName } from '../lookup/names.js';
import { resolveTypeId } from './resolve-type.js';

type EnumType = Extract<Type, { kind: 'enum' }>;

export function declareEnum(outer: Scope, specifier: EnumSpecifier): Type {
  const { name, enumerators, underlying, isScoped } = specifier;
  if (name && !enumerators && !underlying && !isScoped) {
    const [entity] = lookUpName(outer, name, namesScope);
    if (entity.kind !== 'type' || entity.type.kind !== 'enum')
      throw new CompileError(`'${lastPart(name).text}' is not an enum`, name.at);
    return entity.type;
  }
  const written = name ? scopeOfDeclaredName(outer, name) : outer;
  const scope = written.declarationScope;
  const type = earlierDeclaration(scope, specifier) ?? newEnum(scope, specifier);
  if (name) scope.declare(lastPart(name).text, { kind: 'type', type, isTag: true, declaredAt: name.at });
  if (enumerators) defineEnumerators(scope, type, specifier, written);
  return type;
}

function earlierDeclaration(scope: Scope, { name, enumerators }: EnumSpecifier): EnumType | undefined {
  if (!name) return undefined;
  const text = lastPart(name).text;
  for (const entity of scope.table.all(text)) {
    if (entity.kind !== 'type' || entity.type.kind !== 'enum') continue;
    if (!enumerators || entity.type.decl.scope.table.names.size === 0) return entity.type;
    if (scope.own(text).includes(entity)) throw new CompileError(`enum '${text}' is defined twice`, name.at);
  }
  return undefined;
}

function newEnum(scope: Scope, specifier: EnumSpecifier): EnumType {
  const underlying = specifier.underlying ? types.plain(resolveTypeId(scope, specifier.underlying)) : types.INT;
  if (underlying.kind !== 'integer')
    throw new CompileError(`an enum's type must be an integer, not '${describeType(underlying)}'`, specifier.at);
  const decl: EnumDecl = {
    name: specifier.name ? lastPart(specifier.name).text : 'enum',
    isScoped: specifier.isScoped,
    underlying,
    promoted: types.promoted(underlying),
    isFixed: specifier.isScoped || specifier.underlying !== undefined,
    scope: scope.child(),
  };
  return types.newType({ kind: 'enum', decl });
}

function defineEnumerators(
  scope: Scope,
  type: EnumType,
  { enumerators = [], attributes }: EnumSpecifier,
  written: Scope,
): void {
  const { decl } = type;
  // Until the closing brace, an enumerator is a plain integer.
  const whileDefining = written.child();
  let next = 0n;
  const values = enumerators.map(({ name, value, at }) => {
    const given = value && constantIntegral(whileDefining, value, "an enumerator's value");
    const number = given ? BigInt(given.value) : next;
    if (decl.isFixed && !holds(decl.underlying, [number]))
      throw new CompileError(`${number} doesn't fit in the enum's type, '${decl.underlying.name}'`, at);
    const ownType = given?.type ?? firstThatHolds([types.INT, types.LONG], [number]);
    whileDefining.declare(name, {
      kind: 'expression',
      value: constant(number, decl.isFixed ? decl.underlying : ownType, at),
    });
    next = number + 1n;
    return number;
  });
  if (!decl.isFixed) {
    decl.underlying = underlyingTypeFor(values, attributes);
    decl.promoted = firstThatHolds([types.INT, types.UNSIGNED, types.LONG], values);
  }
  decl.enumerators = enumerators.map(({ name }, index) => ({ name, value: values[index] }));
  enumerators.forEach(({ name, at }, index) => {
    const entity = { kind: 'expression', value: constant(values[index], type, at) } as const;
    const clashes = (decl.isScoped ? decl.scope : scope)
      .own(name)
      .some((other) => other.kind === 'expression' && !other.value.at.file.isLibrary);
    if (clashes) throw new CompileError(`'${name}' is declared twice`, at);
    decl.scope.declare(name, entity);
    if (!decl.isScoped) scope.declare(name, entity);
  });
}

export function underlyingTypeFor(values: bigint[], attributes: Attribute[]): IntegerType {
  const isPacked = hasAttribute(attributes, 'packed');
  const small = isPacked ? [types.UNSIGNED_CHAR, types.SIGNED_CHAR, types.UNSIGNED_SHORT, types.SHORT] : [];
  return firstThatHolds([...small, types.UNSIGNED, types.INT, types.SIZE, types.LONG], values);
}

function holds(type: IntegerType, values: bigint[]): boolean {
  return values.every((value) => types.wrapInteger(value, type) === value);
}

export function firstThatHolds(candidates: IntegerType[], values: bigint[]): IntegerType {
  return candidates.find((type) => holds(type, values)) ?? types.SIZE;
}
