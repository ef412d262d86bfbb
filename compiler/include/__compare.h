// The function objects that containers are commonly ordered by.
#pragma once

// The members of the function object for an operator, and of its transparent form.
#define __BINARY_OPERATOR(Result, op)                                                \
  typedef T first_argument_type, second_argument_type;                               \
  typedef Result result_type;                                                        \
  constexpr Result operator()(const T& a, const T& b) const { return a op b; }
#define __TRANSPARENT_OPERATOR(op)                                                                            \
  typedef void is_transparent;                                                                                \
  template <class A, class B>                                                                                 \
  constexpr auto operator()(A&& a, B&& b) const noexcept(noexcept(static_cast<A&&>(a) op static_cast<B&&>(b))) \
      ->decltype(static_cast<A&&>(a) op static_cast<B&&>(b)) {                                                \
    return static_cast<A&&>(a) op static_cast<B&&>(b);                                                        \
  }

namespace std {

template <class T = void> struct [[sitar::effect("policy")]] less { __BINARY_OPERATOR(bool, <) };
template <> struct less<void> { __TRANSPARENT_OPERATOR(<) };

template <class T = void> struct [[sitar::effect("policy")]] greater { __BINARY_OPERATOR(bool, >) };
template <> struct greater<void> { __TRANSPARENT_OPERATOR(>) };

template <class T = void> struct [[sitar::effect("policy")]] equal_to { __BINARY_OPERATOR(bool, ==) };
template <> struct equal_to<void> { __TRANSPARENT_OPERATOR(==) };

}  // namespace std
