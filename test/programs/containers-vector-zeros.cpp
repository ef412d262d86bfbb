// A vector of integers takes its zeros from the heap. They must be zeros in a block that has been used before, too.
#include <cstdio>
#include <stdexcept>
#include <vector>

template <class T> void show(const std::vector<T>& items) {
  long sum = 0;
  for (T item : items) sum = 3 * sum % 1000003 + item;
  printf("%zu of %zu: %ld\n", items.size(), items.capacity(), sum);
}

int main() {
  for (int size : {50, 100, 103, 200, 206, 500}) std::vector<int> used(size, 7);
  std::vector<int> counted(100), filled(50, 0), grown{1, 2, 3}, none(0, 0);
  show(counted);
  show(filled);
  show(none);
  grown.resize(103);
  show(grown);
  grown.insert(grown.begin() + 1, 97, 0);
  show(grown);
  filled.assign(200, 0);
  show(filled);
  filled.resize(500, filled[0]);
  show(filled);
  filled.resize(2000, 1);
  show(filled);
  try {
    std::vector<int> tooLong(-1);
  } catch (const std::length_error& error) {
    puts(error.what());
  }
}
