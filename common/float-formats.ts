// The binary floating-point formats, on bigints: taking a value's bits apart, and rounding an exact number to a
// format. The compiler works out constants with these, and a host reads and writes members that are wider than a double.

export interface FloatFormat {
  /** The bits of the significand, the leading one included. */
  precision: number;
  exponentBits: number;
  /** x87's format keeps the significand's leading bit, which the others imply. */
  storesLeadingBit: boolean;
}

export const BINARY32: FloatFormat = { precision: 24, exponentBits: 8, storesLeadingBit: false };
export const BINARY64: FloatFormat = { precision: 53, exponentBits: 11, storesLeadingBit: false };
export const X87: FloatFormat = { precision: 64, exponentBits: 15, storesLeadingBit: true };
export const BINARY128: FloatFormat = { precision: 113, exponentBits: 15, storesLeadingBit: false };

/** `significand * 2 ** exponent`, which may be a zero of either sign. */
export interface Finite {
  kind: 'finite';
  isNegative: boolean;
  significand: bigint;
  exponent: number;
}

/** A NaN's `fraction` is moved left to fill the widest format's, as a conversion between formats keeps its top bits. */
export type Real =
  Finite | { kind: 'infinite'; isNegative: boolean } | { kind: 'nan'; isNegative: boolean; fraction: bigint };

const WIDEST_FRACTION = BINARY128.precision - 1;
/** The bit of a NaN's `fraction` that is clear if it is signalling. */
export const QUIET_BIT = 1n << BigInt(WIDEST_FRACTION - 1);

export const bitLength = (value: bigint): number => (value === 0n ? 0 : value.toString(2).length);
const ones = (count: number): bigint => (1n << BigInt(count)) - 1n;
const storedBitsOf = ({ precision, storesLeadingBit }: FloatFormat): number => precision - (storesLeadingBit ? 0 : 1);

/** The exponent of the smallest number above zero. */
const leastExponentOf = ({ precision, exponentBits }: FloatFormat): number => 3 - 2 ** (exponentBits - 1) - precision;

export function signBitOf(format: FloatFormat): bigint {
  return 1n << BigInt(storedBitsOf(format) + format.exponentBits);
}

export function finite(value: bigint, exponent = 0): Finite {
  return { kind: 'finite', isNegative: value < 0n, significand: value < 0n ? -value : value, exponent };
}

export function decode(format: FloatFormat, bits: bigint): Real {
  const fractionBits = format.precision - 1;
  const isNegative = (bits & signBitOf(format)) !== 0n;
  const biased = (bits >> BigInt(storedBitsOf(format))) & ones(format.exponentBits);
  if (biased === ones(format.exponentBits)) {
    const fraction = (bits & ones(fractionBits)) << BigInt(WIDEST_FRACTION - fractionBits);
    return fraction === 0n ? { kind: 'infinite', isNegative } : { kind: 'nan', isNegative, fraction };
  }
  const implied = biased === 0n || format.storesLeadingBit ? 0n : 1n << BigInt(fractionBits);
  const significand = (bits & ones(storedBitsOf(format))) | implied;
  return {
    kind: 'finite',
    isNegative,
    significand,
    exponent: leastExponentOf(format) + Math.max(Number(biased) - 1, 0),
  };
}

/** Rounds to the nearest value, and halfway to the even one. */
export function encode(format: FloatFormat, real: Real): bigint {
  const fractionBits = format.precision - 1;
  const leadingBit = 1n << BigInt(fractionBits);
  const greatestBiased = ones(format.exponentBits);
  const assemble = (biased: bigint, significand: bigint): bigint =>
    (real.isNegative ? signBitOf(format) : 0n) |
    (biased << BigInt(storedBitsOf(format))) |
    (significand & ones(storedBitsOf(format)));
  if (real.kind === 'infinite') return assemble(greatestBiased, leadingBit);
  if (real.kind === 'nan')
    return assemble(greatestBiased, leadingBit | (real.fraction >> BigInt(WIDEST_FRACTION - fractionBits)));

  let exponent = Math.max(real.exponent + bitLength(real.significand) - format.precision, leastExponentOf(format));
  let significand = shiftRounding(real.significand, exponent - real.exponent);
  if (bitLength(significand) > format.precision) [significand, exponent] = [significand >> 1n, exponent + 1];
  if (significand < leadingBit) return assemble(0n, significand);
  const biased = BigInt(exponent - leastExponentOf(format) + 1);
  return biased >= greatestBiased ? assemble(greatestBiased, leadingBit) : assemble(biased, significand);
}

function shiftRounding(value: bigint, count: number): bigint {
  if (value === 0n || count > bitLength(value)) return 0n;
  if (count <= 0) return value << BigInt(-count);
  const [kept, lost, half] = [value >> BigInt(count), value & ones(count), 1n << BigInt(count - 1)];
  return lost > half || (lost === half && kept & 1n) ? kept + 1n : kept;
}

const scratch = new DataView(new ArrayBuffer(8));

/** JavaScript doesn't keep a NaN's bits, so every NaN is taken as the positive quiet one. */
export function fromNumber(value: number): Real {
  if (Number.isNaN(value)) return { kind: 'nan', isNegative: false, fraction: QUIET_BIT };
  scratch.setFloat64(0, value);
  return decode(BINARY64, scratch.getBigUint64(0));
}

export function toNumber(real: Real): number {
  scratch.setBigUint64(0, encode(BINARY64, real));
  return real.kind === 'nan' ? NaN : scratch.getFloat64(0);
}
