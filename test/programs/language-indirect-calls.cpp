// Calls whose targets, arguments or data the compiler works out from the whole program, beside those that look the same
// and aren't. The casts are undefined in C++, but work with g++ and are common.
#include <cstdio>
#include <cstdlib>

struct Shape {
  virtual ~Shape() {}
  virtual int sides() const = 0;
};
template <int N> struct Polygon : Shape {
  int sides() const override { return N; }
};
struct Named {
  long letter = 'n';
  virtual long initial() { return letter; }
};
struct First : Named, Polygon<3> {
  int extra = 10;
  int sides() const override { return extra; }
};
struct Later : Polygon<4>, Named {};
struct Stranger {
  virtual ~Stranger() {}
  virtual int count() const { return 99; }
};

static void twice(int* x) { *x *= 2; }
static void clear(void* x) { *static_cast<int*>(x) = 1; }
static int ascending(const void* a, const void* b) { return *(const int*)a - *(const int*)b; }
static int descending(const void* a, const void* b) { return *(const int*)b - *(const int*)a; }
static int add(int a, int b) { return a + b; }
static int multiply(int a, int b) { return a * b; }

// The recursion swaps its functions, so a copy for one of them mustn't keep it.
static int fold(int (*now)(int, int), int (*next)(int, int), int n) { return n ? now(n, fold(next, now, n - 1)) + fold(now, next, 0) : 1; }

static int stride = 3, changed = 3, throughPointer = 3;
static int* alias = &throughPointer;
static struct {
  int (*combine)(int, int);
  signed char bias;
} operations = {multiply, -2};
[[gnu::noinline]] static int scaled(int x, int by) { return x / by; }

int main(int count, char**) {
  Shape* shapes[] = {new Polygon<5>, new Polygon<6>, new First, new Later, reinterpret_cast<Shape*>(new Stranger)};
  for (Shape* shape : shapes) std::printf("%d ", shape->sides());
  Named* named[] = {new First, new Later};
  for (Named* own : named) std::printf("%ld ", own->initial());

  void (*actions[])(void*) = {clear, reinterpret_cast<void (*)(void*)>(twice)};
  int value = 7;
  for (int i = 0; i < 5 * count; i++) actions[i > 0](&value);
  std::printf("\n%d %d %d\n", value, fold(add, multiply, 5), fold(multiply, add, 5));

  int list[] = {3, 9, 1, 7, 5};
  std::qsort(list, 5, sizeof(int), ascending);
  std::printf("%d ", list[0]);
  std::qsort(list, 5, sizeof(int), descending);
  std::printf("%d\n", list[0]);

  for (int i = 0; i < 20 * count; i++) {
    value += operations.combine(i, stride) + operations.bias + scaled(value, stride) + changed++ + throughPointer;
    ++*alias;
  }
  std::printf("%d\n", value);
}
