// What the library does many bytes at a time: every short length and offset, and the edges of its quicker arithmetic.
#include <algorithm>
#include <cstdio>
#include <cstring>
#include <map>
#include <random>
#include <sstream>
#include <string>
#include <vector>

static_assert(std::string_view("exactly8").size() == 8 && std::string_view("abcdefghij").find("hi") == 7);
static_assert(std::string_view("abcdefghi") < "abcdefghj" && std::string_view("abc", 2).find('c') == ~0UL);

unsigned long digest;
void note(unsigned long value) { digest = (digest ^ digest >> 29) * 1000003 + value; }
void note(const std::string& text) { note(std::hash<std::string>()(text)); }
void report(const char* name) { printf("%s %016lx\n", name, digest), digest = 0; }
int sign(int order) { return (order > 0) - (order < 0); }

void copiesAndFills() {
  std::string bytes(600, 0);
  for (size_t size = 0; size < 340; size++)
    for (int distance : {-100, -33, -16, -7, -1, 0, 1, 8, 17, 32, 100}) {
      for (size_t i = 0; i < bytes.size(); i++) bytes[i] = char(i * 7 + size);
      memmove(&bytes[120 + distance], &bytes[120], size);
      note(bytes);
      memset(&bytes[120 + distance], distance, size);
      note(bytes);
    }
  report("copies and fills");
}

void searches() {
  for (size_t length = 0; length < 20; length++)
    for (size_t at = 0; at < 24; at++)
      for (char odd : {'\1', 'b', '\x80', '\xff'}) {
        char a[32], b[32];
        memset(a, 'a', sizeof a), memset(b, 'a', sizeof b);
        b[at] = odd;
        note(sign(memcmp(a, b, length)));
        note(memchr(b, odd, length) != nullptr);
        a[length] = b[length] = 0;
        for (size_t limit : {0, 7, 8, 9, 99}) note(sign(strncmp(b, a, limit))), note(strnlen(b, limit));
        const char wanted[] = {'a', odd, 0};
        for (const char* found : {strchr(b, odd), strchr(b, 0), strstr(b, wanted)}) note(found ? found - b : -1);
        for (size_t from : {0, 3, 19, 20}) note(std::string(b).find(wanted, from)), note(std::string(b).find("", from));
      }
  report("searches");
}

template <class T> void numbers(T value) {
  for (size_t size : {0, 1, 8, 9, 50}) {
    std::vector<T> made(size, value), zeros(size + 4);
    std::fill_n(zeros.begin() + 1, size, value);
    std::copy_backward(zeros.begin(), zeros.end() - 2, zeros.end());
    std::copy(zeros.begin() + 1, zeros.end(), zeros.begin());
    made.insert(made.begin() + size / 2, zeros.begin(), zeros.end());
    note(std::string((const char*)made.data(), made.size() * sizeof(T)));
    made.assign(size, made.back());
    zeros = made;
    note(std::string((const char*)zeros.data(), zeros.size() * sizeof(T)));
  }
}

// Gives its text three characters at a time.
struct Trickle : std::streambuf {
  std::string text;
  size_t given = 0;
  int underflow() override {
    if (given == text.size()) return EOF;
    char* next = &text[given];
    given = std::min(given + 3, text.size());
    setg(next, next, &text[0] + given);
    return *next;
  }
};

void reading() {
  Trickle trickle;
  trickle.text = "12345678 -00ff0 a_long_word abcdefg rest of line\n\nshort\nlonger than it may be\n99999999999 last";
  std::istream in(&trickle);
  int decimal, hexadecimal, tooLarge;
  std::string word, part, rest, empty, last;
  char fits[8], cut[8], block[15] = {};
  in >> decimal >> std::hex >> hexadecimal >> std::dec >> word;
  in.width(5);
  std::getline(std::getline(in >> part, rest), empty).getline(fits, 8).getline(cut, 8).clear();
  (in.read(block, 14) >> tooLarge).clear();
  std::getline(in, last);
  printf("%d %d %s|%s|%s|%s|%s|%s|%s|%d|%s|%d\n", decimal, hexadecimal, word.c_str(), part.c_str(), rest.c_str(),
         empty.c_str(), fits, cut, block, tooLarge, last.c_str(), in.eof());
}

int main() {
  copiesAndFills();
  searches();
  for (int value : {0, -1, 255}) numbers<char>(value), numbers<unsigned short>(value), numbers<long>(value);
  for (double value : {0.0, -0.0, -1.0}) numbers<float>(value), numbers(value);
  report("arrays of numbers");
  std::vector<bool> bits(200);
  for (int start : {0, 1, 63, 64})
    for (int count : {0, 1, 63, 64, 65, 130}) {
      std::fill(bits.begin() + start, bits.begin() + start + count, count % 2);
      note(std::string(bits.begin(), bits.end()));
    }
  report("bits");
  reading();

  std::mt19937_64 random;
  std::map<std::string, int> counts;
  for (int i = 0; i < 2000; i++) {
    std::string key(random() % 11, 'k');
    if (random() % 2) key += char(random() % 4 * 85);
    note(i % 3 ? counts[key]++ : counts.erase(key) * 2 + counts.count(key + 'k'));
  }
  for (auto& entry : counts) note(entry.first);
  report("map of strings");

  // Runs of ones and of zeros make the estimates of a quotient's digits as wrong as they can be.
  auto half = [&] {
    unsigned long kind = random() % 3, bits = random();
    return kind == 0 ? bits : kind == 1 ? ~0UL << bits % 64 : ~0UL >> bits % 64;
  };
  auto wide = [&] {
    unsigned __int128 high = half();
    high = high << 64 | half();
    return high >> random() % 128;
  };
  for (int i = 0; i < 50000; i++) {
    unsigned __int128 a = i % 2 ? wide() : ~wide(), b = wide() ?: 1;
    for (unsigned __int128 result : {a / b, a % b, (unsigned __int128)((__int128)a / (__int128)(b | 2))})
      note(result), note(result >> 64);
  }
  report("wide division");

  std::linear_congruential_engine<unsigned, 2147483646, 2147483646, 2147483647> largest(2147483646);
  std::minstd_rand usual;
  std::ranlux24_base narrow;
  for (int i = 0; i < 2000; i++) {
    note(largest());
    note(std::generate_canonical<double, 64>(usual) * 0x1p64);
    note(std::generate_canonical<double, 64>(random) * 0x1p64);
    note(std::generate_canonical<double, 64>(narrow) * 0x1p64);
    note(std::generate_canonical<float, 64>(random) * 0x1p64);
  }
  report("canonical draws");

  for (int i = 0; i < 5000; i++) {
    unsigned long digits = half();
    std::string text = std::to_string(digits) + "e" + std::to_string(int(random() % 43) - 21);
    note(std::hash<double>()(std::stod(text)) + std::hash<float>()(strtof(text.c_str(), nullptr)));
  }
  report("long decimals");
}
