// The type of an array whose length only the run knows. It refers to the hidden local that holds the length, so that
// `sizeof`, a loop over it and the arithmetic of a pointer to it can read that.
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

/** By the placeholder that stands for the length in the array's type. */
const holders = new WeakMap<Type, Variable>();

/** The caller must declare it. */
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

/** A type as so many of its largest part that has a fixed size. */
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
