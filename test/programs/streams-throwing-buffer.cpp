// A stream turns what its buffer throws into a state, and passes it on only if exceptions() names that state.
#include <cstdio>
#include <istream>
#include <sstream>
#include <string>

// Gives its text, and then throws at whatever it is asked.
struct Link : std::streambuf {
  std::string text;
  explicit Link(const char* given) : text(given) { setg(text.data(), text.data(), text.data() + text.size()); }
  int underflow() override { throw 1; }
  int overflow(int) override { throw 2; }
  int pbackfail(int) override { throw 3; }
  int sync() override { throw 4; }
  pos_type seekoff(off_type, std::ios::seekdir, std::ios::openmode) override { throw 5; }
  pos_type seekpos(pos_type, std::ios::openmode) override { throw 6; }
  std::streamsize showmanyc() override { throw 7; }
};

template <class Use> void show(const char* name, Use use) {
  std::printf("%s:", name);
  for (const char* text : {"", "12"})
    for (std::ios::iostate mask : {std::ios::goodbit, std::ios::badbit, std::ios::failbit}) {
      Link link(text);
      std::iostream stream(&link);
      stream.exceptions(mask);
      try {
        use(stream);
        std::printf(" returns");
      } catch (int number) {
        std::printf(" throws %d", number);
      } catch (const std::ios::failure&) {
        std::printf(" fails");
      }
      std::printf(" %d,", (int)stream.rdstate());
    }
  std::printf("\n");
}
#define SHOW(...) show(#__VA_ARGS__, [&](std::iostream& s) { __VA_ARGS__; })

int main() {
  int number;
  double real;
  char chars[8];
  std::string word;
  std::stringbuf other;
  SHOW(s >> number);
  SHOW(s >> real);
  SHOW(s >> word);
  SHOW(s >> chars[0]);
  SHOW(s >> &other);
  SHOW(s >> std::ws);
  SHOW(std::getline(s, word));
  SHOW(s.get());
  SHOW(s.peek());
  SHOW(s.get(chars, 8));
  SHOW(s.getline(chars, 8));
  SHOW(s.read(chars, 8));
  SHOW(s.readsome(chars, 8));
  SHOW(s.ignore(5));
  SHOW(s.unget());
  SHOW(s.sync());
  SHOW(s.tellg());
  SHOW(s.seekg(1));
  SHOW(s << 5);
  SHOW(s << 2.5 << "more");
  SHOW(s << "text");
  SHOW(s.put('x'));
  SHOW(s.write("ab", 2));
  SHOW(s << std::endl);
  SHOW(s.flush());
  SHOW(s.seekp(1));
}
