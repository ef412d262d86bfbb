// min, max and clamp.
#pragma once
#include <initializer_list>

namespace std {

template <class T> [[sitar::effect("lesser_of_two")]]
constexpr const T& min(const T& a, const T& b) { return b < a ? b : a; }
template <class T> [[sitar::effect("greater_of_two")]]
constexpr const T& max(const T& a, const T& b) { return a < b ? b : a; }
template <class T, class Less> constexpr const T& min(const T& a, const T& b, Less less) { return less(b, a) ? b : a; }
template <class T, class Less> constexpr const T& max(const T& a, const T& b, Less less) { return less(a, b) ? b : a; }

template <class T> constexpr const T& clamp(const T& value, const T& low, const T& high) {
  return value < low ? low : high < value ? high : value;
}
template <class T, class Less> constexpr const T& clamp(const T& value, const T& low, const T& high, Less less) {
  return less(value, low) ? low : less(high, value) ? high : value;
}

// The comparisons of the algorithms that aren't given one.
struct __by_less {
  template <class A, class B> constexpr bool operator()(A&& a, B&& b) const { return a < b; }
};
struct __by_equal {
  template <class A, class B> constexpr bool operator()(A&& a, B&& b) const { return a == b; }
};

template <class It, class Less = __by_less> constexpr It min_element(It first, It last, Less less = Less()) {
  It best = first;
  if (first == last) return best;
  while (++first != last)
    if (less(*first, *best)) best = first;
  return best;
}
template <class It, class Less = __by_less> constexpr It max_element(It first, It last, Less less = Less()) {
  It best = first;
  if (first == last) return best;
  while (++first != last)
    if (less(*best, *first)) best = first;
  return best;
}

template <class T, class Less = __by_less> constexpr T min(initializer_list<T> values, Less less = Less()) {
  return *std::min_element(values.begin(), values.end(), less);
}
template <class T, class Less = __by_less> constexpr T max(initializer_list<T> values, Less less = Less()) {
  return *std::max_element(values.begin(), values.end(), less);
}

}  // namespace std
