// C's complex numbers. Each complex type is an instance of a class template of the library's, in __complex_number.h,
// and its operators are that class's.
import type { Location } from '../../../../source/source-file.js';
import * as build from '../../../program/build.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr } from '../../../program/tree.js';
import { INT, isArithmetic, plain, qualified, type ClassType, type Type } from '../../../program/types.js';
import { callByName } from '../../calls/calls.js';
import { convertScalar } from '../../conversions/standard.js';
import { commonType } from '../../expressions/builtin-operators.js';
import { applyBinary } from '../../expressions/operators.js';
import { unitOf } from '../unit.js';

export function isComplex(type: Type): boolean {
  return type.kind === 'class' && type.decl.name === '__Complex' && type.decl.at.file.isLibrary;
}

const partTypeOf = (type: Type): Type => (isComplex(type) ? (type as ClassType).decl.fields[0].type : plain(type));

export const isNumber = (type: Type): boolean => isArithmetic(type) || isComplex(type);

function call(scope: Scope, name: string, operands: Expr[], at: Location): Expr {
  unitOf(scope).library.declare(name);
  return callByName(scope.program.globalScope, name, operands, at);
}

/** Both parts have one type. */
export function makeComplex(scope: Scope, real: Expr, imaginary: Expr): Expr {
  return call(scope, '__complex_of', [real, imaginary], real.at);
}

export function complexTypeOf(scope: Scope, part: Type, at: Location): Type {
  const zero = build.constant(0, plain(part), at);
  return qualified(makeComplex(scope, zero, zero).type, part);
}

/** `__real__` or `__imag__` of a complex number. */
export function partOf(number: Expr, which: 0 | 1): Expr {
  return build.fieldOf(build.glvalue(number), (number.type as ClassType).decl.fields[which], number.at);
}

/** Between two numbers, of which at least one is complex. */
export function convertComplex(scope: Scope, value: Expr, type: Type): Expr {
  const { at } = value;
  const zero = build.constant(0, partTypeOf(type), at);
  if (!isComplex(value.type)) return makeComplex(scope, convertScalar(value, zero.type), zero);
  return call(scope, isComplex(type) ? '__complex_converted' : '__complex_as_real', [value, zero], at);
}

/** The type of the parts in which two numbers are combined. */
export function commonPartType(left: Expr, right: Expr): Type {
  const [a, b] = [left, right].map(({ type, at }) => build.constant(0, partTypeOf(type), at));
  return commonType(a, b);
}

/** A real operand isn't made complex, which could lose the sign of a zero. Undefined if the operator doesn't apply. */
export function complexBinary(scope: Scope, operator: string, left: Expr, right: Expr, at: Location): Expr | undefined {
  if (!/^([-+*/]|[=!]=)$/.test(operator) || !isNumber(left.type) || !isNumber(right.type)) return undefined;
  const [part, isTest] = [commonPartType(left, right), operator.endsWith('=')];
  const [a, b] = [left, right].map((value) =>
    isTest || isComplex(value.type)
      ? convertComplex(scope, value, complexTypeOf(scope, part, at))
      : convertScalar(value, part),
  );
  const result = applyBinary(scope.program.globalScope, operator, a, b, at);
  return isTest ? convertScalar(result, INT) : result;
}

/** gcc's `~` gives the conjugate. */
export function complexUnary(scope: Scope, operator: string, value: Expr, at: Location): Expr | undefined {
  if (operator === '+') return convertComplex(scope, value, value.type);
  return /^[-~]$/.test(operator)
    ? call(scope, operator === '-' ? '__complex_negated' : '__complex_conjugate', [value], at)
    : undefined;
}
