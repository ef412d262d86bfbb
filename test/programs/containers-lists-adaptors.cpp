#include <array>
#include <cstdio>
#include <forward_list>
#include <functional>
#include <list>
#include <queue>
#include <stack>

template <class C> void show(const char* label, const C& c) {
  printf("%s:", label);
  for (int value : c) printf(" %d", value);
  printf("\n");
}

struct Event {
  int time, id;
  bool operator>(const Event& other) const { return time > other.time; }
};

int main() {
  auto byTens = [](int a, int b) { return a / 10 < b / 10; };
  std::list<int> a{31, 12, 35, 10, 12, 12, 47, 3}, b{14, 33, 50};
  a.sort(byTens);
  a.merge(b, byTens);
  show("merged", a);
  a.unique();
  a.remove(a.front());
  a.reverse();
  show("reversed", a);
  a.splice(a.begin(), a, std::prev(a.end()));
  a.splice(a.begin(), a, a.begin());
  b.splice(b.end(), a, std::next(a.begin(), 2), std::prev(a.end(), 2));
  b.remove_if([](int value) { return value % 5 == 0; });
  show("a", a);
  show("b", b);
  printf("%zu %zu\n", a.size(), b.size());

  std::forward_list<int> f{25, 4, 21, 4, 4, 17}, g(2, 19);
  f.sort(byTens);
  f.merge(g, byTens);
  f.unique();
  f.reverse();
  f.insert_after(f.begin(), {1, 2});
  f.erase_after(f.before_begin());
  f.remove(17);
  g.splice_after(g.before_begin(), f, f.begin());
  f.resize(7, 8);
  g.push_front(6);
  show("f", f);
  show("g", g);
  printf("%d %d\n", f != g, f < g);

  std::priority_queue<Event, std::vector<Event>, std::greater<Event>> events;
  for (int id = 0; id < 60; ++id) {
    events.push({id * 7 % 5, id});
    if (id % 3 == 2) printf("%d ", events.top().id), events.pop();
  }
  for (; !events.empty(); events.pop()) printf("%d ", events.top().id);
  int tens[] = {11, 25, 13, 27, 15, 21, 3};
  std::priority_queue<int, std::deque<int>, decltype(byTens)> heap(tens, tens + 7, byTens);
  for (; !heap.empty(); heap.pop()) printf("%d,", heap.top());

  std::queue<int> fifo;
  std::stack<int, std::vector<int>> lifo;
  for (int i = 0; i < 1000; ++i) {
    fifo.push(i);
    lifo.emplace(i);
    if (i % 4 != 0) fifo.pop(), lifo.pop();
  }
  printf("\n%zu %d %d %d\n", fifo.size(), fifo.front(), fifo.back(), lifo.top());

  constexpr std::array<int, 3> primes{2, 3, 5};
  static_assert(primes[2] == 5 && primes.size() == 3);
  std::array<std::array<int, 3>, 2> rows{};
  rows[1] = primes;
  rows[0].fill(4);
  rows[0].swap(rows[1]);
  auto [x, y, z] = rows.at(0);
  printf("%d %d %d %d %zu\n", x, y, z, rows[0] < rows[1], sizeof rows);
  show("deduced", std::array{7, 8});
  return 0;
}
