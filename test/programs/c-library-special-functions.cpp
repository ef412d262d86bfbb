// The special functions, to ten digits, and the rarer functions of glibc's.
#include <getopt.h>

#include <cinttypes>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <stdexcept>

#define ROW(call, ...)                                   \
  for (double x : {__VA_ARGS__}) printf("%.10g ", call); \
  puts(#call);

void special() {
  using namespace std;
  for (double nu : {0.0, 0.5, 1.0, 2.75, 12.0, 40.0}) {
    ROW(cyl_bessel_j(nu, x), 0.0, 1e-3, 1.5, 7.0, 24.0, 26.0, 300.0)
    ROW(cyl_neumann(nu, x), 1e-3, 1.5, 7.0, 24.0, 26.0, 300.0)
    ROW(cyl_bessel_i(nu, x), 0.0, 1e-3, 1.5, 26.0, 300.0)
    ROW(cyl_bessel_k(nu, x), 1e-3, 1.5, 26.0, 300.0)
  }
  ROW(sph_bessel(3, x) + sph_neumann(2, x + 1), 0.0, 2.0, 50.0)
  ROW(beta(x, 2.5), 0.1, 3.0, 400.0)
  ROW(expint(x), -30.0, -1.01, -0.5, 0.1, 5.0, 41.0, 43.0)
  ROW(riemann_zeta(x), -7.5, -1.0, 0.0, 0.5, 1.01, 2.0, 30.0)
  ROW(hermite(7, x) + laguerre(5, x) + assoc_laguerre(4, 3, x), 0.0, 0.3, 9.0)
  ROW(legendre(6, x) + assoc_legendre(5, 3, x), -1.0, 0.3, 0.9)
  ROW(sph_legendre(5, 3, x) + sph_legendre(2, 0, x), 0.0, 0.3, 2.0)
  ROW(comp_ellint_1(x) + 10 * comp_ellint_2(x), 0.0, 0.5, 0.999)
  ROW(comp_ellint_3(0.5, x), -3.0, 0.0, 0.7)
  ROW(ellint_1(0.7, x) + 10 * ellint_2(0.7, x) + 100 * ellint_3(0.7, 0.2, x), -0.4, 1.2, 9.0)
  printf("%.5g %.10Lg\n", betaf(2, 3), riemann_zetal(3));
  try {
    cyl_bessel_j(0, -1);
  } catch (const domain_error&) {
    puts("outside the domain");
  }
}

void options() {
  const option names[] = {{"size", required_argument, nullptr, 'S'}, {"verbose", no_argument, nullptr, 'V'}, {}};
  const char* words[] = {"model", "-size=3", "-s", "4", "-verb", "-vs5", "--size", "6", "-x"};
  opterr = 0;
  for (int found; (found = getopt_long_only(9, (char**)words, "s:v", names, nullptr)) != -1;)
    printf("%c%s ", found, optarg ? optarg : "");
  puts("");
}

int main() {
  special();
  options();
  ROW(j0(x) + 10 * j1(x) + 100 * jn(-3, x), -4.0, 0.0, 30.0)
  ROW(y0(x) + 10 * y1(x) + 100 * yn(-3, x), 0.5, 30.0)
  int sign;
  ROW((lgamma_r(x, &sign), sign * roundeven(x)), -2.5, -1.5, 3.5)
  drand48_data data;
  double drawn;
  srand48_r(7, &data);
  drand48_r(&data, &drawn);
  unsigned short state[] = {1, 2, 3};
  srand48(5);
  int before = seed48(state)[1];
  printf("%.15f %d %ld %" PRIdMAX "\n", drawn, before, lrand48(), imaxdiv(-7, 2).rem);
}
