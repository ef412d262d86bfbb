// Exact functions are shown in full, and the others to 12 digits, since their last bit may differ.
#include <cmath>
#include <cstdio>

constexpr int addressBits = (int)std::ceil(std::log2(1000));

int main() {
  const double values[] = {-2.5, -0.3, 0.49999999999999994, 0.5, 1.5, 7.75, 4503599627370497.0, 5e-324};
  for (double x : values) {
    int exponent;
    double whole, mantissa = frexp(x, &exponent), fraction = modf(x, &whole);
    printf("%g %g %g %g %.17g %ld | %a %d %g %g | ", floor(x), ceil(x), trunc(x), rint(x), round(x), lround(x), mantissa,
           exponent, whole, fraction);
    printf("%g %g %a %a %a\n", fmod(x, 2), remainder(x, 1), ldexp(x, -1073), nextafter(x, 0), fma(x, 0.1, -x * 0.1));
  }

  const double points[] = {0.1, 0.9, 2.5, 20};
  for (double x : points) {
    printf("%.12g %.12g %.12g %.12g %.12g %.12g ", sqrt(x), cbrt(x), exp(x), exp2(x), expm1(x), pow(x, 1.7));
    printf("%.12g %.12g %.12g %.12g\n", log(x), log2(x), log10(x), log1p(x));
    printf("%.12g %.12g %.12g %.12g %.12g %.12g\n", sin(x), cos(x), tan(x), atan2(x, -1), tanh(x), hypot(x, 3));
    printf("%.12g %.12g %.12g %.12g %.12g\n", erf(-x), erfc(x), tgamma(x), tgamma(0.25 - x), lgamma(10 * x));
  }

  printf("%d %.0f %.0f %g %g %g\n", addressBits, pow(10, 15), tgamma(19), pow(1, NAN), fmax(NAN, 2), copysign(3, -0.0));
  printf("%d %d %d %d\n", std::isnan(NAN), std::isinf(HUGE_VAL), std::isfinite(1), std::isnormal(1e-40f));
  printf("%zu %zu %zu %zu %zu\n", sizeof std::sqrt(2.0f), sizeof std::sqrt(2), sizeof sqrt(2.0f), sizeof std::pow(2.0f, 2),
         sizeof std::pow(2.0f, 2.0f));
  printf("%.9g %.9g\n", sqrtf(2), std::exp(1.0f));
  return 0;
}
