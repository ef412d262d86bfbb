// What C's _Complex types are made of: see cpp/check/c/expressions/complex.ts. Infinities follow Annex G of C11.
#pragma once
#include <cmath>

namespace __complex_numbers {

template <class T> struct __Complex {
  T __re, __im;
};

template <class T> constexpr __Complex<T> operator+(__Complex<T> a, __Complex<T> b) { return {a.__re + b.__re, a.__im + b.__im}; }
template <class T> constexpr __Complex<T> operator+(__Complex<T> a, T b) { return {a.__re + b, a.__im}; }
template <class T> constexpr __Complex<T> operator+(T a, __Complex<T> b) { return b + a; }
template <class T> constexpr __Complex<T> operator-(__Complex<T> a, __Complex<T> b) { return {a.__re - b.__re, a.__im - b.__im}; }
template <class T> constexpr __Complex<T> operator-(__Complex<T> a, T b) { return {a.__re - b, a.__im}; }
template <class T> constexpr __Complex<T> operator-(T a, __Complex<T> b) { return {a - b.__re, -b.__im}; }
template <class T> constexpr __Complex<T> operator*(__Complex<T> a, T b) { return {a.__re * b, a.__im * b}; }
template <class T> constexpr __Complex<T> operator*(T a, __Complex<T> b) { return b * a; }
template <class T> constexpr __Complex<T> operator/(__Complex<T> a, T b) { return {a.__re / b, a.__im / b}; }
template <class T> constexpr bool operator==(__Complex<T> a, __Complex<T> b) { return a.__re == b.__re && a.__im == b.__im; }
template <class T> constexpr bool operator!=(__Complex<T> a, __Complex<T> b) { return !(a == b); }

template <class T> constexpr bool isInteger = T(0.5) == 0;
template <class T> constexpr bool isLost(__Complex<T> z) { return z.__re != z.__re && z.__im != z.__im; }
template <class T> constexpr bool isInfinite(__Complex<T> z) { return std::isinf(z.__re) || std::isinf(z.__im); }
template <class T> constexpr bool isFinite(__Complex<T> z) { return std::isfinite(z.__re) && std::isfinite(z.__im); }
template <class T> constexpr __Complex<T> plainProduct(__Complex<T> a, __Complex<T> b) {
  return {a.__re * b.__re - a.__im * b.__im, a.__re * b.__im + a.__im * b.__re};
}

// Reduces an infinite number to its direction, and replaces the NaNs in any other number by zeros.
template <class T> constexpr __Complex<T> tamed(__Complex<T> z) {
  auto tame = [z](T part) { return isInfinite(z) || part != part ? std::copysign(T(std::isinf(part) ? 1 : 0), part) : part; };
  return {tame(z.__re), tame(z.__im)};
}

template <class T> constexpr __Complex<T> operator*(__Complex<T> a, __Complex<T> b) {
  __Complex<T> product = plainProduct(a, b);
  if constexpr (!isInteger<T>)
    if (isLost(product) && (isInfinite(a) || isInfinite(b))) return plainProduct(tamed(a), tamed(b)) * T(INFINITY);
  return product;
}

// Smith's method, which doesn't square the divisor's parts.
template <class T> constexpr __Complex<T> scaledQuotient(__Complex<T> a, __Complex<T> b) {
  if (std::abs(b.__re) < std::abs(b.__im)) {
    T ratio = b.__re / b.__im;
    return __Complex<T>{a.__re * ratio + a.__im, a.__im * ratio - a.__re} / (b.__re * ratio + b.__im);
  }
  T ratio = b.__im / b.__re;
  return __Complex<T>{a.__im * ratio + a.__re, a.__im - a.__re * ratio} / (b.__im * ratio + b.__re);
}

template <class T> constexpr __Complex<T> operator/(__Complex<T> a, __Complex<T> b) {
  __Complex<T> quotient = {};
  if constexpr (__is_same(T, float)) {
    // A double has room for the squares.
    __Complex<double> wide = plainProduct<double>({a.__re, a.__im}, {b.__re, -b.__im});
    wide = wide / (double(b.__re) * b.__re + double(b.__im) * b.__im);
    quotient = {T(wide.__re), T(wide.__im)};
  } else {
    quotient = scaledQuotient(a, b);
  }
  if constexpr (!isInteger<T>) {
    if (!isLost(quotient)) return quotient;
    if (b.__re == 0 && b.__im == 0) return a * std::copysign(T(INFINITY), b.__re);
    if (isInfinite(a) && isFinite(b)) return plainProduct(tamed(a), {b.__re, -b.__im}) * T(INFINITY);
    if (isInfinite(b) && isFinite(a)) return plainProduct(a, tamed<T>({b.__re, -b.__im})) * T(0);
  }
  return quotient;
}
template <class T> constexpr __Complex<T> operator/(T a, __Complex<T> b) { return __Complex<T>{a, 0} / b; }

}  // namespace __complex_numbers

template <class T> using __Complex = __complex_numbers::__Complex<T>;

template <class T> constexpr __Complex<T> __complex_of(T real, T imaginary) { return {real, imaginary}; }
template <class T> constexpr __Complex<T> __builtin_complex(T real, T imaginary) { return {real, imaginary}; }
template <class T> constexpr __Complex<T> __complex_negated(__Complex<T> z) { return {-z.__re, -z.__im}; }
template <class T> constexpr __Complex<T> __complex_conjugate(__Complex<T> z) { return {z.__re, -z.__im}; }

// The second parameter only gives the type.
template <class T, class U> constexpr __Complex<U> __complex_converted(__Complex<T> z, U) { return {U(z.__re), U(z.__im)}; }
template <class T, class U> constexpr U __complex_as_real(__Complex<T> z, U) {
  if constexpr (__is_same(U, bool)) return z.__re != 0 || z.__im != 0;
  else return U(z.__re);
}
