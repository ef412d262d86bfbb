// Random operations on the ordered maps and sets, with a digest of every state.
#include <cstdio>
#include <functional>
#include <map>
#include <set>
#include <string>

static unsigned long state = 2, digest = 0;
static int below(unsigned bound) {
  state = state * 6364136223846793005UL + 1442695040888963407UL;
  return (state >> 33) % bound;
}
static void note(long value) { digest = digest * 1000003 + value; }
static void note(const std::pair<const int, int>& entry) { note(entry.first * 10000L + entry.second); }

template <class C, class Make> void exercise(const char* name, Make make) {
  C c, other;
  for (int step = 0; step < 4000; ++step) {
    int key = below(120);
    auto at = std::next(c.begin(), below(c.size() + 1));
    auto where = [&](typename C::const_iterator it) { note(std::distance(c.cbegin(), it)); };
    switch (below(16)) {
      case 0:
      case 1:
      case 2: c.insert(make(key, step)); break;
      case 3:
      case 4: c.emplace(make(key, step)); break;
      case 5: where(c.insert(at, make(key, step))); break;
      case 6: where(c.emplace_hint(c.lower_bound(key), make(key, step))); break;
      case 7: note(c.erase(key)); break;
      case 8:
        if (at != c.end()) where(c.erase(at));
        break;
      case 9:
        where(c.find(key));
        where(c.upper_bound(key));
        note(c.count(key));
        break;
      case 10:
        if (below(10) == 0) where(c.erase(at, c.end()));
        break;
      case 11:
        if (below(10) == 0) other = c;
        break;
      case 12: swap(c, other); break;
      case 13: other.insert(c.extract(key)); break;
      case 14:
        if (below(20) == 0) c.merge(other);
        break;
      case 15:
        if (below(20) == 0 && c.size() < 100) c.insert(other.begin(), other.end());
        break;
    }
    note((c == other) + 2 * (c < other));
    for (const auto& entry : c) note(entry);
    for (auto it = c.rbegin(); it != c.rend(); ++it) note(*it);
    if (step % 1000 == 999) printf("%s %zu %lx\n", name, c.size(), digest);
  }
}

int main() {
  auto entry = [](int key, int value) { return std::pair<const int, int>(key, value); };
  auto keyOnly = [](int key, int) { return key; };
  exercise<std::map<int, int>>("map", entry);
  exercise<std::multimap<int, int>>("multimap", entry);
  exercise<std::set<int, std::greater<int>>>("set", keyOnly);
  exercise<std::multiset<int>>("multiset", keyOnly);

  std::map<std::string, int, std::less<>> ages{{"ada", 36}, {"bob", 5}};
  ages["cy"] += 2;
  ages.insert({{"di", 4}, {"ada", 1}});
  auto node = ages.extract("bob");
  node.key() = "al";
  bool inserted = ages.insert(std::move(node)).inserted;
  printf("%d %d %zu\n", inserted, ages.at("ada"), ages.count("zed"));
  for (const auto& [name, age] : ages) printf("%s=%d\n", name.c_str(), age);

  auto byLastDigit = [](int a, int b) { return a % 10 < b % 10; };
  std::set<int, decltype(byLastDigit)> digits(byLastDigit);
  for (int value : {19, 21, 39, 5}) printf("%d", digits.insert(value).second);
  printf(" %d %d\n", *digits.begin(), *digits.rbegin());

  std::map<std::pair<int, int>, std::set<std::string>> grid;
  grid[{1, 2}].insert("a");
  grid[{0, 7}] = {"b", "c"};
  printf("%zu %zu\n", grid.begin()->second.size(), grid.count({1, 2}));
  return 0;
}
