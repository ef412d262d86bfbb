// Unstable algorithms leave equal elements where libstdc++ does.
#include <algorithm>
#include <cstdio>
#include <deque>
#include <forward_list>
#include <vector>

struct Item {
  int key, id;
  bool operator<(const Item& other) const { return key < other.key; }
};
typedef std::vector<Item> Items;

static unsigned long state = 4;
static int below(unsigned bound) {
  state = state * 6364136223846793005UL + 1442695040888963407UL;
  return (state >> 33) % bound;
}

// McIlroy's adversary finds an input that drives quicksort to its depth limit.
static Items hardInput(int size) {
  Items items;
  std::vector<int> order;
  for (int i = 0; i < size; ++i) items.push_back({size, i}), order.push_back(i);
  int fixed = 0, candidate = 0;
  std::sort(order.begin(), order.end(), [&](int a, int b) {
    if (fixed < size / 2 && items[a].key == size && items[b].key == size) items[a == candidate ? a : b].key = fixed++;
    if (items[a].key == size) candidate = a;
    else if (items[b].key == size) candidate = b;
    return items[a] < items[b];
  });
  return items;
}

template <class F> void check(const char* name, F algorithm) {
  unsigned long digest = 0;
  for (int round = 0; round < 120; ++round) {
    Items items;
    int size = round < 40 ? round : below(400), keys = 1 + below(30);
    for (int id = 0; id < size; ++id) items.push_back({round % 7 == 0 ? id / keys : below(keys), id});
    if (round % 20 == 19) items = hardInput(size);
    algorithm(items, items.begin() + below(size + 1));
    for (const Item& item : items) digest = digest * 1000003 + item.id;
  }
  printf("%s %lx\n", name, digest);
}

int main() {
  typedef Items::iterator It;
  auto odd = [](const Item& item) { return item.key % 2 == 1; };
  check("sort", [](Items& v, It) { std::sort(v.begin(), v.end()); });
  check("sort reversed", [](Items& v, It) { std::sort(v.rbegin(), v.rend()); });
  check("sort deque", [](Items& v, It) {
    std::deque<Item> d(v.begin(), v.end());
    std::sort(d.begin(), d.end(), [](Item& a, Item& b) { return a.key > b.key; });
    v.assign(d.begin(), d.end());
  });
  check("stable_sort", [](Items& v, It) { std::stable_sort(v.begin(), v.end()); });
  check("partial_sort", [](Items& v, It middle) { std::partial_sort(v.begin(), middle, v.end()); });
  check("partial_sort_copy", [](Items& v, It middle) {
    Items source = v;
    std::partial_sort_copy(source.begin(), source.end(), v.begin(), middle);
  });
  check("nth_element", [](Items& v, It middle) { std::nth_element(v.begin(), middle, v.end()); });
  check("make_heap", [](Items& v, It) { std::make_heap(v.begin(), v.end()); });
  check("sort_heap", [](Items& v, It) {
    for (It it = v.begin(); it != v.end();) std::push_heap(v.begin(), ++it);
    std::sort_heap(v.begin(), v.end());
  });
  check("inplace_merge", [](Items& v, It middle) {
    std::sort(v.begin(), middle);
    std::sort(middle, v.end());
    std::inplace_merge(v.begin(), middle, v.end());
  });
  check("partition", [&](Items& v, It) { v.erase(std::partition(v.begin(), v.end(), odd), v.end()); });
  check("partition forward", [&](Items& v, It) {
    std::forward_list<Item> chain(v.begin(), v.end());
    std::partition(chain.begin(), chain.end(), odd);
    v.assign(chain.begin(), chain.end());
  });
  check("stable_partition", [&](Items& v, It) { std::stable_partition(v.begin(), v.end(), odd); });
  check("rotate", [](Items& v, It middle) { v.insert(std::rotate(v.begin(), middle, v.end()), Item{0, -1}); });
  check("minmax_element", [](Items& v, It) {
    auto [least, greatest] = std::minmax_element(v.begin(), v.end());
    if (!v.empty()) v = {*least, *greatest, *std::max_element(v.begin(), v.end())};
  });
  return 0;
}
