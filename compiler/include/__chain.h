// Stable merging and sorting for list and forward_list, on nodes that are chained by `next` and end in null.
#pragma once
#include <__node.h>

namespace std {

template <class T, class Links, class Less> Links* __merge_chains(Links* a, Links* b, Less& less) {
  Links* merged = nullptr;
  Links** tail = &merged;
  while (a && b) {
    if (less(__node<Links, T>::valueOf(b), __node<Links, T>::valueOf(a))) {
      *tail = b;
      b = b->next;
    } else {
      *tail = a;
      a = a->next;
    }
    tail = &(*tail)->next;
  }
  *tail = a ? a : b;
  return merged;
}

// Takes `count` nodes, at least one, from the front of `rest` and returns them in order.
template <class T, class Links, class Less> Links* __sort_chain(Links*& rest, size_t count, Less& less) {
  if (count == 1) {
    Links* only = rest;
    rest = rest->next;
    only->next = nullptr;
    return only;
  }
  Links* front = std::__sort_chain<T>(rest, count / 2, less);
  Links* back = std::__sort_chain<T>(rest, count - count / 2, less);
  return std::__merge_chains<T>(front, back, less);
}

}  // namespace std
