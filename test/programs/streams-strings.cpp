// Reading from and writing to string streams, with the state that each step leaves.
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>
using namespace std;

static void showState(const ios& stream) { cout << (stream.eof() ? " eof" : "") << (stream.fail() ? " fail" : "") << '\n'; }

template <class T> static void extract(const char* text, ios_base& (*style)(ios_base&) = dec) {
  istringstream in(text);
  T value = T(1);
  in >> style >> value;
  cout << '\'' << text << "' " << value;
  showState(in);
}

struct Point {
  int x, y;
};
static ostream& operator<<(ostream& out, const Point& point) { return out << '(' << point.x << ',' << point.y << ')'; }
static istream& operator>>(istream& in, Point& point) {
  char mark;
  return in >> mark >> point.x >> mark >> point.y >> mark;
}

static ostringstream heading() {
  ostringstream out;
  out << hex << "at ";
  return out;
}

int main() {
  const char* integers[] = {" 12 ", "-7x", "", "x", "99999999999", "0x1f"};
  for (const char* text : integers) extract<int>(text);
  extract<unsigned short>("-1");
  extract<unsigned long>("0xFFFFFFFFFF", hex);
  const char* floats[] = {"-1.5e2,", ".5", "1e", "1e999"};
  for (const char* text : floats) extract<double>(text);
  extract<bool>("2");
  extract<bool>("false", boolalpha);

  istringstream table("a,,b c\n  second line\n(3, 4) \"x y\" tail");
  string row, field;
  getline(table, row);
  for (istringstream fields(row); getline(fields, field, ',');) cout << '[' << field << ']';
  char start[5];
  (table >> ws).get(start, sizeof start);
  cout << start << table.gcount() << (char)table.peek();
  table.ignore(100, '\n');
  Point point;
  table >> point >> quoted(field) >> setw(2) >> row;
  cout << point << field << row << table.tellg();
  table.unget() >> row;
  cout << row;
  showState(table);

  stringstream queue;
  int value = 0;
  queue << 1 << ' ' << point;
  queue >> value >> point;
  queue << " 5";
  queue >> value;
  queue << "lost, because the end was reached";
  cout << queue.str() << ' ' << value << '\n';
  queue.clear();
  queue.str("overwritten");
  queue << "OVER";
  queue.seekp(0, ios::end) << '!';
  cout << queue.rdbuf() << '\n';

  ostringstream out = heading();
  for (int i = 0; i < 100; i++) out << i;
  istringstream("64") >> value;
  cout << out.str().substr(0, 30) << ' ' << out.tellp() << ' ' << (ostringstream() << value << '!').str() << '\n';
  return 0;
}
