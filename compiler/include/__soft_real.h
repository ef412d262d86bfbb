// The numbers in which the transcendental functions are computed. A Real has 128 significant bits, 15 more than the
// widest format, and an exponent that can't overflow, so a function is a plain formula whose result is rounded once.
// An inexact operation sets the lowest bit, which makes the final rounding raise the right flags.
#pragma once
#include <__soft_float.h>

namespace __soft {
// The operators take only finite numbers and zero. A function deals with infinities before it uses them.
struct Real : Number<Uint128> {
  constexpr Real(Number<Uint128> number) : Number<Uint128>(number) {}
  constexpr Real(long n) : Real(normalized(n < 0, 127, Uint128(n < 0 ? -n : n))) {}

  constexpr bool isZero() const { return kind == Kind::Zero; }
  constexpr bool isInfinite() const { return kind == Kind::Infinite; }
  constexpr bool isBelowPowerOfTwo(int power) const { return isZero() || (!isInfinite() && exponent < power); }
};

constexpr Real constant(int exponent, unsigned long high, unsigned long low) {
  return Number<Uint128>{Kind::Finite, false, exponent, (Uint128)high << 64 | low};
}
constexpr Real signedAs(bool negative, Real x) {
  x.negative = negative;
  return x;
}
constexpr Real magnitude(Real x) { return signedAs(false, x); }
// x times a power of two.
constexpr Real scaled(Real x, int power) {
  if (x.kind == Kind::Finite) x.exponent += power;
  return x;
}

// The results that are no ordinary numbers. When they are rounded, the second overflows or underflows in any format,
// and the third raises the invalid flag.
constexpr Real infinite(bool negative) { return Number<Uint128>{Kind::Infinite, negative, 0, 0}; }
constexpr Real outOfRange(bool isLarge) { return constant(isLarge ? 50000 : -50000, 1ul << 63, 1); }
constexpr Real undefined(bool negative = true) { return Number<Uint128>{Kind::SignalingNan, negative, 0, 0}; }

constexpr Real operator-(Real x) { return signedAs(!x.negative, x); }
constexpr Real operator+(Real x, Real y) { return sumOf<Uint128>(x, y, ToNearest); }
constexpr Real operator-(Real x, Real y) { return x + -y; }
constexpr Real operator*(Real x, Real y) { return productOf<Uint128>(x, y); }
constexpr bool exceeds(Real x, Real y) { return isSmaller<Uint128>(y, x); }  // in magnitude

// x * y + z, in which nothing of the product is lost before the sum.
constexpr Real fused(Real x, Real y, Real z) {
  return x.isZero() || y.isZero() || z.isZero() ? x * y + z : Real(fusedSumOf<Uint128>(x, y, z, ToNearest));
}

// Division and the square root start from binary128's, and correct that by what it leaves over.
constexpr Real roughQuotient(Real x, Real y) { return x.isZero() ? x * y : Real(quotientOf<113, Uint128>(x, y)); }
constexpr Real operator/(Real x, Real y) {
  Real first = roughQuotient(x, y);
  return first.isZero() ? first : first + roughQuotient(fused(-first, y, x), y);
}
constexpr Real sqrt(Real x) {
  if (x.isZero()) return x;
  Real first = rootOf<113, Uint128>(x);
  return first + roughQuotient(fused(-first, first, x), scaled(first, 1));
}

// For a magnitude below 2^127.
constexpr Uint128 nearestMagnitude(Real x) {
  Environment nearest;
  return wholePartOf<Uint128>(x, nearest);
}
constexpr int nearestInt(Real x) { return x.negative ? -(int)nearestMagnitude(x) : (int)nearestMagnitude(x); }
constexpr bool isInteger(Real x) {
  return x.exponent >= 127 || (x.exponent >= 0 && x.significand << x.exponent << 1 == 0);
}
constexpr bool isOdd(Real x) {
  return x.exponent >= 0 && x.exponent < 128 && x.significand << x.exponent == Uint128(1) << 127;
}

// Removes the error from a result that should be a short number, as cbrt(27) should be. Another result is almost
// never that close to one, and moves too little to matter if it is.
constexpr Real snapped(Real x) {
  constexpr unsigned long tolerance = 1024, shortBit = 1ul << 62;
  unsigned long low = (unsigned long)x.significand + tolerance;
  if (x.kind != Kind::Finite || low % shortBit > 2 * tolerance) return x;
  return normalized(x.negative, x.exponent + 1, ((x.significand >> 1) + tolerance) & ~Uint128(shortBit / 2 - 1));
}

// The sum of x^k / (first + k * step)! for k from 1 to `terms`, times first!. Horner's rule on whole coefficients needs
// only one division. The last factorial must fit in 128 bits.
constexpr Real factorialSeries(Real x, int first, int step, int terms) {
  Uint128 coefficient = 1;
  Real sum = 0;
  for (int n = first + terms * step; n > first;) {
    sum = (sum + normalized(false, 127, coefficient)) * x;
    for (int i = 0; i < step; i++) coefficient *= n--;
  }
  return sum / normalized(false, 127, coefficient);
}

// The sum of x^k / (2k + 1) for k from 1, for x of a magnitude below 1/4. It is kept as a fraction until the end.
constexpr Real oddSeries(Real x) {
  if (x.isZero()) return x;
  Real numerator = 0, denominator = 1;
  for (int k = 130 / (-1 - x.exponent) + 1; k > 0; k--) {
    numerator = (numerator * (2 * k + 1) + denominator) * x;
    denominator = denominator * (2 * k + 1);
  }
  return numerator / denominator;
}

// These apply a function on Reals to numbers of a format. An infinity from finite arguments is a pole.
template <class F, Real (*function)(Real)> constexpr Bits<F> evaluate(Bits<F> a, Environment& env) {
  Real x = unpack<F, Uint128>(a);
  Real result = x.isNan() ? x : function(x);
  if (result.isInfinite() && !x.isInfinite()) env.flags |= DivideByZero;
  return pack<F, Uint128>(result, env);
}
// A function of two arguments is also given their quiet NaNs, since pow(1, NaN) and hypot(infinity, NaN) are numbers.
template <class F, Real (*function)(Real, Real)>
constexpr Bits<F> evaluatePair(Bits<F> a, Bits<F> b, Environment& env) {
  Real x = unpack<F, Uint128>(a), y = unpack<F, Uint128>(b);
  if (x.signals() || y.signals()) return add<F>(a, b, env);
  Real result = function(x, y);
  if (result.isInfinite() && !x.isInfinite() && !y.isInfinite()) env.flags |= DivideByZero;
  return pack<F, Uint128>(result, env);
}
}  // namespace __soft
