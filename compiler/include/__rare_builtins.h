// The builtins of g++ that few programs use. The checker reads this header when one of them is named.
#pragma once
#include <cmath>

template <class A, class B, class R> constexpr bool __builtin_add_overflow_p(A a, B b, R result) {
  return __builtin_add_overflow(a, b, &result);
}
template <class A, class B, class R> constexpr bool __builtin_sub_overflow_p(A a, B b, R result) {
  return __builtin_sub_overflow(a, b, &result);
}
template <class A, class B, class R> constexpr bool __builtin_mul_overflow_p(A a, B b, R result) {
  return __builtin_mul_overflow(a, b, &result);
}

constexpr __uint128_t __builtin_bswap128(__uint128_t x) {
  return (__uint128_t)__builtin_bswap64(x) << 64 | __builtin_bswap64(x >> 64);
}

template <class T> constexpr T __power_by_squaring(T base, int exponent) {
  unsigned rest = __magnitude(exponent);
  T result = rest % 2 ? base : 1;
  while (rest /= 2) {
    base *= base;
    if (rest % 2) result *= base;
  }
  return exponent < 0 ? 1 / result : result;
}
constexpr float __builtin_powif(float base, int exponent) { return __power_by_squaring(base, exponent); }
constexpr double __builtin_powi(double base, int exponent) { return __power_by_squaring(base, exponent); }
constexpr long double __builtin_powil(long double base, int exponent) { return __power_by_squaring(base, exponent); }

template <class T> constexpr int __builtin_isinf_sign(T x) { return !std::isinf(x) ? 0 : x < 0 ? -1 : 1; }
template <class T> constexpr int __builtin_fpclassify(int nan, int infinite, int normal, int subnormal, int zero, T x) {
  return std::isnan(x) ? nan : std::isinf(x) ? infinite : std::isnormal(x) ? normal : x == 0 ? zero : subnormal;
}
template <class T> constexpr int __builtin_isnormal(T x) { return std::isnormal(x); }
template <class A, class B> constexpr int __builtin_isless(A x, B y) { return std::isless(x, y); }
template <class A, class B> constexpr int __builtin_islessequal(A x, B y) { return std::islessequal(x, y); }
template <class A, class B> constexpr int __builtin_islessgreater(A x, B y) { return std::islessgreater(x, y); }
template <class A, class B> constexpr int __builtin_isgreater(A x, B y) { return std::isgreater(x, y); }
template <class A, class B> constexpr int __builtin_isgreaterequal(A x, B y) { return std::isgreaterequal(x, y); }
template <class A, class B> constexpr int __builtin_isunordered(A x, B y) { return std::isunordered(x, y); }
