// The functions of <cmath> that JavaScript's Math lacks.
#pragma once
#include <__math.h>

// What a + b lost when it was rounded to `sum` (Knuth).
inline double __sumError(double a, double b, double sum) {
  double bPart = sum - a;
  return (a - (sum - bPart)) + (b - bPart);
}

// The top 26 bits, so that products of halves are exact (Veltkamp).
inline double __highHalf(double x) {
  double scaled = x * 134217729;
  return scaled - (scaled - x);
}

// a + b, rounded to odd: a later rounding to fewer bits then gives what it would give for the exact sum.
inline double __oddSum(double a, double b) {
  double sum = a + b, lost = __sumError(a, b, sum);
  return lost == 0 || __builtin_bit_cast(long, sum) & 1 ? sum : nextafter(sum, copysign(__builtin_inf(), lost));
}

// Boldo and Melquiond's emulation, which is exact while no term comes near the ends of the range.
__ROUNDS inline double fma(double x, double y, double z) {
  double product = x * y, sum = product + z;
  if (!(fabs(x) + fabs(y) + fabs(z) + fabs(product) < 0x1p990 && fabs(product) > 0x1p-900))
    return x == 0 || y == 0 ? sum : std::__in_software::fma(x, y, z);
  double xHigh = __highHalf(x), yHigh = __highHalf(y), xLow = x - xHigh, yLow = y - yHigh;
  double productError = xHigh * yHigh - product + xHigh * yLow + xLow * yHigh + xLow * yLow;
  return sum + __oddSum(__sumError(product, z, sum), productError);
}
__ROUNDS inline float fmaf(float x, float y, float z) {
  double product = (double)x * y;
  return (float)(isfinite(product + z) ? __oddSum(product, z) : product + z);
}

// exp(-x * x) / sqrt(pi), without the error of rounding the square.
inline double __gaussian(double x) {
  double high = __highHalf(x);
  return exp(-high * high) * exp((high - x) * (high + x)) * 0.5641895835477563;
}

// The Maclaurin series, for |x| below 1.
inline double __erfNearZero(double x) {
  double sum = 0;
  for (int n = 20; n > 0; n--) sum = -x * x / n * (1.0 / (2 * n + 1) + sum);
  return x + x * (0.1283791670955126 + 1.1283791670955126 * sum);
}

// Laplace's continued fraction, for x from 1.
inline double __erfcOfTail(double x) {
  if (x > 28) return 0;
  double fraction = x;
  for (int n = 12 + (int)(240 / (x * x)); n > 0; n--) fraction = x + 0.5 * n / fraction;
  return __gaussian(x) / fraction;
}

__ROUNDS inline double erf(double x) {
  return fabs(x) >= 1 ? copysign(1 - __erfcOfTail(fabs(x)), x) : __erfNearZero(x);
}
__REPORTS_UNDERFLOW __ROUNDS inline double erfc(double x) { return x >= 1 ? __erfcOfTail(x) : 1 - erf(x); }

// What Stirling's formula leaves out of lgamma(x), for x from 12.
inline double __stirlingRest(double x) {
  double r = 1 / (x * x);
  double tail = 1.0 / 1680 - r * (1.0 / 1188 - r * (691.0 / 360360 - r / 156));
  return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * tail))) / x;
}

// pi / sin(pi * x), which is tgamma(x) * tgamma(1 - x).
inline double __gammaReflection(double x) {
  double nearest = round(x);
  return (fmod(nearest, 2) == 0 ? 1 : -1) * 3.141592653589793 / sin(3.141592653589793 * (x - nearest));
}

__REPORTS_UNDERFLOW __ROUNDS inline double tgamma(double x) {
  if (x == 0) return 1 / x;
  if (x > 172) return __builtin_inf();
  double product = 1;
  if (x == floor(x)) {
    if (x < 0) return __builtin_nan("");
    for (int factor = 2; factor < x; factor++) product *= factor;
    return product;
  }
  if (x < 0) return __gammaReflection(x) / -x / tgamma(-x);
  for (; x < 12; x++) product *= x;
  double root = pow(x, x / 2 - 0.25);  // the whole power would overflow too soon
  return root * exp(-x) * 2.5066282746310007 * exp(__stirlingRest(x)) * root / product;
}

__REPORTS __ROUNDS inline double lgamma(double x) {
  if (isinf(x) || (x <= 0 && x == floor(x))) return __builtin_inf();
  if (x < -12) return log(fabs(__gammaReflection(x))) - lgamma(1 - x);
  if (x < 24) return log(fabs(tgamma(x)));
  return (x - 0.5) * (log(x) - 1) + 0.4189385332046727 + __stirlingRest(x);
}
