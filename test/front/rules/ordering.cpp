// Partial ordering of function templates and of specializations. Each namespace is one example.
#include "prelude.h"

namespace undeduced_parameter_is_more_special {
template <class T, class S> constexpr int f(S, int) { return 1; }
template <class T> constexpr int f(typename identity<T>::type, int) { return 2; }
static_assert(f<char>('a', 1) == 2 && f<char>(1L, 1) == 1);
}

namespace undeduced_part_of_a_parameter {
template <class T> constexpr int g(T, typename T::type) { return 1; }
template <class T> constexpr int g(identity<T>, typename identity<T>::type) { return 2; }
static_assert(g(identity<int>{}, 1) == 2);
}

namespace enabling_parameters_are_alike {
template <class T> constexpr int f(T, enable_if_t<sizeof(T) != 0>* = nullptr) { return 1; }
template <class T> constexpr int f(T*, enable_if_t<sizeof(T) != 0>* = nullptr) { return 2; }
static_assert(f("") == 2 && f("", nullptr) == 2);
}

namespace references {
template <class T> constexpr int f(T&) { return 1; }
template <class T> constexpr int f(const T&) { return 2; }
template <class T> constexpr int f(T&&) { return 3; }
template <class... T> constexpr int g(T&&...) { return 1; }
template <class... T> constexpr int g(const T&...) { return 2; }
template <class T> constexpr int h(const T&) { return 1; }
template <class T, int N> constexpr int h(T (&)[N]) { return 2; }
constexpr int c = 0;
int x;
static_assert(f(x) == 1 && f(c) == 2 && f(1) == 3 && g(c) == 2 && h("") == 2);
}

namespace packs {
template <class... A> constexpr int f(A...) { return 1; }
template <class T, class... A> constexpr int f(T, A...) { return 2; }
template <class T, class U> constexpr int f(T, U) { return 3; }
template <class T> constexpr int g(T) { return 1; }
template <class T, class... A> constexpr int g(T, A...) { return 2; }
template <class T, class... A> constexpr int h(T*, A...) { return 1; }
template <class T> constexpr int h(T) { return 2; }
template <class... A> constexpr int k(list<A...>) { return 1; }
template <class T, class... A> constexpr int k(list<T, A...>) { return 2; }
template <class T> constexpr int k(list<T>) { return 3; }
template <class... A> constexpr int p(A*...) { return 1; }
template <class... A> constexpr int p(A...) { return 2; }
static_assert(f() == 1 && f(1) == 2 && f(1, 2) == 3 && g(1) == 1 && h("") == 1 && p("", "") == 1);
static_assert(k(list<>{}) == 1 && k(list<int, int>{}) == 2 && k(list<int>{}) == 3);
}

namespace by_result_when_the_address_is_taken {
template <class T> T x;
template <class T> constexpr T f() { return T(); }
template <class T> constexpr T* f() { return &x<T>; }
constexpr int* (*chosen)() = f;
static_assert(chosen() == &x<int>);
}

namespace specializations_with_conditions {
template <class T, class = void> struct S { static const int v = 0; };
template <class T> struct S<T, enable_if_t<sizeof(T) == 8>> { static const int v = 1; };
template <class T> struct S<T*, void> { static const int v = 2; };
template <class T> struct S<list<T>, void_t<typename T::type>> { static const int v = 3; };
template <class T, class U> struct P { static const int v = 0; };
template <class T, class U> struct P<T*, U> { static const int v = 1; };
template <class T> struct P<T*, typename T::type> { static const int v = 2; };
static_assert(S<long>::v == 1 && S<list<identity<int>>>::v == 3 && P<identity<int>*, int>::v == 2);
}

namespace specializations_with_packs {
template <class...> struct S { static const int v = 0; };
template <class T, class... R> struct S<T, R...> { static const int v = 1; };
template <class T> struct S<T> { static const int v = 2; };
template <class T, class... R> struct S<T, T, R...> { static const int v = 3; };
template <class... R> struct S<int, R*...> { static const int v = 4; };
template <> struct S<int> { static const int v = 5; };
template <class...> struct Two;
template <class T, class U> struct Two<T, U> { static const int v = 1; };
template <class T, class U, class... R> struct Two<T, U, R...> { static const int v = 2; };
static_assert(Two<int, int>::v == 1 && Two<int, int, int>::v == 2);
static_assert(S<>::v == 0 && S<char, long>::v == 1 && S<char>::v == 2 && S<char, char>::v == 3 && S<int, int*>::v == 4 && S<int>::v == 5);
}

namespace specializations_with_values {
template <int A, int B> struct S { static const int v = 0; };
template <int A> struct S<A, A> { static const int v = 1; };
template <int A> struct S<A, 0> { static const int v = 2; };
template <> struct S<0, 0> { static const int v = 3; };
template <class T, T V, bool = (V > 0)> struct U { static const int v = 0; };
template <class T, T V> struct U<T, V, true> { static const int v = 1; };
template <long V> struct U<long, V, true> { static const int v = 2; };
template <unsigned long N, class T> struct W { static const int v = 0; };
template <unsigned long N, class T> struct W<N, T*> { static const int v = 1; };
template <class T> struct W<0, T*> { static const int v = 2; };
static_assert(S<1, 1>::v == 1 && S<1, 0>::v == 2 && S<0, 0>::v == 3 && U<int, 1>::v == 1 && U<long, 1>::v == 2 && W<0, int*>::v == 2);
}

namespace specializations_with_defaults {
template <class T, class U = int, class V = void> struct S { static const int v = 0; };
template <class T, class U> struct S<T*, U> { static const int v = 1; };
template <class T> struct S<T*> { static const int v = 2; };
static_assert(S<int*>::v == 2 && S<int*, char>::v == 1);
}

namespace specializations_with_templates {
template <class> struct S { static const int v = 0; };
template <template <class...> class C, class... A> struct S<C<A...>> { static const int v = 1; };
template <class... A> struct S<list<A...>> { static const int v = 2; };
template <template <class...> class C, class A> struct S<C<A, A>> { static const int v = 3; };
template <class, class> struct Pair;
static_assert(S<identity<int>>::v == 1 && S<list<int>>::v == 2 && S<Pair<int, int>>::v == 3);
}

namespace specialization_that_names_another_instance {
template <class T, class U> struct S { using type = T; };
template <class T> struct S<T*, typename S<int*, char>::type> { using type = long; };
static_assert(same<S<char*, int*>::type, long>);
}
