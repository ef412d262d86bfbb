// What each format flag does to each type, and how long it lasts.
#include <locale>
#include <sstream>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <iomanip>
#include <iostream>
using namespace std;

enum Colour { red, green };

static ostream& tab(ostream& out) { return out << '\t'; }

template <class T> static void cell(T value) { cout << setw(8) << value << '|'; }

void punctuation() {
  struct Lakhs : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3\2"; }
  };
  std::ostringstream out;
  out.imbue(std::locale(out.getloc(), new Lakhs));
  out << -123456789 << ' ' << std::fixed << 1234.5 << std::setw(9) << 1000 << ' ' << 999;
  std::cout << out.str() << '\n';
}

int main() {
  punctuation();
  const ios::fmtflags usual = cout.flags();
  const ios::fmtflags styles[] = {ios::dec,
                                  ios::dec | ios::showpos | ios::internal | ios::showpoint,
                                  ios::hex | ios::showbase | ios::internal | ios::scientific | ios::uppercase,
                                  ios::oct | ios::showbase | ios::left | ios::boolalpha | ios::fixed,
                                  ios::hex | ios::fixed | ios::scientific};
  cout << setfill('_') << setprecision(3);
  for (ios::fmtflags style : styles) {
    cout.flags(style);
    cell(0);
    cell(-42);
    cell((short)-1);
    cell(42u);
    cell(LONG_MIN);
    cell(true);
    cell('c');
    cell((uint8_t)65);
    cell("-text");
    cell(green);
    cell(100.0);
    cell(-0.00012345f);
    cell(1234567.0);
    cout << endl;
  }
  cout.flags(usual);

  cout << setw(4) << 1 << 2 << tab << hex << 255 << ' ' << 256 << dec << tab << fixed << 2.0 << defaultfloat << ' ' << 2.0
       << '\n';
  streamsize oldPrecision = cout.precision(10);
  char oldFill = cout.fill('0');
  cout.width(14);
  cout << 1.0 / 3 << ' ' << oldPrecision << oldFill << cout.width() << '\n';

  ios saved(nullptr);
  saved.copyfmt(cout);
  cout << setbase(16) << setiosflags(ios::uppercase) << 171 << resetiosflags(ios::uppercase) << 171 << ' ';
  cout.copyfmt(saved);
  cout << 171 << flush;
  printf(" printf keeps its place ");
  cout.put('x').write("yz!", 2) << ' ' << quoted("say \"hi\"") << ' ' << (void*)nullptr << endl;
  cout << setfill('.') << left << setw(4200) << string(4190, '=') << '|' << endl;
  return 0;
}
