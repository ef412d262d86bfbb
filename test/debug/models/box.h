#pragma once
#include <cassert>
#include <fstream>
#include <vector>

enum class Fill { Empty, Some };

inline int weigh(int item) {
  assert(item != -3); // check
  return item % 10; // weigh
}

struct Box {
  std::vector<int> items;
  Fill fill = Fill::Empty;
  int big[6000] = {};

  int add(int item) {
    int weight = weigh(item); // add
    items.push_back(weight); // push
    fill = Fill::Some;
    if (item == 109) big[5999] = 1; // big
    return weight;
  }
};
