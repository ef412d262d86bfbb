// The double forms of <cmath> that kernel-as computes, and the exact ones that follow from a double's bits.
#pragma once
#include <__abs.h>
#include <__soft_types.h>

// In a model that uses <cfenv>, a function with one of these marks is replaced by the one of its name in
// <__soft_math.h>.
#define __RAISES_FLAGS [[sitar::effect("raises_flags")]]
#define __ROUNDS [[sitar::effect("raises_flags"), sitar::effect("follows_rounding")]]
// In a model that reads errno, a function with one of these marks sets it: see __math_errors.h.
#define __REPORTS [[sitar::effect("reports_errors")]]
#define __REPORTS_UNDERFLOW [[sitar::effect("reports_underflow")]]
// It gives a whole number next to its argument, which bounds the length of a wait.
#define __TO_WHOLE [[sitar::effect("to_whole")]]

#define __KERNEL_MATH(mark, name)                                      \
  extern "C" [[sitar::effect("pure")]] double __kernel_##name(double); \
  mark constexpr double name(double x) { return __kernel_##name(x); }
__KERNEL_MATH(__REPORTS __ROUNDS, sqrt)
__KERNEL_MATH(__ROUNDS, cbrt)
__KERNEL_MATH(__REPORTS_UNDERFLOW __ROUNDS, exp)
__KERNEL_MATH(__REPORTS __ROUNDS, expm1)
__KERNEL_MATH(__REPORTS __ROUNDS, log)
__KERNEL_MATH(__REPORTS __ROUNDS, log2)
__KERNEL_MATH(__REPORTS __ROUNDS, log10)
__KERNEL_MATH(__REPORTS __ROUNDS, log1p)
__KERNEL_MATH(__REPORTS __ROUNDS, sin)
__KERNEL_MATH(__REPORTS __ROUNDS, cos)
__KERNEL_MATH(__REPORTS __ROUNDS, tan)
__KERNEL_MATH(__REPORTS __ROUNDS, asin)
__KERNEL_MATH(__REPORTS __ROUNDS, acos)
__KERNEL_MATH(__ROUNDS, atan)
__KERNEL_MATH(__REPORTS __ROUNDS, sinh)
__KERNEL_MATH(__REPORTS __ROUNDS, cosh)
__KERNEL_MATH(__ROUNDS, tanh)
__KERNEL_MATH(__ROUNDS, asinh)
__KERNEL_MATH(__REPORTS __ROUNDS, acosh)
__KERNEL_MATH(__REPORTS __ROUNDS, atanh)
__KERNEL_MATH(__RAISES_FLAGS __TO_WHOLE, floor)
__KERNEL_MATH(__RAISES_FLAGS __TO_WHOLE, ceil)
__KERNEL_MATH(__RAISES_FLAGS __TO_WHOLE, trunc)

extern "C" {
[[sitar::effect("pure")]] double __kernel_pow(double, double);
[[sitar::effect("pure")]] double __kernel_atan2(double, double);
[[sitar::effect("pure")]] double __kernel_hypot(double, double);
[[sitar::effect("pure")]] double __kernel_fmod(double, double);
}

constexpr double fabs(double x) { return __kernel_abs(x); }
constexpr bool isnan(double x) { return x != x; }
constexpr bool isinf(double x) { return fabs(x) == __builtin_inf(); }
[[sitar::effect("native_floats")]] constexpr bool isfinite(double x) { return fabs(x) < __builtin_inf(); }
constexpr bool signbit(double x) { return __builtin_bit_cast(long, x) < 0; }
constexpr double copysign(double magnitude, double sign) { return signbit(sign) ? -fabs(magnitude) : fabs(magnitude); }

__REPORTS_UNDERFLOW __ROUNDS constexpr double pow(double x, double y) {
  if (y == 2) return x * x;
  // The kernel's pow is JavaScript's, which gives NaN in these two cases.
  return x == 1 || (x == -1 && isinf(y)) ? 1 : __kernel_pow(x, y);
}
__REPORTS_UNDERFLOW __ROUNDS constexpr double exp2(double x) { return __kernel_pow(2, x); }
__REPORTS_UNDERFLOW __ROUNDS constexpr double atan2(double y, double x) { return __kernel_atan2(y, x); }
__REPORTS __ROUNDS constexpr double hypot(double x, double y) { return __kernel_hypot(x, y); }
__REPORTS __RAISES_FLAGS constexpr double fmod(double x, double y) { return __kernel_fmod(x, y); }
__RAISES_FLAGS constexpr double fmax(double x, double y) { return x < y || isnan(x) ? y : x; }
__RAISES_FLAGS constexpr double fmin(double x, double y) { return y < x || isnan(x) ? y : x; }
__REPORTS __ROUNDS constexpr double fdim(double x, double y) { return x <= y ? 0 : x - y; }

__ROUNDS __TO_WHOLE constexpr double round(double x) {
  double whole = trunc(x);
  return fabs(x - whole) >= 0.5 ? whole + (x < 0 ? -1 : 1) : whole;
}
__ROUNDS __TO_WHOLE
constexpr double rint(double x) { return fabs(x - trunc(x)) == 0.5 ? 2 * round(x / 2) : round(x); }
__ROUNDS constexpr double nearbyint(double x) { return rint(x); }
__RAISES_FLAGS constexpr long lround(double x) { return (long)round(x); }
constexpr long long llround(double x) { return lround(x); }
__ROUNDS constexpr long lrint(double x) { return (long)rint(x); }
constexpr long long llrint(double x) { return lrint(x); }

__ROUNDS inline double modf(double x, double* whole) {
  *whole = trunc(x);
  return copysign(isinf(x) ? 0 : x - *whole, x);
}

__REPORTS __ROUNDS inline double remainder(double x, double y) {
  double divisor = fabs(y);
  double rest = fmod(fabs(x), 2 * divisor);
  // Halfway, the quotient goes to the even side.
  if (rest > divisor - rest) {
    rest -= divisor;
    if (rest >= divisor - rest) rest -= divisor;
  }
  return signbit(x) ? -rest : rest;
}

inline double remquo(double x, double y, int* quotient) { return std::__in_software::remquo(x, y, quotient); }

// For an exponent from -1022 to 1023.
constexpr double __powerOfTwo(int exponent) { return __builtin_bit_cast(double, (long)(exponent + 1023) << 52); }

__REPORTS __RAISES_FLAGS constexpr int ilogb(double x) {
  if (isinf(x)) return 2147483647;
  if (x == 0 || isnan(x)) return -2147483647 - 1;
  unsigned long bits = __builtin_bit_cast(unsigned long, fabs(x));
  return bits >> 52 ? (int)(bits >> 52) - 1023 : -1011 - __builtin_clzl(bits);
}
__RAISES_FLAGS constexpr double logb(double x) { return x == 0 ? -__builtin_inf() : isfinite(x) ? ilogb(x) : fabs(x); }

__REPORTS_UNDERFLOW __ROUNDS constexpr double ldexp(double x, int exponent) {
  if (x == 0 || !isfinite(x)) return x;
  int own = ilogb(x);
  long total = (long)own + exponent;
  if (total > 1023) return copysign(__builtin_inf(), x);
  if (total < -1080) return copysign(0, x);
  // Only the last multiplication can round.
  double mantissa = x * __powerOfTwo(-own / 2) * __powerOfTwo(own / 2 - own);
  return mantissa * __powerOfTwo((int)total / 2) * __powerOfTwo((int)(total - total / 2));
}
__REPORTS_UNDERFLOW constexpr double scalbn(double x, int exponent) { return ldexp(x, exponent); }
__REPORTS_UNDERFLOW constexpr double scalbln(double x, long exponent) { return std::__in_software::ldexp(x, exponent); }

__RAISES_FLAGS inline double frexp(double x, int* exponent) {
  *exponent = x == 0 || !isfinite(x) ? 0 : ilogb(x) + 1;
  return ldexp(x, -*exponent);
}

template <class Real, class Bits> constexpr Real __nextAfter(Real x, Real target) {
  if (isnan(x) || isnan(target)) return x + target;
  if (x == target) return target;
  if (x == 0) return (Real)copysign(__builtin_bit_cast(Real, Bits(1)), target);
  return __builtin_bit_cast(Real, Bits(__builtin_bit_cast(Bits, x) + ((x < target) == (x > 0) ? 1 : -1)));
}
__RAISES_FLAGS constexpr double nextafter(double x, double target) { return __nextAfter<double, long>(x, target); }
__RAISES_FLAGS constexpr float nextafterf(float x, float target) { return __nextAfter<float, int>(x, target); }
constexpr double nexttoward(double x, long double target) { return std::__in_software::nexttoward(x, target); }

inline double nan(const char* tag) { return std::__in_software::nan<double>(tag); }
