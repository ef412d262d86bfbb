// long double and __float128 in the language: layout, literals, constants, conversions, operators and '...'.
#include <cstdarg>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <type_traits>
#include <typeinfo>

void show(const void* value, size_t size) {
  const unsigned char* bytes = (const unsigned char*)value;
  while (size--) printf("%02x", bytes[size]);
  printf(" ");
}
void show(float x) { show(&x, 4); }
void show(double x) { show(&x, 8); }
void show(long double x) { show(&x, 10); }
void show(__float128 x) { show(&x, 16); }
void show(__int128 x) { show(&x, 16); }
void show(unsigned __int128 x) { show(&x, 16); }
template <class T> void show(T x) { printf("%ld ", (long)x); }
template <class... T> void line(const char* name, T... values) {
  printf("%s: ", name);
  (show(values), ...);
  printf("\n");
}

struct Mixed {
  char tag;
  long double x;
  __float128 q[2];
};
static_assert(sizeof(long double) == 16 && alignof(long double) == 16 && alignof(__float128) == 16);
static_assert(sizeof(Mixed) == 64 && offsetof(Mixed, x) == 16);
static_assert(std::is_same_v<__float80, long double> && std::is_same_v<decltype(1.0W), long double>);
static_assert(std::is_same_v<decltype(1.0L + 1.0), long double> && std::is_same_v<decltype(1.0L * 1.0Q), __float128>);
static_assert(std::is_same_v<decltype(true ? 1.0Q : __int128(1)), __float128>);
static_assert(0.1L != 0.1 && 0.1Q != 0.1L && (double)0.1L == 0.1 && 1e-4000L > 0 && -0.0L == 0 && !0.0Q);
static_assert((unsigned long)18446744073709551615.0L == ~0ul && (int)-2.75Q == -2);

template <class T> constexpr T root(T x) {
  T guess = x;
  for (int turn = 0; turn < 10; turn++) {
    guess += x / guess;
    guess /= 2;
  }
  return guess;
}
struct Interval {
  long double low, high;
  constexpr Interval(long double middle) : low(middle - 0.1L), high(-(-middle - 0.1L)) {}
};
constexpr Interval interval(1.0L / 3);
static_assert(interval.low < interval.high);
constexpr long double operator""_half(long double x) { return x / 2; }
int sized[(int)(root(81.0L) + 0.5L)];

Mixed mixed = {'m', 1.0L / 3, {2, 0.1Q}};
long double zeroes[3];
enum Level { Low = -3, High = 1000 };
enum class Scoped : unsigned char { Seven = 7 };

int which(float) { return 1; }
int which(double) { return 2; }
int which(long double) { return 3; }
int which(__float128) { return 4; }

void variadic(int count, ...) {
  va_list list;
  va_start(list, count);
  while (count--) {
    show(va_arg(list, int));
    show(va_arg(list, long double));
    show(va_arg(list, double));
    show(va_arg(list, __float128));
    show(va_arg(list, __int128));
  }
  va_end(list);
  printf("\n");
}

template <class T> T next(T& counter) { return counter += 1; }

template <class T> void operators(const char* name) {
  volatile T source = 7;
  T a = source, b = 3, zero = a - a;
  line(name, a + b, a - b, a * b, a / b, -a, +a, -zero, a / zero, zero / zero, root(a));
  T nan = zero / zero;
  line("compare", a < b, a <= a, a > b, a >= b, a == b, a != b, nan == nan, nan != nan, nan < a, nan >= a, !a, !zero,
       a && nan, zero || zero, a ? b : a);
  T c = a;
  c += 0.1, c -= 1, c *= 1.5f, c /= b;
  T before = c++, after = --c;
  line("assign", c, before, after, c = b, (T)1 / 3);
  int whole = 10;
  double real = 1;
  bool truth = false;
  struct {
    unsigned bits : 5;
  } field = {3};
  whole *= a / b, real /= b, truth += a / 100, field.bits += a;
  line("narrow", whole, real, truth, (int)field.bits);
  T big = a * 1e18 / b;
  line("to", (signed char)-a, (unsigned char)a, (short)-a, (unsigned)(big / 1e9), (long)-big, (unsigned long)(big * 7),
       (__int128)(-big * big), (unsigned __int128)(big * big * 50), (float)big, (double)big, (long double)big,
       (__float128)big, (bool)big, (Level)(int)a, static_cast<Scoped>(a));
  volatile unsigned long most = ~0ul;
  volatile Level level = Low;
  line("from", (T)most, (T)(long)most, (T)(char)most, (T)(bool)most, (T)((__int128)most * -12345677),
       (T) ~(unsigned __int128)most, (T)level, (T)real, (T)(float)real, T(), T{});
  T* heap = new T[2]{a};
  T (*pointer)(T&) = next<T>;
  static T kept = a / b;
  auto sum = [=](const T& x) { return x + heap[1] + kept; };
  line("held", sum(pointer(heap[0])));
  delete[] heap;
}

int main() {
  line("decimal", 0.1L, 0.1Q, 3.14159265358979323846264338327950288L, 3.14159265358979323846264338327950288q, 1e4932L,
       1e-4950L, 1e-4965Q, .5l, 1'000.25e-2L, 0.3_half);
  line("halfway", 18446744073709551617.0L, 18446744073709551619.0L, 18446744073709551617.00000000000000000000001L,
       1.00000005960464477539062500001f, 0x1.00000100000000001p0f, 0x1.00000000000008000001p0, 0x1.8p-1074);
  line("hex", 0x1.fffffffffffffffep16383L, 0x1.ffffffffffffffffp0L, 0x1p-16445L, 0x.cp-16445L, 0x1.8p-16494Q,
       0x1.ffffffffffffffffffffffffffffp16383Q);
  line("special", __builtin_infl(), -__builtin_huge_valq(), __builtin_nanl(""), -__builtin_nanq("5"),
       __builtin_nansl(""), __builtin_nans(""), __builtin_nansf("0x12"), -__builtin_nan(""), (float)__builtin_nanl(""),
       0.0 / 0.0, 1.0L / 0);
  constexpr long double rootL = root(2.0L);
  constexpr __float128 rootQ = root(2.0Q);
  line("constant", rootL, rootQ, interval.low, interval.high, sizeof sized, 1e-4940L / 3, 1e4000Q * 1e-4900Q, 1.0L - 1);
  line("static", mixed.x, mixed.q[0], mixed.q[1], zeroes[2]);
  line("overloads", which(1.f), which(1.), which(1.L), which(1.Q), which(1.L + 1), which(1.Q + 1.L));
  printf("%s %s\n", typeid(long double).name(), typeid(__float128).name());
  variadic(2, 1, 0.1L, 0.2, 0.3Q, (__int128)-4, 5, mixed.x, 6.f, mixed.q[1], (__int128)1 << 100);
  operators<long double>("long double");
  operators<__float128>("__float128");
}
