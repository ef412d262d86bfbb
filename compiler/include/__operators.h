// The operators as function objects, apart from those in __compare.h.
#pragma once
#include <__compare.h>

// Each defines the function object for one type, and its transparent form for any.
#define __DEFINE_BINARY(name, Result, op)                                  \
  template <class T = void> struct name { __BINARY_OPERATOR(Result, op) }; \
  template <> struct name<void> { __TRANSPARENT_OPERATOR(op) }
#define __DEFINE_UNARY(name, Result, op)                                              \
  template <class T = void> struct name {                                             \
    typedef T argument_type;                                                          \
    typedef Result result_type;                                                       \
    constexpr Result operator()(const T& a) const { return op a; }                    \
  };                                                                                  \
  template <> struct name<void> {                                                     \
    typedef void is_transparent;                                                      \
    template <class A>                                                                \
    constexpr auto operator()(A&& a) const noexcept(noexcept(op static_cast<A&&>(a))) \
        -> decltype(op static_cast<A&&>(a)) {                                         \
      return op static_cast<A&&>(a);                                                  \
    }                                                                                 \
  }

namespace std {

__DEFINE_BINARY(not_equal_to, bool, !=);
__DEFINE_BINARY(less_equal, bool, <=);
__DEFINE_BINARY(greater_equal, bool, >=);
__DEFINE_BINARY(logical_and, bool, &&);
__DEFINE_BINARY(logical_or, bool, ||);
__DEFINE_BINARY(plus, T, +);
__DEFINE_BINARY(minus, T, -);
__DEFINE_BINARY(multiplies, T, *);
__DEFINE_BINARY(divides, T, /);
__DEFINE_BINARY(modulus, T, %);
__DEFINE_BINARY(bit_and, T, &);
__DEFINE_BINARY(bit_or, T, |);
__DEFINE_BINARY(bit_xor, T, ^);
__DEFINE_UNARY(negate, T, -);
__DEFINE_UNARY(bit_not, T, ~);
__DEFINE_UNARY(logical_not, bool, !);

}  // namespace std
