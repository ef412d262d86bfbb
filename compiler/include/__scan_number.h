// Reads a number as the streams do, for them and for num_get. A source has `peek()`, which gives a character of the
// "C" locale or EOF, and `skip()`. Each function stores what the standard says for a failure, and then returns false.
#pragma once
#include <__ios_base.h>

namespace std {
template <class Source> bool __accept(Source& source, char lowerCase) {
  if (tolower(source.peek()) != lowerCase) return false;
  source.skip();
  return true;
}

template <class Source> bool __scanDigits(Source& source, ios_base::fmtflags flags, __ParsedInteger& number) {
  ios_base::fmtflags style = flags & ios_base::basefield;
  int base = style == ios_base::hex ? 16 : style == ios_base::oct ? 8 : 10;
  number.negative = std::__accept(source, '-');
  if (!number.negative) std::__accept(source, '+');
  bool hasDigits = std::__accept(source, '0');
  if (hasDigits && style == 0) base = 8;
  if (hasDigits && (style == 0 || style == ios_base::hex) && std::__accept(source, 'x')) {
    base = 16;
    hasDigits = false;
  }
  for (int digit; (digit = __digitValue(source.peek())) < base; source.skip()) {
    number.addDigit(digit, base);
    hasDigits = true;
  }
  return hasDigits;
}

template <class Source>
bool __scanInteger(Source& source, ios_base::fmtflags flags, bool isSigned, void* target, size_t size) {
  __ParsedInteger number;
  bool hasDigits = std::__scanDigits(source, flags, number);
  unsigned long value = isSigned ? number.toSigned(~0UL >> (65 - 8 * size)) : number.toUnsigned(~0UL >> (64 - 8 * size));
  memcpy(target, &value, size);
  return hasDigits && !number.outOfRange;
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

// Moves up to `limit` characters of `set` from the source to the text. Returns whether there were any.
template <class Source> bool __collect(Source& source, __Text& text, const char* set, size_t limit = ~0UL) {
  size_t before = text.length;
  for (int c; text.length - before < limit && (c = source.peek()) > 0 && strchr(set, c); source.skip()) text.add((char)c);
  return text.length > before;
}

template <class Source> bool __scanFloat(Source& source, void* target, __FloatLayout layout) {
  const char* digits = "0123456789";
  __Text text;
  std::__collect(source, text, "+-", 1);
  bool complete = std::__collect(source, text, digits);
  if (std::__collect(source, text, ".", 1) && std::__collect(source, text, digits)) complete = true;
  if (complete && std::__collect(source, text, "eE", 1)) {
    std::__collect(source, text, "+-", 1);
    complete = std::__collect(source, text, digits);
  }
  __ParsedFloat number(complete ? text.terminated() : "", layout);
  bool overflows = number.limitToFinite();
  number.store(target);
  return complete && !overflows;
}
}  // namespace std
