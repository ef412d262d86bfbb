// What wasm's operations give on constants. Undefined where they trap, or where a NaN's bits are the machine's choice.
import { type BinaryOperator, isFloat, type UnaryOperator, type ValueType } from './ir.js';

type Constant = bigint | number;

const bitsOf = (type: ValueType): number => (type === 'i32' || type === 'f32' ? 32 : 64);

export function calculate(
  operator: BinaryOperator,
  type: ValueType,
  left: Constant,
  right: Constant,
): Constant | undefined {
  if (operator.endsWith('U')) {
    const [a, b] = [left, right].map((value) => BigInt.asUintN(bitsOf(type), value as bigint));
    return calculate(operator.slice(0, -1) as BinaryOperator, type, a, b);
  }
  const order = compare(operator, left, right);
  if (order !== undefined) return Number(order);
  if (!isFloat(type)) return onIntegers(operator, bitsOf(type), left as bigint, right as bigint);
  const [a, b] = [left as number, right as number];
  const result = operator === 'add' ? a + b : operator === 'sub' ? a - b : operator === 'mul' ? a * b : a / b;
  return Number.isNaN(result) ? undefined : result;
}

function compare(operator: BinaryOperator, a: Constant, b: Constant): boolean | undefined {
  switch (operator) {
    case 'eq':
      return a === b;
    case 'ne':
      return a !== b;
    case 'lt':
      return a < b;
    case 'le':
      return a <= b;
    case 'gt':
      return a > b;
    case 'ge':
      return a >= b;
    default:
      return undefined;
  }
}

function onIntegers(operator: BinaryOperator, bits: number, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'div':
      return b === 0n || b === -1n ? undefined : a / b;
    case 'rem':
      return b === 0n ? undefined : a % b;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'shl':
      return a << (b & BigInt(bits - 1));
    default:
      return a >> (b & BigInt(bits - 1));
  }
}

export function calculateUnary(
  operator: UnaryOperator,
  from: ValueType,
  to: ValueType,
  value: Constant,
): Constant | undefined {
  if (Number.isNaN(value)) return undefined;
  if (operator === 'negate') return -value;
  if (operator === 'reinterpret') return reinterpret(from, value);
  if (typeof value === 'number') return isFloat(to) ? value : truncate(value, bitsOf(to), operator === 'convertU');
  const unsigned = BigInt.asUintN(bitsOf(from), value);
  const digits = (): string => unsigned.toString(2).padStart(bitsOf(from), '0');
  switch (operator) {
    case 'clz':
      return `${digits()}1`.indexOf('1');
    case 'ctz':
      return bitsOf(from) - 1 - digits().lastIndexOf('1');
    case 'popcount':
      return digits().replaceAll('0', '').length;
    case 'signExtend8':
      return BigInt.asIntN(8, value);
    case 'signExtend16':
      return BigInt.asIntN(16, value);
    default: {
      const number = operator === 'convertU' ? unsigned : value;
      // By way of a double it would be rounded twice.
      return to === 'f32' && !Number.isSafeInteger(Number(number)) ? undefined : number;
    }
  }
}

function truncate(value: number, bits: number, isUnsigned: boolean): bigint | undefined {
  if (!Number.isFinite(value)) return undefined;
  const whole = BigInt(Math.trunc(value));
  return (isUnsigned ? BigInt.asUintN(bits, whole) : BigInt.asIntN(bits, whole)) === whole ? whole : undefined;
}

function reinterpret(from: ValueType, value: Constant): Constant | undefined {
  const view = new DataView(new ArrayBuffer(8));
  if (from === 'f32') view.setFloat32(0, value as number, true);
  else if (from === 'f64') view.setFloat64(0, value as number, true);
  else view.setBigInt64(0, value as bigint, true);
  if (isFloat(from)) return view.getBigInt64(0, true);
  const result = from === 'i32' ? view.getFloat32(0, true) : view.getFloat64(0, true);
  return Number.isNaN(result) ? undefined : result;
}
