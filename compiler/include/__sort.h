// Sorting, selecting and merging, for <algorithm>. The unstable ones leave equal elements where libstdc++ does.
#pragma once
#include <__container.h>
#include <__heap.h>

namespace std {

template <class It, class T, class Less = __by_less>
It upper_bound(It first, It last, const T& value, Less less = Less()) {
  return std::lower_bound(first, last, value,
                          [&less](auto&& element, const T& bound) { return !less(bound, element); });
}

// Moves the element at `hole` down into the sorted range before it.
template <class It, class Less> void __sink(It first, It hole, Less& less) {
  __value_of<It> value = std::move(*hole);
  for (; hole != first && less(value, *(hole - 1)); --hole) *hole = std::move(*(hole - 1));
  *hole = std::move(value);
}

template <class It, class Less> void __insertion_sort(It first, It last, Less& less) {
  if (first == last) return;
  for (It next = first + 1; next != last; ++next) {
    if (less(*next, *first)) {
      __value_of<It> least = std::move(*next);
      std::move_backward(first, next, next + 1);
      *first = std::move(least);
    } else {
      std::__sink(first, next, less);
    }
  }
}

template <class It, class Less> It __median(It a, It b, It c, Less& less) {
  if (less(*a, *b)) return less(*b, *c) ? b : less(*a, *c) ? c : a;
  return less(*a, *c) ? a : less(*b, *c) ? c : b;
}

// Hoare's partition, around a median of three that is kept at the front. Returns the start of the upper part.
// The bounds checks matter only if `less` isn't a strict order.
template <class It, class Less> [[sitar::effect("one_array")]] It __split(It first, It last, Less& less) {
  std::iter_swap(first, std::__median(first + 1, first + (last - first) / 2, last - 1, less));
  It low = first, high = last;
  for (;;) {
    do ++low;
    while (low != last && less(*low, *first));
    do --high;
    while (high != first && less(*first, *high));
    if (!(low < high)) return low;
    std::iter_swap(low, high);
  }
}

inline int __split_allowance(size_t count) { return 2 * (63 - __builtin_clzl(count | 1)); }

// Leaves the least elements of [first, last) as a heap in [first, middle).
template <class It, class Less> [[sitar::effect("one_array")]]
void __gather_least(It first, It middle, It last, Less& less) {
  std::make_heap(first, middle, less);
  for (It it = middle; it < last; ++it)
    if (less(*it, *first)) std::__exchange_top(first, middle - first, it, less);
}

template <class It, class Less = __by_less> void partial_sort(It first, It middle, It last, Less less = Less()) {
  std::__gather_least(first, middle, last, less);
  std::sort_heap(first, middle, less);
}

template <class In, class It, class Less = __by_less>
It partial_sort_copy(In from, In to, It first, It last, Less less = Less()) {
  if (first == last) return last;
  It filled = first;
  for (; from != to && filled != last; ++from, ++filled) *filled = *from;
  std::make_heap(first, filled, less);
  for (; from != to; ++from) {
    if (!less(*from, *first)) continue;
    __value_of<It> value = *from;
    std::__refill_heap(first, 0, filled - first, value, less);
  }
  std::sort_heap(first, filled, less);
  return filled;
}

inline constexpr ptrdiff_t __short_run = 16;

// Musser's introsort. It leaves short runs unsorted.
template <class It, class Less> void __introsort(It first, It last, int splitsLeft, Less& less) {
  while (last - first > __short_run) {
    if (splitsLeft-- == 0) return std::partial_sort(first, last, last, less);
    It upper = std::__split(first, last, less);
    std::__introsort(upper, last, splitsLeft, less);
    last = upper;
  }
}
template <class It, class Less = __by_less> void sort(It first, It last, Less less = Less()) {
  std::__introsort(first, last, __split_allowance(last - first), less);
  It rest = last - first > __short_run ? first + __short_run : last;
  std::__insertion_sort(first, rest, less);
  for (; rest != last; ++rest) std::__sink(first, rest, less);
}

template <class It, class Less = __by_less> [[sitar::effect("one_array")]]
void nth_element(It first, It nth, It last, Less less = Less()) {
  if (nth == last) return;
  for (int splitsLeft = __split_allowance(last - first); last - first > 3; --splitsLeft) {
    if (splitsLeft == 0) {
      std::__gather_least(first, nth + 1, last, less);
      return std::iter_swap(first, nth);
    }
    It upper = std::__split(first, last, less);
    if (upper <= nth) first = upper;
    else last = upper;
  }
  std::__insertion_sort(first, last, less);
}

template <class T> __raw_block<__default_heap, T> __scratch_for(size_t count) {
  return {{}, count == 0 ? nullptr : __default_heap::__allocate<T>(count), count};
}

// `buffer` is raw memory for [first, middle).
template <class It, class T, class Less> void __merge_through(It first, It middle, It last, T* buffer, Less& less) {
  __made_elements<__default_heap, T> made{{}, buffer, buffer};
  for (It it = first; it != middle; ++it, ++made.last) ::new ((void*)made.last) T(std::move(*it));
  for (T* held = buffer; held != made.last; ++first) {
    if (middle != last && less(*middle, *held)) *first = std::move(*middle++);
    else *first = std::move(*held++);
  }
}
template <class It, class Less = __by_less> void inplace_merge(It first, It middle, It last, Less less = Less()) {
  std::__merge_through(first, middle, last, std::__scratch_for<__value_of<It>>(std::distance(first, middle)).first, less);
}

template <class It, class T, class Less> void __merge_sort(It first, It last, T* buffer, Less& less) {
  if (last - first <= 12) return std::__insertion_sort(first, last, less);
  It middle = first + (last - first) / 2;
  std::__merge_sort(first, middle, buffer, less);
  std::__merge_sort(middle, last, buffer, less);
  std::__merge_through(first, middle, last, buffer, less);
}
template <class It, class Less = __by_less> void stable_sort(It first, It last, Less less = Less()) {
  std::__merge_sort(first, last, std::__scratch_for<__value_of<It>>((last - first) / 2).first, less);
}

template <class It, class Less = __by_less> It is_sorted_until(It first, It last, Less less = Less()) {
  if (first == last) return last;
  for (It previous = first; ++first != last; previous = first)
    if (less(*first, *previous)) break;
  return first;
}
template <class It, class Less = __by_less> bool is_sorted(It first, It last, Less less = Less()) {
  return std::is_sorted_until(first, last, less) == last;
}

// Sorted ranges

template <class It, class T, class Less = __by_less>
pair<It, It> equal_range(It first, It last, const T& value, Less less = Less()) {
  first = std::lower_bound(first, last, value, less);
  return pair<It, It>(first, std::upper_bound(first, last, value, less));
}
template <class It, class T, class Less = __by_less>
bool binary_search(It first, It last, const T& value, Less less = Less()) {
  first = std::lower_bound(first, last, value, less);
  return first != last && !less(value, *first);
}
template <class A, class B, class Out, class Less = __by_less>
Out merge(A a, A aEnd, B b, B bEnd, Out out, Less less = Less()) {
  for (; a != aEnd && b != bEnd; ++out) {
    if (less(*b, *a)) *out = *b++;
    else *out = *a++;
  }
  return std::copy(b, bEnd, std::copy(a, aEnd, out));
}
template <class A, class B, class Less = __by_less> bool includes(A a, A aEnd, B b, B bEnd, Less less = Less()) {
  for (; a != aEnd && b != bEnd && !less(*b, *a); ++a)
    if (!less(*a, *b)) ++b;
  return b == bEnd;
}

// Copies the elements that are only in a, only in b, or in both, as chosen.
template <bool OnlyA, bool OnlyB, bool Both, class A, class B, class Out, class Less>
Out __combine_sets(A a, A aEnd, B b, B bEnd, Out out, Less& less) {
  while (a != aEnd && b != bEnd) {
    if (less(*a, *b)) {
      if constexpr (OnlyA) *out++ = *a;
      ++a;
    } else if (less(*b, *a)) {
      if constexpr (OnlyB) *out++ = *b;
      ++b;
    } else {
      if constexpr (Both) *out++ = *a;
      ++a;
      ++b;
    }
  }
  if constexpr (OnlyA) out = std::copy(a, aEnd, out);
  if constexpr (OnlyB) out = std::copy(b, bEnd, out);
  return out;
}
template <class A, class B, class Out, class Less = __by_less>
Out set_union(A a, A aEnd, B b, B bEnd, Out out, Less less = Less()) {
  return std::__combine_sets<true, true, true>(a, aEnd, b, bEnd, out, less);
}
template <class A, class B, class Out, class Less = __by_less>
Out set_intersection(A a, A aEnd, B b, B bEnd, Out out, Less less = Less()) {
  return std::__combine_sets<false, false, true>(a, aEnd, b, bEnd, out, less);
}
template <class A, class B, class Out, class Less = __by_less>
Out set_difference(A a, A aEnd, B b, B bEnd, Out out, Less less = Less()) {
  return std::__combine_sets<true, false, false>(a, aEnd, b, bEnd, out, less);
}
template <class A, class B, class Out, class Less = __by_less>
Out set_symmetric_difference(A a, A aEnd, B b, B bEnd, Out out, Less less = Less()) {
  return std::__combine_sets<true, true, false>(a, aEnd, b, bEnd, out, less);
}

}  // namespace std
