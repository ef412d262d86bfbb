// Deduction of templates' arguments. Each namespace is one example.
#include "prelude.h"

namespace from_the_result_of_a_specialization {
template <class T> constexpr auto f(int) -> T { return 1; }
template <> constexpr auto f(int) -> short { return 2; }
template <class T> auto g() -> T* { return nullptr; }
int* (*pointer)() = g;
static_assert(f<int>(0) == 1 && f<short>(0) == 2);
}

namespace specialization_with_an_auto_result {
template <class T> constexpr auto f(T) { return 1; }
template <> constexpr auto f(char) { return 2L; }
template <> constexpr auto f<long>(long) { return 'a'; }
static_assert(f(0) == 1 && same<decltype(f('a')), long> && f(1L) == 'a');
}

namespace from_an_overload_set {
int f(int);
int f(char, char);
template <class R, class A> A one(R (*)(A));
struct S { int m(int); long m(int, int) const; };
template <class R, class C, class... A> R constant(R (C::*)(A...) const);
static_assert(same<decltype(one(f)), int> && same<decltype(one(&f)), int> && same<decltype(constant(&S::m)), long>);
}

namespace type_of_a_value {
template <auto V> struct A {};
template <class T, T V> T f(A<V>);
template <class T, T N> T length(int (&)[N]);
template <class> struct B;
template <class T, T V> struct B<A<V>> { using type = T; };
int array[3];
static_assert(same<decltype(f(A<'a'>{})), char> && same<decltype(length(array)), unsigned long> && same<B<A<1L>>::type, long>);
}

namespace auto_parameters {
struct S { int x; int f(char) const; };
template <auto> struct Kind { static const int v = 0; };
template <class C, int C::*P> struct Kind<P> { static const int v = 1; };
template <class C, class R, class... A, R (C::*P)(A...) const> struct Kind<P> { static const int v = 2; };
template <int N> struct Kind<N> { static const int v = 3; };
static_assert(Kind<&S::x>::v == 1 && Kind<&S::f>::v == 2 && Kind<4>::v == 3 && Kind<'a'>::v == 0);
template <auto... V> struct Values {};
static_assert(!same<Values<1>, Values<1L>> && same<Values<1, 'a'>, Values<2 - 1, 'a'>>);
}

namespace reference_parameters {
int counter;
constexpr int limit = 4;
constexpr char text[] = "abc";
template <int& R> constexpr int* address() { return &R; }
template <const int& R> constexpr int read() { return R; }
template <const char* P> constexpr char first() { return *P; }
template <const char (&A)[4]> constexpr int size() { return sizeof A; }
template <auto& R> struct Ref { using type = decltype(R); };
template <decltype(auto) V> struct Exact { using type = decltype(V); };
static_assert(address<counter>() == &counter && read<limit>() == 4 && first<text>() == 'a' && size<text>() == 4);
static_assert(same<Ref<limit>::type, const int&> && same<Exact<1>::type, int>);
}

namespace function_as_a_value {
constexpr int f(int) { return 1; }
constexpr int f(char) { return 2; }
template <class T> constexpr int g(T) { return 3; }
template <int (*F)(char)> constexpr int call() { return F(0); }
template <int (&F)(int)> constexpr int refer() { return F(0); }
template <int F(int)> constexpr int decay() { return F(0); }
struct S { constexpr int m() { return 4; } constexpr int m() const { return 5; } };
template <int (S::*M)() const> constexpr int member() { return (S().*M)(); }
static_assert(call<f>() == 2 && call<&f>() == 2 && call<g>() == 3 && refer<f>() == 1 && decay<f>() == 1 && member<&S::m>() == 5);
}

namespace detecting_a_member_by_its_address {
template <class T, T> struct Check;
template <class T> char test(Check<void (T::*)(int), &T::f>*);
template <class T> long test(...);
struct A { void f(int); void f(); };
struct B { void f(); };
static_assert(sizeof(test<A>(0)) == 1 && sizeof(test<B>(0)) == 8);
}

namespace converted_values {
template <int N> struct A { static const int v = N; };
struct Two { constexpr operator int() const { return 2; } };
constexpr Two two;
enum E { three = 3 };
template <bool B> struct Flag {};
static_assert(A<two>::v == 2 && A<Two{}>::v == 2 && A<three>::v == 3 && same<Flag<1>, Flag<true>>);
template <int* P> struct Null {};
template <decltype(nullptr)> struct Nothing {};
Null<nullptr> null;
Nothing<nullptr> nothing;
}

namespace from_the_nearest_base {
template <class... T> struct Tuple {};
template <class H, class... T> struct Tuple<H, T...> : Tuple<T...> {};
struct D : Tuple<int, char> {};
template <class... T> constexpr int count(const Tuple<T...>&) { return sizeof...(T); }
template <int I, class T> struct Leaf {};
struct Both : Leaf<0, int>, Leaf<1, char> {};
template <int I, class T> T get(Leaf<I, T>);
template <class T, int I> number<I> index(const Leaf<I, T>*);
static_assert(count(D{}) == 2 && same<decltype(get<1>(Both{})), char> && decltype(index<char>(declval<Both*>()))::value == 1);
}

