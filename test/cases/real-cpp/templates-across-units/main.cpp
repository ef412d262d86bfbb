#include <cstdio>

#include "shared.h"

int main() {
  std::printf("%d\n", first());
  std::printf("%d\n", second());
  std::printf("%d %d %d\n", counter<int>(), total<int>, own<int>());
  std::printf("%d %d %d %d\n", Queue<int>().depth(), Queue<char>().depth(), Queue<int>::made, Queue<char>::made);
  std::printf("%d %d %d\n", Queue<int>().convert(1L), width(1L), width('a'));
  std::printf("%d %d\n", parity(Word{3}), unbox(Box<int>{5}));
}
