// What can be parsed only by knowing which names are types or templates. Each namespace is one example.
#include "prelude.h"

namespace function_types_as_operands {
template <class T> struct Arity;
template <class R, class... A> struct Arity<R(A...)> { static const int v = sizeof...(A); };
template <class R, class... A> struct Arity<R(A..., ...)> { static const int v = -1; };
template <class R, class... A> struct Arity<R (*)(A......)> { static const int v = -2; };
template <class F, class... A> using Call = Arity<F(A&&...)>;
static_assert(Arity<int()>::v == 0 && Arity<int(int, ...)>::v == -1 && Arity<int (*)(...)>::v == -2 && Call<int, char>::v == 1);
static_assert(Arity<auto(int)->char>::v == 1 && Arity<void(void)>::v == 0 && Arity<int(int(int), int[2])>::v == 2);
}

namespace typedefs_inside_expressions_of_a_head {
template <class T, bool = typename T::type()> struct A { static const int v = 1; };
template <class T, int N = sizeof(typename T::type) + int(T::value)> struct B { static const int v = N; };
template <class T, class = decltype(typename T::type{}), int N = (T::value) - 1> struct C { static const int v = N; };
template <class T, int N = T{}.get()> struct D { static const int v = N; };
template <class T, int N = T().template at<2>()> struct E { static const int v = N; };
struct S { using type = bool; static const int value = 3; constexpr int get() const { return 4; } template <int N> constexpr int at() const { return N; } };
static_assert(A<S>::v == 1 && B<S>::v == 4 && C<S>::v == 2 && D<S>::v == 4 && E<S>::v == 2);
}

namespace template_of_a_parameter_in_a_head {
template <class T> struct Traits { template <class U> static constexpr bool fits() { return true; } };
template <class T, template <class> class Op, class = Op<T>, bool = Op<T>::template fits<T>()> struct A {};
template <class T> auto f(T t) -> decltype(t.template get<0>(), T::template make<int>(1));
template <class T> auto g(T t) -> decltype(t.operator()(1), t.T::operator int(), t.~T(), void());
struct S { template <int> int get(); template <class U> static U make(U); void operator()(int); operator int(); };
static_assert(sizeof(A<int, Traits>) == 1 && same<decltype(f(S())), int> && same<decltype(g(S())), void>);
}

namespace parameter_hides_an_outer_name {
struct N {};
template <class> struct T {};
int value;
template <int N, class T> constexpr int f(T value) { return N < 3 ? T(value) : 0; }
template <class value> struct A { value* p; static const int n = sizeof(value); };
template <class T> constexpr auto g(T N) -> decltype(N + 1) { return (N) + 1; }
static_assert(f<1>(2) == 2 && A<char>::n == 1 && g(1) == 2);
}

namespace one_body_for_a_type_and_a_value {
struct Small { static const int size = 1; template <int N> static constexpr int at() { return N; } };
struct Other { template <int> struct size {}; };
template <class T> constexpr int f(T t) { return T::size < 2 ? t.template at<4>() : 0; }
template <class T> constexpr int g(T a, T b) { return a.count < b.count && b.count > (0); }
struct Counted { int count; };
struct Unrelated { template <int> int count(int); };
static_assert(f(Small{}) == 4 && g(Counted{1}, Counted{2}));
}

namespace declarators_in_brackets {
template <class T> constexpr T (max)(T a, T b) { return a < b ? b : a; }
template <class T> struct Limits { static constexpr T (min)() { return 1; } static T (&table())[2]; T (Limits::*pointer)(); };
template <class T, int N> char (&length(T (&)[N]))[N];
template <class T> int unnamed(T(T), T (*)(T));
template <class T> struct A { friend void (swap)(A&, A&) {} };
int three[3];
static_assert((max)(1, 2) == 2 && (max<long>)(1, 2) == 2 && (Limits<int>::min)() == 1 && sizeof(length(three)) == 3);
A<int> (*maker)(int);
}

