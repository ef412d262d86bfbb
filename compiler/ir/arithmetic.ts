// Works out wasm's operations on constants. The result is undefined where wasm would trap, or where it is a NaN, whose
// bits depend on the machine.
import { COMPARISONS, countBits, INTEGER_OPERATIONS, onDoubles } from '../../common/arithmetic.js';
import { type BinaryOperator, isFloat, type UnaryOperator, type ValueType } from './ir.js';

type Constant = bigint | number;

/** The signed operators, as C++ and AssemblyScript both write them. An unsigned operator's name adds a `U`. */
// prettier-ignore
export const SYMBOLS: Record<string, string> = {
  add: '+', sub: '-', mul: '*', div: '/', rem: '%', and: '&', or: '|', xor: '^', shl: '<<', shr: '>>',
  eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=',
};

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
  const sign = SYMBOLS[operator];
  const compare = COMPARISONS[sign];
  if (compare) return Number(compare(left, right));
  if (typeof left === 'number' || typeof right === 'number') {
    const result = onDoubles(sign, Number(left), Number(right));
    return Number.isNaN(result) ? undefined : result;
  }
  // Dividing the lowest integer by -1 traps too.
  if ((sign === '/' && right === -1n) || ((sign === '/' || sign === '%') && right === 0n)) return undefined;
  return INTEGER_OPERATIONS[sign](left, sign === '<<' || sign === '>>' ? right & BigInt(bitsOf(type) - 1) : right);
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
  switch (operator) {
    case 'clz':
    case 'ctz':
    case 'popcount':
      return countBits(operator, unsigned, bitsOf(from));
    case 'signExtend8':
      return BigInt.asIntN(8, value);
    case 'signExtend16':
      return BigInt.asIntN(16, value);
    default: {
      const number = operator === 'convertU' ? unsigned : value;
      // A large integer would be rounded twice, first to a double and then to a float.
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
