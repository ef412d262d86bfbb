// Turns the syntax of a type into a `Type`. The specifiers give a base type, and each layer of the declarator (pointer,
// reference, array or function) wraps it.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { newLocal } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Variable } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import * as types from '../../program/types.js';
import type { FunctionType, Type } from '../../program/types.js';
import { resolveCType } from '../c/declarations/resolve-type.js';
import { declareClass } from '../classes/declare-class.js';
import { qualifiersIn } from '../conversions/qualifiers.js';
import { constantCondition, constantInteger } from '../evaluate/constants.js';
import { isStrict } from '../leniency/leniency.js';
import { resolveTypeName } from '../lookup/names.js';
import { declaredTypeOf } from '../queries/queries.js';
import { valuePattern } from '../templates/arguments.js';
import { expansionScopes } from '../templates/packs.js';
import { declareEnum } from './enums.js';

/** Equal for all spellings of a type, such as `unsigned long` and `long int unsigned`. */
function keyOf(words: string[]): string {
  const significant = words.filter((word) => word !== 'int' && (word !== 'signed' || words.includes('char')));
  return significant.sort().join(' ');
}

const BUILTIN_TYPES = new Map<string, Type>([
  ...types.ARITHMETIC_TYPES.map((type) => [keyOf(type.name.split(' ')), type] as const),
  ['void', types.VOID],
  ['__float80', types.LONG_DOUBLE],
  ['__builtin_va_list', types.CHAR_POINTER],
]);

function resolveBuiltin(words: string[], at: Location): Type {
  const type = BUILTIN_TYPES.get(keyOf(words));
  if (!type) throw new CompileError(`'${words.join(' ')}' is not a type`, at);
  return type;
}

/** `standsAlone` is true if the declaration has no declarators, as in `struct A;`. */
export function resolveSpecifiers(scope: Scope, { type, flags, at }: ast.Specifiers, standsAlone = false): Type {
  return types.qualified(type ? resolveSpecifier(scope, type, at, standsAlone) : types.VOID, qualifiersIn(flags));
}

function resolveSpecifier(scope: Scope, specifier: ast.TypeSpecifier, at: Location, standsAlone: boolean): Type {
  switch (specifier.kind) {
    case 'builtin':
      return resolveBuiltin(specifier.words, at);
    case 'auto':
      return specifier.isDecltype ? types.DECLTYPE_AUTO : types.AUTO;
    case 'decltype': {
      const type = declaredTypeOf(scope, specifier.operand);
      return specifier.dropsReference ? types.withoutReference(type) : type;
    }
    case 'typeof':
      throw new Error("only C has 'typeof'");
    case 'underlying': {
      const type = resolveTypeId(scope, specifier.operand);
      if (type.isDependent) return types.OPAQUE;
      if (type.kind !== 'enum') throw new CompileError(`'${describeType(type)}' is not an enum`, at);
      return type.decl.underlying;
    }
    case 'name':
      return resolveTypeName(scope, specifier);
    case 'class':
      return patternAfterKeyword(scope, specifier) ?? declareClass(scope, specifier, standsAlone).type;
    case 'enum':
      return patternAfterKeyword(scope, specifier) ?? declareEnum(scope, specifier);
  }
}

/** The pattern for `struct A<T>` in a template's signature, where `T` has no value yet. */
function patternAfterKeyword(scope: Scope, { name }: ast.ClassSpecifier | ast.EnumSpecifier): Type | undefined {
  return name && valuePattern(scope, name) && resolveTypeName(scope, name);
}

export function resolveTypeId(scope: Scope, typeId: ast.TypeId): Type {
  if (scope.isC) return resolveCType(scope, typeId);
  const { specifiers, declarator } = typeId;
  return applyLayers(scope, resolveSpecifiers(scope, specifiers), declarator.layers, declarator.at);
}

/** `thisType` is what a trailing result type of the outermost function may use. */
export function applyLayers(scope: Scope, base: Type, layers: ast.Layer[], at: Location, thisType?: Type): Type {
  return applyLayersBy(scope, base, layers, at, (inner, layer) =>
    layer.kind === 'array'
      ? types.arrayOf(inner, layer.length && arrayLength(scope, layer.length))
      : resolveFunction(scope, inner, layer, thisType),
  );
}

/** C and C++ differ in their arrays and functions, so `derive` makes those types. */
export function applyLayersBy(
  scope: Scope,
  base: Type,
  layers: ast.Layer[],
  at: Location,
  derive: (inner: Type, layer: Extract<ast.Layer, { kind: 'array' | 'function' }>) => Type,
): Type {
  return layers.reduce((inner, layer) => {
    const refuse = (what: string): never => {
      throw new CompileError(`there can be no ${what} '${describeType(inner)}'`, at);
    };
    switch (layer.kind) {
      case 'pointer':
        if (inner.kind === 'reference' || (isMethodType(inner) && !layer.memberOf)) refuse('pointer to');
        return types.qualified(layer.memberOf ? memberPointer(scope, layer.memberOf, inner) : types.pointerTo(inner), {
          isConst: layer.isConst,
          isVolatile: layer.isVolatile === true,
        });
      case 'reference':
        return inner.kind === 'void' || isMethodType(inner)
          ? refuse('reference to')
          : types.referenceTo(inner, layer.isRvalue);
      case 'array':
        if (['reference', 'void', 'function'].includes(inner.kind)) refuse('array of');
        return derive(inner, layer);
      case 'function':
        if (inner.kind === 'array' || inner.kind === 'function') refuse('function that returns');
        return derive(inner, layer);
    }
  }, base);
}

