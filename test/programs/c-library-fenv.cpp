// Saving, holding and restoring the floating-point environment, and the library's functions that depend on it.
#include <fenv.h>

#include <cfloat>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

volatile double zero = 0, one = 1, three = 3, result;
volatile float quiet = NAN, signaling = std::numeric_limits<float>::signaling_NaN(), single;

void show(const char* step) { printf("%s: flags %x, mode %x\n", step, fetestexcept(FE_ALL_EXCEPT), fegetround()); }
void showAndClear(const char* step) {
  show(step);
  feclearexcept(FE_ALL_EXCEPT);
}

void saving() {
  printf("%zu %zu %d\n", sizeof(fenv_t), sizeof(fexcept_t), fesetround(1) != 0);
  fesetround(FE_UPWARD);
  result = one / zero;
  fenv_t held, saved;
  feholdexcept(&held);
  show("held");
  fesetround(FE_TOWARDZERO);
  result = one / three;
  fegetenv(&saved);
  feupdateenv(&held);
  show("updated");
  fexcept_t flags;
  fegetexceptflag(&flags, FE_DIVBYZERO | FE_INVALID);
  fesetenv(FE_DFL_ENV);
  show("default");
  fesetenv(&saved);
  show("restored");
  feraiseexcept(FE_INVALID | FE_OVERFLOW);
  fesetexceptflag(&flags, FE_DIVBYZERO | FE_INVALID);
  show("flags set");
  femode_t mode;
  fegetmode(&mode);
  fesetmode(FE_DFL_MODE);
  show("default mode");
  fesetmode(&mode);
  fesetexcept(FE_UNDERFLOW);
  show("mode set");
  printf("%x %d %d\n", fetestexceptflag(&flags, FE_ALL_EXCEPT), fedisableexcept(FE_ALL_EXCEPT), fegetexcept());
  fesetenv(FE_DFL_ENV);
}

void quietFunctions() {
  printf("%d%d%d%d%d ", std::isfinite(quiet), std::isinf(quiet), std::isnormal(quiet), std::isless(quiet, 1.0f),
         std::islessgreater(quiet, 1.0f));
  showAndClear("tests of a NaN");
  single = std::copysign(std::fabs(signaling), -1.0f);
  printf("%d ", std::signbit(single));
  showAndClear("signs of a signalling NaN");
  printf("%.3f %g ", 0.1, strtod("0.5", nullptr));
  showAndClear("text");
  result = strtod("1e999", nullptr);
  showAndClear("text too large");
  result = strtod("1e-999", nullptr);
  showAndClear("text too small");
  result = strtod("0.1", nullptr);
  showAndClear("inexact text");
}

int main() {
  saving();
  quietFunctions();
}
