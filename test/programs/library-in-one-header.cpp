// <bits/stdc++.h> gives the names of the headers that it leaves until they are needed.
#include <bits/stdc++.h>
using namespace std;

int main() {
  mt19937 engine(1);
  variant<int, string> either = "text";
  valarray<int> lanes{1, 2, 3};
  mutex guard;
  lock_guard<mutex> held(guard);
  char digits[8] = {};
  to_chars(digits, digits + 7, 255, 16);
  cout << uniform_int_distribution<int>(1, 6)(engine) << get<string>(either) << (lanes * 2).sum() << digits << '\n';
  cout << any_cast<int>(any(4)) << forward_list<int>{5}.front() << (make_error_code(errc::io_error) == errc::io_error) << '\n';
  cout << filesystem::exists("missing") << regex_match("ab", regex("a.")) << async([] { return 7; }).get() << '\n';
  cout << wstring_convert<codecvt_utf8<wchar_t>>().to_bytes(L"é").size() << isalpha('a', locale()) << '\n';
}
