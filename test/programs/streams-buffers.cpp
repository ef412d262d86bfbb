// Redirecting streams, and buffers that a model defines.
#include <iomanip>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <streambuf>
using namespace std;

class Indenter : public streambuf {
  streambuf* target;
  bool atLineStart = true;

 public:
  int flushes = 0;
  explicit Indenter(streambuf* target) : target(target) {}

 protected:
  int_type overflow(int_type c) override {
    if (atLineStart) target->sputn("> ", 2);
    atLineStart = c == '\n';
    return target->sputc(traits_type::to_char_type(c));
  }
  int sync() override {
    flushes++;
    return 0;
  }
};

class Countdown : public streambuf {
  char digit = '4';

  int_type underflow() override {
    if (digit == '0') return traits_type::eof();
    setg(&digit, &digit, &digit + 1);
    return --digit;
  }
};

// The base class is given the buffer before the buffer is constructed.
struct IndentedStream : ostream {
  Indenter indenter;
  explicit IndentedStream(ostream& target) : ostream(&indenter), indenter(target.rdbuf()) {}
};

struct Misconfigured : runtime_error {
  explicit Misconfigured(const string& name) : runtime_error("no parameter " + name) {}
};

int main() {
  ostringstream captured;
  streambuf* console = cout.rdbuf(captured.rdbuf());
  cout << "hidden " << 1 << endl;
  cout.rdbuf(console);
  cout << "captured: " << captured.str();

  ostream alias(cout.rdbuf());
  alias << hex << 255 << ' ';
  cout << 255 << '\n';

  ostream nowhere(nullptr);
  nowhere << "dropped" << 1.5 << endl;
  cout << nowhere.bad() << cout.good() << '\n';
  cout.setstate(ios::failbit);
  cout << "silenced\n";
  cout.clear();

  IndentedStream indented(cout);
  indented << "one\n" << setw(5) << 2 << endl << flush;
  cout << indented.indenter.flushes << '\n';

  Countdown countdown;
  istream digits(&countdown);
  int number = 0;
  digits >> number;
  cout << number << ' ' << digits.eof() << '\n';

  const exception& error = Misconfigured("depth");
  cout << error.what() << '\n';
  return 0;
}
