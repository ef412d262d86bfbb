// Pointers that differ in const at several levels, and overloads on volatile.
#include <cstdio>
#include <cstring>
#include <type_traits>

struct Register {
  int value;
  Register& operator=(const Register& other) {
    std::memcpy((Register*)this, (const Register*)&other, sizeof(Register));
    return *this;
  }
  volatile Register& operator=(const volatile Register& other) volatile {
    std::memcpy((Register*)this, (const Register*)&other, sizeof(Register));
    return *this;
  }
};

int twice(int* at) { return 2 * *at; }
int twice(volatile int* at) { return 2 * *at; }

struct Base { int first; };
struct Derived : Base { int second; };

template <class A, class B, class Both> constexpr bool combine =
    std::is_same_v<decltype(true ? A() : B()), Both> && std::is_same_v<decltype(true ? B() : A()), Both>;
static_assert(combine<int**, const int**, const int* const*>);
static_assert(combine<int***, int* const**, int* const* const*>);
static_assert(combine<int** const*, const int***, const int* const* const*>);
static_assert(combine<int**, int* const*, int* const*>);
static_assert(combine<const int**, void*, void*>);
static_assert(combine<int* const*, void*, const void*>);
static_assert(combine<const Derived*, Base*, const Base*>);
static_assert(combine<const int Base::*, int Derived::*, const int Derived::*>);

int main() {
  Register plain{3}, other{4};
  volatile Register shared{5};
  other = plain;
  shared = other;
  std::printf("%d %d %d\n", other.value, twice(&plain.value), twice(&shared.value));

  int number = 1;
  int* one = &number;
  const int* constant = one;
  int** two = &one;
  int* const* fixed = two;
  std::printf("%d %d %d\n", two == &constant, &two != &fixed, **(number ? two : &constant));
}
