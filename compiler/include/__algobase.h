// The algorithms that containers use, and that programs expect a container's header to bring.
#pragma once
#include <__iterator.h>
#include <__minmax.h>
#include <__pair.h>

namespace std {

template <class In, class Out> Out copy(In first, In last, Out out) {
  for (; first != last; ++first, ++out) *out = *first;
  return out;
}
template <class In, class Out> Out move(In first, In last, Out out) {
  for (; first != last; ++first, ++out) *out = std::move(*first);
  return out;
}
template <class In, class Out> Out copy_backward(In first, In last, Out out) {
  while (first != last) *--out = *--last;
  return out;
}
template <class In, class Out> Out move_backward(In first, In last, Out out) {
  while (first != last) *--out = std::move(*--last);
  return out;
}
template <class It, class T> void fill(It first, It last, const T& value) {
  for (; first != last; ++first) *first = value;
}
template <class Out, class Size, class T> Out fill_n(Out out, Size count, const T& value) {
  for (ptrdiff_t left = count; left > 0; --left, ++out) *out = value;
  return out;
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
