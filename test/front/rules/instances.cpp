// When templates are instantiated, and what an instance sees. Each namespace is one example.
#include "prelude.h"

namespace dependent_base_through_an_alias {
constexpr int v = 1;
template <class T> struct Base { static constexpr int v = 2; };
template <class T> struct Outer {
  using B = Base<T>;
  struct Inner : B { static constexpr int got = v; };
  struct Nested : Base<int> { static constexpr int got = v; };
};
static_assert(Outer<int>::Inner::got == 1 && Outer<char>::Nested::got == 2);
}

namespace plain_base_beside_a_dependent_one {
struct Base { static constexpr int v = 2; };
template <class T> struct A : Base, identity<T> { static constexpr int got = v; };
static_assert(A<int>::got == 2);
}

namespace specializations_ordered_by_substitution {
template <int A, int B> struct N { static const int v = 0; };
template <int A> struct N<A, A + 1> { static const int v = 1; };
template <class T, class = void> struct V { static const int v = 0; };
template <class T> struct V<T, void_t<typename T::type>> { static const int v = 1; };
template <class T> struct V<identity<T>, void> { static const int v = 2; };
template <class T, class = void> struct W { static const int v = 0; };
template <class T> struct W<T, enable_if_t<sizeof(T) == 1>> { static const int v = 1; };
template <class T> struct W<identity<T>, enable_if_t<sizeof(identity<T>) == 1>> { static const int v = 2; };
static_assert(N<1, 2>::v == 1 && N<1, 3>::v == 0 && V<identity<int>>::v == 2 && W<identity<int>>::v == 2);
}

namespace ambiguity_is_a_quiet_failure {
struct Fallback { int member; };
template <class T> struct Both : T, Fallback {};
template <class T> constexpr auto has(int) -> decltype(&Both<T>::member, true) { return false; }
template <class T> constexpr bool has(...) { return true; }
struct Yes { void member(); };
struct No {};
struct A {};
struct B : A {};
struct C : A {};
struct D : B, C {};
template <class T> constexpr auto converts(int) -> decltype(static_cast<A*>(declval<T*>()), true) { return true; }
template <class T> constexpr bool converts(...) { return false; }
static_assert(has<Yes>(0) && !has<No>(0) && converts<B>(0) && !converts<D>(0));
}

namespace arguments_that_are_not_constant {
template <int N, int = 1 / N> char divide(int);
template <int N> long divide(...);
template <class T, int = (T::get(), 0)> char constant(int);
template <class T> long constant(...);
struct Yes { static constexpr int get() { return 1; } };
struct No { static int get(); };
static_assert(sizeof(divide<0>(0)) == 8 && sizeof(constant<Yes>(0)) == 1 && sizeof(constant<No>(0)) == 8);
}

namespace types_of_values {
template <class T, T V> struct Constant { static constexpr T value = V; };
enum class E : char { a = 1 };
template <E V> constexpr int of() { return int(V); }
template <class T> constexpr T max = T(~T(0));
static_assert(of<E(7)>() == 7 && Constant<bool, true>::value && Constant<unsigned char, max<unsigned char>>::value == 255);
static_assert(Constant<const int, 1>::value == 1 && same<Constant<long, 1>, Constant<long, 1u>> && Constant<__int128, -1>::value < 0);
}

namespace null_pointers_as_arguments {
struct S { int x; void f(); };
template <int S::*P> struct A { static const bool v = P == nullptr; };
template <void (S::*P)()> struct B { static const bool v = P == nullptr; };
template <void (*P)()> struct C { static const bool v = !P; };
void f() {}
static_assert(A<nullptr>::v && !A<&S::x>::v && B<nullptr>::v && !B<&S::f>::v && C<nullptr>::v && !C<f>::v);
template <auto> struct Any {};
template <auto P> constexpr int kind(Any<P>) { return 0; }
constexpr int kind(Any<&S::x>) { return 1; }
constexpr auto pointer = &f;
static_assert(kind(Any<&S::x>{}) == 1 && same<Any<pointer>, Any<f>> && !same<Any<nullptr>, Any<0>>);
}

namespace counter_by_overloads {
template <int N> struct Rank : Rank<N - 1> {};
template <> struct Rank<0> {};
number<0> count(Rank<0>);
constexpr int a = decltype(count(Rank<9>{}))::value;
number<1> count(Rank<1>);
constexpr int b = decltype(count(Rank<9>{}))::value;
struct Fields {
  static number<0> count(Rank<0>);
  static constexpr int c = decltype(count(Rank<9>{}))::value;
  static number<1> count(Rank<1>);
  static constexpr int d = decltype(count(Rank<9>{}))::value;
  static number<2> count(Rank<2>);
};
static_assert(a == 0 && b == 1 && Fields::c == 0 && Fields::d == 1);
}

