// The built-in operators on scalars, with constant folding. Each function returns undefined if the operands don't suit.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import { sizeOf } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import type { ArithmeticOperator, ComparisonOperator, Expr, Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { BOOL, INT, LONG, isArithmetic, isIntegral, plain, type PointerType, type Type } from '../../program/types.js';
import { findBase, requireComplete } from '../classes/completion.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { combinedTarget } from '../conversions/qualifiers.js';
import {
  bitWidthOf,
  convertScalar,
  follow,
  isNullConstant,
  promote,
  promotedTypeOf,
  toBool,
  toValue,
} from '../conversions/standard.js';
import { conversionsOf, convertToAnyScalar } from '../conversions/user-defined.js';
import { applyArithmetic, applyComparison, applyNegation, isExceptional } from '../evaluate/operations.js';
import { inFixedParts, isVarying } from '../gnu/variable-array-types.js';
import { noteViolation } from '../leniency/leniency.js';
import { requireExpr } from './check-expression.js';

export const COMPARISONS = new Set(['==', '!=', '<', '>', '<=', '>=']);

export function scalarOf(scope: Scope, operand: Expr, accepts = types.isScalar): Expr | undefined {
  const converted = operand.type.kind === 'class' ? convertToAnyScalar(scope, operand, accepts) : operand;
  const value = converted && toValue(scope, converted);
  return value && accepts(value.type) ? value : undefined;
}

function arithmetic(operator: ArithmeticOperator, left: Expr, right: Expr, at: Location): Expr {
  if (left.kind === 'constant' && right.kind === 'constant') {
    const value = applyArithmetic(operator, left.value, right.value, left.type);
    if (value !== undefined && !isExceptional(left.value, right.value, value, left.type))
      return build.constant(value, left.type, at);
  }
  return build.arithmetic(operator, left, right, at);
}

function compare(operator: ComparisonOperator, left: Expr, right: Expr): Expr {
  if (left.kind !== 'constant' || right.kind !== 'constant') return build.compare(operator, left, right);
  return build.constant(applyComparison(operator, left.value, right.value, left.type), BOOL, left.at);
}

function strideOf({ target }: PointerType, at: Location): number {
  if (target.kind === 'void' || target.kind === 'function') return 1;
  requireComplete(target, at);
  return sizeOf(target);
}

/** The type to which a comparison or a conditional brings two scalars that aren't both numbers. */
export function compositeType(left: Expr, right: Expr): Type | undefined {
  const [a, b] = [left.type, right.type];
  const isPointerLike = ({ kind }: Type): boolean =>
    kind === 'pointer' || kind === 'memberPointer' || kind === 'nullptr';
  if (a === b) return a;
  if (isNullConstant(right) && isPointerLike(a) && a.kind !== 'nullptr') return a;
  if (isNullConstant(left) && isPointerLike(b)) return b;
  if (isNullConstant(right) && isPointerLike(a)) return a;
  if (a.kind === 'memberPointer' && b.kind === 'memberPointer')
    return types.memberPointerTo(
      findBase(a.owner, b.owner, left.at) ? a.owner : b.owner,
      combinedTarget(a.member, b.member),
    );
  if (a.kind !== 'pointer' || b.kind !== 'pointer') return undefined;
  const takesSecond = b.target.kind === 'void' || findBase(a.target, b.target, left.at);
  return types.pointerTo(takesSecond ? combinedTarget(b.target, a.target) : combinedTarget(a.target, b.target));
}

export function commonType(left: Expr, right: Expr): Type {
  return types.commonArithmeticType(promotedTypeOf(left), promotedTypeOf(right));
}

/** Which of a class operand's conversion functions a binary operator can use, given its other operand. */
function suitedTo(operator: string, operand: Expr, other: Expr): (type: Type) => boolean {
  if (operand.type.kind !== 'class') return types.isScalar;
  if (!COMPARISONS.has(operator) && operator !== '+' && operator !== '-')
    return /^[*/]$/.test(operator) ? isArithmetic : isIntegral;
  if (other.type.kind === 'class' || conversionsOf(operand).length < 2) return types.isScalar;
  if (isArithmetic(other.type) || operator === '+') return isArithmetic;
  return (type) => types.isScalar(type) && !isArithmetic(type);
}

/** g++ tolerates some operands, such as a `void*` that is incremented, except in a substitution. */
function noteMisuse(scope: Scope, operator: string, { type }: Expr, at: Location): void {
  noteViolation(scope, { message: `'${operator}' doesn't apply to '${describeType(type)}'`, at });
}

