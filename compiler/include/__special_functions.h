// C++17's mathematical special functions. <cmath> doesn't include this: it is declared when one of its names is used.
// All are computed as doubles.
#pragma once
#include <__bessel.h>
#include <__throw.h>

// Carlson's symmetric elliptic integrals. Each step of his duplication brings the arguments four times closer, so after
// these their mean will do.
struct __Carlson {
  double rf, rj;

  __Carlson(double x, double y, double z, double p) {
    double sum = 0, weight = 1;
    for (int step = 0; step < 24; step++, weight /= 4) {
      double a = sqrt(x), b = sqrt(y), c = sqrt(z), root = sqrt(p), shift = a * b + b * c + c * a;
      double d = (root + a) * (root + b) * (root + c), e = (p - x) * (p - y) * (p - z) / (d * d), r = sqrt(fabs(e));
      sum += weight / d * (r == 0 ? 1 : e > 0 ? atan(r) / r : atanh(r) / r);
      x = (x + shift) / 4, y = (y + shift) / 4, z = (z + shift) / 4, p = (p + shift) / 4;
    }
    rf = 1 / sqrt((x + y + z) / 3);
    rj = 6 * sum + weight * pow((x + y + z + 2 * p) / 5, -1.5);
  }
};

namespace std {

inline void __requireInDomain(bool isOutside) {
  if (isOutside) __throw_domain_error("Bad argument in a special function.");
}

inline double beta(double a, double b) {
  return a + b < 170 ? tgamma(a) / tgamma(a + b) * tgamma(b) : exp(lgamma(a) + lgamma(b) - lgamma(a + b));
}

inline double expint(double x) {
  if (isnan(x) || isinf(x)) return x < 0 ? -0.0 : x;
  double sum = 0, term = 1;
  if (x < -1) {
    for (int k = 120; k > 0; k--) sum = k * k / (2 * k + 1 - x - sum);
    return -exp(x) / (1 - x - sum);
  }
  if (x > 42) {
    for (int k = 1; k <= 40; k++) sum += term, term *= k / x;
    return exp(x) / x * sum;
  }
  for (int k = 1; k < 150; k++) term *= x / k, sum += term / k;
  return 0.5772156649015329 + log(fabs(x)) + sum;
}

// Borwein's weights on the alternating series, and the reflection formula below 0.
inline double riemann_zeta(double s) {
  if (s == 1) return HUGE_VAL;
  if (s < 0) return fmod(s, 2) == 0 ? 0 : pow(2 * M_PI, s) / M_PI * sin(M_PI_2 * s) * tgamma(1 - s) * riemann_zeta(1 - s);
  const int n = 26;
  double terms[n + 1] = {1}, rest = 0, sum = 0;
  for (int i = 0; i < n; i++) terms[i + 1] = terms[i] * 4 * (n + i) * (n - i) / ((2 * i + 1) * (2 * i + 2));
  for (int k = n; k > 0; k--) rest += terms[k], sum += (k % 2 ? rest : -rest) * pow(k, -s);
  return sum / (rest + 1) / -expm1((1 - s) * M_LN2);
}

// Polynomials, each by its recurrence

inline double hermite(unsigned n, double x) {
  double before = 0, here = 1;
  for (unsigned k = 0; k < n; k++) {
    double next = 2 * x * here - 2.0 * k * before;
    before = here, here = next;
  }
  return here;
}
inline double assoc_laguerre(unsigned n, unsigned m, double x) {
  __requireInDomain(x < 0);
  double before = 0, here = 1;
  for (double k = 0; k < n; k++) {
    double next = ((2 * k + 1 + m - x) * here - (k + m) * before) / (k + 1);
    before = here, here = next;
  }
  return here;
}
inline double laguerre(unsigned n, double x) { return assoc_laguerre(n, 0, x); }
inline double assoc_legendre(unsigned l, unsigned m, double x) {
  double before = 0, here = m <= l;
  for (double k = 0; k < m; k++) here *= (2 * k + 1) * sqrt((1 - x) * (1 + x));
  for (double k = m; k < l; k++) {
    double next = ((2 * k + 1) * x * here - (k + m) * before) / (k + 1 - m);
    before = here, here = next;
  }
  return here;
}
inline double legendre(unsigned l, double x) { return assoc_legendre(l, 0, x); }
// The recurrence is on the normalised functions, whose factors alone would overflow.
inline double sph_legendre(unsigned l, unsigned m, double angle) {
  double before = 0, here = (m <= l) / sqrt(4 * M_PI), lastFactor = 1;
  for (double k = 1; k <= m; k++) here *= -sqrt((2 * k + 1) / (2 * k)) * fabs(sin(angle));
  for (double k = m + 1.0; k <= l; k++) {
    double factor = sqrt((4 * k * k - 1) / ((k - m) * (k + m))), next = factor * (cos(angle) * here - before / lastFactor);
    before = here, here = next, lastFactor = factor;
  }
  return here;
}

// Elliptic integrals

// Each kind is the first, and some `weight` of the integral by which the third, with this `nu`, differs from that.
inline double __elliptic(double k, double nu, double weight, double phi) {
  __requireInDomain(fabs(k) > 1);
  auto within = [=](double sine, double cosine) {
    __Carlson parts(cosine * cosine, 1 - k * k * sine * sine, 1, 1 - nu * sine * sine);
    return sine * parts.rf + (weight ? weight / 3 * sine * sine * sine * parts.rj : 0);
  };
  double turns = rint(phi / M_PI), rest = phi - turns * M_PI;
  return within(sin(rest), cos(rest)) + (turns ? 2 * turns * within(1, 0) : 0);
}
inline double ellint_1(double k, double phi) { return __elliptic(k, 0, 0, phi); }
inline double ellint_2(double k, double phi) { return __elliptic(k, 0, -k * k, phi); }
inline double ellint_3(double k, double nu, double phi) { return __elliptic(k, nu, nu, phi); }
inline double comp_ellint_1(double k) { return fabs(k) >= 1 ? NAN : ellint_1(k, M_PI_2); }
inline double comp_ellint_2(double k) { return fabs(k) == 1 ? 1 : ellint_2(k, M_PI_2); }
inline double comp_ellint_3(double k, double nu) { return nu == 1 ? HUGE_VAL : ellint_3(k, nu, M_PI_2); }

// Bessel functions

inline bool __areBesselArguments(double nu, double x) { return __requireInDomain(nu < 0 || x < 0), isfinite(nu) && !isnan(x); }
inline double cyl_bessel_j(double nu, double x) { return __areBesselArguments(nu, x) ? __besselJ(nu, x) : NAN; }
inline double cyl_neumann(double nu, double x) { return __areBesselArguments(nu, x) ? __besselY(nu, x) : NAN; }
inline double cyl_bessel_i(double nu, double x) { return __areBesselArguments(nu, x) ? __besselSeries(nu, x, 1) : NAN; }
inline double cyl_bessel_k(double nu, double x) { return __areBesselArguments(nu, x) ? __besselK(nu, x) : NAN; }
inline double sph_bessel(unsigned n, double x) { return x == 0 ? n == 0 : cyl_bessel_j(n + 0.5, x) * sqrt(M_PI_2 / x); }
inline double sph_neumann(unsigned n, double x) { return cyl_neumann(n + 0.5, x) * sqrt(M_PI_2 / x); }

inline float betaf(float a, float b) { return beta(a, b); }
inline float expintf(float x) { return expint(x); }
inline float riemann_zetaf(float s) { return riemann_zeta(s); }
inline float hermitef(unsigned n, float x) { return hermite(n, x); }
inline float laguerref(unsigned n, float x) { return laguerre(n, x); }
inline float assoc_laguerref(unsigned n, unsigned m, float x) { return assoc_laguerre(n, m, x); }
inline float legendref(unsigned l, float x) { return legendre(l, x); }
inline float assoc_legendref(unsigned l, unsigned m, float x) { return assoc_legendre(l, m, x); }
inline float sph_legendref(unsigned l, unsigned m, float angle) { return sph_legendre(l, m, angle); }
inline float comp_ellint_1f(float k) { return comp_ellint_1(k); }
inline float comp_ellint_2f(float k) { return comp_ellint_2(k); }
inline float comp_ellint_3f(float k, float nu) { return comp_ellint_3(k, nu); }
inline float ellint_1f(float k, float phi) { return ellint_1(k, phi); }
inline float ellint_2f(float k, float phi) { return ellint_2(k, phi); }
inline float ellint_3f(float k, float nu, float phi) { return ellint_3(k, nu, phi); }
inline float cyl_bessel_jf(float nu, float x) { return cyl_bessel_j(nu, x); }
inline float cyl_neumannf(float nu, float x) { return cyl_neumann(nu, x); }
inline float cyl_bessel_if(float nu, float x) { return cyl_bessel_i(nu, x); }
inline float cyl_bessel_kf(float nu, float x) { return cyl_bessel_k(nu, x); }
inline float sph_besself(unsigned n, float x) { return sph_bessel(n, x); }
inline float sph_neumannf(unsigned n, float x) { return sph_neumann(n, x); }

inline long double betal(long double a, long double b) { return beta(a, b); }
inline long double expintl(long double x) { return expint(x); }
inline long double riemann_zetal(long double s) { return riemann_zeta(s); }
inline long double hermitel(unsigned n, long double x) { return hermite(n, x); }
inline long double laguerrel(unsigned n, long double x) { return laguerre(n, x); }
inline long double assoc_laguerrel(unsigned n, unsigned m, long double x) { return assoc_laguerre(n, m, x); }
inline long double legendrel(unsigned l, long double x) { return legendre(l, x); }
inline long double assoc_legendrel(unsigned l, unsigned m, long double x) { return assoc_legendre(l, m, x); }
inline long double sph_legendrel(unsigned l, unsigned m, long double angle) { return sph_legendre(l, m, angle); }
inline long double comp_ellint_1l(long double k) { return comp_ellint_1(k); }
inline long double comp_ellint_2l(long double k) { return comp_ellint_2(k); }
inline long double comp_ellint_3l(long double k, long double nu) { return comp_ellint_3(k, nu); }
inline long double ellint_1l(long double k, long double phi) { return ellint_1(k, phi); }
inline long double ellint_2l(long double k, long double phi) { return ellint_2(k, phi); }
inline long double ellint_3l(long double k, long double nu, long double phi) { return ellint_3(k, nu, phi); }
inline long double cyl_bessel_jl(long double nu, long double x) { return cyl_bessel_j(nu, x); }
inline long double cyl_neumannl(long double nu, long double x) { return cyl_neumann(nu, x); }
inline long double cyl_bessel_il(long double nu, long double x) { return cyl_bessel_i(nu, x); }
inline long double cyl_bessel_kl(long double nu, long double x) { return cyl_bessel_k(nu, x); }
inline long double sph_bessell(unsigned n, long double x) { return sph_bessel(n, x); }
inline long double sph_neumannl(unsigned n, long double x) { return sph_neumann(n, x); }

}  // namespace std