namespace counting_the_members_of_an_aggregate {
struct Any { template <class T> constexpr operator T() const; };
template <class T, class... A> constexpr auto count(int, A... a) -> decltype(T{a..., Any{}}, 0);
template <class T, class... A> constexpr int count(long, A...) { return sizeof...(A); }
template <class T, class... A> constexpr auto count(int, A... a) -> decltype(T{a..., Any{}}, 0) { return count<T>(0, a..., Any{}); }
struct Inner { int a, b; };
struct S { int x; char* y; Inner z; };
static_assert(count<S>(0) == 3);
}

namespace specialization_after_a_use_of_the_name {
template <class T> struct A { static const int v = 0; };
using Early = A<int>;
template <class T> struct Holder { A<T>* p; };
Holder<int> holder;
int take(A<int>*);
int use(A<int>* p) { return p != nullptr; }
template <> struct A<int> { static const int v = 1; };
static_assert(Early::v == 1);
}

namespace defaults_that_depend_on_earlier_parameters {
template <class T, T N = T(3), class U = T[N], template <class> class C = identity, class V = typename C<U>::type> struct A { using type = V; };
template <class R = void, class T, int N = sizeof(T)> constexpr int f(T) { return N; }
template <class... T, class U = int> constexpr int g(T...) { return sizeof(U); }
static_assert(same<A<char>::type, char[3]> && f(1L) == 8 && g('a') == 4);
}

namespace inherited_constructor_templates {
struct Base { int n; template <class T, enable_if_t<sizeof(T) == 1, int> = 0> constexpr Base(T) : n(1) {} template <class... T> constexpr Base(int, T...) : n(sizeof...(T) + 2) {} };
struct D : Base { using Base::Base; int m = 5; };
template <class... B> struct Many : B... { using B::B...; };
static_assert(D('a').n == 1 && D(1, 2).n == 3 && D(1).m == 5 && Many<Base>('a').n == 1);
}

namespace nested_type_of_an_unfinished_instance {
template <class T> struct Traits { using type = typename T::value_type; };
template <class T> struct A { using value_type = T; using same_type = typename Traits<A>::type; same_type x; };
template <class T> struct Tree { using value_type = T; struct Node { Tree* owner; typename Traits<Tree>::type value; Node* next; }; Node root; };
static_assert(sizeof(A<int>) == 4 && sizeof(Tree<long>) == 24);
}

namespace function_template_as_an_argument {
template <class T> constexpr T twice(T t) { return 2 * t; }
template <class T, class U> constexpr T first(T t, U) { return t; }
template <class F> constexpr int call(F f) { return f(2); }
template <class T> constexpr T apply(T (*f)(T), T t) { return f(t); }
template <class T> constexpr int pair(int (*f)(int, T), T t) { return f(1, t); }
constexpr auto pointer = twice<long>;
static_assert(call(twice<int>) == 4 && call(&twice<int>) == 4 && apply(twice, 3) == 6 && pair(first<int>, 'a') == 1 && pointer(1) == 2);
static_assert(same<decltype(twice<char>), char(char)> && static_cast<long (*)(long)>(twice)(2) == 4);
}

namespace conversion_template_chooses_by_target {
struct Value {
  template <class T, enable_if_t<sizeof(T) <= 8, int> = 0> constexpr operator T() const { return T(1); }
  template <class T> constexpr operator identity<T>() const { return {}; }
  template <int N> constexpr operator number<N>() const { return {}; }
};
constexpr int i = Value();
constexpr identity<char> c = Value();
static_assert(i == 1 && static_cast<char>(Value()) == 1);
}

namespace static_members_in_constants {
template <int N> struct Table { static constexpr int size = N; static constexpr int make(int i) { return i * N; } static constexpr int at[] = {make(1), make(2)}; };
template <class T> struct Self { static const Self zero; int x; };
template <class T> constexpr Self<T> Self<T>::zero{4};
template <class T> struct Name { static constexpr const char* text = "abc"; static constexpr char copy[] = "de"; };
static_assert(Table<3>::at[1] == 6 && Self<int>::zero.x == 4 && Name<int>::text[1] == 'b' && sizeof(Name<int>::copy) == 3);
}

namespace unions_in_constants {
template <class T> union Slot { char none; T value; constexpr Slot() : none() {} constexpr Slot(T t) : value(t) {} };
template <class T> struct Maybe { union { char none; T value; }; bool full; constexpr Maybe() : none(), full(false) {} constexpr Maybe(T t) : value(t), full(true) {} };
struct Bits { unsigned a : 3; int b : 4; constexpr Bits(int n) : a(n), b(n) { a++; } };
static_assert(Slot<long>(5).value == 5 && Maybe<int>(2).value == 2 && !Maybe<int>().full && Bits(15).a == 0 && Bits(15).b == -1);
}

// Each qualifier is resolved once. Twice at each level would never end.
namespace nested_qualifiers {
template <int N> struct After {
  static const int value = N + 1;
};
#define AFTER_3(n) After<After<After<n>::value>::value>::value
#define AFTER_12(n) AFTER_3(AFTER_3(AFTER_3(AFTER_3(n))))
static_assert(AFTER_12(AFTER_12(AFTER_12(0))) == 36);
}  // namespace nested_qualifiers
