// The types of values.sitar.
#pragma once
#include <array>
#include <atomic>
#include <bitset>
#include <deque>
#include <forward_list>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <queue>
#include <random>
#include <set>
#include <stack>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <variant>
#include <vector>

enum class State : uint8_t { Invalid, Shared, Modified };
enum Permission { READ = 1, WRITE = 2, EXECUTE = 4 };
enum { UNNAMED = 17 };
typedef uint64_t Address;

namespace memory {
constexpr int LINE_SIZE = 64;
struct Bank {
  int row = -1;
  static inline int made = 8;
};
inline int level = 1;
}  // namespace memory

namespace cache {
inline int level = 2;
}

struct Line {
  unsigned tag = 0;
  State state = State::Invalid;
};

struct Request {
  uint32_t address;
  uint16_t size;
  bool isWrite;
};

struct Numbers {
  int negative = -7;
  unsigned large = 4000000000u;
  Address wide = 0xffffffffffffffffULL;
  long far = -(1L << 60);
  char letter = 'a';
  uint8_t byte = 200;
  bool yes = true;
  float third = 1.0f / 3;
  double half = 0.5;
  long double longer = 1.5L;
  unsigned __int128 huge = (unsigned __int128)1 << 100;
  Permission both = Permission(READ | EXECUTE);
  State strange = State(9);
  struct {
    unsigned low : 3;
    int middle : 5;
    unsigned long high : 40;
  } bits = {5, -3, 1UL << 39};
  union {
    uint32_t word = 0x3f800000;
    float real;
  };
  int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
  int zeros[100] = {1};
  char name[16] = "abc\n";
  memory::Bank bank{memory::level - cache::level + memory::Bank::made - 8};
};

struct Containers {
  std::string text = "say \"hi\"";
  std::wstring wide = L"wide";
  std::string_view view = "viewed";
  std::vector<int> vector{1, 2, 3};
  std::vector<int> none;
  std::vector<long> many;
  std::vector<bool> flags{true, false, true};
  std::vector<std::vector<Line>> sets{{{1, State::Shared}}, {}};
  std::array<short, 3> array{7, 8, 9};
  std::deque<int> deque;
  std::deque<std::array<int, 40>> bulky{{1}, {2}, {3}, {4}, {5}, {6}};
  std::list<std::string> list{"x", "y"};
  std::forward_list<int> forward{4, 5};
  std::queue<int> queue;
  std::stack<int> stack;
  std::priority_queue<int> heap;
  std::map<std::string, int> map{{"load", 2}, {"add", 1}, {"store", 3}};
  std::map<State, int> byState{{State::Shared, 4}};
  std::map<std::pair<int, int>, int> byPair{{{1, 2}, 3}};
  std::multimap<int, char> multimap{{1, 'a'}, {1, 'b'}};
  std::set<int> set{5, 3, 8};
  std::multiset<int> multiset{2, 2};
  std::unordered_map<Address, Line> directory{{64, {1, State::Shared}}};
  std::unordered_set<int> hashed{6};
  std::map<int, int> unused;
  std::pair<int, std::string> pair{1, "one"};
  std::tuple<int, char, double> tuple{1, 'b', 2.5};
  std::optional<int> some = 3, nothing;
  std::variant<int, std::string> variant = std::string("chosen");
  std::bitset<70> bitset{10};
  std::atomic<int> atomic{11};
  std::mt19937 engine;
  std::runtime_error error{"lost"};
  struct : std::deque<int> {
    int limit = 2;
  } derived;
  std::vector<int>::iterator inVector = vector.begin() + 1;
  std::map<std::string, int>::iterator inMap = map.find("load");
  std::list<std::string>::iterator inList = list.begin();
  std::deque<int>::iterator inDeque;
  std::vector<int>::reverse_iterator backwards = vector.rbegin();
  std::reference_wrapper<int> referring = vector[1];

  Containers() {
    for (int index = 0; index < 1000; index++) many.push_back(index), deque.push_back(index);
    deque.push_front(-1);
    derived.push_back(7);
    inDeque = deque.begin() + 500;
    for (int item : {1, 9, 4}) queue.push(item), stack.push(item), heap.push(item);
  }
};

struct Device {
  int id = 1;
  virtual ~Device() {}
};
struct Reader : virtual Device {
  int reads = 2;
};
struct Writer : virtual Device {
  int writes = 3;
};
struct Disk : Reader, Writer {
  int sectors = 4;
};

struct Node {
  int value;
  Node* next;
};

inline int twice(int value) { return 2 * value; }

struct Pointers {
  Node ring[2] = {{1, &ring[1]}, {2, &ring[0]}};
  Node* first = ring;
  Node* null = nullptr;
  Node* wild = (Node*)0xfffffff0;
  void* untyped = ring;
  const char* greeting = "hello";
  int& reference = ring[1].value;
  int (*function)(int) = twice;
  std::function<int(int)> callable = twice;
  Disk disk;
  Device* device = &disk;
  Writer* writer = &disk;
  int* inDisk = &disk.writes;
  std::unique_ptr<Line> owned = std::make_unique<Line>(Line{5, State::Shared});
  std::unique_ptr<Device> ownedDevice = std::make_unique<Reader>();
  std::shared_ptr<int> shared = std::make_shared<int>(6), again = shared;
};
