// Templates, constexpr and lambdas.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <numeric>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

template <typename T, int N = 4>
class Ring {
 public:
  struct Cursor;
  typedef T value_type;
  Ring();
  ~Ring();
  void push(const T& value);
  template <typename F>
  auto fold(F f) const -> decltype(f(T(), T()));
  Cursor begin() const;
  Cursor end() const { return Cursor{this, used}; }
  static int made;
  static constexpr int capacity = N;
  template <typename U, int M>
  friend std::ostream& operator<<(std::ostream&, const Ring<U, M>&);
  friend bool operator==(const Ring& a, const Ring& b) { return a.used == b.used; }
  struct Cursor {
    const Ring* ring;
    int index;
    bool operator!=(const Cursor& o) const { return index != o.index; }
    void operator++() { ++index; }
    const T& operator*() const { return ring->items[index]; }
  };

 private:
  T items[N];
  int used;
};
template <typename T, int N>
int Ring<T, N>::made = 100;
template <typename T, int N>
Ring<T, N>::Ring() : items(), used(0) {
  ++made;
}
template <typename T, int N>
Ring<T, N>::~Ring() {}
template <typename T, int N>
void Ring<T, N>::push(const T& value) {
  items[used++ % N] = value;
}
template <typename T, int N>
typename Ring<T, N>::Cursor Ring<T, N>::begin() const {
  return {this, 0};
}
template <typename T, int N>
template <typename F>
auto Ring<T, N>::fold(F f) const -> decltype(f(T(), T())) {
  T total = T();
  for (const T& item : *this) total = f(total, item);
  return total;
}
template <typename U, int M>
std::ostream& operator<<(std::ostream& o, const Ring<U, M>& r) {
  for (auto& x : r) o << x << ',';
  return o;
}
template <>
void Ring<char, 2>::push(const char& c) {
  items[used++] = c - 32;
}
template class Ring<long, 3>;

template <class T>
struct Name {
  static std::string get() { return "other"; }
};
template <>
struct Name<int> {
  static std::string get() { return "int"; }
};
template <class T>
struct Name<T*> {
  static std::string get() { return Name<T>::get() + "*"; }
};
template <class T, std::size_t N>
struct Name<T[N]> {
  static std::string get() { return Name<T>::get() + std::to_string(N); }
};
template <class R, class... A>
struct Name<R(A...)> {
  static std::string get() { return (Name<R>::get() + ... + Name<A>::get()); }
};
template <template <class...> class C, class T>
struct Name<C<T>> {
  static std::string get() { return "of " + Name<T>::get(); }
};
template <class T>
struct Box {
  T value;
  Box(T v) : value(v) {}
};
template <unsigned N>
struct Log2 {
  enum { value = 1 + Log2<N / 2>::value };
};
template <>
struct Log2<1> {
  enum { value = 0 };
};
template <int N>
constexpr long factorial = N* factorial<N - 1>;
template <>
constexpr long factorial<0> = 1;
template <class D>
struct Counted {
  int twice() { return 2 * static_cast<D*>(this)->once(); }

 protected:
  int base = 1;
};
template <class T>
struct Leaf : Counted<Leaf<T>> {
  using Counted<Leaf<T>>::base;
  int once() { return this->base + base + sizeof(T); }
};
template <class T, class = void>
struct HasSize : std::false_type {};
template <class T>
struct HasSize<T, std::void_t<decltype(std::declval<T&>().size())>> : std::true_type {};
template <class T>
typename std::enable_if<std::is_integral<T>::value, const char*>::type kind(T) {
  return "integral";
}
template <class T>
typename std::enable_if<!std::is_integral<T>::value, const char*>::type kind(T) {
  return "not";
}
template <class T>
const char* pick(T) {
  return "any";
}
template <class T>
const char* pick(T*) {
  return "pointer";
}
template <>
const char* pick<double>(double) {
  return "double";
}
const char* pick(int) { return "int"; }
template <class T, std::size_t N>
constexpr std::size_t lengthOf(const T (&)[N]) {
  return N;
}
void show() { std::cout << '\n'; }
template <class T, class... Rest>
void show(const T& first, Rest&&... rest) {
  std::cout << first << ' ';
  show(std::forward<Rest>(rest)...);
}
template <class Tuple, std::size_t... I>
void showTuple(const Tuple& t, std::index_sequence<I...>) {
  ((std::cout << (I ? "," : "") << std::get<I>(t)), ...);
}
template <class... F>
struct Overloaded : F... {
  using F::operator()...;
};
template <class... F>
Overloaded(F...) -> Overloaded<F...>;
template <auto V>
struct Constant {
  static constexpr auto value = V;
};
template <int (*F)(int)>
int callTwice(int x) {
  return F(F(x));
}
template <class C, int C::*M>
int read(const C& c) {
  return c.*M;
}
struct Point {
  int x, y;
  constexpr int norm() const { return x * x + y * y; }
  template <class T>
  T as() const {
    return T(x) / 2;
  }
};
int increment(int x) { return x + 1; }
template <class T>
decltype(auto) firstOf(T& c) {
  return c[0];
}
template <class T>
auto half(const T& p) {
  if constexpr (std::is_class_v<T>)
    return p.template as<double>();
  else
    return p / 2;
}

