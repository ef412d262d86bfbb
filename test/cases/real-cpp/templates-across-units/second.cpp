#include "shared.h"

template <> int Queue<char>::depth() const { return -1; }
template <> int Queue<char>::made = 20;
template <> int width(char) { return 7; }
int parity(Word word) { return word.bits & 1; }
int unbox(Box<int> box) { return box.value; }

namespace {
struct Local {};
int code(Local) { return 2; }
template <class T> struct Helper {
  static int get() { return 200; }
};
}  // namespace
template <> struct Traits<Local> {
  static int id() { return 22; }
};

int second() {
  counter<int>()++;
  total<int> += own<int>();
  return describe(Local()) + Helper<int>::get() + idOf<Local>();
}
