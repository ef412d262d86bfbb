// volatile and noexcept as parts of types: overloading, deduction, specialisation and traits.
#include <atomic>
#include <cstdio>
#include <functional>
#include <iostream>
#include <memory>
#include <string>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>
using namespace std;
#define SAME(...) static_assert(is_same_v<__VA_ARGS__>)

static_assert(!is_same_v<volatile int, int> && is_volatile_v<const volatile int[2]> && !is_volatile_v<volatile int*>);
static_assert(is_integral_v<const volatile long> && is_floating_point_v<volatile float> && is_void_v<volatile void>);
static_assert(is_pointer_v<int* volatile> && is_const_v<const volatile int> && is_signed_v<volatile int>);
SAME(remove_cv_t<const volatile int>, int);
SAME(remove_const_t<const volatile int>, volatile int);
SAME(remove_volatile_t<const volatile int[3]>, const int[3]);
SAME(remove_pointer_t<volatile char* const volatile>, volatile char);
SAME(add_cv_t<int&>, int&);
SAME(add_lvalue_reference_t<volatile void>, volatile void);
SAME(add_pointer_t<int() const>, int() const);
SAME(make_unsigned_t<const volatile long long>, const volatile unsigned long long);
SAME(decay_t<volatile int&>, int);
SAME(decay_t<void(int) noexcept>, void (*)(int) noexcept);
SAME(common_type_t<volatile int*, const int*>, const volatile int*);
SAME(void(volatile int), void(int));
static_assert(is_convertible_v<int*, volatile int*> && !is_convertible_v<volatile int*, int*>);
static_assert(!is_convertible_v<volatile int*, const void*> && !is_convertible_v<int**, volatile int**>);
static_assert(is_convertible_v<int**, volatile int* const*> && !is_convertible_v<volatile int&, const int&>);
static_assert(!is_convertible_v<int, const volatile int&> && is_convertible_v<volatile int&, long>);

struct Device {
  int status;
  mutable int reads;
  int kind() { return 0; }
  int kind() const { return 1; }
  int kind() volatile { SAME(decltype(this), volatile Device*); return 2; }
  int kind() const volatile { return 3; }
  int outside() volatile;
  int outside();
};
int Device::outside() volatile { return 10 + kind(); }
int Device::outside() { return 20 + kind(); }
static_assert(!is_constructible_v<Device, volatile Device&> && !is_assignable_v<volatile Device&, Device>);
SAME(decltype((declval<const volatile Device&>().reads)), volatile int&);

int level(int*) { return 0; }
int level(volatile int*) { return 2; }
int level(const volatile int*) { return 3; }
int nearest(const int*) { return 1; }
int nearest(const volatile int*) { return 3; }
template <class T> int deduced(T&) { return 0; }
template <class T> int deduced(const T&) { return 1; }
template <class T> int deduced(volatile T&) { return 2; }
template <class T> int deduced(const volatile T&) { return 3; }
template <class T> T* underConst(const T*);
SAME(decltype(underConst(declval<const volatile int*>())), volatile int*);

template <class T> struct Shape { static constexpr int value = 0; };
template <class R> struct Shape<R()> { static constexpr int value = 1; };
template <class R> struct Shape<R() noexcept> { static constexpr int value = 2; };
template <class R> struct Shape<R() volatile> { static constexpr int value = 3; };
template <class R> struct Shape<R() const volatile & noexcept> { static constexpr int value = 4; };
static_assert(Shape<int()>::value == 1 && Shape<int() noexcept>::value == 2 && Shape<int() noexcept(false)>::value == 1);
static_assert(Shape<int() volatile>::value == 3 && Shape<int() const volatile & noexcept>::value == 4);

int quiet(int x) noexcept { return x + 1; }
int loud(int x) { return x + 2; }
template <class T> T depends(T x) noexcept(sizeof(T) == 4) { return x; }
typedef int (*Quiet)(int) noexcept;
typedef int (*Loud)(int);
SAME(decltype(&quiet), Quiet);
SAME(decltype(&depends<int>), Quiet);
SAME(decltype(&depends<long>), long (*)(long));
SAME(decltype(true ? &quiet : &loud), Loud);
static_assert(is_convertible_v<Quiet, Loud> && !is_convertible_v<Loud, Quiet> && !is_convertible_v<Quiet*, Loud*>);
static_assert(noexcept(declval<Quiet>()(1)) && !noexcept(declval<Loud>()(1)) && is_function_v<decltype(quiet)>);
int takes(Quiet) { return 1; }
int takes(Loud) { return 2; }
template <class R, class A> R through(R (*f)(A), A a) { return f(a); }
template <bool B> bool told(int (*)(int) noexcept(B)) { return B; }
template <int (*F)(int)> int bound() { return F(5); }

