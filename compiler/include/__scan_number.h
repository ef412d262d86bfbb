// Reads a number as the streams do, for them and for num_get. A source has `peek()`, which gives a character of the
// "C" locale or EOF, and `skip()`. Each function stores what the standard says for a failure, and then returns false.
#pragma once
#include <__ios_base.h>

namespace std {
// Characters that are already in memory.
template <class C> struct __TextSource {
  const C *next, *end;

  int peek() const { return next == end ? EOF : unsigned(*next) < 128 ? int(*next) : '?'; }
  void skip() { next++; }
};

template <class Source> bool __scanDigits(Source& source, ios_base::fmtflags flags, __ParsedInteger& number) {
  ios_base::fmtflags style = flags & ios_base::basefield;
  int base = style == ios_base::hex ? 16 : style == ios_base::oct ? 8 : 10;
  int c = source.peek();
  auto accept = [&](bool isWanted) {
    if (isWanted) source.skip(), c = source.peek();
    return isWanted;
  };
  number.negative = c == '-';
  accept(c == '-' || c == '+');
  bool hasDigits = accept(c == '0');
  if (hasDigits && style == 0) base = 8;
  if (hasDigits && (style == 0 || style == ios_base::hex) && accept(c == 'x' || c == 'X')) {
    base = 16;
    hasDigits = false;
  }
  for (int digit; accept((digit = __digitValue(c)) < base); hasDigits = true) number.addDigit(digit, base);
  return hasDigits;
}

inline bool __storeScanned(__ParsedInteger& number, bool hasDigits, bool isSigned, void* target, size_t size) {
  unsigned long value =
      isSigned ? number.toSigned(~0UL >> (65 - 8 * size)) : number.toUnsigned(~0UL >> (64 - 8 * size));
  // A copy of a constant size is a single store.
  if (size == 8) memcpy(target, &value, 8);
  else if (size == 4) memcpy(target, &value, 4);
  else memcpy(target, &value, 2);
  return hasDigits && !number.outOfRange;
}

template <class Source>
bool __scanInteger(Source& source, ios_base::fmtflags flags, bool isSigned, void* target, size_t size) {
  __ParsedInteger number;
  bool hasDigits = std::__scanDigits(source, flags, number);
  return __storeScanned(number, hasDigits, isSigned, target, size);
}

template <class Source> bool __scanZeroOrOne(Source& source, ios_base::fmtflags flags, bool& value) {
  long number;
  bool isNumber = std::__scanInteger(source, flags, true, &number, sizeof number);
  value = number != 0;
  return isNumber && (number == 0 || number == 1);
}

template <class Source> bool __scanTrueOrFalse(Source& source, bool& value) {
  value = source.peek() == 't';
  const char* rest = value ? "true" : "false";
  for (; *rest && source.peek() == *rest; rest++) source.skip();
  value = value && !*rest;
  return !*rest;
}

// These two move what they match from the source to the text, and return whether there was any.
template <class Source> bool __collectEither(Source& source, __Text& text, char one, char other) {
  int c = source.peek();
  if (c != one && c != other) return false;
  text.add((char)c);
  source.skip();
  return true;
}
template <class Source> bool __collectDigits(Source& source, __Text& text) {
  size_t before = text.length;
  for (int c; isdigit(c = source.peek()); source.skip()) text.add((char)c);
  return text.length > before;
}

template <class Source> bool __scanFloat(Source& source, void* target, __FloatLayout layout) {
  __Text text;
  std::__collectEither(source, text, '+', '-');
  bool complete = std::__collectDigits(source, text);
  if (std::__collectEither(source, text, '.', '.') && std::__collectDigits(source, text)) complete = true;
  if (complete && std::__collectEither(source, text, 'e', 'E')) {
    std::__collectEither(source, text, '+', '-');
    complete = std::__collectDigits(source, text);
  }
  __ParsedFloat number(complete ? text.terminated() : "", layout);
  bool overflows = number.limitToFinite();
  number.store(target);
  return complete && !overflows;
}
}  // namespace std
