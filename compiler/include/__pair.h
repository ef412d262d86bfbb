// pair, and the protocol that structured bindings use.
#pragma once
#include <type_traits>

namespace std {

// `tuple_size<const T>` must be incomplete where `tuple_size<T>` is, or a const struct could not be bound by its
// members.
template <class T, class = void> struct tuple_size;
template <class T> struct tuple_size<const T, void_t<decltype(tuple_size<T>::value)>> : tuple_size<T> {};
template <class T> struct tuple_size<volatile T, void_t<decltype(tuple_size<T>::value)>> : tuple_size<T> {};
template <class T> struct tuple_size<const volatile T, void_t<decltype(tuple_size<T>::value)>> : tuple_size<T> {};
template <class T> inline constexpr size_t tuple_size_v = tuple_size<T>::value;
template <size_t I, class T> struct tuple_element;
template <size_t I, class T> struct tuple_element<I, const T> {
  typedef const typename tuple_element<I, T>::type type;
};
template <size_t I, class T> struct tuple_element<I, volatile T> {
  typedef volatile typename tuple_element<I, T>::type type;
};
template <size_t I, class T> struct tuple_element<I, const volatile T> {
  typedef const volatile typename tuple_element<I, T>::type type;
};
template <size_t I, class T> using tuple_element_t = typename tuple_element<I, T>::type;

struct piecewise_construct_t {
  explicit piecewise_construct_t() = default;
};
inline constexpr piecewise_construct_t piecewise_construct{};

// Selects the constructor that makes `second` from any number of arguments, without needing <tuple>.
struct __key_then_arguments {
  explicit __key_then_arguments() = default;
};

// The type of a parameter that no argument can give, for a member that some instances of a template must lack.
struct __unused;

template <class T, class Tuple> constexpr T __make_from_tuple(Tuple&& arguments) {
  return std::make_from_tuple<T>(static_cast<Tuple&&>(arguments));
}

template <class First, class Second> struct [[sitar::effect("container"), sitar::effect("record")]] pair {
  typedef First first_type;
  typedef Second second_type;
  template <class A, class B>
  using __if_made_from = enable_if_t<__is_constructible(First, A) && __is_constructible(Second, B), int>;
  template <class A, class B>
  using __if_assigned = enable_if_t<__is_assignable(First&, A) && __is_assignable(Second&, B), int>;
  template <class A, class B> static constexpr bool __needs_cast = !__converts<A, First> || !__converts<B, Second>;

  First first;
  Second second;

  template <class A = First, class B = Second, enable_if_t<__is_constructible(A) && __is_constructible(B), int> = 0>
  constexpr pair() noexcept(__is_nothrow_constructible(A) && __is_nothrow_constructible(B)) : first(), second() {}
  template <class A = const First&, class B = const Second&, __if_made_from<A, B> = 0>
  constexpr explicit(__needs_cast<A, B>) pair(const First& a, const Second& b) : first(a), second(b) {}
  template <class A = First, class B = Second, __if_made_from<A, B> = 0>
  constexpr explicit(__needs_cast<A, B>) pair(A&& a, B&& b) : first(static_cast<A&&>(a)), second(static_cast<B&&>(b)) {}
  template <class A, class B, __if_made_from<const A&, const B&> = 0>
  constexpr explicit(__needs_cast<const A&, const B&>) pair(const pair<A, B>& other)
      : first(other.first), second(other.second) {}
  template <class A, class B, __if_made_from<A, B> = 0>
  constexpr explicit(__needs_cast<A, B>) pair(pair<A, B>&& other)
      : first(static_cast<A&&>(other.first)), second(static_cast<B&&>(other.second)) {}
  template <class A, class B>
  pair(piecewise_construct_t, A a, B b)
      : first(std::__make_from_tuple<First>(std::move(a))), second(std::__make_from_tuple<Second>(std::move(b))) {}
  template <class Key, class... Args>
  pair(__key_then_arguments, Key&& key, Args&&... args)
      : first(static_cast<Key&&>(key)), second(static_cast<Args&&>(args)...) {}

  // Copying and moving are implicit, except for a pair of references, which assigns what they refer to.
  pair& operator=(conditional_t<is_reference_v<First> || is_reference_v<Second>, const pair&, __unused&> other) {
    first = other.first;
    second = other.second;
    return *this;
  }
  template <class A, class B, __if_assigned<const A&, const B&> = 0> pair& operator=(const pair<A, B>& other) {
    first = other.first;
    second = other.second;
    return *this;
  }
  template <class A, class B, __if_assigned<A, B> = 0> pair& operator=(pair<A, B>&& other) {
    first = static_cast<A&&>(other.first);
    second = static_cast<B&&>(other.second);
    return *this;
  }

  void swap(pair& other) noexcept(is_nothrow_swappable<First>::value && is_nothrow_swappable<Second>::value) {
    std::__swap_values(first, other.first);
    std::__swap_values(second, other.second);
  }
};
template <class A, class B> pair(A, B) -> pair<A, B>;

template <class A, class B> constexpr bool operator==(const pair<A, B>& x, const pair<A, B>& y) {
  return x.first == y.first && x.second == y.second;
}
template <class A, class B> constexpr bool operator<(const pair<A, B>& x, const pair<A, B>& y) {
  return x.first < y.first || (!(y.first < x.first) && x.second < y.second);
}
template <class A, class B> constexpr bool operator!=(const pair<A, B>& x, const pair<A, B>& y) { return !(x == y); }
template <class A, class B> constexpr bool operator>(const pair<A, B>& x, const pair<A, B>& y) { return y < x; }
template <class A, class B> constexpr bool operator<=(const pair<A, B>& x, const pair<A, B>& y) { return !(y < x); }
template <class A, class B> constexpr bool operator>=(const pair<A, B>& x, const pair<A, B>& y) { return !(x < y); }
template <class A, class B> void swap(pair<A, B>& x, pair<A, B>& y) noexcept(noexcept(x.swap(y))) { x.swap(y); }

// What make_pair and make_tuple store for an argument: its decayed type, or a reference for std::ref.
template <class T> class reference_wrapper;
template <class T> struct __unwrapped {
  typedef T type;
};
template <class T> struct __unwrapped<reference_wrapper<T>> {
  typedef T& type;
};
template <class T> using __stored = typename __unwrapped<decay_t<T>>::type;

template <class A, class B> constexpr pair<__stored<A>, __stored<B>> make_pair(A&& a, B&& b) {
  return pair<__stored<A>, __stored<B>>(static_cast<A&&>(a), static_cast<B&&>(b));
}

template <class A, class B> struct tuple_size<pair<A, B>> : integral_constant<size_t, 2> {};
template <class A, class B> struct tuple_element<0, pair<A, B>> {
  typedef A type;
};
template <class A, class B> struct tuple_element<1, pair<A, B>> {
  typedef B type;
};

template <size_t I, class A, class B> constexpr tuple_element_t<I, pair<A, B>>& get(pair<A, B>& p) noexcept {
  if constexpr (I == 0) return p.first;
  else return p.second;
}
template <size_t I, class A, class B>
constexpr const tuple_element_t<I, pair<A, B>>& get(const pair<A, B>& p) noexcept {
  if constexpr (I == 0) return p.first;
  else return p.second;
}
template <size_t I, class A, class B> constexpr tuple_element_t<I, pair<A, B>>&& get(pair<A, B>&& p) noexcept {
  return static_cast<tuple_element_t<I, pair<A, B>>&&>(std::get<I>(p));
}
template <size_t I, class A, class B>
constexpr const tuple_element_t<I, pair<A, B>>&& get(const pair<A, B>&& p) noexcept {
  return static_cast<const tuple_element_t<I, pair<A, B>>&&>(std::get<I>(p));
}

template <class T, class U> constexpr T&& get(pair<T, U>&& p) noexcept { return static_cast<T&&>(p.first); }
template <class T, class U> constexpr T&& get(pair<U, T>&& p) noexcept { return static_cast<T&&>(p.second); }
template <class T, class U> constexpr T& get(pair<T, U>& p) noexcept { return p.first; }
template <class T, class U> constexpr const T& get(const pair<T, U>& p) noexcept { return p.first; }
template <class T, class U> constexpr T& get(pair<U, T>& p) noexcept { return p.second; }
template <class T, class U> constexpr const T& get(const pair<U, T>& p) noexcept { return p.second; }

}  // namespace std
