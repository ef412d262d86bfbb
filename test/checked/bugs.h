// What bugs.sitar misuses. A word in capitals names a line for its reports.
#pragma once
#include <algorithm>
#include <cstdio>
#include <cstring>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <vector>
struct Packet { long id, size; };
struct Line { int words[4]; int tag; char name[4]; bool valid; };
struct Shape { virtual int sides() { return 0; } virtual ~Shape() {} };
struct alignas(256) Page { char bytes[256]; };
inline int history[5];
inline volatile int zero = 0, one = 1;
inline void fill(int* cells, int count) {
  for (int i = 0; i < count; i++) cells[i] = i;  // FILL
}
[[gnu::noinline]] inline void walk(int* from, int* to) {
  while (from <= to) *from++ = 7;  // WALK
}
[[gnu::noinline]] inline int read(const int* cells, int index) {
  return cells[index];  // READ
}
inline int* dangling() { int local = 3; int* pointer = &local; return pointer; }
[[gnu::noinline]] inline std::function<int()> counter() {
  int count = 0;
  return [&] { return ++count; };  // LAMBDA
}
inline int sign(int x) { if (x > 0) return 1; }  // SIGN
