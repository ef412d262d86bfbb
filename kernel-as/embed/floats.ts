// Reads and writes a floating-point member as a double. `bits` is 32, 64, 80 for x87's format or 128 for binary128.
// The last two have the same sign and exponent, in the 16 bits above their significands.

const WIDE_BIAS = 16383;
const WIDE_SPECIAL = 0x7fff;
const DOUBLE_BIAS = 1023;
const DOUBLE_SPECIAL = 0x7ff;
const LEADING_BIT: u64 = (<u64>1) << 63;

export function loadFloat(address: usize, bits: i32): f64 {
  if (bits <= 64) return bits == 32 ? <f64>load<f32>(address) : load<f64>(address);
  const low = load<u64>(address);
  const high = load<u64>(address, 8);
  if (bits == 80) return nearestDouble(<u16>high, low);
  // The bits that don't fit in a word matter only in being there.
  return nearestDouble(<u16>(high >> 48), LEADING_BIT | (high << 15) | (low >> 49) | (<u64>(low << 15 != 0)));
}

function nearestDouble(signAndExponent: u16, significand: u64): f64 {
  const sign: f64 = signAndExponent >> 15 ? -1 : 1;
  const field = (<i32>signAndExponent) & WIDE_SPECIAL;
  if (field == WIDE_SPECIAL && significand << 1 != 0) return NaN;
  const biased = field - WIDE_BIAS + DOUBLE_BIAS;
  if (biased >= DOUBLE_SPECIAL) return sign * Infinity;
  const dropped = 11 + max(1 - biased, 0);
  if (dropped > 64) return sign * 0;
  const kept = (significand >> 1) >> (dropped - 1);
  const rest = significand << (64 - dropped);
  const roundsUp = rest > LEADING_BIT || (rest == LEADING_BIT && (kept & 1) != 0);
  // The leading bit, and any carry out of it, add to the exponent.
  return sign * reinterpret<f64>(((<u64>max(biased - 1, 0)) << 52) + kept + <u64>roundsUp);
}

export function storeFloat(address: usize, bits: i32, value: f64): void {
  if (bits == 32) store<f32>(address, <f32>value);
  else if (bits == 64) store<f64>(address, value);
  else storeWide(address, bits, reinterpret<u64>(value));
}

function storeWide(address: usize, bits: i32, double: u64): void {
  const biased = (<i32>(double >> 52)) & DOUBLE_SPECIAL;
  let significand = (double << 11) & ~LEADING_BIT;
  let field = 0;
  if (biased != 0) {
    field = biased == DOUBLE_SPECIAL ? WIDE_SPECIAL : biased - DOUBLE_BIAS + WIDE_BIAS;
    significand |= LEADING_BIT;
  } else if (significand != 0) {
    field = 1 - DOUBLE_BIAS + WIDE_BIAS - <i32>clz(significand);
    significand <<= clz(significand);
  }
  const signAndExponent = ((double >> 63) << 15) | (<u64>field);
  store<u64>(address, bits == 80 ? significand : significand << 49);
  store<u64>(address, bits == 80 ? signAndExponent : (signAndExponent << 48) | ((significand << 1) >> 16), 8);
}
