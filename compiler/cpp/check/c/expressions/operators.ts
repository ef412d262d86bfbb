// C's operators. The arithmetic is C++'s. But a test gives an `int`, no result is an lvalue, any two pointers can be
// compared, and a struct is assigned as bytes.
import { CompileError } from '../../../../source/compile-error.js';
import type { Location } from '../../../../source/source-file.js';
import * as build from '../../../program/build.js';
import { describeType } from '../../../program/describe.js';
import { sizeOf } from '../../../program/layout.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr } from '../../../program/tree.js';
import { INT, plain, pointerTo, type Type } from '../../../program/types.js';
import { ASSIGNMENT } from '../../calls/builtin-candidate.js';
import { bitWidthOf, convertScalar, follow } from '../../conversions/standard.js';
import {
  COMPARISONS,
  builtinAssignment,
  builtinBinary,
  builtinIndex,
  builtinUnary,
  requireModifiable,
} from '../../expressions/builtin-operators.js';
import { noOperator } from '../../expressions/operators.js';
import { areCompatible } from '../declarations/compatibility.js';
import { inOrderOfGcc } from './assignment-order.js';
import { complexBinary, complexUnary, isComplex, partOf } from './complex.js';
import { asInteger, convertAsIfAssigned, convertValue, truthOf, valueOf, zeroOf } from './conversions.js';

/** In C the result of an assignment is the target's new value, and is not an lvalue. */
const asResult = (change: Expr): Expr => (change.category === 'lvalue' ? { ...change, category: 'xvalue' } : change);

export function applyCBinary(scope: Scope, operator: string, first: Expr, second: Expr, at: Location): Expr {
  if (operator === ',') return build.comma(first, asResult(valueOf(scope, second)));
  if (operator === '=') return assign(scope, asInteger(first), second, at);
  if (operator === '&&' || operator === '||')
    return convertScalar(
      builtinBinary(scope, operator, truthOf(scope, first), truthOf(scope, second), at) as Expr,
      INT,
    );
  const right = valueOf(scope, second);
  const result = ASSIGNMENT.test(operator)
    ? update(scope, operator.slice(0, -1), asInteger(first), right, at)
    : compute(scope, operator, valueOf(scope, first), right, at);
  return result ?? noOperator(operator, [first, second], at);
}

function assign(scope: Scope, target: Expr, operand: Expr, at: Location): Expr {
  requireModifiable(target, at);
  return inOrderOfGcc(target, convertAsIfAssigned(scope, operand, target.type), (place, value) => {
    const source = value.kind === 'copy' ? value.operand : place.type.kind === 'class' ? build.glvalue(value) : value;
    return asResult({ ...build.assign(place, source), type: plain(place.type), at });
  });
}

function update(scope: Scope, operator: string, target: Expr, operand: Expr, at: Location): Expr | undefined {
  if (isComplex(target.type) || isComplex(operand.type)) {
    requireModifiable(target, at);
    const address = build.newLocal('target', pointerTo(target.type), at, build.addressOf(target));
    const object = build.dereference(build.valueOf(address));
    const value = complexBinary(scope, operator, valueOf(scope, object), operand, at);
    return value && build.sequence([build.declare(address)], assign(scope, object, value, at), at);
  }
  const isStruct = target.type.kind === 'class' || operand.type.kind === 'class';
  const changed = isStruct ? undefined : builtinAssignment(scope, operator, target, operand, at);
  return changed && asResult(changed);
}

function compute(scope: Scope, operator: string, left: Expr, right: Expr, at: Location): Expr | undefined {
  if (left.type.kind === 'class' || right.type.kind === 'class') return complexBinary(scope, operator, left, right, at);
  const pointer = [left, right].find(({ type }) => type.kind === 'pointer');
  let result: Expr | undefined;
  if (!pointer) result = inOwnWidth(scope, operator, left, right, at);
  else if (!COMPARISONS.has(operator)) return movePointer(scope, operator, left, right, at);
  else if (left.type.kind !== 'float' && right.type.kind !== 'float')
    result = builtinBinary(scope, operator, ...asOnePointerType(left, right, pointer.type), at);
  return result && COMPARISONS.has(operator) ? convertScalar(result, INT) : result;
}