namespace specifiers_in_any_order {
template <class T> struct A { T const static inline v = 1; int typedef I; T constexpr static f() { return 2; } void friend g(A) {} };
template <class T> typename A<T>::I const inline constexpr h() { return 3; }
template <class T> [[nodiscard]] constexpr int k [[maybe_unused]] (T t [[maybe_unused]]) { return 4; }
template <class T> struct [[deprecated]] alignas(8) B final : virtual public ::identity<T> {};
template <class T> using C [[deprecated]] = T;
namespace [[deprecated]] old { enum class [[nodiscard]] E : decltype(1) { a [[deprecated]] = 1 }; }
static_assert(A<int>::v + A<int>::f() + h<int>() + k(0) == 10);
}

namespace bases_and_initializers_by_decltype {
struct Base { int x; constexpr Base(int x) : x(x) {} };
Base make();
struct A : decltype(make()) { constexpr A() : decltype(make())(2) {} };
template <class T> struct B : T::template Of<B<T>> { using Parent = typename T::template Of<B>; using Parent::Parent; };
struct Maker { template <class> using Of = Base; };
template <int N> struct C : number<(N > 1)>, identity<number<N < 1>> { constexpr C() : number<(N > 1)>{}, identity<number<N < 1>>{} {} };
template <int N> struct D : number<int{N}> { int y; constexpr D() : number<int{N}>(), y{N} {} };
static_assert(A().x == 2 && B<Maker>(3).x == 3 && C<2>().value == 1 && D<4>().y == 4 && decltype(number<1>())::value == 1);
}

namespace operators_as_templates {
template <class T> struct A;
template <class T> constexpr bool operator<(A<T>, A<T>) { return true; }
template <class T> constexpr int operator<<(A<T>, int) { return 1; }
template <class T> constexpr bool operator>(A<T>, A<T>) { return false; }
template <class T> struct A {
  friend constexpr bool operator< <>(A, A);
  friend constexpr int operator<< <T>(A, int);
  template <int N> constexpr int operator()() const { return N; }
  template <class U> constexpr int operator[](U) const { return 2; }
};
template <class T, T... C> constexpr int operator""_sum() { return (sizeof(T) + ... + C); }
static_assert("ab"_sum == 196 && u""_sum == 2);
static_assert(operator< <int>({}, {}) && !operator><int>({}, {}) && A<int>().operator()<3>() == 3 && A<int>().template operator[]<long>(1) == 2);
}

namespace elaborated_names {
template <class T> struct A { struct In {}; enum E { e }; union U {}; struct In in; };
template <class T> struct B { struct A<T>::In in; enum A<T>::E e; friend struct A<T>::In; };
template <class T> int f(struct A<T>*, class Fresh*, struct A<T>::In*);
template <class T> int g(enum A<T>::E, T);
static_assert(sizeof(B<int>) == 8 && sizeof(f<int>(nullptr, nullptr, nullptr)) == 4 && sizeof(g(A<int>::e, 1)) == 4);
}

namespace local_types_in_templates {
template <class T> constexpr auto make(T t) {
  enum Kind { small = sizeof(T) };
  struct Local : identity<T> { T t; using Self = Local; constexpr int size() const { return small + later(); } static constexpr int later() { return 1; } };
  return Local{{}, t};
}
static_assert(make('a').size() == 2 && !same<decltype(make(1)), decltype(make(1L))>);
}

namespace generic_lambdas {
constexpr auto curry = [](auto a) { return [a](auto b) { return [=](auto... c) { return a + b + (0 + ... + c); }; }; };
constexpr auto recurse = [](auto self, int n) -> int { return n ? n + self(self, n - 1) : 0; };
constexpr auto sized = [](auto&& t) -> decltype(t.size()) { return t.size(); };
constexpr auto forward = [](auto&&... a) noexcept(sizeof...(a) > 0) -> decltype(auto) { return (static_cast<decltype(a)>(a), ...); };
constexpr auto pick = [](auto n) { if constexpr (decltype(n)::value > 1) return 'a'; else return 1L; };
constexpr auto arrays = [](auto (&a)[2], auto* p, auto (*f)(int)) { return a[1]; };
template <class F, class T> constexpr auto callable(F f, T t) -> decltype(f(t), true) { return true; }
template <class F> constexpr bool callable(F, ...) { return false; }
static_assert(curry(1)(2)(3, 4) == 10 && recurse(recurse, 3) == 6 && !callable(sized, 1) && forward(1, 2) == 2);
static_assert(same<decltype(pick(number<2>{})), char> && same<decltype(pick(number<0>{})), long>);
}

