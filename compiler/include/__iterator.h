// The part of <iterator> that containers need.
#pragma once
#include <__move.h>
#include <initializer_list>

namespace std {

struct input_iterator_tag {};
struct output_iterator_tag {};
struct forward_iterator_tag : input_iterator_tag {};
struct bidirectional_iterator_tag : forward_iterator_tag {};
struct random_access_iterator_tag : bidirectional_iterator_tag {};

template <class Category, class T, class Distance = ptrdiff_t, class Pointer = T*, class Reference = T&>
struct iterator {
  typedef Category iterator_category;
  typedef T value_type;
  typedef Distance difference_type;
  typedef Pointer pointer;
  typedef Reference reference;
};

template <class It, class = void> struct __member_traits {};
template <class It>
struct __member_traits<It, void_t<typename It::iterator_category, typename It::value_type, typename It::difference_type,
                                  typename It::pointer, typename It::reference>> {
  typedef typename It::iterator_category iterator_category;
  typedef typename It::value_type value_type;
  typedef typename It::difference_type difference_type;
  typedef typename It::pointer pointer;
  typedef typename It::reference reference;
};
template <class It> struct iterator_traits : __member_traits<It> {};
template <class T>
struct iterator_traits<T*> : iterator<random_access_iterator_tag, remove_cv_t<T>, ptrdiff_t, T*, T&> {};

// As a default template argument, __category_of keeps `(first, last)` overloads away from `(count, value)`.
template <class It> using __category_of = typename iterator_traits<It>::iterator_category;
template <class It> using __value_of = typename iterator_traits<It>::value_type;
template <class It> inline constexpr bool __random_access = __is_base_of(random_access_iterator_tag, __category_of<It>);
template <class It> inline constexpr bool __bidirectional = __is_base_of(bidirectional_iterator_tag, __category_of<It>);
template <class It> inline constexpr bool __multi_pass = __is_base_of(forward_iterator_tag, __category_of<It>);

template <class It> constexpr typename iterator_traits<It>::difference_type distance(It first, It last) {
  if constexpr (__random_access<It>) {
    return last - first;
  } else {
    ptrdiff_t count = 0;
    for (; first != last; ++first) ++count;
    return count;
  }
}
template <class It, class Distance> constexpr void advance(It& it, Distance count) {
  ptrdiff_t steps = count;
  if constexpr (__random_access<It>) {
    it += steps;
  } else {
    for (; steps > 0; --steps) ++it;
    if constexpr (__bidirectional<It>)
      for (; steps < 0; ++steps) --it;
  }
}
template <class It, class = __category_of<It>> constexpr It next(It it, ptrdiff_t count = 1) {
  std::advance(it, count);
  return it;
}
template <class It, class = __category_of<It>> constexpr It prev(It it, ptrdiff_t count = 1) {
  std::advance(it, -count);
  return it;
}

template <class It> class [[sitar::effect("iterator"), sitar::effect("one_array")]] reverse_iterator {
 protected:
  It current;

 public:
  typedef It iterator_type;
  typedef __category_of<It> iterator_category;
  typedef __value_of<It> value_type;
  typedef typename iterator_traits<It>::difference_type difference_type;
  typedef typename iterator_traits<It>::pointer pointer;
  typedef typename iterator_traits<It>::reference reference;

  constexpr reverse_iterator() : current() {}
  constexpr explicit reverse_iterator(It base) : current(base) {}
  template <class Other, enable_if_t<__is_constructible(It, const Other&), int> = 0>
  constexpr reverse_iterator(const reverse_iterator<Other>& other) : current(other.base()) {}

  constexpr It base() const { return current; }
  constexpr reference operator*() const {
    It before = current;
    return *--before;
  }
  constexpr pointer operator->() const {
    It before = current;
    if constexpr (__is_class(It) && __is_class(pointer)) return (--before).operator->();
    else return __builtin_addressof(*--before);
  }
  constexpr reference operator[](ptrdiff_t n) const { return *(*this + n); }
  constexpr reverse_iterator& operator++() {
    --current;
    return *this;
  }
  constexpr reverse_iterator& operator--() {
    ++current;
    return *this;
  }
  constexpr reverse_iterator operator++(int) {
    reverse_iterator old = *this;
    --current;
    return old;
  }
  constexpr reverse_iterator operator--(int) {
    reverse_iterator old = *this;
    ++current;
    return old;
  }
  constexpr reverse_iterator& operator+=(ptrdiff_t n) {
    current -= n;
    return *this;
  }
  constexpr reverse_iterator& operator-=(ptrdiff_t n) {
    current += n;
    return *this;
  }
  constexpr reverse_iterator operator+(ptrdiff_t n) const { return reverse_iterator(current - n); }
  constexpr reverse_iterator operator-(ptrdiff_t n) const { return reverse_iterator(current + n); }
  template <class Other> constexpr ptrdiff_t operator-(const reverse_iterator<Other>& other) const {
    return other.base() - current;
  }
#define __REVERSE_COMPARISON(op, mirrored)                                                        \
  template <class Other> constexpr bool operator op(const reverse_iterator<Other>& other) const { \
    return current mirrored other.base();                                                         \
  }
  __REVERSE_COMPARISON(==, ==)
  __REVERSE_COMPARISON(!=, !=)
  __REVERSE_COMPARISON(<, >)
  __REVERSE_COMPARISON(>, <)
  __REVERSE_COMPARISON(<=, >=)
  __REVERSE_COMPARISON(>=, <=)
};
template <class It> constexpr reverse_iterator<It> operator+(ptrdiff_t n, const reverse_iterator<It>& it) {
  return it + n;
}
template <class It> constexpr reverse_iterator<It> make_reverse_iterator(It it) { return reverse_iterator<It>(it); }

// A pointer as a class, so that `--v.end()` compiles. T is const in a const_iterator.
template <class T> class [[sitar::effect("iterator"), sitar::effect("one_array")]] __pointer_iterator {
  T* at;

 public:
  typedef random_access_iterator_tag iterator_category;
  typedef remove_cv_t<T> value_type;
  typedef ptrdiff_t difference_type;
  typedef T* pointer;
  typedef T& reference;

  __pointer_iterator() : at(nullptr) {}
  explicit __pointer_iterator(T* address) : at(address) {}
  template <class U, enable_if_t<__is_same(const U, T), int> = 0>
  __pointer_iterator(const __pointer_iterator<U>& other) : at(other.base()) {}

  T* base() const { return at; }
  T& operator*() const { return *at; }
  T* operator->() const { return at; }
  T& operator[](ptrdiff_t n) const { return at[n]; }
  __pointer_iterator& operator++() {
    ++at;
    return *this;
  }
  __pointer_iterator& operator--() {
    --at;
    return *this;
  }
  __pointer_iterator operator++(int) { return __pointer_iterator(at++); }
  __pointer_iterator operator--(int) { return __pointer_iterator(at--); }
  __pointer_iterator& operator+=(ptrdiff_t n) {
    at += n;
    return *this;
  }
  __pointer_iterator& operator-=(ptrdiff_t n) {
    at -= n;
    return *this;
  }
  __pointer_iterator operator+(ptrdiff_t n) const { return __pointer_iterator(at + n); }
  __pointer_iterator operator-(ptrdiff_t n) const { return __pointer_iterator(at - n); }
  template <class U> ptrdiff_t operator-(const __pointer_iterator<U>& other) const { return at - other.base(); }
#define __ADDRESS_COMPARISON(op) \
  template <class U> bool operator op(const __pointer_iterator<U>& other) const { return at op other.base(); }
  __EACH_COMPARISON(__ADDRESS_COMPARISON)
};
template <class T> __pointer_iterator<T> operator+(ptrdiff_t n, const __pointer_iterator<T>& it) { return it + n; }

template <class C> constexpr auto begin(C& c) -> decltype(c.begin()) { return c.begin(); }
template <class C> constexpr auto begin(const C& c) -> decltype(c.begin()) { return c.begin(); }
template <class C> constexpr auto end(C& c) -> decltype(c.end()) { return c.end(); }
template <class C> constexpr auto end(const C& c) -> decltype(c.end()) { return c.end(); }
template <class T, size_t N> constexpr T* begin(T (&array)[N]) noexcept { return array; }
template <class T, size_t N> constexpr T* end(T (&array)[N]) noexcept { return array + N; }
template <class C> constexpr auto cbegin(const C& c) -> decltype(std::begin(c)) { return std::begin(c); }
template <class C> constexpr auto cend(const C& c) -> decltype(std::end(c)) { return std::end(c); }
template <class C> constexpr auto size(const C& c) noexcept(noexcept(c.size())) -> decltype(c.size()) { return c.size(); }
template <class T, size_t N> constexpr size_t size(const T (&)[N]) noexcept { return N; }
template <class C> constexpr auto empty(const C& c) -> decltype(c.empty()) { return c.empty(); }
template <class T, size_t N> constexpr bool empty(const T (&)[N]) noexcept { return false; }
template <class T> constexpr bool empty(initializer_list<T> list) noexcept { return list.size() == 0; }
template <class C> constexpr auto data(C& c) -> decltype(c.data()) { return c.data(); }
template <class C> constexpr auto data(const C& c) -> decltype(c.data()) { return c.data(); }
template <class T, size_t N> constexpr T* data(T (&array)[N]) noexcept { return array; }
template <class T> constexpr const T* data(initializer_list<T> list) noexcept { return list.begin(); }

template <class C> constexpr auto rbegin(C& c) -> decltype(c.rbegin()) { return c.rbegin(); }
template <class C> constexpr auto rbegin(const C& c) -> decltype(c.rbegin()) { return c.rbegin(); }
template <class T, size_t N> constexpr reverse_iterator<T*> rbegin(T (&array)[N]) noexcept {
  return reverse_iterator<T*>(std::end(array));
}
template <class T> constexpr reverse_iterator<const T*> rbegin(initializer_list<T> list) noexcept {
  return reverse_iterator<const T*>(list.end());
}
template <class C> constexpr auto crbegin(const C& c) -> decltype(std::rbegin(c)) { return std::rbegin(c); }

template <class C> constexpr auto rend(C& c) -> decltype(c.rend()) { return c.rend(); }
template <class C> constexpr auto rend(const C& c) -> decltype(c.rend()) { return c.rend(); }
template <class T, size_t N> constexpr reverse_iterator<T*> rend(T (&array)[N]) noexcept {
  return reverse_iterator<T*>(std::begin(array));
}
template <class T> constexpr reverse_iterator<const T*> rend(initializer_list<T> list) noexcept {
  return reverse_iterator<const T*>(list.begin());
}
template <class C> constexpr auto crend(const C& c) -> decltype(std::rend(c)) { return std::rend(c); }

}  // namespace std