export function builtinBinary(
  scope: Scope,
  operator: string,
  first: Expr,
  second: Expr,
  at: Location,
): Expr | undefined {
  if (operator === '&&' || operator === '||') {
    const [left, right] = [toBool(scope, first), toBool(scope, second)];
    const decided = build.constant(operator === '||', BOOL, at);
    if (left.kind === 'constant') return (left.value !== 0n) === (operator === '||') ? decided : right;
    return operator === '&&' ? build.choose(left, right, decided) : build.choose(left, decided, right);
  }
  const [left, right] = [
    scalarOf(scope, first, suitedTo(operator, first, second)),
    scalarOf(scope, second, suitedTo(operator, second, first)),
  ];
  if (!left || !right) return undefined;
  const areNumbers = isArithmetic(left.type) && isArithmetic(right.type);
  if (COMPARISONS.has(operator)) {
    const type = areNumbers ? commonType(left, right) : compositeType(left, right);
    if ((type?.kind === 'memberPointer' || type?.kind === 'nullptr') && /[<>]/.test(operator))
      noteMisuse(scope, operator, left, at);
    return (
      type &&
      compare(
        operator as ComparisonOperator,
        convertImplicitly(scope, left, type),
        convertImplicitly(scope, right, type),
      )
    );
  }
  if (!areNumbers) {
    for (const operand of [left, right])
      if (operand.type.kind === 'pointer' && /void|function/.test(operand.type.target.kind))
        noteMisuse(scope, operator, operand, at);
    return pointerArithmetic(scope, operator, left, right, at);
  }
  if (!/^[-+*/]$/.test(operator) && !(isIntegral(left.type) && isIntegral(right.type))) return undefined;
  if (operator === '<<' || operator === '>>') return arithmetic(operator, promote(left), promote(right), at);
  const type = commonType(left, right);
  return arithmetic(operator as ArithmeticOperator, convertScalar(left, type), convertScalar(right, type), at);
}

function pointerArithmetic(scope: Scope, operator: string, left: Expr, right: Expr, at: Location): Expr | undefined {
  if (operator === '+' && right.type.kind === 'pointer' && isIntegral(left.type))
    return pointerArithmetic(scope, operator, right, left, at);
  if (left.type.kind !== 'pointer' || (operator !== '+' && operator !== '-')) return undefined;
  if (isVarying(left.type.target)) return overVaryingArrays(scope, operator, left, right, at);
  const scale = strideOf(left.type, at);
  if (isIntegral(right.type)) {
    const index = convertScalar(right, LONG);
    return build.offsetPointer(left, operator === '+' ? index : negate(index, at), scale);
  }
  if (operator !== '-' || right.type.kind !== 'pointer' || plain(left.type.target) !== plain(right.type.target))
    return undefined;
  return build.prvalue({ kind: 'difference', left, right, scale }, LONG, at);
}

/** Arithmetic on a pointer to a variable-length array: steps over its fixed-size parts, times their number. */
function overVaryingArrays(scope: Scope, operator: string, left: Expr, right: Expr, at: Location): Expr | undefined {
  const { part, count } = inFixedParts(scope, (left.type as PointerType).target, at);
  const inParts = (pointer: Expr): Expr => build.convert(pointer, types.pointerTo(part));
  if (right.type.kind === 'pointer') {
    const parts = pointerArithmetic(scope, operator, inParts(left), inParts(right), at);
    return parts && build.arithmetic('/', parts, count);
  }
  if (!isIntegral(right.type)) return undefined;
  const distance = build.arithmetic('*', convertScalar(right, LONG), count);
  return build.convert(pointerArithmetic(scope, operator, inParts(left), distance, at) as Expr, left.type);
}

function negate(operand: Expr, at: Location): Expr {
  const value = operand.kind === 'constant' ? applyNegation(operand.value, operand.type) : undefined;
  return value === undefined
    ? build.prvalue({ kind: 'negate', operand }, operand.type, at)
    : build.constant(value, operand.type, at);
}

export function requireModifiable(target: Expr, at: Location): void {
  const name =
    target.kind === 'variable'
      ? `'${target.variable.name}'`
      : target.kind === 'field'
        ? `'${target.field.name}'`
        : 'this';
  if (target.category !== 'lvalue' || target.type.kind === 'function')
    throw new CompileError("this is not a variable, so it can't be changed", at);
  if (target.type.isConst) throw new CompileError(`${name} is const here, so it can't be changed`, at);
  if (target.type.kind === 'array')
    throw new CompileError(`${name} is an array, which can't be assigned; copy its elements`, at);
}

