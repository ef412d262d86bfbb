// Which form of a replaced operator new or delete is called, and with what.
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>
#include <string>
#include <vector>

bool refuses = false;

void* operator new(std::size_t size) { return std::printf(" new(%zu)", size), std::malloc(size); }
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return refuses ? nullptr : operator new(size); }
void* operator new(std::size_t size, std::align_val_t to) {
  return std::printf(" new(%zu, at %zu)", size, std::size_t(to)), std::aligned_alloc(std::size_t(to), size);
}
void operator delete(void* block) noexcept { std::printf(" delete"), std::free(block); }
void operator delete(void* block, std::size_t size) noexcept { std::printf(" delete(%zu)", size), std::free(block); }
void operator delete[](void* block, std::size_t size) noexcept { std::printf(" delete[](%zu)", size), std::free(block); }
void operator delete(void* block, std::align_val_t to) noexcept {
  std::printf(" delete(at %zu)", std::size_t(to)), std::free(block);
}

struct Noisy {
  int number;
  Noisy() { std::printf(" made"); }
  ~Noisy() {}
};
struct alignas(64) Line {
  char bytes[64];
  ~Line() {}
};
struct Pooled : Noisy {
  static void* operator new(std::size_t) noexcept { return nullptr; }
};

#define SHOW(...) std::printf("%s:", #__VA_ARGS__), [] { __VA_ARGS__; }(), std::printf("\n")

int main() {
  SHOW(delete new long);
  SHOW(delete[] new int[3]);
  SHOW(delete[] new Noisy[2]);
  SHOW(delete new Line);
  SHOW(delete[] new Line[2]);
  SHOW(std::vector<Line> lines(2));
  SHOW(std::vector<short> numbers{1, 2}; numbers.push_back(3));
  SHOW(std::string name = "short"; name += ", and now too long to fit"; std::string copy = name; name += name);
  SHOW(std::make_unique<int[]>(4));
  SHOW(delete new (std::nothrow) Noisy);
  SHOW(refuses = true; std::printf(" %d", !new (std::nothrow) Noisy));
  SHOW(std::printf(" %d", !new Pooled));
  SHOW(std::set_new_handler(std::abort); std::printf(" %d", std::get_new_handler() == std::abort));
}
