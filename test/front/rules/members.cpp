// Members of templates, friends, specializations and explicit instantiations. Each namespace is one example.
#include "prelude.h"

namespace members_of_nested_templates {
template <class T> struct A {
  template <class U> struct B {
    constexpr B();
    constexpr int f() const;
    template <class V> constexpr int g(V) const;
    static const int n;
    struct C;
    int x;
  };
  template <class U> struct Later;
  struct Plain { constexpr int f() const; template <class V> static constexpr int g(); };
};
template <class T> template <class U> constexpr A<T>::B<U>::B() : x(7) {}
template <class T> template <class U> constexpr int A<T>::B<U>::f() const { return sizeof(T) + sizeof(U); }
template <class X> template <class Y> template <class Z> constexpr int A<X>::B<Y>::g(Z) const { return sizeof(X) + sizeof(Y) + sizeof(Z); }
template <class T> template <class U> const int A<T>::B<U>::n = sizeof(U);
template <class T> template <class U> struct A<T>::B<U>::C { U u[2]; constexpr int f() const; };
template <class T> template <class U> constexpr int A<T>::B<U>::C::f() const { return 9; }
template <class T> template <class U> struct A<T>::Later { T t; U u; };
template <class T> constexpr int A<T>::Plain::f() const { return sizeof(T); }
template <class T> template <class V> constexpr int A<T>::Plain::g() { return sizeof(V); }
using B = A<char>::B<int>;
static_assert(B().x == 7 && B().f() == 5 && B().g(1L) == 13 && B::n == 4 && sizeof(B::C) == 8 && B::C{}.f() == 9);
static_assert(sizeof(A<int>::Later<int>) == 8 && A<int>::Plain().f() == 4 && A<int>::Plain::g<long>() == 8);
}

namespace specializations_of_member_templates {
template <class T> struct A {
  template <class U, class = void> struct B { static const int v = 0; };
  template <class U> struct B<U&> { static const int v = 1; static constexpr int f(); };
  template <class U> static constexpr int f(U) { return 0; }
  struct In { static const int v = 0; };
  static const int n;
};
template <class T> template <class U> struct A<T>::B<U*> { static const int v = 2; };
template <class T> template <class U> constexpr int A<T>::B<U&>::f() { return 8; }
template <> template <class U, class V> struct A<char>::B { static const int v = 3; };
template <> template <> struct A<int>::B<long> { static const int v = 4; };
template <> template <class U> constexpr int A<char>::f(U) { return 5; }
template <> template <> constexpr int A<int>::f(long) { return 6; }
template <> struct A<long>::In { static const int v = 7; };
template <class T> const int A<T>::n = 1;
template <> const int A<int>::n = 2;
static_assert(A<int>::B<int&>::v == 1 && A<int>::B<int*>::v == 2 && A<int>::B<long>::v == 4 && A<int>::B<int&>::f() == 8);
static_assert(A<char>::B<int>::v == 3);
static_assert(A<char>::f(1) == 5 && A<int>::f(1L) == 6 && A<int>::f(1) == 0);
static_assert(A<long>::In::v == 7 && A<int>::In::v == 0 && A<int>::n == 2 && A<char>::n == 1);
}

namespace members_of_a_full_specialization {
template <class T> struct A;
template <> struct A<int> { constexpr int f() const; template <class U> constexpr int g(U) const; static const int n; struct In; };
constexpr int A<int>::f() const { return 1; }
template <class U> constexpr int A<int>::g(U) const { return sizeof(U); }
const int A<int>::n = 3;
struct A<int>::In { int x; };
static_assert(A<int>().f() == 1 && A<int>().g('a') == 1 && A<int>::n == 3 && sizeof(A<int>::In) == 4);
}

