// Each operation is tried again and again, with the first, the second, … of its copies, comparisons or allocations
// throwing. Nothing may leak or be destroyed twice, and some operations must leave their container as it was.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <forward_list>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>
#include <vector>

using namespace std;

int fuse = -1, objects = 0, blocks = 0, misuses = 0;

void burn() {
  if (fuse >= 0 && fuse-- == 0) throw 1;
}

void* operator new(size_t size) { return burn(), blocks++, malloc(size); }
void operator delete(void* block) noexcept { blocks -= block != nullptr, free(block); }

struct Item {
  int value, mark = 12345;
  Item(int given = 0) : value(given) { burn(), objects++; }
  Item(const Item& other) : Item(other.value) {}
  Item& operator=(const Item& other) { return burn(), misuses += mark != 12345, value = other.value, *this; }
  ~Item() { misuses += mark != 12345, mark = 0, objects--; }
  bool operator<(const Item& other) const { return burn(), value < other.value; }
  bool operator==(const Item& other) const { return burn(), value == other.value; }
};
template <> struct std::hash<Item> {
  size_t operator()(const Item& item) const { return burn(), item.value; }
};

int valueOf(const Item& item) { return item.value; }
int valueOf(const pair<const Item, Item>& entry) { return entry.first.value; }
template <class C, class = void> constexpr bool isHashed = false;
template <class C> constexpr bool isHashed<C, void_t<typename C::hasher>> = true;
template <class C> unsigned digest(const C& c) {
  unsigned sum = 0;
  for (const auto& element : c) sum = sum * (isHashed<C> ? 1 : 31) + valueOf(element);
  return sum;
}

enum Promise { BASIC, STRONG };

template <class C> void attempt(const C& start, Promise promise, void (*operation)(C&)) {
  int faults = 0, throws = 0;
  for (bool threw = true; threw; throws += threw) {
    int objectsBefore = objects, blocksBefore = blocks;
    {
      C c(start);
      threw = false;
      fuse = throws;
      try {
        operation(c);
      } catch (int) {
        threw = true;
      }
      fuse = -1;
      unsigned now = digest(c);
      faults += threw && promise == STRONG && now != digest(start);
    }
    faults += objects != objectsBefore || blocks != blocksBefore || misuses;
  }
  printf(" %d%s", faults, throws ? "" : "(never threw)");
}

template <class C> void common(const char* name, const C& start) {
  printf("\n%s:", name);
  attempt<C>(start, STRONG, [](C& c) { C copy(c); });
  attempt<C>(start, BASIC, [](C& c) { C other(c.begin(), next(c.begin(), 2)); other = c; });
}

template <class C> void sequence(const char* name) {
  const C start{4, 2, 5, 1, 3};
  common(name, start);
  attempt<C>(start, STRONG, [](C& c) { C made(3); C filled(3, 7); });
  attempt<C>(start, STRONG, [](C& c) { c.push_back(6); });
  attempt<C>(start, STRONG, [](C& c) { c.resize(40); });
  attempt<C>(start, BASIC, [](C& c) { for (int i = 0; i < 20; i++) c.emplace(c.begin(), i); });
  attempt<C>(start, BASIC, [](C& c) { c.insert(next(c.begin(), 4), 1, 9), c.insert(next(c.begin(), 5), 2, 8); });
  attempt<C>(start, BASIC, [](C& c) { c.insert(next(c.begin()), {7, 8, 9}); });
  attempt<C>(start, BASIC, [](C& c) { c.assign(9, 1); });
}

template <class C> void associative(const char* name, const C& start, void (*add)(C&)) {
  common(name, start);
  attempt<C>(start, STRONG, add);
}

template <class F> void showThrow(F f) {
  try {
    f();
  } catch (const exception& error) {
    printf("%s\n", error.what());
  }
}

int main() {
  typedef vector<Item> Vector;
  sequence<Vector>("vector");
  const Vector start{3, 1, 2};
  attempt<Vector>(start, STRONG, [](Vector& c) { c.reserve(10); });
  attempt<Vector>(start, BASIC, [](Vector& c) { c.resize(20, 2), stable_sort(c.begin(), c.end()); });
  sequence<deque<Item>>("deque");
  sequence<list<Item>>("list");
  typedef list<Item> List;
  attempt<List>({3, 1, 2, 0}, BASIC, [](List& c) { c.sort(), c.merge(List{1, 5}), c.reverse(); });
  typedef forward_list<Item> Forward;
  common<Forward>("forward_list", {3, 1, 2});
  attempt<Forward>({3, 1, 2}, STRONG, [](Forward& c) { c.insert_after(c.begin(), 3, 7); });
  attempt<Forward>({1, 2, 3}, BASIC, [](Forward& c) { c.merge(Forward{1, 5}); });
  associative<map<Item, Item>>("map", {{1, 1}, {2, 2}, {4, 4}}, [](auto& c) { c[3]; });
  associative<multiset<Item>>("multiset", {1, 2, 2, 4}, [](auto& c) { c.emplace(2); });
  associative<unordered_map<Item, Item>>("unordered_map", {{1, 1}, {2, 2}}, [](auto& c) { c.emplace(3, 3); });
  associative<unordered_multiset<Item>>("unordered_multiset", {1, 2}, [](auto& c) { c.insert(2); });

  printf("\nowners:");
  attempt<Vector>(start, STRONG, [](Vector&) { shared_ptr<Item> given(new Item), made = make_shared<Item>(); });
  attempt<Vector>(start, STRONG, [](Vector&) { shared_ptr<Item> taken(make_unique<Item>()); });
  attempt<Vector>(start, STRONG, [](Vector&) { allocate_shared<Item>(allocator<Item>(), 1); });
  attempt<Vector>(start, STRONG, [](Vector& c) { function<void()> f = [c] {}, g = f; });
  attempt<Vector>(start, STRONG, [](Vector& c) {
    alignas(Item) char room[3 * sizeof(Item)];
    destroy((Item*)room, uninitialized_copy(c.begin(), c.end(), (Item*)room));
  });
  printf("\n");

  showThrow([] { vector<int>(2).at(2); });
  showThrow([] { vector<int>(size_t(-1)); });
  showThrow([] { vector<int>().reserve(-1); });
  showThrow([] { vector<int>().resize(-1); });
  showThrow([] { deque<int>(size_t(-1)); });
  showThrow([] { map<int, int>().at(1); });
  showThrow([] { unordered_map<int, int>().at(1); });
  showThrow([] { allocator<int>().allocate(-1); });
  showThrow([] { shared_ptr<int> owner{weak_ptr<int>()}; });
}
