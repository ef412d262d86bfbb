// The searchers of <functional>. All three compare at each position in turn, so they differ only in their arguments.
#pragma once
#include <__compare.h>
#include <__hash.h>
#include <algorithm>

namespace std {

template <class Pattern, class Equal = equal_to<>> class default_searcher {
  Pattern first, last;
  Equal same;

 public:
  default_searcher(Pattern from, Pattern to, Equal equality = Equal()) : first(from), last(to), same(equality) {}
  template <class It> pair<It, It> operator()(It from, It to) const {
    It found = std::search(from, to, first, last, same);
    return pair<It, It>(found, found == to ? to : std::next(found, std::distance(first, last)));
  }
};

template <class Pattern, class Hash = hash<__value_of<Pattern>>, class Equal = equal_to<>>
struct boyer_moore_searcher : default_searcher<Pattern, Equal> {
  boyer_moore_searcher(Pattern from, Pattern to, Hash = Hash(), Equal equality = Equal())
      : default_searcher<Pattern, Equal>(from, to, equality) {}
};

template <class Pattern, class Hash = hash<__value_of<Pattern>>, class Equal = equal_to<>>
struct boyer_moore_horspool_searcher : default_searcher<Pattern, Equal> {
  boyer_moore_horspool_searcher(Pattern from, Pattern to, Hash = Hash(), Equal equality = Equal())
      : default_searcher<Pattern, Equal>(from, to, equality) {}
};

}  // namespace std