namespace special_members_outside {
template <class T> struct A {
  template <class U> constexpr A(U);
  template <class U> constexpr operator U*() const;
  constexpr operator T() const;
  constexpr A& operator=(const A&);
  enum E : int;
  enum class F;
  using Size = int;
  constexpr Size size(Size) const;
  constexpr auto deduced() const;
  static constexpr T (*pointer())[2];
  T x;
};
template <class T> template <class U> constexpr A<T>::A(U) : x(sizeof(U)) {}
template <class T> template <class U> constexpr A<T>::operator U*() const { return nullptr; }
template <class T> constexpr A<T>::operator T() const { return x; }
template <class T> constexpr auto A<T>::operator=(const A&) -> A& = default;
template <class T> enum A<T>::E : int { e = sizeof(T) };
template <class T> enum class A<T>::F { f = 3 };
template <class T> constexpr typename A<T>::Size A<T>::size(Size s) const { return s; }
template <class T> constexpr auto A<T>::deduced() const { return x; }
template <class T> constexpr T (*A<T>::pointer())[2] { return nullptr; }
constexpr A<int> a(1L);
static_assert(int(a) == 8 && static_cast<char*>(a) == nullptr && a.size(2) == 2 && a.deduced() == 8 && !a.pointer());
static_assert(int(A<int>::F::f) == 3);
}

namespace overloads_told_apart_by_conditions {
template <class T> struct A {
  template <class U> static constexpr enable_if_t<sizeof(U) == sizeof(T), int> f(U);
  template <class U> static constexpr enable_if_t<sizeof(U) != sizeof(T), int> f(U);
};
template <class X> template <class Y> constexpr enable_if_t<sizeof(Y) != sizeof(X), int> A<X>::f(Y) { return 2; }
template <class X> template <class Y> constexpr enable_if_t<sizeof(Y) == sizeof(X), int> A<X>::f(Y) { return 1; }
static_assert(A<int>::f(1) == 1 && A<int>::f('a') == 2);
}

namespace friend_templates {
template <class T> struct A;
template <class T> constexpr int known(A<T>);
template <class T> struct A {
  friend constexpr int known<>(A);
  template <class U> friend constexpr int hidden(A, U) { return sizeof(T) + sizeof(U); }
  template <class U> friend constexpr int declared(A<U>);
  template <class U> friend struct A;
  template <class U> friend constexpr bool operator==(A, A<U>) { return same<T, U>; }
  friend T;
};
template <class T> constexpr int known(A<T>) { return 1; }
template <class U> constexpr int declared(A<U>) { return 2; }
static_assert(known(A<int>{}) == 1 && hidden(A<int>{}, 'a') == 5 && declared(A<int>{}) == 2 && !(A<int>{} == A<char>{}));
}

namespace friends_that_are_members {
template <class T> struct A { void f(); struct In; template <class U> void g(U); };
struct B {
  template <class T> friend void A<T>::f();
  template <class T> friend struct A<T>::In;
  template <class T> template <class U> friend void A<T>::g(U);
  friend void A<int>::f();
};
template <class T> struct C { friend void A<T>::f(); template <class U> friend void A<T>::g(U); friend typename A<T>::In; };
C<int> c;
}

namespace friend_declared_only_in_its_class {
template <class T> struct A { template <class U> friend U convert(A, U); friend long measure(A); };
static_assert(same<decltype(convert(A<int>{}, 'a')), char> && same<decltype(measure(A<int>{})), long>);
}

namespace friend_defines_an_earlier_declaration {
struct A;
constexpr int f(const A&);
constexpr int early(const A& a) { return f(a); }
struct A { friend constexpr int f(const A&) { return 1; } friend constexpr int g(int) { return 2; } };
constexpr int g(int);
template <int N> struct Tag { friend constexpr auto get(Tag); };
template <int N, class T> struct Set { friend constexpr auto get(Tag<N>) { return T(); } };
Set<1, long> set;
static_assert(early(A{}) == 1 && friend_defines_an_earlier_declaration::f(A{}) == 1 && g(1) == 2);
static_assert(same<decltype(get(Tag<1>{})), long>);
}

namespace explicit_instantiations {
template <class T> struct A { T f() { return T(); } static T n; template <class U> void g(U) {} struct In {}; };
template <class T> T A<T>::n = 1;
template <class T> T f(T t) { return t; }
template <class T> T v = T();
__extension__ extern template struct A<int>;
template struct A<int>;
template char A<char>::f();
template long A<long>::n;
template void A<int>::g(char);
template struct A<char>::In;
template int f(int);
extern template long f<long>(long);
template int v<int>;
}

namespace explicit_instantiation_defines_friends {
struct Key { friend constexpr int secret(Key); };
template <int N> struct Give { friend constexpr int secret(Key) { return N; } };
template struct Give<4>;
static_assert(secret(Key{}) == 4);
}

