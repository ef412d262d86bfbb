// C's variable-length arrays, which may appear anywhere in a type. The elements of such a variable live on the heap.
import { CompileError } from '../../../../source/compile-error.js';
import type { Location } from '../../../../source/source-file.js';
import type * as ast from '../../../parse/ast.js';
import * as build from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import { sizeOf } from '../../../program/layout.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr, Stmt } from '../../../program/tree.js';
import { LONG, arrayOf, pointerTo, qualified, type Type } from '../../../program/types.js';
import { checkBuiltinCall } from '../../calls/builtins.js';
import { callByName } from '../../calls/calls.js';
import { fold } from '../../evaluate/constants.js';
import { checkExpression } from '../../expressions/check-expression.js';
import { inFixedParts, newLength, varyingArrayOf } from '../../gnu/variable-array-types.js';
import { valueOf } from '../expressions/conversions.js';

export function arrayWithLength(
  scope: Scope,
  element: Type,
  syntax: ast.Expression | undefined,
  lengths: Stmt[],
): Type {
  if (!syntax) return arrayOf(element, undefined);
  const value = valueOf(scope, checkExpression(scope, syntax));
  if (value.type.kind !== 'integer')
    throw new CompileError(`an array's size must be an integer, not '${describeType(value.type)}'`, syntax.at);
  const known = fold(scope, value, false)?.value;
  if (known !== undefined && known < 0) throw new CompileError(`an array can't have ${known} elements`, syntax.at);
  if (known !== undefined) return arrayOf(element, Number(known));
  const holder = newLength(scope, value);
  lengths.push(build.declare(holder));
  return varyingArrayOf(element, holder);
}

/** The type without its variable lengths, as a prototype has it. */
export function withoutLengths(type: Type): Type {
  if (type.kind === 'pointer') return qualified(pointerTo(withoutLengths(type.target)), type);
  return type.kind === 'array' ? arrayOf(withoutLengths(type.element), type.length) : type;
}

/** The array as an lvalue. `life` has the statements that allocate it, and free it when the block is left. */
export function allocateArray(scope: Scope, name: string, type: Type, at: Location): { array: Expr; life: Stmt[] } {
  const { part, count } = inFixedParts(scope, type, at);
  const sizes = [sizeOf(part), 0].map((size) => build.constant(size, LONG, at));
  const bytes = callByName(scope, '__array_bytes', [count, ...sizes], at);
  const site = checkBuiltinCall(scope, '__builtin_sitar_site', [], at);
  const block = callByName(scope, '__kernel_allocateZeroed', [bytes, site], at);
  const first = build.newLocal(name, pointerTo(type), at, build.convert(block, pointerTo(type)));
  first.bindings = [{ name, value: build.convert(build.valueOf(first), pointerTo(part)) }];
  const release = callByName(scope, '__kernel_free', [build.convert(build.valueOf(first), block.type)], at);
  return {
    array: build.dereference(build.valueOf(first)),
    life: [build.declare(first), { kind: 'defer', value: release, at }],
  };
}
