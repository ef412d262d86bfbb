// Printing and parsing of every format, in each rounding mode.
#include <quadmath.h>

#include <cerrno>
#include <cstdlib>
#include <iomanip>
#include <sstream>
#include <string>

#include "floats/operands.h"

char text[20000];

void noteText(const char* chars) {
  for (; *chars; chars++) note(*chars);
}

template <class T> void print(const char* flags, int precision, char letter, T value) {
  char format[20];
  sprintf(format, "%%%s.*%s%c", flags, sizeof(T) < 16 ? "" : isX87<T> ? "L" : "Q", letter);
  if constexpr (std::is_same_v<T, __float128>) note(quadmath_snprintf(text, sizeof text, format, precision, value));
  else note(snprintf(text, sizeof text, format, precision, value));
}

template <class T> T parse(const char* chars, char** end) {
  if constexpr (sizeof(T) == 4) return strtof(chars, end);
  else if constexpr (sizeof(T) == 8) return strtod(chars, end);
  else if constexpr (isX87<T>) return strtold(chars, end);
#ifndef __SITAR_WASM__
  // libquadmath's strtoflt128 loses a NaN's sign.
  else return strtof128(chars, end);
#else
  else return strtoflt128(chars, end);
#endif
}

int drawPrecision() { return below(50) ? below(42) - 1 : below(12000); }

template <class T, char letter> void printing() {
  const char* const flags[] = {"", "", "+", "#", "030", "-30"};
  T value = drawFloat<T>();
  int precision = drawPrecision();
  print(flags[below(6)], precision, below(4) ? letter : letter - 'a' + 'A', value);
  noteText(text);
}

// glibc can lose a bit as it rounds a subnormal number, so there the oracle is a cast of the number that was printed.
template <class T, class Source> void parseSubnormal(char letter, Source value) {
  print("", letter == 'a' ? -1 : 11600, letter, value);
#ifndef __SITAR_WASM__
  volatile Source hidden = value;
  note(bitsOf((T)hidden));
#else
  note(bitsOf(parse<T>(text, nullptr)));
#endif
}

// A wider type gives the numbers that lie halfway between two of T's.
template <class T, class Source, char letter> void parsing() {
  Source value = drawFloat<Source>();
  T least = fromBits<T>(Bits(1) << fractionBits<T> << isX87<T> | Bits(isX87<T>) << 63);
  if (value > -least && value < least) return parseSubnormal<T>(letter, value);
  print("", drawPrecision(), letter, value);
  char* end;
  errno = 0;
  feclearexcept(FE_ALL_EXCEPT);
  note(bitsOf(parse<T>(text, &end)));
  note(fetestexcept(FE_ALL_EXCEPT));
  note(errno);
  note(end - text);
}

template <class T> void scanning() {
  long double value = drawFloat<long double>();
  print("", below(25), 'e', value);
  T scanned = 0;
  note(sscanf(text, sizeof(T) == 8 ? "%lg" : "%Lg", &scanned));
  note(bitsOf(scanned));
}

template <class T> void streaming() {
  std::stringstream stream;
  const std::ios::fmtflags styles[] = {{}, std::ios::fixed, std::ios::scientific, std::ios::floatfield};
  stream.setf(styles[below(4)], std::ios::floatfield);
  stream.precision(below(25));
  T value = drawFloat<T>();
  stream << value;
  noteText(stream.str().c_str());
  noteText(std::to_string(value).c_str());
  stream >> value;
  note(bitsOf(value));
  note(stream.rdstate());
}

template <class T> void check(const char* operation, void (*trial)()) {
  report(nameOf<T>, operation, OPERANDS / 8, trial);
}

template <class T> void checkPrinting() {
  check<T>("%e", printing<T, 'e'>);
  check<T>("%f", printing<T, 'f'>);
  check<T>("%g", printing<T, 'g'>);
  check<T>("%a", printing<T, 'a'>);
}
template <class T, class Source> void checkParsing() {
  check<T>("from decimal", parsing<T, Source, 'e'>);
  check<T>("from hexadecimal", parsing<T, Source, 'a'>);
}

int main() {
  checkPrinting<double>();
  checkPrinting<long double>();
  checkPrinting<__float128>();
  checkParsing<float, double>();
  checkParsing<double, long double>();
  checkParsing<long double, __float128>();
  checkParsing<__float128, __float128>();
  check<double>("scanf", scanning<double>);
  check<long double>("scanf", scanning<long double>);
  check<double>("streams", streaming<double>);
  check<long double>("streams", streaming<long double>);
}
