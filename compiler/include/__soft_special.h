// The error and gamma functions, on the Reals of <__soft_real.h>.
#pragma once
#include <__soft_exponential.h>
#include <__soft_trigonometric.h>

namespace __soft {
// 2 exp(-x * x) / sqrt(pi), without the error of rounding the square.
constexpr Real slopeOfErf(Real x) {
  Real square = x * x;
  return exp(-square) * (1 - fused(x, x, -square)) * constant(0, 0x906eba8214db688d, 0x71d48a7f6bfec344);
}

// A series whose terms all have one sign, for a magnitude below 2.
constexpr Real erfNearZero(Real x) {
  Real sum = 1, ratio = scaled(x * x, 1);
  for (int odd = 121; odd > 1; odd -= 2) sum = 1 + sum * ratio / odd;
  return x * sum * slopeOfErf(x);
}

// Laplace's continued fraction, for x from 2.
constexpr Real erfcOfTail(Real x) {
  if (!x.isBelowPowerOfTwo(8)) return x.isInfinite() ? 0 : outOfRange(false);
  Real numerator = x, denominator = 1;
  for (int n = 30 + nearestInt(1300 / (x * x)); n > 0; n--) {
    Real next = x * numerator + scaled(n * denominator, -1);
    denominator = numerator;
    numerator = next;
  }
  return scaled(slopeOfErf(x), -1) * denominator / numerator;
}

constexpr Real erf(Real x) {
  return x.isBelowPowerOfTwo(1) ? erfNearZero(x) : signedAs(x.negative, 1 - erfcOfTail(magnitude(x)));
}
constexpr Real erfc(Real x) { return x.negative || x.isBelowPowerOfTwo(1) ? 1 - erf(x) : erfcOfTail(x); }

// The coefficients of Stirling's series, which with these reaches full precision from `stirlingStart` on.
inline constexpr int stirlingStart = 40, stirlingTerms = 14;
inline constexpr long stirlingFractions[stirlingTerms][2] = {
    {1, 12}, {-1, 360}, {1, 1260}, {-1, 1680}, {1, 1188}, {-691, 360360}, {1, 156}, {-3617, 122400}, {43867, 244188},
    {-174611, 125400}, {77683, 5796}, {-236364091, 1506960}, {657931, 300}, {-3392780147, 93960},
};
constexpr Real stirlingCoefficient(int k) { return Real(stirlingFractions[k][0]) / stirlingFractions[k][1]; }
constexpr Real rootOfTwoPi() { return constant(1, 0xa06c98ffb1382cb2, 0xbe520fd739167718); }

constexpr Real stirlingSeries(Real x) {
  Real sum = 0, inverseSquare = 1 / (x * x);
  for (int k = stirlingTerms - 1; k >= 0; k--) sum = sum * inverseSquare + stirlingCoefficient(k);
  return sum / x;
}

// tgamma(x) * tgamma(-x), for an x that is no integer.
constexpr Real reflection(Real x) {
  Uint128 whole = nearestMagnitude(x);
  Real sine = sin(pi() * (magnitude(x) - normalized(false, 127, whole)));
  return pi() / (magnitude(x) * (whole & 1 ? sine : -sine));
}

constexpr Real tgamma(Real x) {
  if (x.isZero()) return infinite(x.negative);
  if (x.negative) return x.isInfinite() || isInteger(x) ? undefined(false) : reflection(x) / tgamma(-x);
  if (!x.isBelowPowerOfTwo(11)) return x.isInfinite() ? x : outOfRange(true);
  Real product = 1;
  if (isInteger(x) && exceeds(stirlingStart, x)) {
    for (int factor = nearestInt(x) - 1; factor > 1; factor--) product = product * factor;
    return product;
  }
  int steps = 0;
  for (; exceeds(stirlingStart, x + steps); steps++) product = product * (x + steps);
  x = x + steps;
  return pow(x, x - scaled(1, -1)) * exp(-x) * exp(stirlingSeries(x)) * rootOfTwoPi() / product;
}

// lgamma(root + offset), where root is 1 or 2. Each term of Stirling's formula is taken as its difference from the same
// term at the root, so that the result keeps its precision however small it is.
constexpr Real lgammaNearRoot(int root, Real offset) {
  if (offset.isZero()) return 0;
  Real start = stirlingStart, growth = log1p(offset / start);
  Real sum = (start - scaled(1, -1)) * growth + offset * (log(start + offset) - 1);
  Real power = start;
  for (int k = 0; k < stirlingTerms; k++, power = power * start * start)
    sum = sum + stirlingCoefficient(k) / power * expm1(growth * -(2 * k + 1));
  for (int k = root; k < stirlingStart; k++) sum = sum - log1p(offset / k);
  return sum;
}

constexpr Real lgamma(Real x) {
  if (x.kind != Kind::Finite || (x.negative && isInteger(x))) return infinite(false);
  for (int root = 1; root <= 2; root++)
    if ((x - root).isBelowPowerOfTwo(-3)) return lgammaNearRoot(root, x - root);
  if (exceeds(stirlingStart, x)) return log(magnitude(tgamma(x)));
  if (x.negative) return log(magnitude(reflection(x))) - lgamma(-x);
  return (x - scaled(1, -1)) * log(x) - x + log(rootOfTwoPi()) + stirlingSeries(x);
}
}  // namespace __soft