namespace two_bases_are_ambiguous {
template <class T> struct B {};
struct D : B<int>, B<char> {};
template <class T> char f(B<T>*);
long f(...);
static_assert(sizeof(f(declval<D*>())) == 8);
}

namespace conversion_templates {
struct A { template <class T> constexpr operator const T*() const { return nullptr; } };
struct B { template <class T> constexpr operator T*() const { return nullptr; } template <class T> constexpr operator T() const { return T(); } };
struct C { template <class T> operator T&() const; };
struct D { template <class T, class U> operator T U::*() const { return nullptr; } };
constexpr const int* a = A();
constexpr int* b = B();
int A::*d = D();
void takes(const int&);
using c = decltype(takes(C()));
}

namespace template_template_parameters {
template <class T, class U = int> struct Two {};
template <class T> using Alias = Two<T, char>;
template <template <class> class C> using Of = C<long>;
template <template <class...> class C, class... A> C<char> rebind(C<A...>);
template <template <class> class C, class T> C<char> single(C<T>);
template <template <class> class... C> struct Many { using type = list<C<int>...>; };
template <class T, template <T> class C> struct Valued { using type = C<1>; };
struct Outer { template <class> struct In {}; };
template <class T> using Inner = Of<T::template In>;
static_assert(same<Of<Two>, Two<long>> && same<Of<Alias>, Two<long, char>> && same<decltype(rebind(list<>{})), list<char>>);
static_assert(same<decltype(single(Two<long>{})), Two<char>> && same<Many<Two, Alias>::type, list<Two<int>, Alias<int>>>);
static_assert(same<Valued<int, number>::type, number<1>> && same<Inner<Outer>, Outer::In<long>>);
}

namespace template_template_parameter_that_does_not_fit {
template <class T> struct Kind { static const int v = 0; };
template <template <class...> class C, class... A> struct Kind<C<A...>> { static const int v = 1; };
template <template <class, int> class C, class A, int N> struct Kind<C<A, N>> { static const int v = 2; };
template <class, int> struct Array {};
static_assert(Kind<list<int>>::v == 1 && Kind<Array<int, 2>>::v == 2 && Kind<number<1>>::v == 0);
}

namespace default_arguments_in_a_pattern {
template <class T, class U = T*> struct V {};
template <class T> char f(V<T>);
long f(...);
template <class> struct S { static const int v = 0; };
template <class T> struct S<V<T>> { static const int v = 1; };
static_assert(sizeof(f(V<int>{})) == 1 && sizeof(f(V<int, int>{})) == 8 && S<V<int, int>>::v == 0 && S<V<int>>::v == 1);
}

namespace default_argument_gives_a_deduced_context {
template <class T, class U = T> struct P {};
template <class T, class U> constexpr int f(P<T, U>) { return 1; }
template <class T> constexpr int f(P<T>) { return 2; }
static_assert(f(P<int>{}) == 2 && f(P<int, char>{}) == 1);
}

namespace undeduced_contexts {
template <class T> constexpr T f(T a, typename identity<T>::type b) { return a + b; }
template <int N> constexpr int g(number<N>, number<N + 1>) { return N; }
template <class T = long> T h(T = 0);
template <class T> T braces(T, T);
static_assert(f(1, 2.5) == 3 && g(number<1>{}, number<2>{}) == 1 && same<decltype(h()), long> && same<decltype(braces({}, 1)), int>);
}

namespace arrays {
template <class T, int N> constexpr int f(const T (&)[N]) { return N; }
template <class T, int N, int M> constexpr int g(T (&&)[N][M]) { return N * M; }
template <class T> struct Bound { static const int v = -1; };
template <class T> struct Bound<T[]> { static const int v = 0; };
template <class T, unsigned long N> struct Bound<T[N]> { static const int v = N; };
template <class T> struct Bound<const T> { static const int v = -2; };
template <class T, unsigned long N> struct Bound<const T[N]> { static const int v = -3; };
static_assert(f({1, 2, 3}) == 3 && g({{1, 2}, {3, 4}}) == 4 && Bound<int[]>::v == 0 && Bound<const int[2]>::v == -3);
}

namespace substitution_stops_at_the_first_failure {
template <class T> struct Hard { static_assert(sizeof(T) == 0); using type = int; };
template <class T, class = typename T::type> typename Hard<T>::type f(T);
template <class T> auto g(T, typename T::type) -> typename Hard<T>::type;
long f(...);
long g(...);
static_assert(sizeof(f(1)) == 8 && sizeof(g(1, 1)) == 8);
}

namespace plain_parameters_are_tried_before_substitution {
template <class T> auto body(T t) { return t.missing; }
template <class T> auto f(T t, int*) -> decltype(body(t));
long f(int, double);
static_assert(sizeof(f('a', 1.5)) == 8);
}

