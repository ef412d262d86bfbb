// Stable merging and sorting for list and forward_list, by their nodes' `next`. No node ever leaves its chain, so none
// is lost if a comparison throws.
#pragma once
#include <__node.h>

namespace std {

// Merges the run that follows `before` and ends with `middle` and the next, which ends with `last`. Gives the last node.
template <class T, class Links, class Less> Links* __merge_runs(Links* before, Links* middle, Links* last, Less& less) {
  for (Links* end = last->next; middle->next != end; before = before->next) {
    if (before == middle) return last;
    Links* candidate = middle->next;
    if (!less(__node<Links, T>::valueOf(candidate), __node<Links, T>::valueOf(before->next))) continue;
    middle->next = candidate->next;
    candidate->next = before->next;
    before->next = candidate;
  }
  return middle;
}

// Sorts the `count` nodes after `before`, at least one, and gives the last.
template <class T, class Links, class Less> Links* __sort_run(Links* before, size_t count, Less& less) {
  if (count == 1) return before->next;
  Links* middle = std::__sort_run<T>(before, count / 2, less);
  Links* last = std::__sort_run<T>(middle, count - count / 2, less);
  return std::__merge_runs<T>(before, middle, last, less);
}

}  // namespace std
