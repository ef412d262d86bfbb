// longjmp finds its own setjmp through recursion, loops, pointers to functions and handlers.
#include <csetjmp>
#include <cstdio>
#include <cstring>
#include <stdexcept>

std::jmp_buf* current;
[[noreturn]] void fail(int code) { std::longjmp(*current, code); }

int protect(void (*run)(int), int depth) {
  std::jmp_buf here, *outer = current;
  current = &here;
  int code = setjmp(here);
  if (code == 0) run(depth);
  current = outer;
  if (code > 1 && outer) fail(code - 1);
  return code;
}
void descend(int depth) {
  if (depth == 0) fail(3);
  std::printf("depth %d gave %d\n", depth, protect(descend, depth - 1));
}

void twoPoints() {
  std::jmp_buf first, second, copy;
  volatile int visits = 0;
  for (volatile int round = 0; round < 2; round++) {
    if (setjmp(first)) std::printf("first %d\n", visits);
    switch (setjmp(second)) {
      case 0: break;
      case 1: std::printf("zero becomes one\n"); break;
      default: std::printf("second %d\n", visits);
    }
    std::memcpy(copy, second, sizeof copy);
    if (++visits % 4 == 1) std::longjmp(first, 1);
    if (visits % 4 == 2) std::longjmp(copy, 0);
    if (visits % 4 == 3) std::longjmp(second, 5);
  }
}

void quiet() noexcept { fail(4); }
void withHandlers() {
  std::jmp_buf here;
  current = &here;
  try {
    if (int code = setjmp(here)) throw std::runtime_error(code == 4 ? "after the jump" : "wrong");
    try {
      quiet();
    } catch (...) {
      std::puts("a jump is no exception");
    }
  } catch (const std::exception& error) {
    std::puts(error.what());
  }
  current = nullptr;
  try {
    protect([](int) { throw 7; }, 0);
  } catch (int value) {
    std::printf("through setjmp's function %d\n", value);
  }
}

int main() {
  std::printf("%d\n", protect(descend, 4));
  twoPoints();
  withHandlers();
  std::printf("%zu\n", sizeof(std::jmp_buf));
}
