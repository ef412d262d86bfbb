// Default arguments that a block declares, the order of a reversed subscript, what a candidate may instantiate, the
// conversion that a reference binds, and two rules of the library about bases and qualifiers.
#include <array>
#include <cstdio>
#include <memory>
#include <tuple>

int latency(int hops, int perHop = 2);
int burst(int beats);

void defaultsInBlocks() {
  std::printf("%d", latency(3));
  {
    int latency(int hops, int perHop = 10);
    std::printf(" %d %d", latency(3), ::latency(3));
    int latency(int hops = 7, int perHop);
    std::printf(" %d %d", latency(), [] { return latency(1); }());
  }
  int burst(int beats = 4), width(int lanes = 1);
  std::printf(" %d %d %d\n", latency(3), burst(), width());
}

int latency(int hops, int perHop) { return hops * perHop; }
int burst(int beats = 8) { return beats; }
int width(int lanes = 16) { return lanes; }

int table[] = {10, 20, 30, 40};
struct Noisy {
  const char* name;
  explicit Noisy(const char* name) : name(name) { std::printf("%s ", name); }
  ~Noisy() { std::printf("~%s ", name); }
  int index() const { return 2; }
  int* row() const { return table; }
};
constexpr int primes[] = {2, 3, 5};
constexpr int one() { return 1; }
static_assert(one()[primes] == 3);

void reversedSubscripts() {
  std::printf("%d ", Noisy("index").index()[Noisy("row").row()]);
  int* cursor = table;
  auto advance = [&] { return cursor++, 1; };
  advance()[cursor] = 99;
  std::printf("%d %d\n", table[1], table[2]);
}

struct Open : std::enable_shared_from_this<Open> {};
class Closed : std::enable_shared_from_this<Closed> {
 public:
  bool knowsOwner() { return !weak_from_this().expired(); }
};
struct Twice : Open, std::enable_shared_from_this<Twice> {};

static_assert(std::tuple_size<volatile std::tuple<int, char>>::value == 2);
static_assert(std::tuple_size_v<const volatile std::array<int, 3>> == 3);
static_assert(std::is_same_v<std::tuple_element_t<1, volatile std::pair<int, char>>, volatile char>);
static_assert(std::is_same_v<std::tuple_element_t<0, const volatile std::tuple<int>>, const volatile int>);

// An operator that is only a candidate must not complete the class that its result names: Word needs Bits whole.
template <int Width> struct Bits {
  enum { perWord = 64 };
  enum { spare = Width % perWord };
};
template <int Width> struct Word {
  Bits<Width> bits;
  template <int Other> using Rest = Word<Other>;
};
template <int Width> typename Word<8>::template Rest<Width> operator%(char, const Word<Width>&);
static_assert(Bits<8>::spare == 8 && sizeof(Word<8>) == 1);

// A reference takes the conversion that gives an lvalue, though another fits the object as well, or better.
struct Cell {
  int stored = 5;
  operator int() { return -1; }
  operator const int&() const { return stored; }
};
struct Anything {
  template <class T> operator T() = delete;
  template <class T> operator const T&() { static const T six = 6; return six; }
};
int through(const int& value) { return value; }

int main() {
  std::printf("%d %d\n", through(Cell()), through(Anything()));
  defaultsInBlocks();
  std::printf("%d %d\n", burst(), width());
  reversedSubscripts();
  std::printf("%d %d %d\n", !std::make_shared<const Open>()->weak_from_this().expired(),
              std::make_shared<Closed>()->knowsOwner(), !std::make_shared<Twice>()->Open::weak_from_this().expired());
}
