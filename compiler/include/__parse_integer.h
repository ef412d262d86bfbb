// Text to integers, for strtol, stoi, scanf and the streams.
#pragma once
#include <cctype>
#include <cerrno>
#include <cstddef>

// Not below any base when `c` is no digit.
constexpr int __digitValue(int c) {
  unsigned digit = unsigned(c) - '0', letter = unsigned(c | 32) - 'a';
  return digit < 10 ? digit : letter < 26 ? letter + 10 : 36;
}

struct __ParsedInteger {
  unsigned long magnitude = 0;
  size_t length = 0;  // characters used, or 0 when there is no number
  bool negative = false;
  bool outOfRange = false;

  void addDigit(int digit, int base) {
    if (magnitude >> 58 && magnitude > (~0UL - digit) / base) outOfRange = true;
    magnitude = magnitude * base + digit;
  }

  // These two give the nearest limit for a number beyond it, and set `outOfRange`.
  long toSigned(unsigned long max) {
    unsigned long limit = max + negative;
    if (outOfRange || magnitude > limit) {
      outOfRange = true;
      magnitude = limit;
    }
    return negative ? -magnitude : magnitude;
  }
  unsigned long toUnsigned(unsigned long max) {
    if (magnitude > max) outOfRange = true;
    return outOfRange ? max : negative ? -magnitude : magnitude;
  }
};

inline __ParsedInteger __parseInteger(const char* text, int base) {
  __ParsedInteger number;
  if (base < 0 || base == 1 || base > 36) {
    __setErrno(EINVAL);
    return number;
  }
  const char* at = text;
  while (isspace(*at)) at++;
  if (*at == '+' || *at == '-') number.negative = *at++ == '-';
  if ((base == 0 || base == 16) && at[0] == '0' && tolower(at[1]) == 'x' && isxdigit(at[2])) {
    at += 2;
    base = 16;
  }
  if (base == 0) base = *at == '0' ? 8 : 10;
  const char* first = at;
  for (int digit; (digit = __digitValue(*at)) < base; at++) number.addDigit(digit, base);
  if (at != first) number.length = at - text;
  return number;
}

// How the strto* functions tell where they stopped and why.
inline void __reportParse(const char* text, char** end, size_t length, bool outOfRange) {
  if (end) *end = (char*)text + length;
  if (outOfRange) __setErrno(ERANGE);
}

inline long strtol(const char* text, char** end, int base) {
  __ParsedInteger number = __parseInteger(text, base);
  long value = number.toSigned(~0UL >> 1);
  __reportParse(text, end, number.length, number.outOfRange);
  return value;
}
inline unsigned long strtoul(const char* text, char** end, int base) {
  __ParsedInteger number = __parseInteger(text, base);
  __reportParse(text, end, number.length, number.outOfRange);
  return number.toUnsigned(~0UL);
}
