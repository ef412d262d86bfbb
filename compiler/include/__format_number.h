// A number as a stream's flags ask for it, before any padding or punctuation. The streams and num_put share this.
#pragma once
#include <__ios_base.h>

namespace std {
inline bool __showsBits(ios_base::fmtflags flags) {
  ios_base::fmtflags base = flags & ios_base::basefield;
  return base == ios_base::hex || base == ios_base::oct;
}

// Writes text that finishes at `end`, and returns where it starts. It takes up to 24 bytes.
inline char* __formatInteger(char* end, ios_base::fmtflags flags, unsigned long value, bool isSigned) {
  if (__showsBits(flags)) {
    bool isHex = flags & ios_base::hex, isUpper = flags & ios_base::uppercase;
    char* first = __writeBits(end, value, isHex ? 4 : 3, isUpper);
    if (!value || !(flags & ios_base::showbase)) return first;
    if (isHex) *--first = isUpper ? 'X' : 'x';
    *--first = '0';
    return first;
  }
  bool negative = isSigned && (long)value < 0;
  char* first = __writeDecimal(end, negative ? -value : value);
  if (negative || (isSigned && (flags & ios_base::showpos))) *--first = negative ? '-' : '+';
  return first;
}

inline void __formatFloat(__Text& text, ios_base::fmtflags flags, streamsize precision, const __FloatValue& value) {
  ios_base::fmtflags style = flags & ios_base::floatfield;
  bool isHex = style == ios_base::floatfield, showPoint = flags & ios_base::showpoint;
  char letter = style == ios_base::fixed ? 'f' : style == ios_base::scientific ? 'e' : isHex ? 'a' : 'g';
  if ((flags & ios_base::uppercase) && style != ios_base::fixed) letter = (char)toupper(letter);
  char plusSign = flags & ios_base::showpos ? '+' : 0;
  __addFloat(text, value, {letter, isHex ? -1 : precision, showPoint, plusSign});
}

// How many of a number's characters come before `internal` padding.
inline size_t __beforeInternalPadding(const char* number, size_t length) {
  return *number == '-' || *number == '+' ? 1 : length > 1 && (number[1] | 32) == 'x' ? 2 : 0;
}
}  // namespace std
