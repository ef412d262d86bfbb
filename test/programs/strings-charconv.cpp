// to_chars and from_chars, and the shortest form of many floating-point numbers.
#include <charconv>
#include <cstdio>
#include <cstring>
#include <limits>
#include <random>
#include <string>
using std::chars_format;

template <class... Arguments> std::string text(Arguments... arguments) {
  static char room[5000];
  return std::string(room, std::to_chars(room, room + sizeof room, arguments...).ptr);
}
template <class T> std::string forms(T value) {
  return text(value) + ' ' + text(value, chars_format::scientific) + ' ' + text(value, chars_format::general) + ' ' +
         text(value, chars_format::fixed);
}
template <class T> void show(T value) {
  std::printf("%.90s %s %s\n", forms(value).c_str(), text(value, chars_format::hex).c_str(), text(value, chars_format::hex, 2).c_str());
}

// Every power of two, where the gaps on its two sides differ, and random bits.
template <class T, class Bits> void sweep(int count) {
  std::mt19937_64 random(7);
  unsigned long sum = 0;
  int wrong = 0;
  auto add = [&](T value) {
    for (char c : forms(value)) sum = sum * 131 + c;
    std::string shortest = text(value);
    T back = 0;
    std::from_chars(shortest.data(), shortest.data() + shortest.size(), back);
    wrong += value == value && back != value;
  };
  for (T value = std::numeric_limits<T>::denorm_min(); value < std::numeric_limits<T>::infinity(); value *= 2) add(value);
  while (count--) {
    Bits bits = random();
    T value;
    std::memcpy(&value, &bits, sizeof value);
    add(value);
    add(T(bits % 100000) / 100);
  }
  std::printf("%lx %d\n", sum, wrong);
}

int main() {
  for (double value : {0.0, -0.0, 0.1, 0.3, 1e23, 1e5, 1e6, 123456.0, 1234567.0, 1e-4, 1e-5, -2.5, 1.0 / 3, 1.7976931348623157e308,
                       std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::quiet_NaN()})
    show(value);
  for (float value : {0.1f, 16777216.0f, 3.4028235e38f, 1.9999999f}) show(value);
  for (long double value : {0.1L, 1e4000L, 1.0L / 3, 123456789012345678901.0L, 4e-4950L}) std::printf("%.90s\n", forms(value).c_str());
  std::printf("%s %s %s %s\n", text(5e-324).c_str(), text(1e-45f).c_str(), text(1e-40f, chars_format::hex).c_str(), text(5e-324, chars_format::hex).c_str());
  sweep<float, unsigned>(2000);
  sweep<double, unsigned long>(1000);

  char small[3];
  auto [end, error] = std::to_chars(small, small + 3, 0.125);
  std::printf("%td %d %s %s\n", end - small, error == std::errc::value_too_large, text(-255, 16).c_str(), text(2.5f, chars_format::fixed, 0).c_str());
  for (const char* input : {"1.5e3x", "1.5", "1e", "-.5p2", "0x10", "ff.8p-1", "+1", "infinity", "nan(1)z", "1e999", ".", "-"}) {
    std::printf("%s:", input);
    for (chars_format format : {chars_format::general, chars_format::fixed, chars_format::scientific, chars_format::hex}) {
      double value = 7;
      auto [stop, code] = std::from_chars(input, input + std::strlen(input), value, format);
      std::printf(" %g/%td/%d", value, stop - input, int(code));
    }
    std::printf("\n");
  }
}
