#include "shared.h"

template <class T> int Queue<T>::depth() const { return sizeof(T); }
template <class T> int Queue<T>::made = 10;
template <class T> template <class U> int Queue<T>::convert(U) const { return sizeof(T) + sizeof(U); }
template struct Queue<int>;
template int Queue<int>::convert(long) const;
template <class U> int width(U) { return 8 * sizeof(U); }
template int width(long);

namespace {
struct Local {};
int code(Local) { return 1; }
template <class T> struct Helper {
  static int get() { return 100; }
};
}  // namespace
template <> struct Traits<Local> {
  static int id() { return 11; }
};

int first() {
  counter<int>()++;
  total<int> += own<int>() + own<int>();
  return describe(Local()) + Helper<int>::get() + idOf<Local>();
}
