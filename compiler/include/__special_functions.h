// The special functions of <cmath>. The checker reads this when one is named. Each is computed in double, or in long
// double if it is given one, and is good to about twelve digits. The formulas are in NIST's Digital Library of
// Mathematical Functions.
#pragma once
#include <__throw.h>
#include <cmath>
#include <limits>
#include <type_traits>

namespace std {
namespace __special {

template <class T> inline constexpr T pi = T(3.141592653589793238462643383279502884L);
template <class T> inline constexpr T epsilon = numeric_limits<T>::epsilon();
template <class T> inline constexpr T infinity = numeric_limits<T>::infinity();

inline void require(bool isInDomain) {
  if (!isInDomain) __throw_domain_error("the argument of a special function is outside its domain");
}

template <class T> T beta(T x, T y) { return std::exp(std::lgamma(x) + std::lgamma(y) - std::lgamma(x + y)); }

// Polynomials. `next(k, p, q)` gives that of degree k + 1 from those of degrees k and k - 1.
template <class T, class Next> T recur(unsigned from, unsigned to, T value, Next next) {
  T before = 0;
  for (unsigned k = from; k < to; ++k) before = std::exchange(value, next(T(k), value, before));
  return value;
}
template <class T> T hermite(unsigned n, T x) {
  return recur(0, n, T(1), [x](T k, T p, T q) { return 2 * (x * p - k * q); });
}
template <class T> T assoc_laguerre(unsigned n, unsigned m, T x) {
  require(x >= 0);
  return recur(0, n, T(1), [=](T k, T p, T q) { return ((2 * k + 1 + m - x) * p - (k + m) * q) / (k + 1); });
}
template <class T> T laguerre(unsigned n, T x) { return assoc_laguerre(n, 0, x); }
template <class T> T assoc_legendre(unsigned l, unsigned m, T x) {
  T first = m <= l;
  for (unsigned k = 0; k < m && m <= l; ++k) first *= (2 * k + 1) * std::sqrt((1 - x) * (1 + x));
  return recur(m, l, first, [=](T k, T p, T q) { return ((2 * k + 1) * x * p - (k + m) * q) / (k + 1 - m); });
}
template <class T> T legendre(unsigned l, T x) { return assoc_legendre(l, 0, x); }
// Normalised at each step, so that nothing overflows.
template <class T> T sph_legendre(unsigned l, unsigned m, T angle) {
  if (m > l) return 0;
  T first = std::sqrt(1 / (4 * pi<T>)), x = std::cos(angle);
  for (unsigned k = 1; k <= m; ++k) first *= -std::sqrt(1 + 1 / T(2 * k)) * std::fabs(std::sin(angle));
  auto weight = [m](T k) { return k == m ? T(0) : std::sqrt((k - m) * (k + m) / (4 * k * k - 1)); };
  return recur(m, l, first, [=](T k, T p, T q) { return (x * p - weight(k) * q) / weight(k + 1); });
}

// Carlson's integrals RF(x, y, z) and RJ(x, y, z, p), by duplication until the arguments agree.
template <class T> struct Carlson {
  T f, j = 0;

  Carlson(T x, T y, T z, T p) {
    T scale = 1;
    for (int round = 0; round < 45; ++round, scale /= 4) {
      T a = std::sqrt(x), b = std::sqrt(y), c = std::sqrt(z), s = std::sqrt(p), step = a * b + b * c + c * a;
      T product = (s + a) * (s + b) * (s + c), e = (p - x) * (p - y) * (p - z) / (product * product);
      T root = std::sqrt(std::fabs(e));
      j += 6 * scale / product * (e == 0 ? 1 : (e > 0 ? std::atan(root) : std::atanh(root)) / root);
      x = (x + step) / 4, y = (y + step) / 4, z = (z + step) / 4, p = (p + step) / 4;
    }
    f = 1 / std::sqrt(x);
    j += scale * f / x;
  }
};
// An elliptic integral of the third kind, or with `isSecond` of the second, up to the angle of this sine and cosine.
template <class T> T elliptic(T k, T nu, bool isSecond, T sine, T cosine) {
  require(std::fabs(k) <= 1);
  T square = sine * sine, delta = cosine * cosine + (1 - k) * (1 + k) * square;
  if (delta == 0 || nu * square == 1) return isSecond ? sine : std::copysign(infinity<T>, sine);
  Carlson<T> r(cosine * cosine, delta, 1, 1 - nu * square);
  return sine * (r.f + (isSecond ? -k * k : nu) * square * r.j / 3);
}
template <class T> T elliptic(T k, T nu, bool isSecond, T angle) {
  T halfTurns = std::round(angle / pi<T>), rest = angle - halfTurns * pi<T>;
  T part = elliptic(k, nu, isSecond, std::sin(rest), std::cos(rest));
  return halfTurns == 0 ? part : part + 2 * halfTurns * elliptic(k, nu, isSecond, T(1), T(0));
}
template <class T> T ellint_1(T k, T angle) { return elliptic(k, T(0), false, angle); }
template <class T> T ellint_2(T k, T angle) { return elliptic(k, T(0), true, angle); }
template <class T> T ellint_3(T k, T nu, T angle) { return elliptic(k, nu, false, angle); }
template <class T> T comp_ellint_1(T k) { return elliptic(k, T(0), false, T(1), T(0)); }
template <class T> T comp_ellint_2(T k) { return elliptic(k, T(0), true, T(1), T(0)); }
template <class T> T comp_ellint_3(T k, T nu) { return elliptic(k, nu, false, T(1), T(0)); }

template <class T> T expint(T x) {
  T sum = 0;
  if (x < -1) {
    for (int k = 200; k > 0; --k) sum = T(k) * k / (2 * k + 1 - x - sum);
    return -std::exp(x) / (1 - x - sum);
  }
  if (x > 50) {
    for (int k = 45; k >= 0; --k) sum = 1 + (k + 1) * sum / x;
    return std::isinf(x) ? x : std::exp(x) / x * sum;
  }
  T term = 1;
  for (int k = 1; k < 150; ++k) sum += (term *= x / k) / k;
  return T(0.577215664901532860606512090082402431L) + std::log(std::fabs(x)) + sum;
}

// The alternating series, accelerated as by Cohen, Rodriguez Villegas and Zagier.
template <class T> T riemann_zeta(T s) {
  if (s == 1) return infinity<T>;
  if (s < 0) {
    if (std::fmod(s, T(2)) == 0) return 0;
    return std::pow(2 * pi<T>, s) / pi<T> * std::sin(pi<T> * s / 2) * std::tgamma(1 - s) * riemann_zeta(1 - s);
  }
  const int n = 28;
  T d = std::pow(3 + std::sqrt(T(8)), T(n)) / 2, b = -1, c = -d, sum = 0;
  for (int k = 0; k < n; ++k) {
    c = b - c;
    sum += c * std::pow(T(k + 1), -s);
    b *= (k + n) * T(k - n) / ((k + T(0.5)) * (k + 1));
  }
  return -sum / d / std::expm1((1 - s) * std::log(T(2)));
}

// Both Bessel functions of an order below 2, as the parts of Hankel's function. Its integral of
// exp(-u) (u + i u² / 2x)^(nu - 1/2) is summed by the trapezoidal rule in log u, which converges geometrically.
template <class T> struct Hankel {
  T j, y;

  Hankel(T nu, T x) {
    const T step = T(0.1875), power = nu - T(0.5);
    T real = 0, imaginary = 0;
    for (T t = 4.5; t > -90; t -= step) {
      T u = std::exp(t), ratio = u / (2 * x), turn = power * std::atan(ratio);
      T size = std::exp(t * (power + 1) - u) * std::pow(std::hypot(T(1), ratio), power);
      real += size * std::cos(turn), imaginary += size * std::sin(turn);
    }
    T scale = step * std::sqrt(2 / (pi<T> * x)) / std::tgamma(nu + T(0.5)), lag = (nu + T(0.5)) * pi<T> / 2;
    T cosine = std::cos(x) * std::cos(lag) + std::sin(x) * std::sin(lag);
    T sine = std::sin(x) * std::cos(lag) - std::cos(x) * std::sin(lag);
    j = scale * (real * cosine - imaginary * sine), y = scale * (real * sine + imaginary * cosine);
  }
};
// The recurrence upwards, which is stable for Y, and for J while the order is below x.
template <class T> T raised(T nu, T x, T Hankel<T>::* kind) {
  T order = nu - std::floor(nu), value = Hankel<T>(order, x).*kind, next = Hankel<T>(order + 1, x).*kind;
  for (; order + T(0.5) < nu && !std::isinf(value); ++order) value = std::exchange(next, 2 * (order + 1) / x * next - value);
  return value;
}
template <class T> T cyl_neumann(T nu, T x) {
  require(nu >= 0 && x >= 0);
  return x == 0 ? -infinity<T> : raised(nu, x, &Hankel<T>::y);
}
template <class T> T cyl_bessel_j(T nu, T x) {
  require(nu >= 0 && x >= 0);
  if (x == 0) return nu == 0;
  if (x > nu && x > 1) return raised(nu, x, &Hankel<T>::j);
  // J(nu + 1) / J(nu) is a continued fraction, and the Wronskian gives the scale.
  T ratio = 0, y = cyl_neumann(nu, x);
  for (int k = 40 + int(3 * std::sqrt(x)); k > 0; --k) ratio = 1 / (2 * (nu + k) / x - ratio);
  return std::isinf(y) ? 0 : 2 / (pi<T> * x * (ratio * y - cyl_neumann(nu + 1, x)));
}
template <class T> T sph_bessel(unsigned n, T x) {
  return x == 0 ? T(n == 0) : cyl_bessel_j(n + T(0.5), x) * std::sqrt(pi<T> / (2 * x));
}
template <class T> T sph_neumann(unsigned n, T x) { return cyl_neumann(n + T(0.5), x) * std::sqrt(pi<T> / (2 * x)); }

// The terms of this series, and the values under the next integral, are all positive.
template <class T> T cyl_bessel_i(T nu, T x) {
  require(nu >= 0 && x >= 0);
  if (x == 0) return nu == 0;
  T term = std::exp(nu * std::log(x / 2) - std::lgamma(nu + 1)), sum = 0;
  for (int k = 1; term > sum * epsilon<T> / 4; ++k) sum += term, term *= x / (2 * k) * x / (2 * (k + nu));
  return sum;
}
template <class T> T cyl_bessel_k(T nu, T x) {
  require(nu >= 0 && x >= 0);
  if (x == 0 || std::isinf(x)) return 1 / x;
  T step = T(0.4) / std::sqrt(x + nu + 9), sum = std::exp(-x) / 2, peak = std::asinh(nu / x), term = sum;
  for (int k = 1; k * step < peak + step || term > sum * epsilon<T> / 4; ++k) {
    T t = k * step;
    sum += term = std::exp(nu * t - x * std::cosh(t)) * (1 + std::exp(-2 * nu * t)) / 2;
  }
  return sum * step;
}

template <class... Numbers> using Result = decltype((conditional_t<is_integral_v<Numbers>, double, Numbers>() + ...));
template <class... Numbers> using Working = decltype(Result<Numbers...>() + 0.0);

}  // namespace __special

// Calls `f` with the numbers in their working type. A NaN gives a NaN.
template <class F, class... Numbers> __special::Result<Numbers...> __special_value(F f, Numbers... numbers) {
  if ((... || (numbers != numbers))) return NAN;
  return f(__special::Working<Numbers...>(numbers)...);
}

// A function takes some integer orders and then some real numbers. Without a type, these give the arguments to pass on.
#define __ORDERS_0(Type)
#define __ORDERS_1(Type) Type n,
#define __ORDERS_2(Type) Type n, Type m,
#define __REALS_1(Type) Type x
#define __REALS_2(Type) Type x, Type y
#define __REALS_3(Type) Type x, Type y, Type z

// Defines a function for any arithmetic types, and its forms for float and long double, such as betaf and betal.
#define __DEFINE_SPECIAL(name, orders, reals)                                                                      \
  template <class... T, enable_if_t<sizeof...(T) == reals, int> = 0>                                               \
  auto name(__ORDERS_##orders(unsigned) T... numbers) {                                                            \
    return std::__special_value([=](auto... x) { return __special::name(__ORDERS_##orders() x...); }, numbers...); \
  }                                                                                                                \
  inline float name##f(__ORDERS_##orders(unsigned) __REALS_##reals(float)) {                                       \
    return name(__ORDERS_##orders() __REALS_##reals());                                                            \
  }                                                                                                                \
  inline long double name##l(__ORDERS_##orders(unsigned) __REALS_##reals(long double)) {                           \
    return name(__ORDERS_##orders() __REALS_##reals());                                                            \
  }
__DEFINE_SPECIAL(assoc_laguerre, 2, 1)
__DEFINE_SPECIAL(assoc_legendre, 2, 1)
__DEFINE_SPECIAL(beta, 0, 2)
__DEFINE_SPECIAL(comp_ellint_1, 0, 1)
__DEFINE_SPECIAL(comp_ellint_2, 0, 1)
__DEFINE_SPECIAL(comp_ellint_3, 0, 2)
__DEFINE_SPECIAL(cyl_bessel_i, 0, 2)
__DEFINE_SPECIAL(cyl_bessel_j, 0, 2)
__DEFINE_SPECIAL(cyl_bessel_k, 0, 2)
__DEFINE_SPECIAL(cyl_neumann, 0, 2)
__DEFINE_SPECIAL(ellint_1, 0, 2)
__DEFINE_SPECIAL(ellint_2, 0, 2)
__DEFINE_SPECIAL(ellint_3, 0, 3)
__DEFINE_SPECIAL(expint, 0, 1)
__DEFINE_SPECIAL(hermite, 1, 1)
__DEFINE_SPECIAL(laguerre, 1, 1)
__DEFINE_SPECIAL(legendre, 1, 1)
__DEFINE_SPECIAL(riemann_zeta, 0, 1)
__DEFINE_SPECIAL(sph_bessel, 1, 1)
__DEFINE_SPECIAL(sph_legendre, 2, 1)
__DEFINE_SPECIAL(sph_neumann, 1, 1)

}  // namespace std