/** Converts two pointers to one type for a comparison. If one is a `void*`, that is the type. */
function asOnePointerType(left: Expr, right: Expr, first: Type): [Expr, Expr] {
  const general = [left, right].find(
    ({ type, kind }) => kind !== 'constant' && type.kind === 'pointer' && type.target.kind === 'void',
  );
  const type = general?.type ?? (left.kind === 'constant' && right.type.kind === 'pointer' ? right.type : first);
  return [convertValue(left, type), convertValue(right, type)];
}

function movePointer(scope: Scope, operator: string, left: Expr, right: Expr, at: Location): Expr | undefined {
  if (left.type.kind !== 'pointer' || right.type.kind !== 'pointer')
    return builtinBinary(scope, operator, left, right, at);
  const areAlike = areCompatible(plain(left.type.target), plain(right.type.target));
  return areAlike ? builtinBinary(scope, operator, left, convertValue(right, left.type), at) : undefined;
}

/** The width in bits of each result that was computed in the width of a bit-field. */
const widths = new WeakMap<Expr, number>();

const widthOf = (value: Expr): number =>
  value.type.kind === 'integer' ? (widths.get(value) ?? bitWidthOf(value) ?? 8 * sizeOf(value.type)) : Infinity;

/** gcc computes with an unsigned bit-field that is wider than an `int` in just as many bits as it has. */
function inOwnWidth(scope: Scope, operator: string, left: Expr, right: Expr, at: Location): Expr | undefined {
  const isShift = operator === '<<' || operator === '>>';
  const widest = isShift || widthOf(left) > widthOf(right) ? left : right;
  const width = widthOf(widest);
  if (width <= 32 || width >= 64 || widest.type.kind !== 'integer' || widest.type.isSigned)
    return builtinBinary(scope, operator, left, right, at);
  const mask = build.constant((1n << BigInt(width)) - 1n, widest.type, at);
  const cut = (value: Expr): Expr => build.arithmetic('&', convertScalar(value, mask.type), mask);
  const result = builtinBinary(scope, operator, cut(left), isShift ? right : cut(right), at);
  if (!result || COMPARISONS.has(operator)) return result;
  const narrow = cut(result);
  widths.set(narrow, width);
  return narrow;
}

export function applyCUnary(scope: Scope, operator: string, operand: Expr, isPostfix: boolean, at: Location): Expr {
  if (operator === '&') {
    if (operand.category !== 'lvalue') throw new CompileError('this value is a temporary, which has no address', at);
    return operand.type.kind === 'function'
      ? valueOf(scope, operand)
      : (builtinUnary(scope, '&', operand, false, at) as Expr);
  }
  if (operator === '!') return convertScalar(builtinUnary(scope, '!', truthOf(scope, operand), false, at) as Expr, INT);
  if (operator === '++' || operator === '--')
    return asResult(
      builtinUnary(scope, operator, asInteger(operand), isPostfix, at) ?? noOperator(operator, [operand], at),
    );
  const value = valueOf(scope, operand);
  if (operator === '*' && value.type.kind === 'pointer') return follow(value, at);
  if (operator === '__real__') return isComplex(value.type) ? partOf(value, 0) : value;
  if (operator === '__imag__')
    return isComplex(value.type) ? partOf(value, 1) : build.comma(value, zeroOf(value.type, at));
  if (isComplex(value.type)) return complexUnary(scope, operator, value, at) ?? noOperator(operator, [operand], at);
  return builtinUnary(scope, operator, value, false, at) ?? noOperator(operator, [operand], at);
}

export function applyCIndex(scope: Scope, first: Expr, second: Expr, at: Location): Expr {
  const values = [first, second].map((operand) => valueOf(scope, operand));
  const [pointer, index] = values[1].type.kind === 'pointer' ? values.toReversed() : values;
  if (pointer.type.kind !== 'pointer' || index.type.kind !== 'integer')
    throw new CompileError(`'${describeType(first.type)}' can't be indexed with '${describeType(second.type)}'`, at);
  return builtinIndex(scope, pointer, index, at) ?? follow(builtinBinary(scope, '+', pointer, index, at) as Expr, at);
}
