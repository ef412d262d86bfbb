// Evaluation at compile time. Each namespace is one example.
#include "prelude.h"

namespace function_defined_after_its_first_use {
constexpr int f();
constexpr int g() { return f(); }
const int early = sizeof(g());
constexpr int f() { return 1; }
template <class T> constexpr int h();
template <class T> constexpr int k() { return h<T>(); }
template <class T> constexpr int h() { return 2; }
static_assert(g() == 1 && k<int>() == 2);
}

namespace objects_that_point_into_themselves {
struct A { int x[2]; const int* p; constexpr A() : x{1, 2}, p(x + 1) {} };
constexpr A a;
struct Node { int v; const Node* next; };
constexpr Node last{2, nullptr}, first{1, &last}, ring{3, &ring};
static_assert(*a.p == 2 && first.next->v == 2 && ring.next->next->v == 3 && a.p - a.x == 1 && &first != &last);
}

namespace values_that_are_not_constant_fail_quietly {
constexpr int checked(int n) { return n > 0 ? n : throw 1; }
constexpr int at(int i) { int a[2] = {1, 2}; return a[i]; }
int runtime(int);
template <int (*F)(int), int N, int = F(N)> char test(int);
template <int (*F)(int), int N> long test(...);
static_assert(sizeof(test<checked, 1>(0)) == 1 && sizeof(test<checked, 0>(0)) == 8 && sizeof(test<at, 2>(0)) == 8);
static_assert(sizeof(test<runtime, 1>(0)) == 8);
}

namespace parameters_that_are_not_read {
template <int N> struct Constant { constexpr operator int() const { return N; } static constexpr int size() { return N; } constexpr int operator()() const { return N; } };
template <class T> constexpr int f(T t) { constexpr int n = t; return number<t()>::value + number<t.size()>::value + n; }
struct Empty {};
constexpr int take(Empty) { return 1; }
void g(Empty e) { static_assert(take(e) == 1); }
template <class F> constexpr int call(F f) { constexpr int n = f(); return n; }
static_assert(f(Constant<2>{}) == 6 && call([] { return 3; }) == 3);
}

namespace locals_in_lambdas {
void test() {
  constexpr int n = 3;
  const int m = 4;
  auto f = [] { return number<n + m>{}; };
  auto g = [](auto x) { int a[n]; return number<sizeof a + sizeof x>{}; };
  static constexpr int table[] = {1, 2};
  constexpr auto h = [](int i) { return table[i]; };
  static_assert(decltype(f())::value == 7 && decltype(g('a'))::value == 13 && h(1) == 2);
}
}

namespace strings {
constexpr int length(const char* s) { int n = 0; while (*s++) n++; return n; }
template <int N> struct Text { char c[N]{}; constexpr Text(const char (&s)[N]) { for (int i = 0; i < N; i++) c[i] = s[i]; } };
constexpr Text text("abc");
constexpr const char* names[] = {"a", "bc"};
constexpr char copy[8] = "xy";
static_assert(length(text.c) == 3 && length(names[1]) == 2 && copy[5] == 0 && "abc"[1] == 'b');
static_assert(__builtin_strlen("abc") == 3 && __builtin_strcmp("a", "a") == 0);
}

namespace evaluation_can_be_detected {
constexpr int f() { return __builtin_is_constant_evaluated() ? 1 : 2; }
static_assert(f() == 1);
}

namespace references_and_temporaries {
constexpr const int& bound = 5;
struct R { const int& r; };
constexpr R holder{6};
constexpr int& same_one(int& x) { return x; }
constexpr int f() { int a = 1; same_one(a) += 2; int&& t = a + 1; t++; return a + t; }
static_assert(bound == 5 && holder.r == 6 && f() == 8);
}

namespace bases_and_member_pointers {
struct A { int a; constexpr int f() const { return a; } };
struct B { int b; constexpr int g() const { return b; } };
struct C : A, B { int c; };
constexpr C c{{1}, {2}, 3};
constexpr const B* base = &c;
constexpr int C::*field = &B::b;
constexpr int (C::*method)() const = &B::g;
constexpr int (A::*none)() const = nullptr;
static_assert(static_cast<const C*>(base)->c == 3 && c.*field == 2 && (c.*method)() == 2 && !none && method != nullptr && field == &C::b);
}

namespace control_flow {
constexpr int f(int n) {
  int sum = 0;
  int a[] = {1, 2, 3};
  for (int x : a) { if (x == 2) continue; sum += x; }
  switch (n) { case 0: { sum++; } [[fallthrough]]; case 1: if (int k = n; k) { sum += 10; } break; default: do sum--; while (false); }
  return sum;
}
constexpr int down(int n) { return n ? down(n - 1) + 1 : 0; }
template <int N> struct Deep { static const int v = Deep<N - 1>::v + 1; };
template <> struct Deep<0> { static const int v = 0; };
static_assert(f(0) == 5 && f(1) == 14 && f(9) == 3 && down(500) == 500 && Deep<120>::v == 120);
}

namespace members_of_an_unfinished_class {
struct A {
  static constexpr int a = 2;
  static constexpr int b[] = {a, a * 2};
  enum { c = b[1], d = sizeof(c) };
  int array[c];
  static const A zero;
};
constexpr A A::zero{};
static_assert(sizeof(A) == 16 && A::zero.array[0] == 0);
}

namespace discarded_branches {
template <class T> constexpr auto f(T t) { if constexpr (sizeof(T) == 1) return t.missing; else if constexpr (constexpr int n = sizeof(T); n == 4) return 'a'; else return 1L; }
template <class T> constexpr int g() { if constexpr (number<sizeof(T)>{}.value) return 1; return 0; }
static_assert(same<decltype(f(1)), char> && same<decltype(f(1.0)), long> && g<int>() == 1);
}
