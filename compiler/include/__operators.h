// The operators as function objects, apart from those in __compare.h.
#pragma once
#include <__compare.h>

#define __UNARY_OPERATOR(Result, op) \
  typedef T argument_type;           \
  typedef Result result_type;        \
  constexpr Result operator()(const T& a) const { return op a; }
#define __TRANSPARENT_UNARY_OPERATOR(op)                                                                          \
  typedef void is_transparent;                                                                                    \
  template <class A>                                                                                              \
  constexpr auto operator()(A&& a) const noexcept(noexcept(op static_cast<A&&>(a)))->decltype(op static_cast<A&&>(a)) { \
    return op static_cast<A&&>(a);                                                                                \
  }

namespace std {

template <class T = void> struct not_equal_to { __BINARY_OPERATOR(bool, !=) };
template <> struct not_equal_to<void> { __TRANSPARENT_OPERATOR(!=) };

template <class T = void> struct less_equal { __BINARY_OPERATOR(bool, <=) };
template <> struct less_equal<void> { __TRANSPARENT_OPERATOR(<=) };

template <class T = void> struct greater_equal { __BINARY_OPERATOR(bool, >=) };
template <> struct greater_equal<void> { __TRANSPARENT_OPERATOR(>=) };

template <class T = void> struct logical_and { __BINARY_OPERATOR(bool, &&) };
template <> struct logical_and<void> { __TRANSPARENT_OPERATOR(&&) };

template <class T = void> struct logical_or { __BINARY_OPERATOR(bool, ||) };
template <> struct logical_or<void> { __TRANSPARENT_OPERATOR(||) };

template <class T = void> struct plus { __BINARY_OPERATOR(T, +) };
template <> struct plus<void> { __TRANSPARENT_OPERATOR(+) };

template <class T = void> struct minus { __BINARY_OPERATOR(T, -) };
template <> struct minus<void> { __TRANSPARENT_OPERATOR(-) };

template <class T = void> struct multiplies { __BINARY_OPERATOR(T, *) };
template <> struct multiplies<void> { __TRANSPARENT_OPERATOR(*) };

template <class T = void> struct divides { __BINARY_OPERATOR(T, /) };
template <> struct divides<void> { __TRANSPARENT_OPERATOR(/) };

template <class T = void> struct modulus { __BINARY_OPERATOR(T, %) };
template <> struct modulus<void> { __TRANSPARENT_OPERATOR(%) };

template <class T = void> struct bit_and { __BINARY_OPERATOR(T, &) };
template <> struct bit_and<void> { __TRANSPARENT_OPERATOR(&) };

template <class T = void> struct bit_or { __BINARY_OPERATOR(T, |) };
template <> struct bit_or<void> { __TRANSPARENT_OPERATOR(|) };

template <class T = void> struct bit_xor { __BINARY_OPERATOR(T, ^) };
template <> struct bit_xor<void> { __TRANSPARENT_OPERATOR(^) };

template <class T = void> struct negate { __UNARY_OPERATOR(T, -) };
template <> struct negate<void> { __TRANSPARENT_UNARY_OPERATOR(-) };

template <class T = void> struct bit_not { __UNARY_OPERATOR(T, ~) };
template <> struct bit_not<void> { __TRANSPARENT_UNARY_OPERATOR(~) };

template <class T = void> struct logical_not { __UNARY_OPERATOR(bool, !) };
template <> struct logical_not<void> { __TRANSPARENT_UNARY_OPERATOR(!) };

}  // namespace std
