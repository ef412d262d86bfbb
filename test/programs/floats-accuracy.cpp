// The transcendental functions of the wide types. With constant arguments, g++ works out a long double function as it
// compiles, correctly rounded, so every bit must agree. libquadmath's last bits are often wrong, so its results are
// compared to 30 digits.
#include <quadmath.h>

#include <cmath>
#include <cstdio>

void show(__float128 x) {
  char text[60];
  quadmath_snprintf(text, sizeof text, "%.29Qe", x);
  printf(" %s", text);
}

#define AT(name, ...) \
  printf("%s(%s) %La", #name, #__VA_ARGS__, name##l(__VA_ARGS__)), show(name##q(__VA_ARGS__)), puts("")
#define AT_EACH(name, a, b, c, d) AT(name, a), AT(name, b), AT(name, c), AT(name, d)

int main() {
  AT_EACH(exp, 1e-15L, -0.7L, 41.3L, 11000.1L);
  AT_EACH(exp2, 1e-15L, -0.7L, 64, -16000.1L);
  AT_EACH(expm1, 1e-30L, -0.49L, 0.51L, -30);
  AT_EACH(log, 1.0000000001L, 0.7072L, 1.4143L, 1e-4000L);
  AT_EACH(log2, 0.9999999999L, 3, 1024, 1e4000L);
  AT_EACH(log10, 0.9999999999L, 3, 1e22L, 7e-4000L);
  AT_EACH(log1p, 1e-30L, -0.249L, 0.251L, 1e30L);
  AT_EACH(cbrt, 2, -343, 1e-4000L, 0.9L);
  AT_EACH(sin, 1e-7L, 0xc.90fdaa22168c235p-2L, -1e22L, 1.1e4932L);
  AT_EACH(cos, 1e-7L, 0xc.90fdaa22168c235p-3L, 0.785L, 3e2000L);
  AT_EACH(tan, 1e-13L, 0xc.90fdaa22168c235p-3L, -2.5L, 1e100L);
  AT_EACH(asin, 1e-7L, 0.38L, -0.9999999L, 1);
  AT_EACH(acos, 1e-7L, 0.38L, 0.9999999L, -1);
  AT_EACH(atan, 1e-7L, 0.399L, -0.401L, 1e10L);
  AT_EACH(sinh, 1e-7L, -0.6L, 20, 11000.1L);
  AT_EACH(cosh, 1e-7L, -0.6L, 20, 11000.1L);
  AT_EACH(tanh, 1e-7L, -0.6L, 1.1L, 20);
  AT_EACH(asinh, 1e-7L, -0.6L, 20, 1e4000L);
  AT_EACH(acosh, 1.0000000001L, 1.6L, 20, 1e4000L);
  AT_EACH(atanh, 1e-7L, -0.1L, 0.6L, 0.9999999999L);
  AT_EACH(erf, 1e-7L, -0.6L, 1.99L, 2.01L);
  AT_EACH(erfc, -3, 1.99L, 2.01L, 100.5L);
  AT_EACH(tgamma, 1e-7L, -4.3L, 25, 1700.5L);
  AT(pow, 1.0000000001L, 1e14L), AT(pow, 10, -4000.5L), AT(pow, -1.1L, 63), AT(pow, 1.41L, 33000), AT(pow, 81, 0.75L);
  AT(atan2, 1, -3), AT(atan2, -1e-30L, 7), AT(hypot, 3e4000L, 5e4000L), AT(hypot, 1, 1e-9L);
  // g++ leaves lgamma to the C library.
  const long double places[] = {1e-7L, 1.0000000001L, 1.9L, 3.5L, -45.5L, 1e100L};
  for (long double x : places) printf("lgamma(%Lg) %.15Le", x, lgammal(x)), show(lgammaq(x)), puts("");
}
