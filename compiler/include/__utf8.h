// UTF-8 and UTF-16. Like glibc's, this UTF-8 has up to six bytes, so it can hold any wchar_t that isn't negative.
#pragma once

// Returns how many bytes it has written.
inline int __encodeUtf8(char* out, unsigned code) {
  if (code < 0x80) return *out = (char)code, 1;
  int length = 2;
  while (length < 6 && code >> (5 * length + 1)) length++;
  for (int i = length - 1; i > 0; i--, code >>= 6) out[i] = (char)(0x80 | (code & 63));
  *out = (char)(0xff00 >> length | code);
  return length;
}

constexpr bool __continuesUtf8(int byte) { return (byte & 0xc0) == 0x80; }
// The length of the character that starts with this byte, or 0 if none does.
constexpr int __utf8Length(unsigned char first) {
  return first < 0x80 ? 1 : first < 0xc2 || first > 0xfd ? 0 : __builtin_clz(~((unsigned)first << 24));
}
constexpr unsigned __firstUtf8Bits(unsigned char first, int length) {
  return length == 1 ? first : first & 0x7f >> length;
}

constexpr bool __isSurrogate(unsigned code) { return code >> 11 == 0x1b; }
constexpr unsigned __highSurrogate(unsigned code) { return 0xd7c0 + (code >> 10); }
constexpr unsigned __lowSurrogate(unsigned code) { return 0xdc00 + (code & 1023); }
constexpr unsigned __fromSurrogates(unsigned high, unsigned low) { return (high - 0xd7c0) << 10 | (low & 1023); }

// Whether the bits of a character of several bytes are its shortest form, and no surrogate.
constexpr bool __isProperUtf8(unsigned code, int length) {
  return (length == 2 || code >> (5 * length - 4)) && !__isSurrogate(code);
}

// Returns how many bytes it has read; 0 if they end too soon, and -1 if they are wrong.
inline int __decodeUtf8(const char* bytes, unsigned long count, unsigned& code) {
  int length = __utf8Length(*bytes);
  if (length == 0) return -1;
  code = __firstUtf8Bits(*bytes, length);
  for (int i = 1; i < length; i++) {
    if ((unsigned long)i == count) return 0;
    if (!__continuesUtf8(bytes[i])) return -1;
    code = code << 6 | (bytes[i] & 63);
  }
  return length == 1 || __isProperUtf8(code, length) ? length : -1;
}
