// The harder operations on `__int128`. A function has one result, so `half` asks for the low (0) or high (1) one.

export function multiplyHigh(a: u64, b: u64): u64 {
  const mask: u64 = 0xffffffff;
  const first = (a >> 32) * (b & mask) + (((a & mask) * (b & mask)) >> 32);
  const second = (a & mask) * (b >> 32) + (first & mask);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

@inline
export function wideShiftLeft(low: u64, high: u64, count: u64, half: i32): u64 {
  if (count & 64) return half ? low << count : 0;
  return half ? (high << count) | ((low >> 1) >> ~count) : low << count;
}

@inline
export function wideShiftRight(low: u64, high: u64, count: u64, signed: i32, half: i32): u64 {
  const shifted = signed ? <u64>(<i64>high >> <i64>count) : high >> count;
  if (count & 64) return !half ? shifted : signed ? <u64>(<i64>high >> 63) : 0;
  return half ? shifted : (low >> count) | ((high << 1) << ~count);
}

function halfOf(low: u64, high: u64, negated: bool, half: i32): u64 {
  if (!negated) return half ? high : low;
  return half ? ~high + <u64>(low == 0) : 0 - low;
}

/** One digit of 32 bits of a quotient: that of `rest`, followed by the digit `next`. The divisor's top bit is set. */
@inline
function quotientDigit(rest: u64, next: u64, divisor: u64): u64 {
  const top = divisor >> 32;
  const estimate = rest / top;
  const needed = estimate * (divisor & 0xffffffff);
  const left = ((rest - estimate * top) << 32) | next;
  return needed > left ? estimate - 1 - <u64>(needed - left > divisor) : estimate;
}

/** Knuth's long division, in two digits. `high` is less than the divisor. */
function divideByWord(low: u64, high: u64, givenDivisor: u64): u64 {
  const shift = clz(givenDivisor);
  const divisor = givenDivisor << shift;
  const upper = wideShiftLeft(low, high, shift, 1);
  const lower = low << shift;
  const first = quotientDigit(upper, lower >> 32, divisor);
  const rest = ((upper << 32) | (lower >> 32)) - first * divisor;
  return (first << 32) | quotientDigit(rest, lower & 0xffffffff, divisor);
}

export function wideDivide(aLow: u64, aHigh: u64, bLow: u64, bHigh: u64, signed: i32, wantsRest: i32, half: i32): u64 {
  const aNegative = signed != 0 && <i64>aHigh < 0;
  const bNegative = signed != 0 && <i64>bHigh < 0;
  const divisorLow = halfOf(bLow, bHigh, bNegative, 0);
  const divisorHigh = halfOf(bLow, bHigh, bNegative, 1);
  let low = halfOf(aLow, aHigh, aNegative, 0);
  let high = halfOf(aLow, aHigh, aNegative, 1);
  let restLow: u64 = 0;
  let restHigh: u64 = 0;
  if (!divisorHigh) {
    const upper = high < divisorLow ? 0 : high / divisorLow;
    const lower = high ? divideByWord(low, high - upper * divisorLow, divisorLow) : low / divisorLow;
    restLow = low - lower * divisorLow;
    low = lower;
    high = upper;
  } else {
    // The quotient fits in a word. Estimated from the divisor's top 64 bits, less one, it is right or one too small.
    const shift = clz(divisorHigh);
    const top = wideShiftLeft(divisorLow, divisorHigh, shift, 1);
    let quotient = divideByWord(wideShiftRight(low, high, 1, 0, 0), high >> 1, top) >> (63 - shift);
    if (quotient) quotient--;
    restLow = low - quotient * divisorLow;
    restHigh = high - quotient * divisorHigh - multiplyHigh(quotient, divisorLow) - <u64>(restLow > low);
    if (restHigh > divisorHigh || (restHigh == divisorHigh && restLow >= divisorLow)) {
      restHigh -= divisorHigh + <u64>(restLow < divisorLow);
      restLow -= divisorLow;
      quotient++;
    }
    low = quotient;
    high = 0;
  }
  return wantsRest ? halfOf(restLow, restHigh, aNegative, half) : halfOf(low, high, aNegative != bNegative, half);
}

const TWO_TO_64: f64 = 18446744073709551616.0;

export function wideFromDouble(value: f64, half: i32): u64 {
  const size = abs(value);
  const high = floor(size / TWO_TO_64);
  return halfOf(<u64>(size - high * TWO_TO_64), <u64>high, value < 0, half);
}

export function wideToDouble(givenLow: u64, givenHigh: u64, signed: i32, roundsToFloat: i32): f64 {
  const negative = signed != 0 && <i64>givenHigh < 0;
  const low = halfOf(givenLow, givenHigh, negative, 0);
  const high = halfOf(givenLow, givenHigh, negative, 1);
  const dropped = 64 - clz(high);
  // The lowest bit stands for all that are dropped, so that there is only one rounding.
  const top = wideShiftRight(low, high, dropped, 0, 0) | <u64>(high != 0 && low << (64 - dropped) != 0);
  const size = (roundsToFloat ? <f64><f32>top : <f64>top) * reinterpret<f64>((1023 + dropped) << 52);
  return negative ? -size : size;
}
