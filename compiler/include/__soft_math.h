// The functions of <cmath> in software, as templates on the floating-point type. They follow the rounding mode and
// raise the flags. They serve long double and __float128 always, and float and double in a model that uses <cfenv>.
// <cmath> doesn't include this. Its namespace is in std, so it is declared when a function that needs it is reached.
#pragma once
#include <__float_environment.h>
#include <__parse_integer.h>
#include <__soft_exact.h>
#include <__soft_special.h>
#include <__soft_types.h>

namespace std::__in_software {
using __soft::bitsOf, __soft::Environment, __soft::FormatOf, __soft::fromBits;

// Passes on an operation's result, once its flags have been raised.
template <class Result, class Bits> constexpr Result finish(Bits result, const Environment& env) {
  __raiseFloatFlags(env.flags);
  return __builtin_bit_cast(Result, result);
}

// The body of a function that gives the result of an operation of the namespace __soft, in the model's environment.
#define __SOFTWARE_BODY(Result, ...)                 \
  {                                                  \
    typedef FormatOf<T> F;                           \
    Environment env{__roundingMode()};               \
    return finish<Result>(__soft::__VA_ARGS__, env); \
  }
#define __EXACT_UNARY(Result, name, operation) \
  template <class T> constexpr Result name(T x) __SOFTWARE_BODY(Result, operation<F>(bitsOf(x), env))
#define __EXACT_BINARY(name) \
  template <class T> constexpr T name(T x, T y) __SOFTWARE_BODY(T, name<F>(bitsOf(x), bitsOf(y), env))
#define __ROUNDED_UNARY(name) \
  template <class T> constexpr T name(T x) __SOFTWARE_BODY(T, evaluate<F, __soft::name>(bitsOf(x), env))
#define __ROUNDED_BINARY(name) \
  template <class T>           \
  constexpr T name(T x, T y) __SOFTWARE_BODY(T, evaluatePair<F, __soft::name>(bitsOf(x), bitsOf(y), env))

__EXACT_UNARY(T, sqrt, squareRoot)
__EXACT_UNARY(T, rint, roundToIntegral)
__EXACT_UNARY(T, nearbyint, nearbyint)
__EXACT_UNARY(T, floor, floor)
__EXACT_UNARY(T, ceil, ceil)
__EXACT_UNARY(T, trunc, trunc)
__EXACT_UNARY(T, round, round)
__EXACT_UNARY(T, logb, logb)
__EXACT_UNARY(T, fractionOf, fractionOf)
__EXACT_UNARY(int, ilogb, ilogb)
__EXACT_UNARY(long, lrint, lrint)
__EXACT_UNARY(long, lround, lround)
__EXACT_BINARY(fmod)
__EXACT_BINARY(remainder)
__EXACT_BINARY(fmax)
__EXACT_BINARY(fmin)
__EXACT_BINARY(fdim)
__EXACT_BINARY(nextafter)
__ROUNDED_UNARY(cbrt)
__ROUNDED_UNARY(exp)
__ROUNDED_UNARY(exp2)
__ROUNDED_UNARY(exp10)
__ROUNDED_UNARY(expm1)
__ROUNDED_UNARY(log)
__ROUNDED_UNARY(log2)
__ROUNDED_UNARY(log10)
__ROUNDED_UNARY(log1p)
__ROUNDED_UNARY(sin)
__ROUNDED_UNARY(cos)
__ROUNDED_UNARY(tan)
__ROUNDED_UNARY(asin)
__ROUNDED_UNARY(acos)
__ROUNDED_UNARY(atan)
__ROUNDED_UNARY(sinh)
__ROUNDED_UNARY(cosh)
__ROUNDED_UNARY(tanh)
__ROUNDED_UNARY(asinh)
__ROUNDED_UNARY(acosh)
__ROUNDED_UNARY(atanh)
__ROUNDED_UNARY(erf)
__ROUNDED_UNARY(erfc)
__ROUNDED_UNARY(tgamma)
__ROUNDED_UNARY(lgamma)
__ROUNDED_BINARY(pow)
__ROUNDED_BINARY(atan2)
__ROUNDED_BINARY(hypot)

template <class T> constexpr T fma(T x, T y, T z)
    __SOFTWARE_BODY(T, fusedMultiplyAdd<F>(bitsOf(x), bitsOf(y), bitsOf(z), env))
template <class T> constexpr T ldexp(T x, long exponent) __SOFTWARE_BODY(T, scalbln<F>(bitsOf(x), exponent, env))
template <class T> constexpr T frexp(T x, int* exponent) __SOFTWARE_BODY(T, frexp<F>(bitsOf(x), exponent, env))
template <class T> constexpr T remquo(T x, T y, int* quotient)
    __SOFTWARE_BODY(T, remquo<F>(bitsOf(x), bitsOf(y), quotient, env))
template <class T> constexpr T nexttoward(T x, long double target)
    __SOFTWARE_BODY(T, nextafter<F, __soft::Extended80>(bitsOf(x), bitsOf(target), env))

#undef __SOFTWARE_BODY
#undef __EXACT_UNARY
#undef __EXACT_BINARY
#undef __ROUNDED_UNARY
#undef __ROUNDED_BINARY

template <class T> constexpr T modf(T x, T* whole) {
  *whole = __in_software::trunc(x);
  return fractionOf(x);
}

// These only look at bits, and so raise no flag.
template <class T> constexpr __soft::Kind kindOf(T x) { return __soft::unpack<FormatOf<T>>(bitsOf(x)).kind; }
template <class T> constexpr bool isnan(T x) { return kindOf(x) >= __soft::Kind::QuietNan; }
template <class T> constexpr bool isinf(T x) { return kindOf(x) == __soft::Kind::Infinite; }
template <class T> constexpr bool isfinite(T x) { return kindOf(x) <= __soft::Kind::Finite; }
template <class T> constexpr bool signbit(T x) { return __soft::isNegative<FormatOf<T>>(bitsOf(x)); }
template <class T> constexpr T fabs(T x) { return fromBits<T>(__soft::absolute<FormatOf<T>>(bitsOf(x))); }
template <class T> constexpr T copysign(T x, T sign) {
  return fromBits<T>(__soft::withSign<FormatOf<T>>(__in_software::signbit(sign), bitsOf(x)));
}

// A tag that is a whole number becomes the payload.
template <class T> T nan(const char* tag) {
  typedef FormatOf<T> F;
  __ParsedInteger payload = __parseInteger(tag, 0);
  return fromBits<T>(F::infinity | F::quietBit | (tag[payload.length] ? 0 : payload.magnitude & F::fractionMask));
}

// <cmath> computes its other float functions as doubles, which for these would round twice or take the wrong step.
constexpr float fmaf(float x, float y, float z) { return __in_software::fma(x, y, z); }
constexpr float nextafterf(float x, float target) { return __in_software::nextafter(x, target); }
}  // namespace std::__in_software

namespace __with_environment {
using namespace std::__in_software;
}
