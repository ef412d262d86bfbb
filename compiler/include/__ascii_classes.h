// All the classes of a character at once, as the bits that <cctype>'s tests return.
#pragma once
#include <cctype>

namespace std {
constexpr unsigned short __classesOfAscii(int c) {
  return ::isupper(c) | ::islower(c) | ::isalpha(c) | (::isdigit(c) ? 2048 : 0) | ::isxdigit(c) | ::isspace(c) |
         ::isprint(c) | ::isgraph(c) | ::isblank(c) | ::iscntrl(c) | ::ispunct(c) | ::isalnum(c);
}
}  // namespace std
