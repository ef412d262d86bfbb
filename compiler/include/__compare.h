// The function objects that containers are commonly ordered by.
#pragma once

namespace std {

template <class T = void> struct [[sitar::effect("policy")]] less {
  constexpr bool operator()(const T& a, const T& b) const { return a < b; }
};
template <> struct less<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a < b; }
};

template <class T = void> struct [[sitar::effect("policy")]] greater {
  constexpr bool operator()(const T& a, const T& b) const { return a > b; }
};
template <> struct greater<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a > b; }
};

template <class T = void> struct [[sitar::effect("policy")]] equal_to {
  constexpr bool operator()(const T& a, const T& b) const { return a == b; }
};
template <> struct equal_to<void> {
  typedef void is_transparent;
  template <class A, class B> constexpr bool operator()(const A& a, const B& b) const { return a == b; }
};

}  // namespace std
