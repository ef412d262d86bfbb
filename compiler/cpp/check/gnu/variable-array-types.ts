// The type of a variable-length array, in C and C++. It refers to the hidden local that holds the length, so that
// `sizeof`, a range-for and pointer arithmetic can read that.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import type { Variable } from '../../program/entities.js';
import { sizeOf } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { LONG, SIZE, arrayOf, newType, type ArrayType, type Type } from '../../program/types.js';
import { requireComplete } from '../classes/completion.js';
import { convertScalar } from '../conversions/standard.js';
import { reachLocal } from '../lambdas/captures.js';

/** The local that holds each length, by the placeholder that stands for that length in the array's type. */
const holders = new WeakMap<Type, Variable>();

/** A hidden local that holds a length. The caller must emit its declaration. */
export function newLength(scope: Scope, value: Expr): Variable {
  return { ...build.newLocal('length', LONG, value.at, convertScalar(value, LONG)), body: scope.body };
}

export function varyingArrayOf(element: Type, length: Variable): ArrayType {
  const placeholder = newType({ kind: 'opaque' });
  holders.set(placeholder, length);
  return arrayOf(element, placeholder);
}

/** The locals on which the size of an array depends. */
export function lengthsIn(type: Type): Variable[] {
  if (type.kind !== 'array') return [];
  const own = type.lengthPattern && holders.get(type.lengthPattern);
  return own ? [own, ...lengthsIn(type.element)] : lengthsIn(type.element);
}

export const isVarying = (type: Type): boolean => type.kind === 'array' && lengthsIn(type).length > 0;

export function lengthOf(scope: Scope, type: ArrayType, at: Location): Expr {
  const holder = type.lengthPattern && holders.get(type.lengthPattern);
  if (holder) return build.load(reachLocal(scope, holder, "an array's length", at));
  if (type.length === undefined) throw new CompileError("this array's length is not known here", at);
  return build.constant(type.length, LONG, at);
}

/** Splits a type into its largest part of a fixed size, and their number: `int[n][3]` is `n` times `int[3]`. */
export function inFixedParts(scope: Scope, type: Type, at: Location): { part: Type; count: Expr } {
  if (type.kind !== 'array' || !isVarying(type)) {
    requireComplete(type, at);
    return { part: type, count: build.constant(1, LONG, at) };
  }
  const [length, { part, count }] = [lengthOf(scope, type, at), inFixedParts(scope, type.element, at)];
  return { part, count: isVarying(type.element) ? build.arithmetic('*', length, count) : length };
}

export function sizeAtRunTime(scope: Scope, type: Type, at: Location): Expr {
  const { part, count } = inFixedParts(scope, type, at);
  return build.convert(build.arithmetic('*', count, build.constant(sizeOf(part), LONG, at)), SIZE);
}
