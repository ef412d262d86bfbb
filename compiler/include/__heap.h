// Binary heaps, by the bottom-up method. Equal elements come out in the same order as with libstdc++.
#pragma once
#include <__algobase.h>

namespace std {

// Puts `value` in the vacant position `hole`, or in its ancestors up to `top`.
template <class It, class Less>
void __sift_up(It heap, ptrdiff_t hole, ptrdiff_t top, __value_of<It>& value, Less& less) {
  while (hole > top) {
    ptrdiff_t parent = (hole - 1) >> 1;
    if (!less(*(heap + parent), value)) break;
    *(heap + hole) = std::move(*(heap + parent));
    hole = parent;
  }
  *(heap + hole) = std::move(value);
}

// Sinks the vacancy at `top` to a leaf, preferring the right child of two equals, and lets `value` rise from there.
template <class It, class Less>
void __refill_heap(It heap, ptrdiff_t top, ptrdiff_t size, __value_of<It>& value, Less& less) {
  ptrdiff_t hole = top;
  for (ptrdiff_t child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
    if (child + 1 < size && !less(*(heap + (child + 1)), *(heap + child))) ++child;
    *(heap + hole) = std::move(*(heap + child));
    hole = child;
  }
  std::__sift_up(heap, hole, top, value, less);
}

// Exchanges the top of the heap for an element outside it.
template <class It, class Less> void __exchange_top(It heap, ptrdiff_t size, It outside, Less& less) {
  __value_of<It> value = std::move(*outside);
  *outside = std::move(*heap);
  std::__refill_heap(heap, 0, size, value, less);
}

template <class It, class Less = __by_less> void push_heap(It first, It last, Less less = Less()) {
  __value_of<It> value = std::move(*(last - 1));
  std::__sift_up(first, (last - first) - 1, 0, value, less);
}
template <class It, class Less = __by_less> void pop_heap(It first, It last, Less less = Less()) {
  if (last - first > 1) std::__exchange_top(first, (last - first) - 1, last - 1, less);
}
template <class It, class Less = __by_less> void make_heap(It first, It last, Less less = Less()) {
  ptrdiff_t size = last - first;
  for (ptrdiff_t top = size / 2 - 1; top >= 0; --top) {
    __value_of<It> value = std::move(*(first + top));
    std::__refill_heap(first, top, size, value, less);
  }
}
template <class It, class Less = __by_less> void sort_heap(It first, It last, Less less = Less()) {
  for (ptrdiff_t size = (last - first) - 1; size > 0; --size) std::__exchange_top(first, size, first + size, less);
}
template <class It, class Less = __by_less> It is_heap_until(It first, It last, Less less = Less()) {
  for (ptrdiff_t child = 1; child < last - first; ++child)
    if (less(*(first + (child - 1) / 2), *(first + child))) return first + child;
  return last;
}
template <class It, class Less = __by_less> bool is_heap(It first, It last, Less less = Less()) {
  return std::is_heap_until(first, last, less) == last;
}

}  // namespace std
