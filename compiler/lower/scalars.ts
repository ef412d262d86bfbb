// Lowers expressions whose result is one wasm value.
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import { isRightOperandFirst } from '../cpp/program/walk.js';
import { type BinaryOperator, isFloat, type Statement, type Value, type ValueType } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal, set, when } from '../ir/statements.js';
import { binary, choice, constant, get, i32, narrowed, not, plus, unary } from '../ir/values.js';
import { lowerBuiltin } from './builtins.js';
import { lowerCall } from './calls.js';
import { checkedConversion, checkedShift } from './checks/numbers.js';
import { castScalar } from './conversions.js';
import type { Frame } from './frame.js';
import { discard } from './objects.js';
import { accessedPlace, readPlace, takeAddress, update } from './places.js';
import { accessOf, isSigned, isWide, valueTypeOf } from './representation.js';
import { lowerStatement, scoped } from './statements.js';
import { compareWide, narrowWide } from './wide.js';

// prettier-ignore
const OPERATORS: Record<string, [signed: BinaryOperator, unsigned?: BinaryOperator]> = {
  '+': ['add'], '-': ['sub'], '*': ['mul'], '/': ['div', 'divU'], '%': ['rem', 'remU'],
  '&': ['and'], '|': ['or'], '^': ['xor'], '<<': ['shl'], '>>': ['shr', 'shrU'],
  '==': ['eq'], '!=': ['ne'], '<': ['lt', 'ltU'], '>': ['gt', 'gtU'], '<=': ['le', 'leU'], '>=': ['ge', 'geU'],
};

export function operatorFor(symbol: string, signed: boolean): BinaryOperator {
  const [forSigned, forUnsigned = forSigned] = OPERATORS[symbol];
  return signed ? forSigned : forUnsigned;
}

export function lowerScalar(frame: Frame, expr: Expr): Value {
  let value = lowerByKind(frame, expr);
  for (const probe of frame.probes) value = probe.evaluated?.(expr, value) ?? value;
  return frame.checks ? frame.checks.evaluated(expr, value) : value;
}

function lowerByKind(frame: Frame, expr: Expr): Value {
  if (expr.category !== 'prvalue' || expr.kind === 'field') return readPlace(accessedPlace(frame, expr), expr.type);
  const type = valueTypeOf(expr.type);
  switch (expr.kind) {
    case 'constant':
      // A NaN with a sign or a payload is given by its bits.
      return isFloat(type) && typeof expr.value === 'bigint'
        ? unary('reinterpret', constant(type === 'f32' ? 'i32' : 'i64', expr.value), type)
        : constant(type, expr.value);
    case 'aggregate':
      return constant(type, 0);
    case 'this':
      return frame.self as Value;
    case 'oldValue':
      return frame.update?.oldValue as Value;
    case 'updateOperand':
      return frame.update?.operand as Value;
    case 'load':
    case 'copy':
      return lowerScalar(frame, expr.operand);
    case 'address':
      return takeAddress(frame, expr.operand);
    case 'adjust': {
      const pointer = frame.keep(lowerScalar(frame, expr.operand));
      const isNeverNull = expr.operand.kind === 'this' || expr.offset === 0;
      return isNeverNull ? plus(pointer, expr.offset) : choice(pointer, plus(pointer, expr.offset), i32(0));
    }
    case 'convert': {
      if (isWide(expr.operand.type)) return narrowWide(frame, expr.operand, expr.type);
      const operand = checkedConversion(frame, lowerScalar(frame, expr.operand), expr.type, expr.at);
      return castScalar(frame, operand, expr.operand.type, expr.type, expr.at);
    }
    case 'negate': {
      const operand = lowerScalar(frame, expr.operand);
      return isFloat(type) ? unary('negate', operand) : binary('sub', constant(type, 0), operand);
    }
    case 'arithmetic':
      return narrowed(accessOf(expr.type), lowerArithmetic(frame, expr));
    case 'compare':
      if (isWide(expr.left.type)) return compareWide(frame, expr);
      return binary(operatorFor(expr.operator, isSigned(expr.left.type)), ...lowerOperands(frame, expr));
    case 'offset': {
      const [pointer, index] = frame.inOrder([expr.pointer, expr.index].map((part) => () => lowerScalar(frame, part)));
      return movePointer(pointer, index, expr.scale);
    }
    case 'difference':
      return elementsBetween(...lowerOperands(frame, expr), expr.scale);
    case 'conditional':
      return lowerChoice(frame, expr, (arm) => lowerScalar(frame, arm), type);
    case 'comma':
      discard(frame, expr.left);
      return lowerScalar(frame, expr.right);
    case 'update': {
      const { place, oldValue } = update(frame, expr);
      return expr.yieldsOldValue ? oldValue : readPlace(place, expr.type);
    }
    case 'statements':
      return lowerSequence(frame, expr, (result) => lowerScalar(frame, result)) as Value;
    case 'call':
    case 'callPointer':
      return lowerCall(frame, expr, undefined) as Value;
    case 'builtin':
      return lowerBuiltin(frame, expr) as Value;
    default:
      throw new Error(`'${expr.kind}' gives no scalar`);
  }
}