struct Plain { int n; int get() const noexcept { return n; } };
struct Throws { Throws(); Throws(const Throws&); Throws(Throws&&) noexcept; Throws& operator=(const Throws&); };
struct Holds { Throws part; };
struct Dies { ~Dies() noexcept(false); };
struct HoldsDying { Dies part[2]; ~HoldsDying(); };
struct Computes { int n = loud(1); };
struct Promises { Throws part; Promises() noexcept = default; };
struct Later { Later(); };
Later::Later() = default;
static_assert(!is_nothrow_default_constructible_v<Later>);
static_assert(is_nothrow_move_constructible_v<Holds> && !is_nothrow_copy_constructible_v<Holds>);
static_assert(!is_nothrow_default_constructible_v<Holds> && !is_nothrow_move_assignable_v<Holds>);
static_assert(!is_nothrow_destructible_v<HoldsDying> && is_nothrow_destructible_v<Holds> && !noexcept(Dies()));
static_assert(!is_nothrow_default_constructible_v<Dies> && !is_nothrow_default_constructible_v<Computes>);
static_assert(is_nothrow_default_constructible_v<Promises>);
static_assert(!noexcept(throw 1) && !noexcept(new int) && noexcept(delete (Holds*)0) && !noexcept(delete declval<Dies*>()));
static_assert(noexcept(sizeof(loud(1))) && noexcept((declval<Plain>().*&Plain::get)()));
struct Base { virtual ~Base(); };
struct Derived : Base {};
static_assert(noexcept(dynamic_cast<Derived*>(declval<Base*>())) && !noexcept(dynamic_cast<Derived&>(declval<Base&>())));
static_assert(is_nothrow_move_constructible_v<string> && is_nothrow_move_constructible_v<vector<string>>);
static_assert(is_nothrow_move_assignable_v<unique_ptr<int>> && !is_nothrow_copy_constructible_v<string>);
SAME(decltype(&Plain::get), int (Plain::*)() const noexcept);

int main() {
  Device a{};
  const Device b{};
  volatile Device c{};
  const volatile Device d{};
  printf("%d %d %d %d; %d %d\n", a.kind(), b.kind(), c.kind(), d.kind(), a.outside(), c.outside());
  printf("%d %d %d %d; %d\n", level(&a.status), level(&b.status), level(&c.status), level(&d.status), nearest(&a.status));
  printf("%d %d %d %d\n", deduced(a), deduced(b), deduced(c), deduced(d));
  int (Device::*method)() volatile = &Device::kind;
  volatile int count = 3;
  auto copy = count;
  auto& alias = count;
  SAME(decltype(copy), int);
  SAME(decltype(alias), volatile int&);
  cout << (c.*method)() << ' ' << count << ' ' << &count << ' ' << typeid(&d.status).name() << ' ' << max(count, count) << '\n';

  volatile atomic<int> ticks{1};
  ticks = ticks++ + 4;
  printf("%d\n", ticks.load());

  Loud pointer = quiet;
  int (&reference)(int) = quiet;
  printf("%d %d %d %d\n", takes(quiet), takes(loud), pointer == quiet, reference(1));
  printf("%d %d %d %d\n", through(quiet, 1), told(quiet), told(loud), bound<quiet>());
  auto lambda = [](int x) noexcept { return x * 2; };
  Quiet fromLambda = lambda, fromGeneric = [](auto x) noexcept { return x * 3; };
  Loud weaker = lambda;
  int (Plain::*getter)() const = &Plain::get;
  function wrapped = quiet;
  function wrappedLambda = lambda;
  printf("%d %d %d %d %d %d\n", fromLambda(2), fromGeneric(2), weaker(4), (Plain{7}.*getter)(), wrapped(1), wrappedLambda(1));
  printf("%d %d\n", mem_fn(&Plain::get)(Plain{8}), bind(quiet, 2)());
}
