/* C's complex numbers and type-generic mathematics. */
#include <stdio.h>
#include <tgmath.h>

#define SHOW(value) printf("%s = %.9g %+.9gi, %zu\n", #value, (double)creal(value), (double)cimag(value), sizeof(value))

static const double complex table[] = {1, I, 1.5 - 2 * I, CMPLX(0, -0.0)};
static struct { int count; float complex z; } held = {1, 2.0f + 3.0fi};

static double complex horner(const double complex *terms, int count, double complex x) {
  double complex sum = 0;
  while (count--) sum = sum * x + terms[count];
  return sum;
}

int main(void) {
  double complex a = 3 + 4 * I, b = table[2], zero = 0;
  float complex narrow = a;
  long double complex wide = b;
  double real = a;
  SHOW(a + b); SHOW(a - 1); SHOW(1 - a); SHOW(a * b); SHOW(a / b); SHOW(2 / a); SHOW(narrow / held.z); SHOW(wide * narrow);
  SHOW(-a); SHOW(~a); SHOW(table[3]); SHOW(real); SHOW(real ? a : 1); SHOW(horner(table, 3, I));
  SHOW(a / zero); SHOW(1 / (a / zero)); SHOW(CMPLX(INFINITY, NAN) * a);
  a += b, a *= 2, narrow /= a, real += a;
  __imag__ b = 7, __real__ b += 1;
  SHOW(a); SHOW(narrow); SHOW(real); SHOW(b);
  printf("%d %d %d %d %d\n", a == b, a != 1, zero == 0, !zero, (_Bool)I);
  if (b && !zero) puts("tested");
  while (zero) {}
  if (I) puts("imaginary");
  SHOW(fabs(a)); SHOW(carg(I)); SHOW(conj(held.z)); SHOW(exp(b)); SHOW(log(a)); SHOW(sqrt(-4 + zero)); SHOW(pow(a, 2));
  SHOW(sin(b)); SHOW(sqrt(2.0f)); SHOW(sqrt(2)); SHOW(pow(2.0f, 2)); SHOW(fabs(-1.5L)); SHOW(floor(2.5f));
  return 0;
}
