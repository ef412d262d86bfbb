// How strings and streams compare and copy their characters. As in libstdc++, any integer type will do for one.
#pragma once
#include <__move.h>
#include <cstring>
#include <iosfwd>

#define EOF (-1)
#define WEOF (0xffffffffu)

namespace std {
template <class C> struct [[sitar::effect("policy")]] __CharTraits {
  typedef C char_type;
  typedef conditional_t<
      __is_same(C, char), int,
      conditional_t<__is_same(C, char16_t), unsigned short,
                    conditional_t<__is_same(C, wchar_t) || __is_same(C, char32_t), unsigned, unsigned long>>>
      int_type;
  typedef streampos pos_type;
  typedef streamoff off_type;
  typedef __MultibyteState state_type;

  static constexpr int_type eof() noexcept { return int_type(EOF); }
  static constexpr int_type not_eof(const int_type& c) noexcept { return c == eof() ? 0 : c; }
  static constexpr int_type to_int_type(const C& c) noexcept {
    if constexpr (__is_same(C, char)) return (unsigned char)c;
    else if constexpr (__is_same(C, char16_t)) return c == 0xffff ? 0xfffd : c;
    else return int_type(c);
  }
  static constexpr C to_char_type(const int_type& c) noexcept { return C(c); }
  static constexpr bool eq_int_type(const int_type& a, const int_type& b) noexcept { return a == b; }

  static constexpr bool eq(const C& a, const C& b) noexcept { return a == b; }
  static constexpr bool lt(const C& a, const C& b) noexcept {
    if constexpr (__is_same(C, char)) return (unsigned char)a < (unsigned char)b;
    else return a < b;
  }
  static constexpr int compare(const C* a, const C* b, size_t count) {
    if constexpr (__is_same(C, char)) {
      return __compareBytes(a, b, count);
    } else {
      for (size_t i = 0; i < count; i++)
        if (!(a[i] == b[i])) return a[i] < b[i] ? -1 : 1;
      return 0;
    }
  }
  static constexpr size_t length(const C* text) {
    if constexpr (__is_same(C, char)) return strlen(text);
    size_t count = 0;
    while (!(text[count] == C())) count++;
    return count;
  }
  static constexpr const C* find(const C* text, size_t count, const C& c) {
    size_t index = 0;
    if constexpr (__is_same(C, char)) index = __indexOfByte(text, count, c);
    else
      while (index < count && !(text[index] == c)) index++;
    return index < count ? text + index : nullptr;
  }

  static constexpr void assign(C& to, const C& from) noexcept { to = from; }
  static C* assign(C* to, size_t count, C c) {
    if constexpr (__is_same(C, char)) memset(to, c, count);
    else
      for (size_t i = 0; i < count; i++) to[i] = c;
    return to;
  }
  static C* copy(C* to, const C* from, size_t count) { return (C*)memcpy(to, from, count * sizeof(C)); }
  static C* move(C* to, const C* from, size_t count) { return (C*)memmove(to, from, count * sizeof(C)); }
};

template <class C> struct [[sitar::effect("policy")]] char_traits : __CharTraits<C> {};
// The standard makes this a specialization, and headers that avoid <string> declare it as one.
template <> struct [[sitar::effect("policy")]] char_traits<char> : __CharTraits<char> {};
}  // namespace std