/** `operator` is what stands before the `=`. */
export function builtinAssignment(
  scope: Scope,
  operator: string,
  written: Expr,
  value: Operand,
  at: Location,
): Expr | undefined {
  const target = written.type.kind === 'class' && operator ? convertToAnyScalar(scope, written) : written;
  if (!target || target.type.kind === 'class') return undefined;
  requireModifiable(target, at);
  if (!operator) return { ...build.assign(target, convertImplicitly(scope, value, target.type)), at };
  if (target.type.kind === 'enum') noteMisuse(scope, `${operator}=`, target, at);
  const given = requireExpr(value);
  const operand = scalarOf(scope, given, suitedTo(operator, given, target));
  return operand && update(scope, operator, target, operand, false, at);
}

function update(
  scope: Scope,
  operator: string,
  target: Expr,
  operand: Expr,
  yieldsOldValue: boolean,
  at: Location,
): Expr | undefined {
  const old = build.prvalue({ kind: 'oldValue' }, target.type, at);
  const left = isArithmetic(target.type) ? convertScalar(old, promotedTypeOf(target)) : old;
  const right = operand.kind === 'constant' ? operand : build.prvalue({ kind: 'updateOperand' }, operand.type, at);
  const computed = builtinBinary(
    scope,
    operator,
    left,
    isArithmetic(right.type) ? convertScalar(right, promotedTypeOf(operand)) : right,
    at,
  );
  if (!computed || (computed.type.kind === 'pointer') !== (target.type.kind === 'pointer')) return undefined;
  const node = {
    kind: 'update',
    target,
    operand,
    result: convertScalar(computed, target.type),
    yieldsOldValue,
  } as const;
  return yieldsOldValue ? build.prvalue(node, target.type, at) : build.make(node, target.type, 'lvalue', at);
}

export function builtinUnary(
  scope: Scope,
  operator: string,
  operand: Expr,
  isPostfix: boolean,
  at: Location,
): Expr | undefined {
  if (operator === '&') {
    if (operand.category === 'prvalue') throw new CompileError('this value is a temporary, which has no address', at);
    if (operand.category === 'xvalue') noteMisuse(scope, operator, operand, at);
    if (operand.kind === 'field' && operand.field.bits) throw new CompileError('a bit-field has no address', at);
    return build.addressOf(operand.kind === 'dereference' ? { ...operand, mayBeNull: false } : operand);
  }
  if (operator === '!') return compare('==', toBool(scope, operand), build.constant(false, BOOL, at));
  if (operator === '++' || operator === '--') {
    const target = operand.type.kind === 'class' ? convertToAnyScalar(scope, operand) : operand;
    if (!target || target.type.kind === 'enum') return undefined;
    requireModifiable(target, at);
    if (plain(target.type) === BOOL) noteMisuse(scope, operator, target, at);
    return update(scope, operator[0], target, build.constant(1, INT, at), isPostfix, at);
  }
  const value = scalarOf(
    scope,
    operand,
    operator === '*' ? ({ kind }) => kind === 'pointer' : operator === '+' ? types.isScalar : isArithmetic,
  );
  if (!value) return undefined;
  if (value.type.kind === 'pointer')
    return operator === '+'
      ? value
      : operator === '*' && value.type.target.kind !== 'void'
        ? follow(value, at)
        : undefined;
  if (operator === '*' || !(operator === '~' ? isIntegral : isArithmetic)(value.type)) return undefined;
  const number = promote(value);
  if (operator === '+') return number;
  const result =
    operator === '~' ? arithmetic('^', number, build.constant(-1, number.type, at), at) : negate(number, at);
  // g++ computes these two in the width of an unsigned bit-field that is wider than an int.
  const width = bitWidthOf(value) ?? 0;
  if (width <= 32 || width >= 64 || types.integerOf(number.type)?.isSigned) return result;
  return arithmetic('&', result, build.constant((1n << BigInt(width)) - 1n, number.type, at), at);
}

export function builtinIndex(scope: Scope, object: Expr, position: Expr, at: Location): Expr | undefined {
  const [pointer, index] = [
    scalarOf(scope, object, ({ kind }) => kind === 'pointer'),
    scalarOf(scope, position, isIntegral),
  ];
  if (pointer?.type.kind !== 'pointer' || !index || pointer.type.target.kind === 'void') return undefined;
  const element = build.dereference(pointerArithmetic(scope, '+', pointer, index, at) as Expr, at);
  return object.type.kind === 'array' && object.category !== 'lvalue'
    ? build.viewAs(element, element.type, 'xvalue')
    : element;
}
