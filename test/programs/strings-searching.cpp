// Searching, comparing, viewing, hashing and converting strings.
#include <iostream>
#include <string>
#include <string_view>
using namespace std;

constexpr string_view topName = "TOP.mesh";
static_assert(topName.substr(4) == "mesh" && topName.size() == 8, "views work at compile time");

static string_view trim(string_view text) {
  text.remove_prefix(min(text.find_first_not_of(" \t"), text.size()));
  text.remove_suffix(text.size() - (text.find_last_not_of(" \t") + 1));
  return text;
}

int main() {
  const string path = "TOP.node[10].router.in";
  const char* patterns[] = {"", ".", "o", "router", "in.", "TOP.node[10].router.in!"};
  const size_t positions[] = {0, 6, 22, string::npos};
  for (const char* pattern : patterns) {
    for (size_t at : positions) {
      cout << (long)path.find(pattern, at) << ',' << (long)path.rfind(pattern, at) << ','
           << (long)path.find_first_of(pattern, at) << ',' << (long)path.find_last_of(pattern, at) << ','
           << (long)path.find_first_not_of(pattern, at) << ',' << (long)path.find_last_not_of(pattern, at) << ' ';
    }
    cout << '\n';
  }
  cout << path.find('[') << ' ' << path.rfind('.') << ' ' << path.find("nodule", 0, 3) << '\n';

  string a = "n[10]", b = "n[2]";
  cout << (a < b) << (a == "n[10]") << ("n" >= a) << (a != b) << (a == "n[10]"sv) << (string("\xff") > a) << ' '
       << a.compare("n[") << ' ' << a.compare(0, 2, b, 0, 2) << '\n';
  cout << '[' << trim("  two words\t") << "][" << trim("  ") << "] " << string(trim(a)) + "!" << '\n';
  cout << hash<string>()(path) << ' ' << hash<string_view>()("") << '\n';

  size_t used;
  cout << stoi(" -17 cycles", &used) << ' ' << used << ' ' << stoul("ff", nullptr, 16) << ' ' << stoll("0x10", nullptr, 0)
       << ' ' << stod("1.5e3") << ' ' << stof(".25") << '\n';
  cout << to_string(-2147483647 - 1) << ' ' << to_string(~0UL) << ' ' << to_string(2.5f) << ' ' << to_string(1e-7) << ' '
       << to_string('a') << '\n';
  return 0;
}
