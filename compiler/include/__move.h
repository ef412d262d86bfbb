// move, forward, swap and the few traits that every container needs.
#pragma once
#include <__kernel.h>

// Calls a macro that defines a comparison once for each of the six operators.
#define __EACH_COMPARISON(macro) macro(==) macro(!=) macro(<) macro(>) macro(<=) macro(>=)

namespace std {

typedef unsigned long size_t;
typedef long ptrdiff_t;
typedef decltype(nullptr) nullptr_t;

template <bool Condition, class T = void> struct enable_if {};
template <class T> struct enable_if<true, T> {
  typedef T type;
};
template <bool Condition, class T = void> using enable_if_t = typename enable_if<Condition, T>::type;

template <bool Condition, class Then, class Else> struct conditional {
  typedef Then type;
};
template <class Then, class Else> struct conditional<false, Then, Else> {
  typedef Else type;
};
template <bool Condition, class Then, class Else>
using conditional_t = typename conditional<Condition, Then, Else>::type;

template <class T> struct remove_reference {
  typedef T type;
};
template <class T> struct remove_reference<T&> {
  typedef T type;
};
template <class T> struct remove_reference<T&&> {
  typedef T type;
};
template <class T> using remove_reference_t = typename remove_reference<T>::type;

template <class T> struct remove_cv {
  typedef T type;
};
template <class T> struct remove_cv<const T> {
  typedef T type;
};
template <class T> struct remove_cv<volatile T> {
  typedef T type;
};
template <class T> struct remove_cv<const volatile T> {
  typedef T type;
};
template <class T> using remove_cv_t = typename remove_cv<T>::type;

template <class T> using __bare = typename remove_cv<typename remove_reference<T>::type>::type;

template <class... Types> struct __make_void {
  typedef void type;
};
template <class... Types> using void_t = typename __make_void<Types...>::type;

template <class T> T&& declval() noexcept;

template <class T> constexpr typename remove_reference<T>::type&& move(T&& value) noexcept {
  return static_cast<typename remove_reference<T>::type&&>(value);
}
template <class T> constexpr T&& forward(typename remove_reference<T>::type& value) noexcept {
  return static_cast<T&&>(value);
}
template <class T> constexpr T&& forward(typename remove_reference<T>::type&& value) noexcept {
  return static_cast<T&&>(value);
}

template <class T>
inline constexpr bool __prefers_copy = !__is_nothrow_constructible(T, T&&) && __is_constructible(T, const T&);
template <class T> constexpr conditional_t<__prefers_copy<T>, const T&, T&&> move_if_noexcept(T& value) noexcept {
  return static_cast<T&&>(value);
}

template <class T> constexpr T* addressof(T& value) noexcept { return __builtin_addressof(value); }
template <class T> const T* addressof(const T&&) = delete;

template <class T, enable_if_t<__is_constructible(T, T&&) && __is_assignable(T&, T&&), int> = 0>
void swap(T& a, T& b) noexcept(__is_nothrow_constructible(T, T&&) && __is_nothrow_assignable(T&, T&&)) {
  T held(static_cast<T&&>(a));
  a = static_cast<T&&>(b);
  b = static_cast<T&&>(held);
}
template <class T> struct is_swappable;
template <class T> struct is_nothrow_swappable;
template <class T, size_t N, enable_if_t<is_swappable<T>::value, int> = 0>
void swap(T (&a)[N], T (&b)[N]) noexcept(is_nothrow_swappable<T>::value) {
  for (size_t i = 0; i < N; ++i) swap(a[i], b[i]);
}
template <class A, class B> [[sitar::effect("hands_over")]] void iter_swap(A a, B b) { swap(*a, *b); }

// For members named swap, which hide both std::swap and the user's.
template <class T> void __swap_values(T& a, T& b) { swap(a, b); }

template <class T, class U = T> [[sitar::effect("hands_over")]] T exchange(T& target, U&& value) {
  T old(static_cast<T&&>(target));
  target = static_cast<U&&>(value);
  return old;
}

}  // namespace std