namespace variable_templates {
template <class T, class = void> constexpr int v = 0;
template <class T> constexpr int v<T*> = 1;
template <> constexpr long v<char> = 2;
template <class T> constexpr int v<T, void_t<typename T::type>> = 3;
template <int N> constexpr int factorial = N * factorial<N - 1>;
template <> constexpr int factorial<0> = 1;
template <class T> extern const T declared;
template <class T> const T declared = 5;
template <int... N> constexpr int array[] = {N...};
template <class T> constexpr auto lambda = [](T t) { return t + 1; };
static_assert(v<int> == 0 && v<int*> == 1 && same<decltype(v<char>), const long> && v<identity<int>> == 3 && factorial<4> == 24);
static_assert(declared<int> == 5 && sizeof(array<1, 2>) == 8 && lambda<int>(1) == 2);
}

namespace variable_templates_as_members {
struct A { template <class T> static const int v; template <class T> static constexpr int w = 1; };
template <class T> const int A::v = sizeof(T);
template <> constexpr int A::w<char> = 2;
template <class T> constexpr int A::w<T*> = 3;
template <class T> struct B { template <class U> static const int v; };
template <class T> template <class U> const int B<T>::v = sizeof(T) + sizeof(U);
template <class T> constexpr int get = T::template w<char>;
static_assert(A::v<long> == 8 && A::w<int> == 1 && get<A> == 2 && A::w<int*> == 3 && B<int>::v<char> == 5);
}

namespace members_wait_until_they_are_used {
template <class T> struct A {
  static constexpr int n = T::missing;
  void f(int = T::missing) noexcept(T::missing) { T::missing(); }
  struct In { typename T::missing m; };
  int x = T::missing;
  constexpr A(int) : x(1) {}
};
static_assert(A<int>(1).x == 1);
}

namespace specialization_declared_first {
template <class T> struct A { static const int v = 0; };
template <> struct A<int>;
template <class T> struct A<T*>;
A<int>* early;
template <> struct A<int> { static const int v = 1; };
template <class T> struct A<T*> { static const int v = 2; };
template <class T> constexpr int f(T) { return 0; }
template <> constexpr int f(int);
template <> constexpr int f(int) { return 1; }
template <class T> void g(T) = delete;
template <> void g(int) {}
template <class T> char h(T) { return 0; }
template <> char h(long) = delete;
template <class T> constexpr auto has(int) -> decltype(h(T()), true) { return true; }
template <class T> constexpr bool has(...) { return false; }
void test() { g(1); }
static_assert(A<int>::v == 1 && A<int*>::v == 2 && f(1) == 1 && has<int>(0) && !has<long>(0));
}

namespace default_arguments_from_several_declarations {
template <class T, class U = int> struct A;
template <class T = char, class U> struct A {};
template <class T> constexpr int f(T, int = sizeof(T));
template <class U> constexpr int f(U, int n) { return n; }
static_assert(same<A<>, A<char, int>> && f(1L) == 8);
}

namespace dependent_names_in_heads {
template <class T> struct Traits { static const int n = 2; using type = int; template <class U> using To = U*; template <int N> static constexpr int at = N; };
template <class T, int N = Traits<T>::n < 3 ? 1 : 0> struct A { static const int v = N; };
template <class T, typename Traits<T>::type N = (Traits<T>::n) * 2> struct B { static const int v = N; };
template <class T> auto f(T) -> typename Traits<T>::template To<T>;
template <class T, int = Traits<T>::template at<1>, class = struct Tag> struct C {};
template <class T, typename T::type... N> struct D {};
template <class T, typename ::identity<T>::type N> struct E {};
template <class T> constexpr int g(T, int (&)[Traits<T>::n]) { return 1; }
template <class T, struct Tag* = nullptr> struct F {};
template <class T, class Tag* P = nullptr> struct G {};
static_assert(A<int>::v == 1 && B<int>::v == 4 && same<decltype(f(1)), int*> && sizeof(C<int>) + sizeof(D<Traits<int>, 1>) + sizeof(E<int, 1>) == 3);
}

namespace call_through_a_conversion {
constexpr int f(int) { return 1; }
constexpr int g(const char*) { return 2; }
struct A { using F = int (*)(int); using G = int (&)(const char*); constexpr operator F() const { return f; } constexpr operator G() const { return g; } constexpr int operator()() const { return 3; } };
static_assert(A()(1) == 1 && A()("") == 2 && A()() == 3);
}
