// Packs and their expansions. Each namespace is one example.
#include "prelude.h"

namespace two_packs_in_one_function {
template <class... A, class... B> list<list<A...>, list<B...>> f(list<A...>, B...);
template <class... A, class T> T last(A..., T);
template <class... A, class... B> constexpr int g(B...) { return sizeof...(A) * 10 + sizeof...(B); }
static_assert(same<decltype(f(list<int>{}, 'a', 1L)), list<list<int>, list<char, long>>>);
static_assert(same<decltype(last<int, int>(1, 2, 'a')), char> && same<decltype(last(1L)), long> && g<int, int>(1) == 21);
}

namespace explicit_part_of_a_pack {
template <class... A> list<A...> f(A...);
template <class... A> list<A...> g(A&&...);
static_assert(same<decltype(f<long>(1, 'a')), list<long, char>> && same<decltype(f<long, char>({}, {})), list<long, char>>);
static_assert(same<decltype(g<const long&>(1, 2)), list<const long&, int>>);
}

namespace outer_pack_with_inner_pack {
template <class, class> struct Pair {};
template <class... A> struct Zip {
  template <class... B> using With = list<Pair<A, B>...>;
  template <class... B, enable_if_t<(same<A, B> && ...), int> = 0> static char g(B...);
  static long g(...);
};
static_assert(same<Zip<int, char>::With<long, bool>, list<Pair<int, long>, Pair<char, bool>>>);
static_assert(sizeof(Zip<int>::g(1)) == 1 && sizeof(Zip<int>::g('a')) == 8 && sizeof(Zip<int>::g(1, 2)) == 8);
}

namespace values_of_a_pack_of_types {
template <class... T> struct Outer { template <T... V> struct Values { static constexpr long sum = (0 + ... + V); }; };
static_assert(Outer<int, char>::Values<1000, 'a'>::sum == 1097);
}

namespace nested_expansions {
template <class... A> struct S {
  template <class... B> using All = list<list<A, B...>...>;
  using Square = list<list<A, A...>...>;
};
template <class... A> constexpr int sum(A... a) { return (0 + ... + a); }
template <class... A> constexpr int f(A... a) { return sum((sum(a...) + a)...) + sum(sizeof...(a) * a...); }
static_assert(same<S<int, char>::All<long>, list<list<int, long>, list<char, long>>> && f(1, 2) == 15);
static_assert(same<S<int, char>::Square, list<list<int, int, char>, list<char, int, char>>>);
}

namespace in_lambdas {
template <class... A> constexpr int f(A... a) { return ([&] { return a; }() + ...); }
template <class... A> constexpr int g(A... a) { return [a...] { return (a + ...); }(); }
template <class... A> constexpr int h(A... a) { return ([&](auto b) { return (a + ...) * b; }(a) + ...); }
template <class... A> constexpr int k(A... a) { return [=](auto... b) { return ((a * b) + ...); }(a...); }
template <class... A, class... B> constexpr int m(list<A...>, B... b) { return ([&] { return (b + ...) + int(sizeof(A)); }() + ...); }
static_assert(f(1, 2) == 3 && g(1, 2) == 3 && h(1, 2) == 9 && k(1, 2) == 5 && m(list<char>{}, 1, 2) == 4);
}

namespace in_aliases {
template <class H, class...> struct First { using type = H; };
template <class... A> using Head = typename First<A...>::type;
template <class... A> using Count = number<sizeof...(A)>;
template <class... A> Count<A..., int> f(A...);
template <class... A> using Pointers = list<A*...>;
template <class... A> list<A...> g(Pointers<A...>);
template <class H, class... A> list<A...> h(Pointers<H, A...>);
template <int... N> using Doubled = ints<2 * N...>;
template <int... N> constexpr int k(ints<N...>, Doubled<N...>) { return 1; }
static_assert(same<Head<int, char>, int> && decltype(f(1, 2))::value == 3 && same<decltype(g(list<int*>{})), list<int>>);
static_assert(same<decltype(h(list<int*, char*>{})), list<char>> && k(ints<1>{}, ints<2>{}) == 1);
}

namespace in_other_places {
template <class... T> struct alignas(T...) Aligned { char c; };
template <int N> struct B { int v; constexpr B(int v) : v(v) {} };
template <int... N> struct D : B<N>... { constexpr D() : B<N>(N * 2)... {} constexpr int sum() const { return (B<N>::v + ...); } };
template <class... T> constexpr int arrays(T (&... a)[2]) { return (a[1] + ...); }
template <int... N> constexpr int lengths(const char (&... a)[N]) { return (N + ...); }
template <class... T> constexpr int functions(T (*... f)()) { return sizeof...(f); }
template <class C, class... M> constexpr int members(M C::*... m) { return sizeof...(m); }
constexpr int two[2] = {1, 2};
int get();
static_assert(alignof(Aligned<char, long>) == 8 && D<1, 2>().sum() == 6 && arrays(two, two) == 4 && lengths("a", "bc") == 5);
static_assert(functions(get, get) == 2 && members(&B<1>::v) == 1);
}

namespace empty_expansions {
template <class... A> constexpr int f(A... a) { int x(a...); return x; }
template <class T, class... A> constexpr T g(A... a) { return T(a...); }
template <class... A> struct S { int x; constexpr S(A... a) : x(a...) {} };
template <class... A> constexpr bool folds(A... a) { (a, ...); return (a && ...) && !(a || ...); }
static_assert(f() == 0 && f(2) == 2 && g<int>() == 0 && S<>().x == 0 && folds());
}

namespace folds_in_arguments {
template <bool> struct Flag {};
template <int... N> using Big = Flag<((N > 1) && ...)>;
template <int... N> using Sum = number<(N + ... + 0)>;
template <int... N> using Shift = number<(64 >> ... >> N)>;
struct S { int x; };
template <class... M> constexpr int follow(S s, M... m) { return (s .* ... .* m); }
static_assert(same<Big<2, 3>, Flag<true>> && Sum<1, 2>::value == 3 && Shift<1, 2>::value == 8 && follow({4}, &S::x) == 4);
}

namespace packs_of_parameters_in_a_result {
template <class F, class... A> auto call(F f, A&&... a) noexcept(noexcept(f(a...))) -> decltype(f(static_cast<A&&>(a)...));
template <class... A> auto count(A... a) -> number<sizeof...(a)>;
template <class... A> auto types(A... a) -> list<decltype(a)...>;
static_assert(same<decltype(call(count<int>, 1)), number<1>> && same<decltype(types(1, 'a')), list<int, char>>);
}

namespace undeduced_pack {
template <class... A> constexpr int f(list<A...>, typename identity<A>::type... a) { return sizeof...(a); }
template <class... A> constexpr int g(list<typename A::type...>, A...) { return 1; }
template <int... N> struct Skip { template <class T> static T at(decltype((void)N, (void*)0)..., T*, ...); };
template <class... A> constexpr int h(list<A..., int>, A...) { return 2; }
static_assert(f(list<int, long>{}, 'a', 'b') == 2 && g(list<int>{}, identity<int>{}) == 1 && h(list<char, int>{}, 'a') == 2);
static_assert(same<decltype(Skip<0>::at((int*)0, (char*)0, (long*)0)), char>);
}
