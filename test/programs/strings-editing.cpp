// Making, changing and moving strings, also from parts of themselves.
#include <iostream>
#include <string>
#include <utility>
using namespace std;

static void show(const string& text) { cout << '[' << text << "] " << text.size() << '\n'; }

int main() {
  string empty;
  cout << sizeof empty << ' ' << empty.capacity() << ' ' << (int)empty[0] << ' ' << (int)*empty.c_str() << '\n';
  show(string(3, '-') + string("register", 3) + '_' + string(string("abcdef"), 2, 3) + string{'x', 'y'} + empty);
  show("a\0b"s.substr(2));

  string text = "pipeline";
  show(text.insert(0, "the ").append(2, '!').replace(4, 4, "bee").erase(0, 1));
  show(text.insert(3, text));
  show(text.replace(1, 5, text, 8, 3));
  show(text.append(text.c_str() + 10));
  text += text;
  show(text);
  show(text.assign(text, 4, 9));
  text = text.c_str() + 2;
  show(text);

  text.insert(text.begin() + 1, 2, '*');
  text.erase(text.end() - 1);
  text.replace(text.begin(), text.begin() + 1, "<<");
  text.front() = '{';
  text.at(2) = '+';
  text.push_back('}');
  show(text);
  show(string(text.rbegin(), text.rend()));
  for (auto at = text.begin(); at != text.end();) at = *at == 'e' ? text.erase(at) : at + 1;
  text.pop_back();
  text.resize(9, '.');
  show(text);

  string moved = move(text);
  show(text);
  swap(moved, empty);
  show(empty);
  for (int i = 0; i < 1000; i++) moved += char('a' + i % 26);
  cout << moved.capacity() << ' ' << moved.substr(990) << '\n';
  moved.erase(0);
  show(moved);
  return 0;
}
