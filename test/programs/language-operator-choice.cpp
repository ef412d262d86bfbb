// When an operator has its built-in meaning, and when an overload is the better candidate.
#include <cstdio>
#include <type_traits>

#define SHOW(expression) std::printf("%s: %d\n", #expression, int(expression))

namespace wrapped {
enum class Scoped { a, b };
enum Plain { p, q, r };
enum Other { s, t };
struct Field {
  Field(Scoped) {}
  Field(Plain) {}
  Field(int) {}
};
template <class T, std::enable_if_t<std::is_scalar_v<T>, int> = 0> int operator==(const Field&, T) { return 10; }
template <class T, std::enable_if_t<std::is_scalar_v<T>, int> = 0> int operator==(T, const Field&) { return 11; }
int operator!=(const Field&, Scoped) { return 12; }
int operator<(const Field&, const Field&) { return 13; }
int operator+(const Field&, Scoped) { return 14; }
int operator-(const Field&, Plain) { return 15; }
int operator|=(const Field&, Plain) { return 16; }
int operator&&(const Field&, Plain) { return 17; }
int operator~(const Field&) { return 18; }
int operator*(Other, int) { return 19; }
int operator/(int, Other) { return 20; }
int operator%(Plain, long) { return 21; }
int operator>(Plain, int) { return 22; }
int operator,(const Field&, Plain) { return 23; }

void run() {
  Scoped a = Scoped::a, b = Scoped::b;
  Plain one = q, two = r;
  int number = 4;
  SHOW(a == b); SHOW(a != b); SHOW(a < b); SHOW(a + b); SHOW(Field(a) == b); SHOW(a == Field(b));
  SHOW(one == two); SHOW(one == 1); SHOW(2 == two); SHOW(one < two); SHOW(one - two); SHOW(7 - two);
  SHOW(number |= one); SHOW(one && two); SHOW(~one); SHOW(one * t); SHOW(t * one); SHOW(one / t); SHOW(t / one);
  SHOW(two % 2); SHOW(two % 2L); SHOW(one > two); SHOW(one > 2); SHOW(one > 2.5); SHOW((number, one));
}
}  // namespace wrapped

namespace generic {
enum class Scoped { a, b };
enum Plain { p, q };
template <class T> int operator==(T, T) { return 30; }
template <class T> int operator!=(const T&, const T&) { return 31; }
template <class A, class B> int operator<(A&&, B&&) { return 32; }
template <class T> int operator|(T, T) { return 33; }
template <class T> int operator-(T) { return 34; }
template <class T> int operator!(T) { return 35; }
int operator>(Scoped, Scoped) { return 36; }
template <class T> int operator<=(Scoped, T) { return 38; }

void run() {
  Scoped a = Scoped::a, b = Scoped::b;
  Plain one = q;
  SHOW(a == b); SHOW(a != b); SHOW(a < b); SHOW(a | b); SHOW(a > b); SHOW(a <= b);
  SHOW(one == p); SHOW(one != p); SHOW(one < p); SHOW(one < 1); SHOW(one | p); SHOW(-one); SHOW(!one);
}
}  // namespace generic

namespace converted {
enum Kind { p, q };
struct HasKind { operator Kind() const { return q; } };
struct HasInt { operator int() const { return 6; } };
struct HasPointer { operator const char*() const { return "text"; } };
struct Any { template <class T> Any(const T&) {} };
int operator==(Kind, Kind) { return 40; }
int operator+(Kind, Kind) { return 41; }
int operator-(Kind) { return 42; }
int operator*(const Any&, const Any&) { return 43; }
int operator/(const Any&, long) { return 44; }
int operator%(const HasInt&, long) { return 45; }

void run() {
  HasKind kind;
  HasInt six;
  HasPointer text;
  SHOW(kind == kind); SHOW(kind == p); SHOW(kind + kind); SHOW(kind + 1); SHOW(-kind); SHOW(-six);
  SHOW(six * 2); SHOW(text * text); SHOW(six / 2); SHOW(text / 2); SHOW(six % 4); SHOW(six == 6);
}
}  // namespace converted

int main() {
  wrapped::run();
  generic::run();
  converted::run();
}
