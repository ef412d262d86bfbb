// The operators under <cfenv>: each follows the mode and raises its flags, and constants do neither.
#include <array>
#include <cfenv>
#include <cstdio>
#include <cstring>
#include <functional>
#include <numeric>

const int MODES[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};

int takeFlags() {
  int flags = fetestexcept(FE_ALL_EXCEPT);
  feclearexcept(FE_ALL_EXCEPT);
  return flags;
}

template <class T> constexpr size_t usedBytes = sizeof(T);
template <> constexpr size_t usedBytes<long double> = 10;

unsigned long digest;
template <class T> void note(T value, int flagsToKeep) {
  unsigned char bytes[sizeof value];
  memcpy(bytes, &value, sizeof value);
  for (size_t i = 0; i < usedBytes<T>; i++) digest = digest * 1099511628211 + bytes[i];
  digest = digest * 1099511628211 + takeFlags();
  feraiseexcept(flagsToKeep);
}

// Each operation is tried with the inexact flag clear and raised, since the second case has a short cut.
template <class T> void sweep(const char* name, T least, T greatest, T signalling) {
  const T values[] = {0, -T(0), 1, -3, T(0.1L), T(1e10L), T(-32768.5L), T(1e19L), least, least / 4, greatest,
                      T(0.99999994f), T(__builtin_inf()), -T(__builtin_nan("")), signalling};
  const __int128 integers[] = {0, -7, 16777217, 0x7fffffffffffff01, -0x20000000000001, ~(__int128(1) << 127)};
  printf("%s:", name);
  for (int mode : MODES) {
    fesetround(mode);
    digest = 0;
    for (int kept : {0, FE_INEXACT}) {
      takeFlags();
      feraiseexcept(kept);
      for (T a : values) {
        for (T b : values) {
          note(a - b, kept), note(a / b, kept);
          // Which of two NaNs a sum or a product gives depends on the registers that g++ chose.
          if (memcmp(&b, &values[13], usedBytes<T>) && memcmp(&b, &signalling, usedBytes<T>))
            note(a + b, kept), note(a * b, kept);
          note(a == b, kept), note(a != b, kept), note(a < b, kept), note(a <= b, kept), note(a > b, kept);
          note(a >= b, kept);
        }
        note(-a, kept), note(!a, kept), note((float)a, kept), note((double)a, kept), note((long double)a, kept);
        note((__float128)a, kept), note((signed char)a, kept), note((unsigned short)a, kept), note((int)a, kept);
        note((unsigned)a, kept), note((long)a, kept), note((unsigned long)a, kept);
      }
      for (__int128 n : integers) {
        note((T)(short)n, kept), note((T)(int)n, kept), note((T)(unsigned)n, kept), note((T)(long)n, kept);
        note((T)n, kept);
      }
    }
    printf(" %016lx", digest);
  }
  fesetround(FE_TONEAREST);
  printf("\n");
}

constexpr double third(double x) { return x / 3; }
struct Ratio {
  double value;
  char tag;
  constexpr Ratio(double a, double b) : value(a / b), tag('r') {}
};
constexpr std::array<float, 3> tenths() {
  std::array<float, 3> table{};
  for (int i = 0; i < 3; i++) table[i] = (i + 1) / 10.f;
  return table;
}
constexpr Ratio ratio(1, 3);
constexpr auto table = tenths();
double constantlyInitialised = third(1);
struct {
  const char* name;
  Ratio ratio;
} named = {"named", {2, 3}};

volatile double one = 1, three = 3, zero = 0;
double quotient() { return one / three; }
struct Sample {
  double value = one / three;
};

int main() {
  printf("start %d\n", takeFlags());

  fesetround(FE_UPWARD);
  constexpr Ratio local(1, 3);
  static double once = third(1);
  static Ratio kept(1, 3);
  double literal = 1.0 / 3;
  int flags = takeFlags();
  double up = quotient(), member = Sample().value, called = third(one);
  fesetround(FE_TONEAREST);
  printf("constant %a %a %a %a %a %a %a %a %d\n", ratio.value, table[2], constantlyInitialised, named.ratio.value,
         local.value, once, kept.value, literal, flags);
  printf("computed %a %a %a %d\n", up, member, called, takeFlags());

  volatile double sink = 1.0 / 0.0;
  printf("literals %d", takeFlags());
  sink = 0.0 / 0.0;
  printf(" %d", takeFlags());
  sink = 1e308 * 10;
  printf(" %d\n", takeFlags());

  // The same quotient of the same operands, in a loop, is neither hoisted nor shared.
  double a = one, b = three, results[4];
  for (int i = 0; i < 4; i++) {
    fesetround(MODES[i]);
    results[i] = a / b;
    flags += takeFlags();
  }
  fesetround(FE_TONEAREST);
  printf("loop %a %a %a %a %d\n", results[0], results[1], results[2], results[3], flags);
  double unused = a / zero;
  printf("unused %d\n", takeFlags());

  fesetround(FE_UPWARD);
  float counter = 16777216;
  int scaled = 10;
  counter++, scaled *= 0.15;
  double parts[] = {1, 1e-30}, sum = std::accumulate(parts, parts + 2, 0.0), part = std::divides<double>()(a, b);
  fesetround(FE_TONEAREST);
  printf("updates %a %d %a %a %d\n", counter, scaled, sum, part, takeFlags());

  sweep<float>("float", 0x1p-126f, 0x1.fffffep127f, __builtin_nansf("1"));
  sweep<double>("double", 0x1p-1022, 0x1.fffffffffffffp1023, __builtin_nans("1"));
  sweep<long double>("long double", 0x1p-16382L, 0x1.fffffffffffffffep16383L, __builtin_nansl("1"));
  sweep<__float128>("__float128", 0x1p-16382Q, 0x1.ffffffffffffffffffffffffffffp16383Q, __builtin_nansq("1"));
}
