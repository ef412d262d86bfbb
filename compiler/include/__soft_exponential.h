// Exponentials, logarithms, powers and the hyperbolic functions, on the Reals of <__soft_real.h>. The results for zeros
// and infinities are those of the C standard's annex F.
#pragma once
#include <__soft_real.h>

namespace __soft {
constexpr Real ln2() { return constant(-1, 0xb17217f7d1cf79ab, 0xc9e3b39803f2f6af); }
constexpr Real log2OfE() { return constant(0, 0xb8aa3b295c17f0bb, 0xbe87fed0691d3e89); }

// x * y - n * ln 2, without the error of rounding either product. The first part of ln 2 has 96 bits, so its multiples
// are exact.
constexpr Real lessMultipleOfLn2(Real x, Real y, int n) {
  Real high = constant(-1, 0xb17217f7d1cf79ab, 0xc9e3b39800000000);
  Real low = constant(-103, 0xfcbdabd03cd0c99c, 0xa62d8b628345d6e3);
  return fused(x, y, high * -n) - low * n;
}

// For a magnitude below 1/2.
constexpr Real expm1NearZero(Real x) { return x + x * factorialSeries(x, 1, 1, 28); }

constexpr Real exp(Real x) {
  if (x.isInfinite()) return x.negative ? 0 : x;
  if (!x.isBelowPowerOfTwo(15)) return outOfRange(!x.negative);
  int n = nearestInt(x * log2OfE());
  return scaled(1 + expm1NearZero(lessMultipleOfLn2(x, 1, n)), n);
}
constexpr Real exp2(Real x) {
  if (!x.isBelowPowerOfTwo(15)) return exp(x);
  int n = nearestInt(x);
  return scaled(exp((x - n) * ln2()), n);
}
constexpr Real expm1(Real x) {
  if (x.isZero() || x.isInfinite()) return x.isInfinite() && x.negative ? -1 : x;
  return x.isBelowPowerOfTwo(-1) ? expm1NearZero(x) : exp(x) - 1;
}

// The logarithm of a positive number as twos * ln 2 + head + tail, from ln m = 2 atanh((m - 1) / (m + 1)) for an m
// near 1. The tail is about a hundredth of the head at most, so their sum has the extra precision that pow needs.
struct Logarithm {
  int twos;
  Real head, tail;
};
constexpr Logarithm logarithmOf(Real x) {
  constexpr unsigned topOfRootOfTwo = 0xb505;
  int twos = x.exponent + (x.significand >> 112 >= topOfRootOfTwo);
  Real m = scaled(x, -twos), above = m - 1, below = m + 1;
  Real ratio = above / below;
  Real tail = fused(-ratio, below, above) / below + ratio * oddSeries(ratio * ratio);
  return {twos, scaled(ratio, 1), scaled(tail, 1)};
}

constexpr bool isPositiveAndFinite(Real x) { return x.kind == Kind::Finite && !x.negative; }

constexpr Real log(Real x) {
  if (!isPositiveAndFinite(x)) return x.isZero() ? infinite(true) : x.negative ? undefined() : x;
  Logarithm parts = logarithmOf(x);
  return parts.twos * ln2() + (parts.head + parts.tail);
}
constexpr Real log2(Real x) {
  if (!isPositiveAndFinite(x)) return log(x);
  Logarithm parts = logarithmOf(x);
  return parts.twos + (parts.head + parts.tail) * log2OfE();
}
constexpr Real log10(Real x) {
  return isPositiveAndFinite(x) ? snapped(log(x) * constant(-2, 0xde5bd8a937287195, 0x355baaafad33dc32)) : log(x);
}
constexpr Real log1p(Real x) {
  if (x.isZero()) return x;
  if (!x.isBelowPowerOfTwo(-2)) return log(x.isInfinite() ? x : 1 + x);
  Real ratio = x / (2 + x);
  return scaled(ratio + ratio * oddSeries(ratio * ratio), 1);
}

// For a positive x and a y other than zero, both finite.
constexpr Real powerOfPositive(Real x, Real y) {
  if (isInteger(y) && y.isBelowPowerOfTwo(6)) {
    Real power = 1;
    for (int rest = nearestInt(magnitude(y)); rest > 0; rest /= 2, x = x * x)
      if (rest % 2) power = power * x;
    return y.negative ? 1 / power : power;
  }
  Logarithm parts = logarithmOf(x);
  Real estimate = y * (parts.twos * ln2() + parts.head);
  if (!estimate.isBelowPowerOfTwo(15)) return exp(estimate);
  // Whole powers of two are taken out of both large products before those are rounded.
  int fromTwos = nearestInt(y * parts.twos), fromHead = nearestInt(y * parts.head * log2OfE());
  Real rest = fused(y, parts.twos, -fromTwos) * ln2() + lessMultipleOfLn2(y, parts.head, fromHead) + y * parts.tail;
  return snapped(scaled(exp(rest), fromTwos + fromHead));
}

constexpr Real pow(Real x, Real y) {
  bool isUnit = x.kind == Kind::Finite && !exceeds(x, 1) && !exceeds(1, x);
  if (y.isZero() || (isUnit && (!x.negative || y.isInfinite()))) return 1;
  if (x.isNan() || y.isNan()) return x.isNan() ? x : y;
  bool negative = x.negative && !y.isInfinite() && isOdd(y);
  if (x.kind != Kind::Finite || y.isInfinite())
    return signedAs(negative, exceeds(x, 1) != y.negative ? infinite(false) : 0);
  if (x.negative && !isInteger(y)) return undefined();
  return signedAs(negative, powerOfPositive(magnitude(x), y));
}
constexpr Real exp10(Real x) { return pow(10, x); }

constexpr Real cbrt(Real x) {
  if (x.kind != Kind::Finite) return x;
  int third = x.exponent / 3;
  return signedAs(x.negative, snapped(scaled(exp(log(scaled(magnitude(x), -3 * third)) / 3), third)));
}
constexpr Real hypot(Real x, Real y) {
  if (x.isInfinite() || y.isInfinite()) return infinite(false);
  if (x.isNan() || y.isNan()) return x.isNan() ? x : y;
  if (exceeds(y, x)) return hypot(y, x);
  if (y.isZero()) return magnitude(x);
  return y.isBelowPowerOfTwo(x.exponent - 40) ? magnitude(x + scaled(y * y / x, -1)) : sqrt(fused(x, x, y * y));
}

constexpr Real sinh(Real x) {
  if (x.kind != Kind::Finite) return x;
  Real grown = expm1(magnitude(x));
  return signedAs(x.negative, scaled(grown + grown / (grown + 1), -1));
}
constexpr Real cosh(Real x) {
  if (x.isInfinite()) return magnitude(x);
  Real grown = expm1(magnitude(x));
  return 1 + scaled(grown * grown / (grown + 1), -1);
}
constexpr Real tanh(Real x) {
  if (x.isInfinite()) return signedAs(x.negative, 1);
  Real grown = expm1(scaled(magnitude(x), 1));
  return signedAs(x.negative, x.isBelowPowerOfTwo(0) ? grown / (grown + 2) : 1 - 2 / (grown + 2));
}
constexpr Real asinh(Real x) {
  if (x.kind != Kind::Finite) return x;
  return signedAs(x.negative, log1p(magnitude(x) + x * x / (1 + sqrt(1 + x * x))));
}
constexpr Real acosh(Real x) {
  if (x.negative || exceeds(1, x)) return undefined();
  return x.isInfinite() ? x : log1p(x - 1 + sqrt((x - 1) * (x + 1)));
}
constexpr Real atanh(Real x) {
  if (!exceeds(1, x)) return exceeds(x, 1) ? undefined() : infinite(x.negative);
  return signedAs(x.negative, scaled(log1p(scaled(magnitude(x), 1) / (1 - magnitude(x))), -1));
}
}  // namespace __soft