/** A function type that only a method can have. */
function isMethodType(type: Type): boolean {
  return (
    type.kind === 'function' &&
    (type.isConstMethod === true || type.isVolatileMethod === true || type.refQualifier !== undefined)
  );
}

function memberPointer(scope: Scope, ownerName: ast.Name, member: Type): Type {
  const owner = types.plain(resolveTypeName(scope, ownerName));
  if (owner.kind !== 'class' && !owner.isDependent)
    throw new CompileError(`'${describeType(owner)}' is not a class`, ownerName.at);
  return types.memberPointerTo(owner, member);
}

function arrayLength(scope: Scope, length: ast.Expression): number | Type {
  const pattern = valuePattern(scope, length);
  if (pattern) return pattern;
  const value = constantInteger(scope, length, "an array's size (use std::vector for one that varies)");
  // g++ allows an empty array, except where a template tests for one.
  if (value < 0n || (value === 0n && isStrict(scope)))
    throw new CompileError(`an array can't have ${value} elements`, length.at);
  return Number(value);
}

function resolveFunction(
  scope: Scope,
  result: Type,
  layer: ast.FunctionLayer,
  thisType: Type | undefined,
): FunctionType {
  const { parameters, inner, isVariadic } = declareParameters(scope, layer, thisType);
  const { noexcept = false } = layer;
  const noexceptPattern = typeof noexcept === 'object' ? valuePattern(inner, noexcept) : undefined;
  return types.functionType({
    result: layer.trailingResult ? resolveTypeId(inner, layer.trailingResult) : result,
    parameters: parameters.map(({ variable }) =>
      variable.type.kind === 'expansion' ? variable.type : types.plain(variable.type),
    ),
    isVariadic,
    isConstMethod: layer.isConst,
    isVolatileMethod: layer.isVolatile,
    isNoexcept:
      typeof noexcept === 'object'
        ? !noexceptPattern && constantCondition(inner, noexcept, "noexcept's condition")
        : noexcept,
    noexceptPattern,
    refQualifier: layer.refQualifier,
  });
}

interface DeclaredParameters {
  /** A pack gives one for each of its elements. */
  parameters: { variable: Variable; syntax: ast.Parameter }[];
  /** The scope that holds their names. */
  inner: Scope;
  isVariadic: boolean;
}

export function declareParameters(
  scope: Scope,
  layer: ast.FunctionLayer,
  thisType: Type | undefined,
): DeclaredParameters {
  const inner = thisType ? scope.forBody(undefined, thisType) : scope.child();
  const declared: DeclaredParameters = { parameters: [], inner, isVariadic: layer.isVariadic };
  for (const syntax of layer.parameters) {
    const { name, isPack, at } = syntax.type.declarator;
    const text = name?.parts[0].text;
    const variableIn = (where: Scope): Variable => newLocal(text ?? 'unused', parameterType(where, syntax.type), at);
    const scopes = isPack ? expansionScopes(inner, syntax.type, at) : undefined;
    // `f(int...)` is C's ellipsis without its comma.
    if (isPack && !scopes) declared.isVariadic = true;
    const variables = Array.isArray(scopes) ? scopes.map(variableIn) : [variableIn(inner)];
    if (scopes === 'pattern')
      variables[0].type = types.newType({ kind: 'expansion', pattern: types.plain(variables[0].type) }, true);
    if (text)
      inner.declare(text, Array.isArray(scopes) ? { kind: 'pack', items: variables, role: 'value' } : variables[0]);
    declared.parameters.push(...variables.map((variable) => ({ variable, syntax })));
  }
  return declared;
}

function parameterType(scope: Scope, typeId: ast.TypeId): Type {
  const { specifiers, declarator } = typeId;
  // The size in `int row[n]` says nothing, and needn't be a constant.
  const outermost = declarator.layers.at(-1);
  const layers = outermost?.kind === 'array' ? declarator.layers.with(-1, { kind: 'array' }) : declarator.layers;
  const type = applyLayers(scope, resolveSpecifiers(scope, specifiers), layers, declarator.at);
  if (type.kind === 'void') throw new CompileError("a parameter can't have the type void", typeId.at);
  if (type.isDependent && !scope.isPattern)
    throw new CompileError("only a lambda's parameter can be auto; write a template", typeId.at);
  return type.kind === 'array' || type.kind === 'function' ? types.decayed(type) : type;
}
