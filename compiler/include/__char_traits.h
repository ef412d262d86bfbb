#pragma once
#include <cstring>
#include <iosfwd>

#define EOF (-1)

namespace std {
template <> struct char_traits<char> {
  typedef char char_type;
  typedef int int_type;
  typedef long pos_type;
  typedef long off_type;

  static constexpr int eof() { return EOF; }
  static constexpr int not_eof(int c) { return c == EOF ? 0 : c; }
  static constexpr int to_int_type(char c) { return (unsigned char)c; }
  static constexpr char to_char_type(int c) { return (char)c; }
  static constexpr bool eq_int_type(int a, int b) { return a == b; }
  static constexpr bool eq(char a, char b) { return a == b; }
  static constexpr bool lt(char a, char b) { return (unsigned char)a < (unsigned char)b; }
  static constexpr size_t length(const char* text) { return strlen(text); }
  static constexpr int compare(const char* a, const char* b, size_t count) { return __compareBytes(a, b, count); }
  static const char* find(const char* text, size_t count, char c) { return (const char*)memchr(text, c, count); }
  static char* copy(char* to, const char* from, size_t count) { return (char*)memcpy(to, from, count); }
  static char* move(char* to, const char* from, size_t count) { return (char*)memmove(to, from, count); }
};
}  // namespace std