namespace the_current_instance {
template <class T> struct A {
  using I = int;
  template <class U> struct In { using J = U; };
  A::I a;
  A<T>::I b;
  In<int> c;
  static constexpr I f(A::I);
  static const I table[];
  template <class U> static constexpr typename In<U>::J g(In<U>);
  template <class U> friend constexpr I h(A, In<U>) { return 5; }
};
template <class T> constexpr typename A<T>::I A<T>::f(I i) { return i; }
template <class T> const typename A<T>::I A<T>::table[] = {1, 2, sizeof(I)};
template <class T> template <class U> constexpr typename A<T>::template In<U>::J A<T>::g(In<U>) { return 3; }
static_assert(A<char>::f(2) == 2 && sizeof(A<char>::table) == 12 && A<char>::g(A<char>::In<int>{}) == 3 && h(A<char>{}, A<char>::In<int>{}) == 5);
}

namespace a_class_that_is_not_complete_yet {
template <class D> struct Base {
  constexpr auto call() const { return static_cast<const D*>(this)->run(); }
  template <class E = D> constexpr auto late() const -> decltype(declval<const E&>().run()) { return 2; }
  static constexpr int size() { return sizeof(D); }
};
struct D : Base<D> { constexpr int run() const { return 1; } };
template <class T> struct Node { Node<Node<T>>* deeper; Node<T*> pointer() const; };
template <class T> struct Broken { T t; };
void takes(Broken<void>*, Broken<void>&);
static_assert(D().call() == 1 && D().late() == 2 && D::size() == 1 && sizeof(Node<int>) == 8);
}

namespace hard_to_see_templates {
namespace n { struct A {}; template <int N> constexpr int get(A) { return N; } }
template <class> void get();
template <class T> struct Base { template <int N> constexpr int f() const { return N; } template <int N> struct In { static const int v = N; }; };
template <class T> struct D : Base<T> { constexpr int g() const { return this->template f<1>() + Base<T>::template f<2>() + D::template In<3>::v; } };
struct E : Base<int> { using Base<int>::f; constexpr int g() const { return f<1>() + In<2>::v + Base::f<3>(); } };
static_assert(get<2>(n::A{}) == 2 && D<int>().g() == 6 && E().g() == 6 && E().f<(2 > 1)>() == 1);
}

namespace aliases_that_are_the_same {
template <class T> using Pointer = T*;
template <class T> using Same = T;
template <class U> using Same = U;
template <class T> constexpr int f(Pointer<Same<T>>);
template <class T> constexpr int f(T*) { return 1; }
template <class T, class = void> struct Has { static const int v = 0; };
template <class T> struct Has<T, void_t<typename T::a>> { static const int v = 1; };
template <class T> constexpr int g(T, void_t<typename T::a>* = nullptr) { return 1; }
template <class T> constexpr int g(T, long = 0, int = 0, ...) = delete;
template <class T> constexpr int h(void_t<typename T::a>*) { return 1; }
template <class T> constexpr int h(...) { return 2; }
struct A { using a = int; };
template <class Default, class, template <class...> class Op, class... T> struct Detect { using type = Default; };
template <class Default, template <class...> class Op, class... T> struct Detect<Default, void_t<Op<T...>>, Op, T...> { using type = Op<T...>; };
template <class T> using Member = typename T::a;
static_assert(f("") == 1 && Has<A>::v == 1 && Has<int>::v == 0 && h<A>(nullptr) == 1 && h<int>(nullptr) == 2);
static_assert(same<Detect<void, void, Member, A>::type, int> && same<Detect<void, void, Member, A, A>::type, void>);
}

namespace extensions {
constexpr int f() { __extension__ long long x = __extension__ 1; __extension__ x++; return (__extension__ ({ x; })); }
static_assert(f() == 2);
static_assert(__is_same_as(int, int) && __has_nothrow_constructor(int) && __has_nothrow_copy(int) && __has_nothrow_assign(int));
}
