// Random operations on vector, vector<bool>, deque and list, with a digest of every state.
#include <cstdio>
#include <deque>
#include <list>
#include <string>
#include <vector>

static unsigned long state = 1, digest = 0;
static unsigned below(unsigned bound) {
  state = state * 6364136223846793005UL + 1442695040888963407UL;
  return (state >> 33) % bound;
}
static void note(long value) { digest = digest * 1000003 + value; }
static void note(const std::string& text) {
  for (char c : text) note(c);
}
static void make(int& value) { value = below(100); }
static void make(bool& value) { value = below(2); }
static void make(std::string& value) { value = std::to_string(below(100)) + std::string(below(2) * 30, 'x'); }

template <class C> void changeFront(C&, const typename C::value_type&) {}
template <class T> void changeFront(std::deque<T>& c, const T& value) {
  for (unsigned n = below(40); n > 0; --n) c.push_front(value);
  for (unsigned n = below(40); n > 0 && !c.empty(); --n) c.pop_front();
  if (!c.empty()) note(c.at(below(c.size())));
}

template <class C> void exercise(const char* name) {
  C c, other;
  for (int step = 0; step < 3000; ++step) {
    typename C::value_type value, extra;
    make(value);
    make(extra);
    unsigned index = below(c.size() + 1), count = below(6);
    auto at = std::next(c.begin(), index);
    auto where = [&](typename C::iterator it) { note(std::distance(c.begin(), it)); };
    switch (below(20)) {
      case 0: c.push_back(value); break;
      case 1: c.emplace_back(extra); break;
      case 2:
        if (!c.empty()) c.pop_back();
        break;
      case 3: where(c.insert(at, value)); break;
      case 4: where(c.insert(at, count + 1, value)); break;
      case 5: where(c.insert(at, {value, extra, value})); break;
      case 6:
        if (!other.empty() && c.size() < 200) where(c.insert(at, other.begin(), other.end()));
        break;
      case 7:
        if (at != c.end()) where(c.erase(at));
        break;
      case 8: where(c.erase(at, std::next(at, below(c.size() - index + 1)))); break;
      case 9: c.resize(below(150)); break;
      case 10: c.resize(below(150), value); break;
      case 11: c.swap(other); break;
      case 12: other = c; break;
      case 13:
        c = std::move(other);
        other.clear();
        break;
      case 14: c.assign(count, value); break;
      case 15: c.assign(other.rbegin(), other.rend()); break;
      case 16:
        if (!c.empty()) c.push_back(c.front());
        break;
      case 17:
        if (!c.empty()) where(c.insert(at, c.back()));
        break;
      case 18:
        if (at != c.end()) *at = value;
        break;
      case 19: changeFront(c, value); break;
    }
    note(c.size());
    note((c == other) + 2 * (c < other) + 4 * (c >= other));
    for (const auto& element : c) note(element);
    if (!c.empty()) note(*--c.end());
    if (step % 1000 == 999) printf("%s %zu %lx\n", name, c.size(), digest);
  }
}

int main() {
  exercise<std::vector<int>>("vector<int>");
  exercise<std::vector<bool>>("vector<bool>");
  exercise<std::vector<std::string>>("vector<string>");
  exercise<std::deque<int>>("deque<int>");
  exercise<std::deque<std::string>>("deque<string>");
  exercise<std::list<std::string>>("list<string>");

  std::deque<int> stable{7};
  int* first = &stable.front();
  for (int i = 0; i < 5000; ++i) i % 2 ? stable.push_back(i) : stable.push_front(i);
  printf("%d %d\n", *first, first == &stable[2500]);

  std::vector<bool> bits(70);
  auto proxy = bits[65];
  proxy = true;
  bits[3].flip();
  bits.flip();
  printf("%d %d %d %zu\n", int(bits[65]), int(bits[3]), int(bits.back()), bits.capacity());
  return 0;
}
