// What each function of <cmath> leaves in errno, for each type: . for nothing, D for EDOM and R for ERANGE.
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <initializer_list>

double values[] = {0, 1, -1, 0.5, -2.5, 27.9, 200, -200.5, 1e5, -1e5, 1e-30, 1e30, INFINITY, -INFINITY, NAN};

template <class Compute> void show(Compute compute) {
  errno = 0;
  volatile long double kept = compute();
  putchar(errno == 0 ? '.' : errno == EDOM ? 'D' : 'R');
}

#define ROW(...)                                                \
  for (double x : values) show([&] { return __VA_ARGS__; }); \
  putchar(' ');
#define UNARY(name) \
  ROW(name(x)) ROW(name##f(x)) ROW(std::name((float)x)) ROW(name##l(x)) puts(#name);
#define BINARY(name)                                              \
  for (double y : {0.0, -1.0, 0.5, 1e4, (double)INFINITY}) { \
    ROW(name(x, y)) ROW(std::name((float)x, (float)y))         \
  }                                                               \
  puts(#name);

int main() {
  UNARY(sqrt) UNARY(cbrt) UNARY(exp) UNARY(exp2) UNARY(expm1) UNARY(log) UNARY(log2) UNARY(log10) UNARY(log1p)
  UNARY(sin) UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan) UNARY(sinh) UNARY(cosh) UNARY(tanh)
  UNARY(asinh) UNARY(acosh) UNARY(atanh) UNARY(erf) UNARY(erfc) UNARY(tgamma) UNARY(lgamma) UNARY(logb)
  BINARY(pow) BINARY(atan2) BINARY(fmod) BINARY(remainder) BINARY(hypot)
  ROW(ilogb(x)) ROW(ldexp(x, 2000)) ROW(std::scalbn((float)x, -400)) ROW(std::pow(x, 400))
  double (*volatile root)(double) = sqrt;
  ROW(root(x))
  puts("");
}
