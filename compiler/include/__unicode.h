// The classes, cases and widths of the characters beyond ASCII, in the "C.UTF-8" locale.
#pragma once
#include <__unicode_tables.h>
#include <cctype>

namespace std {
// The last of the entries, each `stride` long, whose first number is at most `limit`. The very first always is.
template <size_t size> const char32_t* __lastEntryUpTo(const char32_t (&table)[size], size_t stride, unsigned limit) {
  size_t low = 0, high = (size - 1) / stride;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (table[middle * stride] <= limit) low = middle;
    else high = middle;
  }
  return table + low * stride;
}

inline unsigned __withUnicodeCase(unsigned code, bool isUpper) {
  if (code < 128) return isUpper ? ::toupper((int)code) : ::tolower((int)code);
  const char32_t* run =
      isUpper ? __lastEntryUpTo(__unicode_to_upper, 4, code) : __lastEntryUpTo(__unicode_to_lower, 4, code);
  return code <= run[1] && (code - run[0]) % run[2] == 0 ? code - run[0] + run[3] : code;
}

inline unsigned __unicodeKind(unsigned code) {
  return __unicode_kinds[*__lastEntryUpTo(__unicode_runs, 1, (code < 0x110000 ? code : 0x110000) << 8 | 255) & 255];
}
inline int __unicodeWidth(unsigned code) { return (int)(__unicodeKind(code) >> 16) - 1; }
// As the bits that <cctype>'s tests return.
inline unsigned short __unicodeClasses(unsigned code) {
  bool isUpper = __withUnicodeCase(code, false) != code, isLower = __withUnicodeCase(code, true) != code;
  return (unsigned short)(__unicodeKind(code) ^ isUpper << 8 ^ isLower << 9);
}
}  // namespace std
