// The algorithms that containers use, and that programs expect a container's header to bring.
#pragma once
#include <__iterator.h>
#include <__minmax.h>
#include <__pair.h>

namespace std {

template <class T, bool = is_arithmetic_v<T>> inline constexpr bool __is_plain_number = false;
template <class T> inline constexpr bool __is_plain_number<T, true> = sizeof(T) <= 8 && !is_volatile_v<T>;

// The type of number that an iterator steps through an array of, or else void. Those are copied and filled as bytes.
template <class It> struct __numbers_of {
  typedef void type;
};
template <class T> struct __numbers_of<T*> {
  typedef conditional_t<__is_plain_number<T>, T, void> type;
};
template <class T> struct __numbers_of<__pointer_iterator<T>> : __numbers_of<T*> {};
template <class In, class Out, class T = typename __numbers_of<Out>::type>
inline constexpr bool __copies_as_bytes =
    __is_same(const typename __numbers_of<In>::type, const T) && !__is_same(T, void) && !__is_same(T, const T);

template <class In, class Out> Out __copy_bytes(In first, ptrdiff_t count, Out out) {
  __builtin_memmove(__builtin_addressof(*out), __builtin_addressof(*first), count * sizeof *out);
  return out + count;
}

template <class In, class Out> Out copy(In first, In last, Out out) {
  if constexpr (__copies_as_bytes<In, Out>) return std::__copy_bytes(first, last - first, out);
  else
    for (; first != last; ++first, ++out) *out = *first;
  return out;
}
template <class In, class Out> Out move(In first, In last, Out out) {
  if constexpr (__copies_as_bytes<In, Out>) return std::__copy_bytes(first, last - first, out);
  else
    for (; first != last; ++first, ++out) *out = std::move(*first);
  return out;
}
template <class In, class Out> Out copy_backward(In first, In last, Out out) {
  if constexpr (__copies_as_bytes<In, Out>) std::__copy_bytes(first, last - first, out -= last - first);
  else
    while (first != last) *--out = *--last;
  return out;
}
template <class In, class Out> Out move_backward(In first, In last, Out out) {
  if constexpr (__copies_as_bytes<In, Out>) std::__copy_bytes(first, last - first, out -= last - first);
  else
    while (first != last) *--out = std::move(*--last);
  return out;
}

// The commonest values, 0 and -1, have the same bits in every byte.
template <class T> void __fill_numbers(T* out, size_t count, T value) {
  bool isOneByte = sizeof(T) == 1;
  if constexpr (__is_same(T, float)) isOneByte = __builtin_bit_cast(int, value) == 0;
  else if constexpr (__is_same(T, double)) isOneByte = __builtin_bit_cast(long, value) == 0;
  else if constexpr (sizeof(T) > 1) isOneByte = value == 0 || value == T(-1);
  if (count > 8 && isOneByte) __builtin_memset(out, int(value), count * sizeof(T));
  else
    for (size_t i = 0; i < count; ++i) out[i] = value;
}
template <class Out, class Size, class T> Out fill_n(Out out, Size count, const T& value) {
  ptrdiff_t left = count;
  typedef typename __numbers_of<Out>::type Number;
  if constexpr (!__is_same(Number, void) && __is_plain_number<T>) {
    if (left <= 0) return out;
    std::__fill_numbers<Number>(__builtin_addressof(*out), left, value);
    return out + left;
  } else {
    for (; left > 0; --left, ++out) *out = value;
    return out;
  }
}
template <class It, class T> void fill(It first, It last, const T& value) {
  if constexpr (!__is_same(typename __numbers_of<It>::type, void)) std::fill_n(first, last - first, value);
  else
    for (; first != last; ++first) *first = value;
}
template <class A, class B> [[sitar::effect("hands_over")]] B swap_ranges(A first, A last, B other) {
  for (; first != last; ++first, ++other) std::iter_swap(first, other);
  return other;
}

template <class A, class B, class Equal = __by_equal> bool equal(A a, A aEnd, B b, Equal same = Equal()) {
  for (; a != aEnd; ++a, ++b)
    if (!same(*a, *b)) return false;
  return true;
}
template <class A, class B, class Equal = __by_equal> bool equal(A a, A aEnd, B b, B bEnd, Equal same = Equal()) {
  for (; a != aEnd && b != bEnd; ++a, ++b)
    if (!same(*a, *b)) return false;
  return a == aEnd && b == bEnd;
}
template <class A, class B, class Less = __by_less>
bool lexicographical_compare(A a, A aEnd, B b, B bEnd, Less less = Less()) {
  for (; a != aEnd && b != bEnd; ++a, ++b) {
    if (less(*a, *b)) return true;
    if (less(*b, *a)) return false;
  }
  return b != bEnd;
}

template <class It, class T, class Less = __by_less>
It lower_bound(It first, It last, const T& value, Less less = Less()) {
  for (ptrdiff_t count = std::distance(first, last); count > 0;) {
    ptrdiff_t half = count >> 1;
    It middle = std::next(first, half);
    if (less(*middle, value)) {
      first = ++middle;
      count -= half + 1;
    } else {
      count = half;
    }
  }
  return first;
}

// Gries and Mills's block swaps.
template <class It> It rotate(It first, It middle, It last) {
  if (middle == last) return first;
  It result = std::next(first, std::distance(middle, last));
  for (It from = middle; first != from;) {
    std::iter_swap(first, from);
    ++first;
    if (++from == last) from = middle;
    else if (first == middle) middle = from;
  }
  return result;
}

template <class A, class B, class Equal = __by_equal> pair<A, B> mismatch(A a, A aEnd, B b, Equal same = Equal()) {
  for (; a != aEnd && same(*a, *b); ++a) ++b;
  return pair<A, B>(a, b);
}
template <class A, class B, class Equal = __by_equal>
pair<A, B> mismatch(A a, A aEnd, B b, B bEnd, Equal same = Equal()) {
  for (; a != aEnd && b != bEnd && same(*a, *b); ++a) ++b;
  return pair<A, B>(a, b);
}

}  // namespace std
