// Explicit specializations of a class template's members, which see the bases that the template's own members can't.
#include <cstdio>

struct Sink {
  void emit(int value) { printf("emitted %d\n", value); }
};
void emit(int) { puts("the free function"); }

template <class Base> struct Buffer : Base {
  Buffer();
  ~Buffer();
  operator int();
  void flush();
  void general() { emit(0); }
};
template <> Buffer<Sink>::Buffer() { emit(1); }
template <> Buffer<Sink>::~Buffer() { emit(2); }
template <> Buffer<Sink>::operator int() { return 3; }
template <> void Buffer<Sink>::flush() { emit(*this); }

void greet() { puts("through a pointer"); }

int main() {
  Buffer<Sink> buffer;
  buffer.flush();
  buffer.general();
  asm volatile("rep; nop\n\t" "mfence" ::: "memory");
  if (void (*declared)() = greet) declared();
  if (int(buffer) == 3) puts("a cast");
}