function lowerOperands(frame: Frame, expr: ExprOf<'arithmetic' | 'compare' | 'difference'>): [Value, Value] {
  const [left, right] = [expr.left, expr.right].map((operand) => () => lowerScalar(frame, operand));
  const isReversed = expr.kind !== 'difference' && isRightOperandFirst(expr);
  const [first, second] = frame.inOrder(isReversed ? [right, left] : [left, right]);
  return isReversed ? [second, first] : [first, second];
}

function lowerArithmetic(frame: Frame, expr: ExprOf<'arithmetic'>): Value {
  const operator = operatorFor(expr.operator, isSigned(expr.type));
  if (isWide(expr.right.type)) {
    const [value, count] = frame.inOrder([
      () => lowerScalar(frame, expr.left),
      () => narrowWide(frame, expr.right, expr.type),
    ]);
    return binary(operator, value, count);
  }
  const [left, right] = lowerOperands(frame, expr);
  if (isFloat(left.type) || !'/%'.includes(expr.operator))
    return binary(operator, left, unary('convert', checkedShift(frame, expr, right), left.type));
  const divisor = frame.keep(right);
  frame.emit(when(not(divisor), [call(KERNEL.failDivision, [frame.site(expr.at)])]));
  return binary(operator, left, divisor);
}

export function movePointer(pointer: Value, index: Value, scale: number): Value {
  return binary('add', pointer, binary('mul', unary('convert', index, 'i32'), i32(scale)));
}

/** No object is larger than 2 GiB, so the distance fits an i32; and it divides exactly, so a shift will do. */
function elementsBetween(left: Value, right: Value, scale: number): Value {
  const bytes = binary('sub', left, right);
  const shift = Math.log2(scale);
  return unary(
    'convert',
    Number.isInteger(shift) ? binary('shr', bytes, i32(shift)) : binary('div', bytes, i32(scale || 1)),
    'i64',
  );
}

/** `a ? b : c`. With a `type`, the arms give values, though one that throws gives none. */
export function lowerChoice(
  frame: Frame,
  expr: ExprOf<'conditional'>,
  lowerArm: (arm: Expr) => Value | void,
  type: ValueType | undefined,
): Value {
  const condition = lowerScalar(frame, expr.condition);
  const [first, second] = [expr.whenTrue, expr.whenFalse].map((arm) => {
    let value: Value = constant(type ?? 'i32', 0);
    const lower = (): Value | void => (arm.type.kind === 'void' ? discard(frame, arm) : lowerArm(arm));
    const statements = frame.collectConditional(() => (value = lower() ?? value));
    return { statements, value };
  });
  if (first.statements.length + second.statements.length === 0) return choice(condition, first.value, second.value);
  const result = newLocal('t', type);
  const branch = ({ statements, value }: typeof first): Statement[] =>
    type ? [...statements, set(result, value)] : statements;
  frame.emit(when(condition, branch(first), branch(second)));
  return get(result);
}

/** A statement expression. The checker's own, as for `new`, share the temporaries of the expression around them. */
export function lowerSequence(
  frame: Frame,
  { body, result }: ExprOf<'statements'>,
  lowerResult: (result: Expr) => Value | void,
): Value | undefined {
  let value: Value | undefined;
  const lower = (): void => {
    for (const statement of body) {
      if (statement.kind === 'expression' && statement.value.kind === 'initialize') discard(frame, statement.value);
      else lowerStatement(frame, statement);
    }
    const lowered = result && lowerResult(result);
    if (lowered) value = frame.keep(lowered);
  };
  frame.withinExpression(body, () => scoped(frame, body, lower));
  return value;
}
