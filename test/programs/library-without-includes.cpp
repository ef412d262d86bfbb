// Programs rely on what libstdc++'s headers happen to include. Each name here is in a header that isn't asked for, so
// g++ needs `-include bits/stdc++.h`.
#include <cstdio>
#include <vector>

struct list* notTheStandards;

namespace unqualified {
using namespace std;

auto makesTuple() { return make_tuple(5, 'x'); }

int afterSpace(istream& in) { return (in >> ws).get(); }

int run() {
  stringstream text("  7 up");
  string word;
  text >> setw(1);
  if (afterSpace(text) != '7' || !getline(text, word) || ifstream("no such file")) return 0;
  vector<int> values{3, 1, 2};
  sort(values.begin(), values.end());
  auto owned = make_unique<int>(4);
  return values[0] + *owned + numeric_limits<char>::max() + std::get<0>(makesTuple());
}
}  // namespace unqualified

int main() {
  std::vector<int> values{3, 1, 2};
  reverse(values.begin(), values.end());
  std::map deduced{std::pair{1, 2}};
  std::bitset<4> bits(values[0]);
  timeval moment{5, 0};
  wint_t upper = towupper(L'a' + wcslen(L"ab"));
  std::printf("%ld %c %zu\n", moment.tv_sec, upper, sizeof(::pthread_t));
  std::printf("%d %d %d %zu\n", unqualified::run(), values[0], deduced[1], bits.count());
  std::printf("%g %d\n", __builtin_floor(values[0] * 1.75), __builtin_isnormal(1e-320));
}
