// What an optimiser that keeps memory in locals could get wrong.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>

struct Halves { uint16_t low, high; };

struct Machine {
  uint32_t word = 0x11223344;
  int cells[6] = {5, 3, 9, 1, 7, 2};
  int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
  int count = 0;
  int* cursor = &count;

  unsigned long throughCast() {
    uint32_t before = word;
    reinterpret_cast<Halves*>(&word)->high = 0xfedc;
    return (unsigned long)word + before;
  }
  int throughPointer(int turns) {
    for (int i = 0; i < turns; i++) {
      count += 2;
      if (i % 3 == 0) *cursor += 10;
      if (i == 4) continue;
      count ^= 1;
    }
    return count;
  }
  int spoiltBeforeBreak(int* other) {
    int seen = count;
    do {
      if (seen > 0) { *other = 99; break; }
      seen++;
    } while (false);
    return count + seen;
  }
  void bubble(int size) {
    for (int i = 0; i < size - 1; i++)
      for (int j = 0; j < size - 1 - i; j++)
        if (cells[j] > cells[j + 1]) std::swap(cells[j], cells[j + 1]);
  }
  int prefixSums(int size, int* spy) {
    for (int j = 0; j < size - 1; j++) {
      cells[j + 1] += cells[j];
      *spy -= 1;
    }
    return cells[size - 1];
  }
  int sameIndex(int a, int b) {
    grid[a][b] = 40;
    grid[b][a] += 2;
    return grid[a][b];
  }
};

int jumps(int start) {
  int total = 0, turns = 0;
  if (start > 2) goto inside;
again:
  for (total += 100; turns < 3; turns++) {
    total += 10;
  inside:
    switch (turns) {
      case 0: total += 1; continue;
      case 1: if (start-- > 0) { turns++; goto again; } break;
      default: total *= 2;
    }
  }
  return total;
}

int duff(int count) {
  int sum = 0, turns = (count + 3) / 4;
  switch (count % 4) {
    case 0: do { sum += 1;
    case 3: sum += 10;
    case 2: sum += 100;
    case 1: sum += 1000; } while (--turns > 0);
  }
  return sum;
}

union Bits { float real; uint32_t whole; unsigned char bytes[4]; };

void report(volatile int size) {
  Machine machine;
  printf("%lu\n", machine.throughCast());
  printf("%d\n", machine.throughPointer(size + 2));
  printf("%d\n", machine.spoiltBeforeBreak(&machine.count));
  machine.bubble(size);
  for (int cell : machine.cells) printf("%d ", cell);
  printf("%d\n", machine.prefixSums(size, &machine.cells[3]));
  printf("%d %d\n", machine.sameIndex(size - 5, size - 5), machine.sameIndex(size - 6, size - 5));
  for (int start = 0; start < 5; start++) printf("%d %d\n", jumps(start), duff(start + size));
  Bits bits{};
  bits.real = size;
  bits.bytes[1] = 0x80;
  printf("%x %g\n", bits.whole, bits.real);
  double total = 0, none = size - 6;
  int count = 0;
  printf("%g %g %g %g\n", total / count, none / none, sqrt(none - 1), log(none - 1));
  printf("%ld %ld\n", (long)(void*)(long)(1 - size), (long)(void*)(size * 600000000L));
  printf("%d %d %d\n", (signed char)(size << 27), (short)(size << 24), size < ((size + count) & (size + 128)));
  int low = size, high = 4;
  const_cast<int&>(std::max(low, high)) += 10;
  printf("%d %d %ld %u\n", low, high, (long)(unsigned)(size * -1), (unsigned)(size * 1e9));
}

// As a model, this runs from a behavior, where more passes apply.
#ifndef AS_MODEL
int main() { report(6); }
#endif
