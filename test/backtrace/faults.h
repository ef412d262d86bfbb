// Ways to fail. The tests find a line by the comment that ends it.
#pragma once
#include <algorithm>
#include <cassert>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

struct Node { Node* next = nullptr; int value = 0; };

inline int value_of(Node* node) {
  return node->value; // null
}
inline int second(Node* first, Node* other) {
  int sum = value_of(first); // first
  return sum +
         value_of(other); // other
}

inline void poke(long address) {
  *(volatile int*)address = 1; // store
}
inline int peek(long address) {
  int doubled = 2 * *(int*)address; // load
  return doubled;
}

[[gnu::noinline]] inline int divide(int a, int b) {
  return a / b; // divide
}
[[gnu::noinline]] inline int once(int b) {
  return 1 + divide(7, b); // once
}

struct Stage { virtual int step(int) = 0; virtual ~Stage() = default; };
template <int N> struct Numbered : Stage {
  int step(int x) override {
    assert(x != N); // virtual
    return x + N;
  }
};

inline void reject(int code) {
  throw std::runtime_error("code " + std::to_string(code)); // throw
}
inline void guard(int code) {
  try {
    reject(code); // guard
  } catch (int) {}
}

inline int odd(int n);
inline int even(int n) { // even
  return 1 + odd(n + 1); // to odd
}
inline int odd(int n) { // odd
  return 2 * even(n + 1); // to even
}
inline int descend(int n) {
  assert(n > 0); // bottom
  return n * descend(n - 1) + 1; // descend
}

inline void order(std::vector<int>& all, int bad) {
  std::sort(all.begin(), all.end(), [&](int a, int b) { // sort
    assert(a != bad); // compare
    return a < b;
  });
}

inline void report(std::vector<int>& all, int index) {
  if (index > 2) {
    std::cout << "index " << index << " of " << all.size() << std::endl;
    std::cout << all.at(index) << std::endl; // at
  }
}

inline unsigned spin(unsigned x) {
  while (x != 1) x = x * 2 + 2; // spin
  return x;
}

enum Fault { NONE, FIRST, OTHER, STORE, LOAD, DIVIDE, VIRTUAL, THROW, OVERFLOW, DESCEND, SORT, AT, SPIN, FINAL };

struct Faults {
  Node node;
  std::vector<int> all{3, 1, 2};
  Numbered<0> a; Numbered<1> b; Numbered<2> c; Numbered<3> d; Numbered<4> e;
  Stage* stages[5] = {&a, &b, &c, &d, &e};
  long wild = 0xf0000000;
  int result = 0;

  void commit(int fault) {
    result += second(fault == FIRST ? node.next : &node, fault == OTHER ? node.next : &node); // call second
    if (fault == STORE) poke(wild); // call poke
    if (fault == LOAD) result += peek(wild); // call peek
    result += once(fault - DIVIDE); // call once
    result += stages[(fault + 2) % 5]->step(fault == VIRTUAL ? 3 : 9); // call step
    if (fault == THROW) guard(fault); // call guard
    if (fault == OVERFLOW) result += even(0); // call even
    if (fault == DESCEND) result += descend(fault); // call descend
    order(all, fault == SORT ? 2 : 0); // call order
    report(all, fault == AT ? 5 : 0); // call report
    if (fault == SPIN) result += spin(result * 2); // call spin
  }
};
