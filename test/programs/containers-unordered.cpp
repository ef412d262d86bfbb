// The unordered containers iterate in libstdc++'s order, whatever has been done to them.
#include <cstdio>
#include <string>
#include <unordered_map>
#include <unordered_set>

static unsigned long state = 3, digest = 0;
static int below(unsigned bound) {
  state = state * 6364136223846793005UL + 1442695040888963407UL;
  return (state >> 33) % bound;
}
static void note(long value) { digest = digest * 1000003 + value; }
static void note(const std::pair<const int, int>& entry) { note(entry.first * 10000L + entry.second); }

template <class C, class Make> void exercise(const char* name, Make make) {
  C c, other;
  for (int step = 0; step < 4000; ++step) {
    int key = below(150) * 7 - 100;
    auto at = std::next(c.begin(), below(c.size() + 1));
    switch (below(3) == 0 ? below(30) : below(8)) {
      default: c.insert(make(key, step)); break;
      case 4: c.emplace(make(key, step)); break;
      case 5: note(c.erase(key)); break;
      case 6:
        if (at != c.end()) c.erase(at);
        break;
      case 7:
        note(c.count(key));
        note(c.bucket_size(c.bucket(key)));
        break;
      case 8: other = c; break;
      case 9: swap(c, other); break;
      case 10: c.rehash(below(300)); break;
      case 11: c.reserve(below(300)); break;
      case 12:
        if (below(4) == 0) c = C();
        break;
      case 13:
        if (below(4) == 0) c.clear();
        break;
      case 14:
        if (c.size() < 100) c.insert(other.begin(), other.end());
        break;
      case 15: c = C(other.begin(), other.end()); break;
      case 16:
        if (below(4) == 0) c = {make(key, 1), make(key + 1, 2), make(key, 3)};
        break;
      case 17:
        if (below(4) == 0) c = C(below(40));
        break;
      case 18: c.max_load_factor(0.5f * (1 + below(4))); break;
      case 19: c.insert(c.find(key), make(key, step)); break;
      case 20: other.insert(c.extract(key)); break;
    }
    note(c.bucket_count());
    note(c == other);
    for (const auto& entry : c) note(entry);
    if (step % 1000 == 999) printf("%s %zu %lx\n", name, c.size(), digest);
  }
}

struct Point {
  int x, y;
  bool operator==(const Point& other) const { return x == other.x && y == other.y; }
};
namespace std {
template <> struct hash<Point> {
  size_t operator()(const Point& p) const { return hash<int>()(p.x) * 31 + p.y; }
};
}  // namespace std
enum class Colour { red, green = 14, blue = 27 };

int main() {
  auto entry = [](int key, int value) { return std::pair<const int, int>(key, value); };
  auto keyOnly = [](int key, int) { return key; };
  exercise<std::unordered_map<int, int>>("map", entry);
  exercise<std::unordered_multimap<int, int>>("multimap", entry);
  exercise<std::unordered_set<int>>("set", keyOnly);
  exercise<std::unordered_multiset<int>>("multiset", keyOnly);

  std::unordered_map<std::string, int> words{{"fetch", 1}, {"decode", 2}, {"a rather long stage name", 3}};
  for (int i = 0; i < 15; ++i) words["r" + std::to_string(i)] = i;
  for (const auto& [word, number] : words) printf("%s=%d,", word.c_str(), number);
  for (Point p : std::unordered_set<Point>{{1, 2}, {3, 4}, {1, 2}, {0, 0}}) printf(" (%d,%d)", p.x, p.y);
  for (double d : std::unordered_set<double>{0.5, -0.0, 0.0, 1e9, 3}) printf(" %g", d);
  for (Colour c : std::unordered_set<Colour>{Colour::red, Colour::green, Colour::blue}) printf(" %d", int(c));

  std::unordered_set<long> growing;
  for (size_t buckets = 0; growing.size() < 30000; growing.insert(growing.size()))
    if (growing.bucket_count() != buckets) printf(" %zu", buckets = growing.bucket_count());
  printf("\n");
  return 0;
}
