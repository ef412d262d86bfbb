// Operations on numbers of unlimited width, shared by the preprocessor, the constant evaluator and the back end.
// Each of those wraps the result to its own types, and decides for itself which operands are invalid.

export const INTEGER_OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

export const COMPARISONS: Partial<Record<string, (a: bigint | number, b: bigint | number) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

export function onDoubles(operator: string, a: number, b: number): number {
  return operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b;
}

/** `value` isn't negative. Zero has `width` leading and trailing zeros. */
export function countBits(name: 'clz' | 'ctz' | 'popcount', value: bigint, width: number): bigint {
  const digits = value === 0n ? '' : value.toString(2);
  if (name === 'popcount') return BigInt(digits.replaceAll('0', '').length);
  return BigInt(name === 'clz' || !digits ? width - digits.length : digits.length - 1 - digits.lastIndexOf('1'));
}