namespace invalid_types_fail_quietly {
struct Abstract { virtual void f() = 0; };
template <class T> char array(int (*)[sizeof(T) - 1]);
template <class T> long array(...);
template <class T> char member(int T::*);
template <class T> long member(...);
template <class T> char narrow(decltype(T{1000})*);
template <class T> long narrow(...);
template <class T, int = T::v> char value(int);
template <class T> long value(...);
template <class T> char type(typename T::v*);
template <class T> long type(...);
struct Type { using v = int; };
struct Value { static const int v = 1; };
static_assert(sizeof(array<char>(0)) == 8 && sizeof(member<int>(0)) == 8);
static_assert(sizeof(value<Type>(0)) == 8 && sizeof(type<Value>(0)) == 8);
}

namespace incomplete_now_and_complete_later {
template <class T> struct Later;
template <class T, int = sizeof(T)> char complete(T*);
long complete(...);
static_assert(sizeof(complete(declval<Later<int>*>())) == 8);
template <class T> struct Later { T x; };
static_assert(sizeof(Later<int>) == 4);
}

namespace auto_in_declarators {
int f(char) { return 0; }
struct S { int x; };
int array[2];
auto (*function)(char) = f;
auto S::*member = &S::x;
auto (&reference) = array;
const auto* const* twice = static_cast<const int**>(nullptr);
static_assert(same<decltype(function), int (*)(char)> && same<decltype(member), int S::*>);
}

namespace class_arguments_from_constructors {
template <class T> struct A {
  using Size = unsigned;
  using Ref = const T&;
  A(Size, Ref) {}
  template <class U> A(T, U, U) {}
  template <class U, enable_if_t<sizeof(U) == 1, int> = 0> explicit A(U*, T) {}
};
A a(1, 2.5);
A b('a', 1, 2);
A c("", 1L);
A d = a;
auto e = new A{1, 'c'};
static_assert(same<decltype(a), A<double>> && same<decltype(b), A<char>> && same<decltype(c), A<long>>);
static_assert(same<decltype(d), A<double>> && same<decltype(e), A<char>*>);
}

namespace class_arguments_are_not_forwarded {
template <class T> struct A { A(T&&); A(const T&, int = 0); };
template <class T = int, class... U> struct B { B(U...); };
template <class, int N = 2> struct Unnamed { template <class X> Unnamed(X); };
template <class X> Unnamed(X) -> Unnamed<X*>;
template <class = char> struct Empty {};
int x;
static_assert(same<decltype(A(x)), A<int>> && same<decltype(B('a', 1L)), B<int, char, long>>);
static_assert(same<decltype(Unnamed(1)), Unnamed<int*, 2>> && same<decltype(Empty{}), Empty<char>>);
}

namespace guides_compete_with_constructors {
template <class T> struct A { A(T) {} A(T*, int); A(T, long); A(...); };
template <class T> A(T, long) -> A<list<T>>;
A(const char*) -> A<long>;
template <class T> explicit A(T**) -> A<char>;
template <class T> struct Wrap { template <class U> Wrap(U); };
template <class T> Wrap(Wrap<T>) -> Wrap<Wrap<T>>;
int x, *p;
A copied = &p;
static_assert(same<decltype(A(&x, 1)), A<int>> && same<decltype(A(1, 1L)), A<list<int>>> && same<decltype(A("")), A<long>>);
static_assert(same<decltype(copied), A<int**>> && same<decltype(Wrap(declval<Wrap<int>>())), Wrap<Wrap<int>>>);
}

namespace guides_of_members_and_aggregates {
template <class... F> struct Overloaded : F... { using F::operator()...; };
template <class... F> Overloaded(F...) -> Overloaded<F...>;
constexpr Overloaded both{[](int) { return 1; }, [](auto) { return 2; }};
template <class T> struct Outer {
  template <class U> struct Inner { Inner(T, U); };
  template <class U> struct Guided { U u; };
};
struct Plain { template <class U> struct Inner { U u; }; template <class U> Inner(U) -> Inner<U>; };
template <class T> struct Box { constexpr Box(T) {} };
template <class T> constexpr Box boxed = T();
struct Holder { static constexpr Box box{1}; };
static_assert(both(1) == 1 && both('a') == 2 && same<decltype(Outer<int>::Inner(1, 'a')), Outer<int>::Inner<char>>);
static_assert(same<decltype(Plain::Inner{1}), Plain::Inner<int>> && same<decltype(Holder::box), const Box<int>>);
static_assert(same<decltype(boxed<char>), const Box<char>>);
}

namespace explicit_constructor_hides_no_template {
struct A { int n; explicit constexpr A(const char*) : n(0) {} template <int N> constexpr A(const char (&)[N]) : n(N) {} };
struct B { explicit constexpr operator A() const { return "ab"; } };
constexpr A copied = "a", direct("a"), listed{B()};
static_assert(copied.n == 2 && direct.n == 0 && listed.n == 3);
}
