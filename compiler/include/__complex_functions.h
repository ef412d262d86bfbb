// The functions of C's <complex.h>. They are made of <complex>'s, and take the types of __complex_number.h.
#pragma once
#include <__complex_number.h>
#include <complex>

template <class T> std::complex<T> __complex_to_class(__Complex<T> z) { return {z.__re, z.__im}; }
template <class T> __Complex<T> __complex_from_class(std::complex<T> z) { return {z.real(), z.imag()}; }

#define __COMPLEX_UNARY(T, name, suffix) \
  inline __Complex<T> c##name##suffix(__Complex<T> z) { return __complex_from_class(std::name(__complex_to_class(z))); }
#define __COMPLEX_FUNCTIONS(T, suffix)                                                          \
  constexpr T creal##suffix(__Complex<T> z) { return z.__re; }                                  \
  constexpr T cimag##suffix(__Complex<T> z) { return z.__im; }                                  \
  constexpr __Complex<T> conj##suffix(__Complex<T> z) { return __complex_conjugate(z); }        \
  inline T cabs##suffix(__Complex<T> z) { return hypot##suffix(z.__re, z.__im); }               \
  inline T carg##suffix(__Complex<T> z) { return atan2##suffix(z.__im, z.__re); }               \
  inline __Complex<T> cproj##suffix(__Complex<T> z) {                                           \
    return __complex_numbers::isInfinite(z) ? __Complex<T>{INFINITY, copysign##suffix(0, z.__im)} : z; \
  }                                                                                             \
  inline __Complex<T> cpow##suffix(__Complex<T> z, __Complex<T> power) {                        \
    return __complex_from_class(std::pow(__complex_to_class(z), __complex_to_class(power)));    \
  }                                                                                             \
  __COMPLEX_UNARY(T, exp, suffix) __COMPLEX_UNARY(T, log, suffix) __COMPLEX_UNARY(T, sqrt, suffix)     \
  __COMPLEX_UNARY(T, sin, suffix) __COMPLEX_UNARY(T, cos, suffix) __COMPLEX_UNARY(T, tan, suffix)      \
  __COMPLEX_UNARY(T, sinh, suffix) __COMPLEX_UNARY(T, cosh, suffix) __COMPLEX_UNARY(T, tanh, suffix)   \
  __COMPLEX_UNARY(T, asin, suffix) __COMPLEX_UNARY(T, acos, suffix) __COMPLEX_UNARY(T, atan, suffix)   \
  __COMPLEX_UNARY(T, asinh, suffix) __COMPLEX_UNARY(T, acosh, suffix) __COMPLEX_UNARY(T, atanh, suffix)
__COMPLEX_FUNCTIONS(float, f)
__COMPLEX_FUNCTIONS(double, )
__COMPLEX_FUNCTIONS(long double, l)
#undef __COMPLEX_FUNCTIONS
#undef __COMPLEX_UNARY
