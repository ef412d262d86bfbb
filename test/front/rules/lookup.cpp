// Name lookup. Each namespace is one example.
#include <utility>

#include "prelude.h"

namespace through_a_function_argument {
namespace n { struct A {}; template <class F> constexpr int f(F) { return 1; } }
void takes(n::A&);
n::A gives();
void overloaded(int);
void overloaded(n::A);
namespace n { constexpr int g(void (*)(A)) { return 2; } }
static_assert(f(takes) == 1 && f(&gives) == 1 && g(overloaded) == 2);
}

namespace through_a_member_pointer_or_template {
namespace n { struct A { int x; }; template <class> struct T {}; template <class F> constexpr int f(F) { return 1; } }
template <template <class> class> struct Holder {};
struct B { n::A a; };
static_assert(f(&n::A::x) == 1 && f(&B::a) == 1 && f(Holder<n::T>{}) == 1);
}

namespace not_through_the_arguments_of_a_base {
namespace n { struct A {}; template <class T> constexpr int f(T*) { return 1; } }
template <class> struct Base {};
struct Derived : Base<n::A> {};
constexpr int f(...) { return 2; }
static_assert(f(static_cast<Derived*>(nullptr)) == 2);
}

namespace through_inline_namespaces {
namespace n {
inline namespace v1 { struct A {}; struct B {}; }
struct C {};
constexpr int f(A) { return 1; }
inline namespace v1 { constexpr int g(C) { return 2; } }
}
static_assert(f(n::A{}) == 1 && g(n::C{}) == 2);
}

namespace qualified_in_an_inline_namespace {
namespace n {
inline namespace v1 { constexpr int f(int) { return 1; } template <class> struct S; struct D; constexpr int later(); }
constexpr int f(char) { return 2; }
template <> struct S<int> { static const int v = 3; };
}
struct n::D { int x; };
constexpr int n::later() { return 4; }
static_assert(n::f(1) == 1 && n::f('a') == 2 && n::v1::S<int>::v == 3 && sizeof(n::v1::D) == 4 && n::v1::later() == 4);
}

namespace reopened_inline_namespace {
inline namespace v1 { namespace detail { constexpr int a = 1; } }
namespace detail { constexpr int b = 2; }
static_assert(detail::a == 1 && v1::detail::b == 2);
}

namespace two_phases {
constexpr int f(long) { return 1; }
template <class T> constexpr int plain(T) { return f(1); }
template <class T> constexpr int dependent(T t) { return f(t); }
struct A {};
constexpr int f(int) { return 2; }
constexpr int f(A) { return 3; }
static_assert(plain(0) == 1 && dependent(0) == 1 && dependent(A{}) == 3);
}

namespace trailing_result_does_not_see_itself {
namespace n { struct A { int x; }; int get(A); }
template <class T> auto get(T t, int = 0) -> decltype(get(t));
namespace m { template <class T> auto size(T& t) -> decltype(t.x); template <class T> auto size(T* t) -> decltype(size(*t)); }
static_assert(same<decltype(m::size(declval<n::A*>())), int>);
template <class T> auto half(T t) -> decltype(half(t.x));
int half(int);
template <class T> constexpr auto has(int) -> decltype(half(declval<T>()), true) { return true; }
template <class T> constexpr bool has(...) { return false; }
static_assert(!has<n::A>(0));
}

namespace using_declarations_of_templates {
struct A { template <class T> constexpr int f(T) const { return 1; } template <class T> constexpr int f(T*) const { return 2; } };
struct B : A { using A::f; template <class T> constexpr int f(T) const { return 3; } };
static_assert(B().f(0) == 3 && B().f("") == 2);
}

namespace injected_name_of_a_base {
template <class T> struct Base { constexpr Base(int x) : x(x) {} int x; };
struct A : Base<int> { constexpr A() : Base(4) {} using B = Base; using C = Base<char>; };
template <class T> struct D : Base<T> { using typename D::Base::Base; };
template <class T> struct E : Base<T> { constexpr E() : E::Base(5) {} };
static_assert(A().x == 4 && same<A::B, Base<int>> && same<A::C, Base<char>> && E<int>().x == 5);
}

namespace member_with_the_name_of_a_template {
template <class T> struct value {};
struct A { int value; };
constexpr bool less(A a) { return a.value < 3; }
static_assert(less({1}));
}

namespace friend_class_is_not_yet_visible {
struct A { friend struct B; friend constexpr int f(A) { return 1; } template <class> friend struct C; };
struct B { int x; };
template <class> struct C { int y; };
static_assert(f(A{}) == 1 && sizeof(B) + sizeof(C<A>) == 8);
}

namespace conversion_names {
struct A { using T = int; constexpr operator T() const { return 1; } template <class U> constexpr operator U*() const { return nullptr; } };
static_assert(A().operator T() == 1 && A().operator char*() == nullptr);
}

namespace destructor_names {
template <class T> struct A { ~A<T>() {} A<T>() {} A<T>(const A<T>&) {} };
template <class T> void destroy(T* p, A<T>* a) { p->~T(); a->~A(); a->~A<T>(); a->A<T>::~A(); p->T::~T(); }
void test() { A<int> a; destroy<int>(nullptr, &a); }
}

namespace members_used_before_their_declaration {
struct A {
  static constexpr int f(int x = later()) { return x + g<2>(); }
  int y = g<1>();
  template <int N> static constexpr int g() { return N; }
  static constexpr int later() { return 5; }
};
static_assert(A::f() == 7 && A().y == 1);
}

namespace default_argument_names_a_later_template {
struct A {
  static constexpr int f(int x = g<int, 2>()) { return x; }
  int y = g<int, 3>();
  template <class, int N> static constexpr int g() { return N; }
};
static_assert(A().y == 3);
}

namespace n { struct Pair { int get(int); }; template <int I> constexpr int get(Pair) { return I + 1; } }
template <> struct std::tuple_size<n::Pair> { static const int value = 2; };
template <unsigned long I> struct std::tuple_element<I, n::Pair> { using type = int; };

namespace members_hide_no_implied_call {
struct Range { int items[2]; };
constexpr const int* begin(const Range& r) { return r.items; }
constexpr const int* end(const Range& r) { return r.items + 2; }
struct A {
  int get(), begin(), end();
  static constexpr int bind() { auto [a, b] = n::Pair{}; return a + b; }
  static constexpr int loop() { int sum = 0; for (int x : Range{{1, 2}}) sum += x; return sum; }
};
static_assert(A::bind() == 3 && A::loop() == 3);
}

namespace alias_does_not_see_itself {
template <class T> using Of = T*;
namespace inner { template <class T> using Of = list<Of<T>>; }
static_assert(same<inner::Of<int>, list<int*>>);
}

namespace plain_code_sees_no_later_function {
struct A {};
constexpr int f(A, long) { return 1; }
constexpr int call() { return f(A(), 1); }
constexpr A a;
constexpr const A* address() { return &a; }
constexpr int f(A, int) { return 2; }
int operator&(A);
static_assert(call() == 1 && address() != nullptr);
}