constexpr unsigned bitsFor(unsigned n) { return n <= 1 ? 0 : 1 + bitsFor((n + 1) / 2); }
constexpr std::array<uint32_t, 256> crcTable() {
  std::array<uint32_t, 256> table{};
  for (uint32_t i = 0; i < 256; i++) {
    uint32_t c = i;
    for (int k = 0; k < 8; ++k) c = c & 1 ? 0xedb88320 ^ c >> 1 : c >> 1;
    table[i] = c;
  }
  return table;
}
constexpr auto CRC = crcTable();
constexpr unsigned hashOf(const char* s) {
  unsigned h = 5381;
  while (*s) h = h * 33 + *s++;
  return h;
}
struct Config {
  int ways = 4, sets = 64;
  constexpr int lines() const { return ways * sets; }
  static constexpr const char* names[] = {"l1", "l2"};
};
constexpr Config CONFIG{8};
constexpr int classify(int n) {
  switch (n % 3) {
    case 0:
      return 10;
    case 1:
      n += 5;
    default:
      break;
  }
  return n;
}
static_assert(CRC[255] == 0x2d02ef8d && CONFIG.lines() == 512 && Point{3, 4}.norm() == 25 && classify(4) == 9,
              "constants");
static_assert([](int n) { return n * n; }(3) == 9 && Config::names[1][1] == '2' && int(std::sqrt(16.0)) == 4);

struct Counter {
  int total = 0;
  static int scale(int x) { return 10 * x; }
  auto adder() {
    return [this](int n) { return [=] { return total += scale(n); }; };
  }
  auto snapshot() {
    return [*this]() mutable { return ++total; };
  }
  int sum(const std::vector<int>& v) {
    std::for_each(v.begin(), v.end(), [&](auto x) { total += x; });
    return total;
  }
};
template <class... A>
auto later(A... a) {
  return [=] { return (a + ... + 0); };
}

void lambdas() {
  int a = 1, b = 2;
  const int size = 3;
  int row[size] = {7, 8, 9};
  auto counter = [a, &b, n = 10]() mutable {
    b += a++;
    return n++;
  };
  counter();
  auto copy = counter;
  counter();
  auto owner = [p = std::make_unique<int>(5)](auto x, auto... more) { return *p + x + sizeof...(more); };
  int (*plain)(int) = [](int x) {
    std::array<int, size> t{};
    return x + (int)t.size();
  };
  long (*generic)(long) = [](auto x) { return x * x; };
  std::function<int(int)> fib = [&fib](int n) -> int { return n < 2 ? n : fib(n - 1) + fib(n - 2); };
  auto gcd = [](auto&& self, int x, int y) -> int { return y ? self(self, y, x % y) : x; };
  auto nested = [&](auto x) { return [&, x](auto y) { return x + y + a + row[1]; }; };
  auto frozen = [row] { return row[2]; };
  row[2] = 0;
  show(copy(), a, owner(1.5, 0, 0), plain(1), generic(9), fib(10), gcd(gcd, 12, 18), nested(1)(0.5), frozen(),
       later(1, 2, 3)(), later()());
  Counter c;
  c.adder()(2)();
  auto s = c.snapshot();
  s();
  show(s(), c.sum({1, 2}), b);
  std::map<std::string, std::pair<int, int>> m{{"a", {1, 2}}, {"b", {3, 4}}};
  for (auto& [key, range] : m) {
    auto [low, high] = range;
    if (auto it = m.find(key + "x"); it == m.end()) range.first = low + high;
  }
  auto [x, y] = Point{m["a"].first, m["b"].first};
  Overloaded visit{[](int) { return "int"; }, [](const std::string&) { return "string"; }};
  show(x, y, visit(1), visit("s"), std::invoke(&Point::norm, Point{1, 2}), std::mem_fn(&Point::y)(Point{5, 6}));
}

int main() {
  Ring<int> r, other;
  r.push(1);
  r.push(5);
  Ring<char, 2> letters;
  letters.push('q');
  show(r, letters, r.fold(std::plus<int>()), Ring<int>::made, Ring<char, 2>::made, r.capacity, r == other);
  show(Name<int**>::get(), Name<int[3]>::get(), Name<int(char, int*)>::get(), Name<Box<int>>::get(), Box(2.5).value);
  show(int(Log2<1024>::value), factorial<10>, Leaf<short>().twice(), HasSize<std::string>::value, HasSize<int>::value,
       kind(1), kind(1.0));
  int cells[bitsFor(100)] = {};
  firstOf(cells) = 4;
  show(pick(1), pick(1.0), pick(cells), pick('c'), pick<int>(1), lengthOf(cells), cells[0], half(Point{3, 0}), half(3));
  showTuple(std::make_tuple(1, "two", 3.5), std::make_index_sequence<3>{});
  show(Constant<'x'>::value, callTwice<increment>(1), read<Point, &Point::y>({1, 2}), CRC[1], Config::names[0]);
  switch (hashOf("add")) {
    case hashOf("sub"):
      show("sub");
      break;
    case hashOf("add"):
      show("add");
  }
  lambdas();
}
