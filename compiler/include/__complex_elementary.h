// The elementary functions of complex numbers. It is the end of <complex>.
#pragma once
#include <complex>

namespace std {

template <class T> complex<T> __times_i(const complex<T>& z) { return complex<T>(-z.imag(), z.real()); }
template <class T> complex<T> __over_i(const complex<T>& z) { return complex<T>(z.imag(), -z.real()); }
// A product in which an exact zero wins over an infinity.
template <class T> T __scaled(T size, T part) { return part == 0 && !std::isfinite(size) ? part : size * part; }

template <class T> complex<T> exp(const complex<T>& z) {
  T size = std::exp(z.real());
  if (size == 0 && !std::isfinite(z.imag())) return complex<T>();
  return complex<T>(size * std::cos(z.imag()), std::__scaled<T>(size, std::sin(z.imag())));
}
template <class T> complex<T> log(const complex<T>& z) {
  T x = std::fabs(z.real()), y = std::fabs(z.imag()), larger = x < y ? y : x, smaller = x < y ? x : y;
  // Near the unit circle the magnitude's own rounding would be most of the result.
  bool isNearOne = larger > 0.7 && larger < 1.5;
  T size = isNearOne ? std::log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2 : std::log(std::abs(z));
  return complex<T>(size, std::arg(z));
}
template <class T> complex<T> log10(const complex<T>& z) { return std::log(z) / T(std::log(T(10))); }
template <class T> complex<T> sqrt(const complex<T>& z) {
  if (z == complex<T>()) return complex<T>(0, z.imag());
  if (std::isinf(z.imag())) return complex<T>(std::fabs(z.imag()), z.imag());
  T larger = std::sqrt(std::abs(z) / 2 + std::fabs(z.real()) / 2), smaller = std::fabs(z.imag()) / (2 * larger);
  if (z.real() < 0) return complex<T>(smaller, std::copysign(larger, z.imag()));
  return complex<T>(larger, std::copysign(smaller, z.imag()));
}

template <class T> complex<T> pow(const complex<T>& z, const complex<T>& power) {
  return z == complex<T>() ? complex<T>() : std::exp(power * std::log(z));
}
template <class T> complex<T> pow(const complex<T>& z, const T& power) {
  if (z.imag() == 0 && z.real() > 0) return T(std::pow(z.real(), power));
  complex<T> logarithm = std::log(z);
  return std::polar<T>(std::exp(power * logarithm.real()), power * logarithm.imag());
}
template <class T> complex<T> pow(const T& x, const complex<T>& power) {
  if (!(x > 0)) return std::pow(complex<T>(x), power);
  return std::polar<T>(std::pow(x, power.real()), power.imag() * std::log(x));
}
template <class T> complex<T> pow(complex<T> z, int power) {
  complex<T> result(1);
  for (int rest = power; rest != 0; rest /= 2, z *= z)
    if (rest % 2 != 0) result *= z;
  return power < 0 ? T(1) / result : result;
}
template <class A, class B>
using __common_real = enable_if_t<!__is_same(A, B), decltype(__real_for<A>() + __real_for<B>())>;
template <class A, class B, class T = __common_real<A, B>> complex<T> pow(const complex<A>& z, const complex<B>& power) {
  return std::pow(complex<T>(z), complex<T>(power));
}
template <class A, class B, class T = __common_real<A, B>, enable_if_t<!__is_same(B, int), int> = 0>
complex<T> pow(const complex<A>& z, const B& power) {
  return std::pow(complex<T>(z), T(power));
}
template <class A, class B, class T = __common_real<A, B>> complex<T> pow(const A& x, const complex<B>& power) {
  return std::pow(T(x), complex<T>(power));
}

template <class T> complex<T> sinh(const complex<T>& z) {
  T x = z.real(), y = z.imag();
  return complex<T>(std::sinh(x) * std::cos(y), std::__scaled<T>(std::cosh(x), std::sin(y)));
}
template <class T> complex<T> cosh(const complex<T>& z) {
  T x = z.real(), y = z.imag();
  return complex<T>(std::cosh(x) * std::cos(y), std::__scaled<T>(std::sinh(x), std::sin(y)));
}
template <class T> complex<T> tanh(const complex<T>& z) {
  T sine = std::sin(z.imag()), cosine = std::cos(z.imag()), grown = std::sinh(z.real());
  T divisor = grown * grown + cosine * cosine;
  if (std::isinf(divisor)) return complex<T>(std::copysign(T(1), grown), std::copysign(T(0), sine * cosine));
  return complex<T>(grown * std::cosh(z.real()) / divisor, sine * cosine / divisor);
}
template <class T> complex<T> sin(const complex<T>& z) { return std::__over_i(std::sinh(std::__times_i(z))); }
template <class T> complex<T> cos(const complex<T>& z) { return std::cosh(std::__times_i(z)); }
template <class T> complex<T> tan(const complex<T>& z) { return std::__over_i(std::tanh(std::__times_i(z))); }

// The inverses are Kahan's, from "Branch Cuts for Complex Elementary Functions". They respect the sign of a zero.
template <class T> complex<T> asin(const complex<T>& z) {
  complex<T> a = std::sqrt(complex<T>(1 - z.real(), -z.imag())), b = std::sqrt(complex<T>(1 + z.real(), z.imag()));
  return complex<T>(std::atan2(z.real(), a.real() * b.real() - a.imag() * b.imag()),
                    std::asinh(a.real() * b.imag() - a.imag() * b.real()));
}
template <class T> complex<T> acos(const complex<T>& z) {
  complex<T> a = std::sqrt(complex<T>(1 - z.real(), -z.imag())), b = std::sqrt(complex<T>(1 + z.real(), z.imag()));
  return complex<T>(2 * std::atan2(a.real(), b.real()), std::asinh(b.real() * a.imag() - b.imag() * a.real()));
}
template <class T> complex<T> acosh(const complex<T>& z) {
  complex<T> a = std::sqrt(complex<T>(z.real() - 1, z.imag())), b = std::sqrt(complex<T>(z.real() + 1, z.imag()));
  return complex<T>(std::asinh(a.real() * b.real() + a.imag() * b.imag()), 2 * std::atan2(a.imag(), b.real()));
}
template <class T> complex<T> atanh(const complex<T>& z) {
  T x = std::fabs(z.real()), y = z.imag();
  return complex<T>(std::copysign(std::log1p(4 * x / ((1 - x) * (1 - x) + y * y)) / 4, z.real()),
                    std::atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2);
}
template <class T> complex<T> asinh(const complex<T>& z) { return std::__over_i(std::asin(std::__times_i(z))); }
template <class T> complex<T> atan(const complex<T>& z) { return std::__over_i(std::atanh(std::__times_i(z))); }

}  // namespace std
