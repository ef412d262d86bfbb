// Gives the type that C's specifiers and declarator spell. An array's length may vary, so each function takes a list,
// `lengths`, to which it adds the statements that must run before the type is used.
import { CompileError } from '../../../../source/compile-error.js';
import type * as ast from '../../../parse/ast.js';
import { newLocal } from '../../../program/build.js';
import type { Variable } from '../../../program/entities.js';
import type { Scope } from '../../../program/scope.js';
import type { Stmt } from '../../../program/tree.js';
import * as types from '../../../program/types.js';
import type { FunctionType, Type } from '../../../program/types.js';
import { qualifiersIn } from '../../conversions/qualifiers.js';
import { applyLayersBy, resolveSpecifiers } from '../../declarations/resolve-type.js';
import { withMode } from '../../gnu/attributes.js';
import { checkUnevaluated } from '../../queries/queries.js';
import { complexTypeOf } from '../expressions/complex.js';
import { withoutPrototype } from './compatibility.js';
import { resolveTag } from './tags.js';
import { arrayWithLength, withoutLengths } from './variable-arrays.js';

export function resolveCType(scope: Scope, { specifiers, declarator }: ast.TypeId, lengths: Stmt[] = []): Type {
  return applyCLayers(scope, resolveCSpecifiers(scope, specifiers, lengths), specifiers, declarator, lengths);
}

export function resolveCSpecifiers(
  scope: Scope,
  specifiers: ast.Specifiers,
  lengths: Stmt[],
  standsAlone = false,
): Type {
  const { type, flags } = specifiers;
  const qualified = (base: Type): Type => types.qualified(base, qualifiersIn(flags));
  if (type?.kind === 'class' || type?.kind === 'enum') return qualified(resolveTag(scope, type, standsAlone));
  if (type?.kind === 'builtin' && type.words.includes('_Complex')) {
    const words = type.words.filter((word) => word !== '_Complex');
    const part = resolveSpecifiers(scope, {
      ...specifiers,
      type: { ...type, words: words.length > 0 ? words : ['double'] },
    });
    return complexTypeOf(scope, part, specifiers.at);
  }
  if (type?.kind !== 'typeof') return resolveSpecifiers(scope, specifiers);
  const { operand } = type;
  return qualified(
    operand.kind === 'type' ? resolveCType(scope, operand, lengths) : checkUnevaluated(scope, operand).type,
  );
}

export function applyCLayers(
  scope: Scope,
  base: Type,
  specifiers: ast.Specifiers,
  { layers, attributes, at }: ast.Declarator,
  lengths: Stmt[],
): Type {
  const type = applyLayersBy(scope, base, layers, at, (inner, layer) =>
    layer.kind === 'array'
      ? arrayWithLength(scope, inner, layer.length, lengths)
      : resolveFunction(scope, inner, layer),
  );
  return withMode(type, [...specifiers.attributes, ...attributes]);
}

function resolveFunction(scope: Scope, written: Type, layer: ast.FunctionLayer): FunctionType {
  const result = types.plain(written);
  if (layer.lacksPrototype) return withoutPrototype(result);
  return types.functionType({ result, parameters: parameterTypes(scope, layer), isVariadic: layer.isVariadic });
}

/** The parameters' types as they appear in the function's type: unqualified, and without variable lengths. */
export function parameterTypes(scope: Scope, layer: ast.FunctionLayer): Type[] {
  return resolveParameters(scope.child(), layer).map(({ variable }) => withoutLengths(types.plain(variable.type)));
}

/** Declares the parameters in `scope`. */
export function resolveParameters(scope: Scope, layer: ast.FunctionLayer): { variable: Variable; lengths: Stmt[] }[] {
  // An old-style list's declarations come in an order of their own, and may use each other.
  const inOrder = layer.parameters.toSorted((a, b) => (layer.lacksPrototype ? a.type.at.offset - b.type.at.offset : 0));
  const resolved = new Map(inOrder.map((parameter) => [parameter, resolveParameter(scope, parameter.type)]));
  const parameters = layer.parameters.flatMap((parameter) => resolved.get(parameter) ?? []);
  const empty = parameters.find(({ variable }) => variable.type.kind === 'void');
  if (empty && (parameters.length > 1 || layer.parameters[0].type.declarator.name))
    throw new CompileError("a parameter can't have the type void", empty.variable.at);
  return empty ? [] : parameters;
}

function resolveParameter(scope: Scope, syntax: ast.TypeId): { variable: Variable; lengths: Stmt[] } {
  const lengths: Stmt[] = [];
  const type = resolveCType(scope, syntax, lengths);
  const { name, at } = syntax.declarator;
  const adjusted = type.kind === 'array' || type.kind === 'function' ? types.decayed(type) : type;
  const variable = newLocal(name?.parts[0].text ?? 'unused', adjusted, at);
  if (name) scope.declare(variable.name, variable);
  return { variable, lengths };
}
