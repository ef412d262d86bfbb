// What libraries do with the containers and wrappers: recursive types, deriving, odd allocators and odd iterators.
#include <algorithm>
#include <any>
#include <cstdint>
#include <cstdio>
#include <deque>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <unordered_map>
#include <variant>
#include <vector>

struct Later;
struct Value {
  struct Options {
    int depth = 2;
    std::string name;
  };
  std::variant<std::monostate, long, std::vector<Value>, std::map<std::string, Value>, std::shared_ptr<Later>> held;
  std::optional<Options> options;
  std::tuple<Options, std::list<Value>> more;
  std::vector<std::pair<std::string, Value>> named;
  std::function<Value(const Value&)> step;
  std::variant<Options, std::unique_ptr<Value>>* elsewhere = nullptr;
};
struct Later {};

struct Wrapper {
  Wrapper(std::any given) : held(given) {}
  std::any held;
};

// Its own names are those that a container might have used.
struct Heap {
  int Block = 1;
};
template <class T> struct Stack : private std::vector<T>, Heap {
  using std::vector<T>::vector;
  using std::vector<T>::size;
  Heap heap;
  int first = Block;
};
struct Registry : std::map<int, int> {
  using map::map;
  int add(int key) { return (*this)[key] = size() + Heap().Block; }
};
struct Both : std::vector<int>, std::allocator<int> {};

template <class T, std::size_t Alignment> struct Aligned {
  using value_type = T;
  template <class U> struct rebind { using other = Aligned<U, Alignment>; };
  Aligned() = default;
  template <class U> Aligned(const Aligned<U, Alignment>&) {}
  T* allocate(std::size_t count) { return (T*)::operator new(count * sizeof(T), std::align_val_t(Alignment)); }
  void deallocate(T* block, std::size_t) { ::operator delete(block, std::align_val_t(Alignment)); }
};

// It leaves numbers as they are, and is the only one that may make a Secret.
template <class T> struct Maker : std::allocator<T> {
  template <class U> struct rebind { using other = Maker<U>; };
  using std::allocator<T>::allocator;
  template <class U> void construct(U* at) { ::new ((void*)at) U; }
  template <class U, class... Args> void construct(U* at, Args&&... args) { ::new ((void*)at) U(std::forward<Args>(args)...); }
};
class Secret {
  template <class T> friend struct Maker;
  Secret(int given) : number(given) {}

 public:
  int number;
};

template <class T> struct Fancy {
  T* address;
  static Fancy pointer_to(T& object) { return {&object}; }
  T* operator->() const { return address; }
};

// Its elements are made on demand.
struct Counting {
  using iterator_category = std::bidirectional_iterator_tag;
  using value_type = std::string;
  using difference_type = int;
  using pointer = void;
  using reference = std::string;
  int at;
  std::string operator*() const { return std::string(at, 'x'); }
  Counting& operator++() { return ++at, *this; }
  Counting& operator--() { return --at, *this; }
  bool operator==(Counting other) const { return at == other.at; }
  bool operator!=(Counting other) const { return at != other.at; }
};

struct Loose {
  template <class T> Loose(const T&) {}
  bool operator<(const Loose&) const { return false; }
};
struct Mixed : std::hash<int>, std::hash<std::string> {
  using std::hash<int>::operator();
  using std::hash<std::string>::operator();
};
enum class Colour : char { red = 3 };
struct alignas(128) Line {
  char bytes[3];
};

int main() {
  Value value;
  value.held = std::vector<Value>(2);
  value.named.emplace_back("self", value);
  value.options.emplace();
  Value copy = value;
  value = std::move(copy);
  std::printf("%zu %d %d\n", std::get<2>(value.named[0].second.held).size(), value.options->depth, std::get<0>(value.more).depth);

  Wrapper wrapper(std::any(1)), again = wrapper;
  std::any boxed = again;
  Stack<int> stack{1, 2};
  Registry registry{{1, 1}};
  std::printf("%d %zu %d %d %zu\n", boxed.type() == typeid(Wrapper), stack.size(), stack.first, registry.add(1), Both().size());

  std::vector<float, Aligned<float, 256>> samples(3);
  std::vector<Line> lines(1);
  std::list<Line> listed(1);
  auto shared = std::make_shared<Line>();
  samples.resize(100);
  for (const void* block : {(void*)samples.data(), (void*)lines.data(), (void*)&listed.front(), (void*)shared.get()})
    std::printf("%d ", int(std::uintptr_t(block) % 128));
  std::deque<Secret, Maker<Secret>> secrets;
  std::printf("%d %d ", secrets.emplace_back(4).number, std::allocate_shared<Secret>(Maker<Secret>(), 5)->number);
  int number = 6;
  std::printf("%d\n", *std::pointer_traits<std::pointer_traits<Fancy<char>>::rebind<int>>::pointer_to(number).address);

  std::vector<std::string> backwards(std::make_reverse_iterator(Counting{4}), std::make_reverse_iterator(Counting{1}));
  std::set<std::string> moved(std::make_move_iterator(Counting{1}), std::make_move_iterator(Counting{3}));
  std::map<Loose, int> loose{{1, 2}};
  loose.erase(loose.begin());
  std::unordered_map<Colour, std::optional<bool>> flags{{Colour::red, false}};
  std::printf("%s %zu %zu %zu %d\n", backwards[0].c_str(), moved.size(), loose.size(), Mixed()(7), flags.at(Colour::red).has_value());

  std::map<std::string, std::unique_ptr<int>> owners;
  owners.insert(std::make_pair("a", std::make_unique<int>(8)));
  std::vector<std::tuple<std::unique_ptr<int>, std::string>> rows;
  rows.emplace_back(std::move(owners["a"]), "b");
  rows.insert(rows.begin(), {nullptr, "c"});
  std::string label;
  std::tie(std::ignore, label) = std::move(rows[0]);
  std::shared_ptr<void> erased = std::make_unique<std::string>(label);
  std::shared_ptr<const int[]> table(new int[2]{1, 9});
  std::printf("%d %s %d\n", *std::get<0>(rows[1]), std::static_pointer_cast<std::string>(erased)->c_str(), table[1]);
}
