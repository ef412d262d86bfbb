// The special functions of <cmath>, to ten digits, on both sides of each change of method.
#include <cmath>
#include <cstdio>
#include <initializer_list>
#include <stdexcept>

using namespace std;

template <class... Types> void show(const char* title, Types... values) {
  printf("%s:", title);
  (printf(" %.10g", double(values)), ...);
  printf("\n");
}

int main() {
  for (double x : {0.0, 0.3, 0.95})
    show("polynomials", hermite(6, x), laguerre(5, x), assoc_laguerre(4, 3, x), legendre(8, x), assoc_legendre(6, 2, x),
         assoc_legendre(2, 3, x), sph_legendre(5, 3, x + 1), beta(x + 0.5, 3));
  for (double k : {0.0, 0.4, -0.999})
    show("elliptic", comp_ellint_1(k), comp_ellint_2(k), comp_ellint_3(k, 0.3), ellint_1(k, 1), ellint_2(k, -5),
         ellint_3(k, -2, 8));
  for (double x : {-40.0, -1.5, -0.5, 0.01, 3.0, 49.0, 51.0, 300.0}) show("expint", expint(x));
  for (double s : {-7.5, -1.0, 0.0, 0.5, 1.001, 2.0, 30.0}) show("zeta", riemann_zeta(s));
  for (double nu : {0.0, 0.3, 1.0, 7.5, 40.0})
    for (double x : {0.001, 0.9, 6.0, 39.0, 200.0})
      show("bessel", cyl_bessel_j(nu, x), cyl_neumann(nu, x), cyl_bessel_i(nu, x), cyl_bessel_k(nu, x));
  show("spherical", sph_bessel(0, 0.0), sph_bessel(3, 2.5), sph_neumann(2, 7), cyl_bessel_j(0, 0), cyl_bessel_k(1, 0));
  show("kinds", sizeof betaf(1, 2), sizeof beta(1.f, 2), legendrel(3, 0.25), hermitef(2, 1.5), isnan(expint(NAN)));
  try {
    cyl_bessel_j(1, -1);
  } catch (const domain_error&) {
    printf("outside the domain\n");
  }
}
