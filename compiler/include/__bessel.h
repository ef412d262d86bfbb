// Bessel functions of a real order from 0, for x from 0. The formulas are in chapter 10 of the NIST Handbook of
// Mathematical Functions.
#pragma once
#include <cmath>

// J and Y, which are the two parts of Hankel's function.
struct __BesselPair {
  double j, y;
};

// For an order below 2. It is a wave whose amplitude has an asymptotic series, and an integral for a smaller x.
inline __BesselPair __hankel(double order, double x) {
  double p = 0, q = 0;
  if (x > 25) {
    double term = 1;
    for (int k = 0; fabs(term) > 1e-18; k++) {
      (k % 2 ? q : p) += k & 2 ? -term : term;
      term *= (4 * order * order - (2 * k + 1) * (2 * k + 1)) / (8 * x * (k + 1));
    }
  } else {
    // The trapezoid rule is exact to the last bit here, over the logarithm of the variable.
    const double step = 0.1875, weight = step / tgamma(order + 0.5);
    for (double t = 4.125; t > fmin(log(x), 0) - 40 / (order + 0.5); t -= step) {
      double slope = exp(t) / (2 * x), angle = (order - 0.5) * atan(slope);
      double size = weight * exp((order + 0.5) * t - exp(t)) * pow(hypot(1, slope), order - 0.5);
      p += size * cos(angle), q += size * sin(angle);
    }
  }
  double lag = (order / 2 + 0.25) * M_PI, scale = sqrt(M_2_PI / x);
  double cosine = cos(x) * cos(lag) + sin(x) * sin(lag), sine = sin(x) * cos(lag) - cos(x) * sin(lag);
  return {scale * (p * cosine - q * sine), scale * (p * sine + q * cosine)};
}

// Goes up from the order's fraction, which suits Y always and J while the order is below x.
inline __BesselPair __besselByRecurrence(double order, double x) {
  double low = order - floor(order);
  __BesselPair here = __hankel(low, x);
  if (order < 1) return here;
  __BesselPair next = __hankel(low + 1, x);
  for (double reached = low + 1; reached < order - 0.5 && isfinite(next.y); reached++) {
    __BesselPair after = {2 * reached / x * next.j - here.j, 2 * reached / x * next.y - here.y};
    here = next, next = after;
  }
  return next;
}

// The power series of I, or with a sign of -1 that of J.
inline double __besselSeries(double order, double x, int sign) {
  double sum = 0, term = 1;
  for (int k = 1; fabs(term) > 1e-18 * fabs(sum) && isfinite(sum); k++) sum += term, term *= sign * x * x / (4 * k * (k + order));
  return sum * (order < 100 ? pow(x / 2, order) / tgamma(order + 1) : exp(order * log(x / 2) - lgamma(order + 1)));
}

inline double __besselY(double order, double x) { return x == 0 ? -HUGE_VAL : isinf(x) ? 0 : __besselByRecurrence(order, x).y; }

inline double __besselJ(double order, double x) {
  if (isinf(x)) return 0;
  if (x * x < 4 * (order + 1)) return __besselSeries(order, x, -1);
  if (order <= x) return __besselByRecurrence(order, x).j;
  // A continued fraction gives the ratio to the next order's, and the Wronskian the rest.
  double ratio = 0;
  for (int k = 40 + (int)(10 * cbrt(x)); k > 0; k--) ratio = 1 / (2 * (order + k) / x - ratio);
  double next = __besselY(order + 1, x);
  return isinf(next) ? 0 : M_2_PI / x / (ratio * __besselY(order, x) - next);
}

// The integral of exp(-x cosh t) cosh(order t), by the trapezoid rule.
inline double __besselK(double order, double x) {
  if (x == 0 || isinf(x)) return 1 / x;
  double step = 0.4 / sqrt(4 + hypot(x, order)), peak = asinh(order / x), sum = exp(-x) / 2;
  for (int k = 1;; k++) {
    double t = k * step, fall = x * cosh(t), term = (exp(order * t - fall) + exp(-order * t - fall)) / 2;
    sum += term;
    if (t > peak && term <= 1e-18 * sum) return sum * step;
  }
}
