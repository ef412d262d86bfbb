// The operators as function objects, apart from those in __compare.h.
#pragma once

namespace std {

template <class T = void> struct not_equal_to {
  constexpr bool operator()(const T& a, const T& b) const { return a != b; }
};
template <> struct not_equal_to<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a != b; }
};

template <class T = void> struct less_equal {
  constexpr bool operator()(const T& a, const T& b) const { return a <= b; }
};
template <> struct less_equal<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a <= b; }
};

template <class T = void> struct greater_equal {
  constexpr bool operator()(const T& a, const T& b) const { return a >= b; }
};
template <> struct greater_equal<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a >= b; }
};

template <class T = void> struct logical_and {
  constexpr bool operator()(const T& a, const T& b) const { return a && b; }
};
template <> struct logical_and<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a && b; }
};

template <class T = void> struct logical_or {
  constexpr bool operator()(const T& a, const T& b) const { return a || b; }
};
template <> struct logical_or<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a || b; }
};

template <class T = void> struct plus {
  constexpr T operator()(const T& a, const T& b) const { return a + b; }
};
template <> struct plus<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a + b; }
};

template <class T = void> struct minus {
  constexpr T operator()(const T& a, const T& b) const { return a - b; }
};
template <> struct minus<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a - b; }
};

template <class T = void> struct multiplies {
  constexpr T operator()(const T& a, const T& b) const { return a * b; }
};
template <> struct multiplies<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a * b; }
};

template <class T = void> struct divides {
  constexpr T operator()(const T& a, const T& b) const { return a / b; }
};
template <> struct divides<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a / b; }
};

template <class T = void> struct modulus {
  constexpr T operator()(const T& a, const T& b) const { return a % b; }
};
template <> struct modulus<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a % b; }
};

template <class T = void> struct bit_and {
  constexpr T operator()(const T& a, const T& b) const { return a & b; }
};
template <> struct bit_and<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a & b; }
};

template <class T = void> struct bit_or {
  constexpr T operator()(const T& a, const T& b) const { return a | b; }
};
template <> struct bit_or<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a | b; }
};

template <class T = void> struct bit_xor {
  constexpr T operator()(const T& a, const T& b) const { return a ^ b; }
};
template <> struct bit_xor<void> {
  template <class A, class B> constexpr auto operator()(const A& a, const B& b) const { return a ^ b; }
};

template <class T = void> struct negate {
  constexpr T operator()(const T& a) const { return -a; }
};
template <> struct negate<void> {
  template <class A> constexpr auto operator()(const A& a) const { return -a; }
};

template <class T = void> struct bit_not {
  constexpr T operator()(const T& a) const { return ~a; }
};
template <> struct bit_not<void> {
  template <class A> constexpr auto operator()(const A& a) const { return ~a; }
};

template <class T = void> struct logical_not {
  constexpr bool operator()(const T& a) const { return !a; }
};
template <> struct logical_not<void> {
  template <class A> constexpr auto operator()(const A& a) const { return !a; }
};

}  // namespace std
