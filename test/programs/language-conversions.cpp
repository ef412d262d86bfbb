// Conversions, initialisation and lifetimes in their rarer forms.
#include <cstdio>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
using namespace std;
#define SAME(...) static_assert(is_same_v<__VA_ARGS__>)
#define DETECT(name, ...)                                       \
  template <class T, class = void> constexpr bool name = false; \
  template <class T> constexpr bool name<T, void_t<decltype(__VA_ARGS__)>> = true

struct Noisy {
  int id;
  Noisy(int id = 0) : id(id) { printf("make%d ", id); }
  Noisy(const Noisy& other) : id(other.id + 100) { printf("copy%d ", id); }
  Noisy(Noisy&& other) : id(other.id + 1000) { printf("move%d ", id); }
  ~Noisy() { printf("end%d ", id); }
};

// An operator takes the one conversion that suits it.
struct Either {
  operator int() const { return 3; }
  operator const char*() const { return "ab"; }
};
void operators() {
  Either either;
  printf("%c %d %d %d %d", *either, -either, either * 2, either << 1, either == 3);
  switch (either)
  case 3:
    puts(" three");
}

int length(const int (&)[2]) { return 2; }
int length(const int (&)[3]) { return 3; }
int category(const int&) { return 1; }
int category(int&&) { return 2; }
bool isSame(const int* const& pointer, int** address) { return (const void*)&pointer == address; }
struct Reluctant {
  int value = 4;
  explicit operator int&() { return value; }
};
struct Proxy {
  int& target;
  operator int&() const { return target; }
};
void references() {
  int number = 1, other = 2;
  int* pointer = &number;
  Reluctant reluctant;
  int& inside(reluctant);
  (number ? Proxy{other} : number) = 7;
  printf("%d %d %d %d %d %d\n", length({1, 2}), category({number}), category({1}), isSame(pointer, &pointer), inside, other);
}

struct Holder {
  Noisy noisy;
  int row[2];
};
struct Maker {
  operator Noisy() { return Noisy(2); }
};
struct Heir : Noisy {};
Noisy sliced() {
  Heir heir;
  return heir;
}
SAME(decltype(true ? Noisy() : declval<const Noisy&>()), const Noisy);
void lifetimes() {
  const int& element = Holder{1, {5, 6}}.row[1];
  for (bool first : {true, false}) {
    const Noisy& part = first ? Holder{7}.noisy : Holder{8}.noisy;
    printf("using%d %s ", part.id, new char[]{"new"});
  }
  Noisy made{Maker()};
  sliced();
  printf("%d ", element);
}

auto [whole, fraction] = pair(1, 2.5);
int corners[2] = {3, 4};
auto& [low, high] = corners;
const auto [title, pages] = tuple(string("title"), 6);
void bindings() {
  static auto [calls, step] = pair(0, 2);
  calls += step;
  high++;
  tuple<int, int&> mixed(1, whole);
  auto& [owned, borrowed] = mixed;
  SAME(decltype(owned), int);
  SAME(decltype(borrowed), int&);
  SAME(decltype(title), const string);
  printf("%d %g %d %s %d %d\n", borrowed, fraction, corners[1], title.c_str(), pages, calls);
}

void captures() {
  Noisy shadowed(1), measured(2), used(3);
  auto lambda = [=](auto x) {
    Noisy shadowed(4);
    for (auto& measured : corners) { x += measured; }
    return x + sizeof(measured) + shadowed.id + used.id;
  };
  printf("%zu %zu ", lambda(1), sizeof lambda);
}

struct Assigned {
  virtual Assigned& operator=(const Assigned&) { return puts("base assigned"), *this; }
};
struct Reassigned : Assigned {
  Reassigned& operator=(const Assigned&) override { return puts("heir assigned"), *this; }
};
struct Root {
  int value;
  Root(int value) : value(value) {}
};
struct Middle : virtual Root {
  using Root::Root;
};
struct Leaf : Middle {
  using Middle::Middle;
};

DETECT(castsAwayConst, const_cast<T>(declval<const int*>()));
DETECT(reinterprets, reinterpret_cast<T>(declval<const int*>()));
DETECT(increments, ++declval<T&>());
DETECT(orders, declval<T>() < declval<T>());
DETECT(hasAddress, &declval<T>());
static_assert(castsAwayConst<int*> && !castsAwayConst<char*> && !castsAwayConst<long>);
static_assert(reinterprets<const char*> && reinterprets<long> && !reinterprets<char*> && !reinterprets<int>);
static_assert(increments<int*> && !increments<void*> && !increments<bool>);
static_assert(orders<int*> && !orders<int Root::*> && hasAddress<int&> && !hasAddress<int>);

int operator""_first(const char* digits) { return digits[0]; }
template <char... Digits> constexpr int operator""_length() { return sizeof...(Digits); }
static_assert(0x1'23_length == 6 && 99999999999999999999999_length == 23);
int inBrackets(int(number)) { return number; }

struct Range {
  int begin, items[2];
};
int* begin(Range& range) { return range.items; }
int* end(Range& range) { return range.items + 2; }

struct Top {
  typedef char Word;
};
struct Widened : virtual Top {
  typedef long Word;
};
struct Unchanged : virtual Top {};
struct Bottom : Unchanged, Widened {};
SAME(Bottom::Word, long);

struct Pooled {
  static void operator delete(void*) { puts("pooled"); }
};

[[gnu::noinline]] int misalignment(int depth) {
  char before[3] = {};
  alignas(128) char line[5] = {};
  return (unsigned long)line % 128 + before[depth % 3] + line[depth] + (depth ? misalignment(depth - 1) : 0);
}

int main() {
  for (int item : Range{0, {1, 2}}) printf("%d ", inBrackets(item));
  printf("%c %d\n", 7.5_first, misalignment(4));
  ::delete new Pooled;
  operators();
  references();
  lifetimes();
  bindings();
  bindings();
  captures();
  Reassigned target;
  target = Reassigned();
  printf("%d\n", Leaf(8).value);
}
