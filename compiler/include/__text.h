// What printf, the streams and to_string share to build text.
#pragma once
#include <__utf8.h>
#include <cstring>

// Characters that are on the stack until they outgrow it.
class __Text {
 public:
  char* chars;
  size_t length;

  __Text() : chars(local), length(0), capacity(sizeof local) {}
  __Text(const __Text&) = delete;
  ~__Text() { release(); }

  void add(char c) { *extend(1) = c; }
  void add(const char* text, size_t count) { memcpy(extend(count), text, count); }
  void addWide(unsigned code) {
    char bytes[6];
    add(bytes, __encodeUtf8(bytes, code));
  }

  // Does nothing unless `count` is positive.
  void insert(size_t position, long count, char c) {
    if (count <= 0) return;
    size_t moved = length - position;
    extend(count);
    if (moved) memmove(chars + position + count, chars + position, moved);
    memset(chars + position, c, count);
  }

  const char* terminated() {
    add('\0');
    length--;
    return chars;
  }

 private:
  size_t capacity;
  char local[128];

  char* extend(size_t count) {
    if (length + count > capacity) grow(2 * (length + count));
    length += count;
    return chars + length - count;
  }
  [[gnu::noinline]] void grow(size_t size) {
    char* larger = (char*)memcpy(__kernel_allocate(size, __builtin_sitar_site()), chars, length);
    release();
    chars = larger;
    capacity = size;
  }
  void release() {
    if (capacity > sizeof local) __kernel_free(chars);
  }
};

// These write digits that finish at `end`, and return where they start. 24 bytes hold any number and its prefix.
inline char* __writeDecimal(char* end, unsigned long value) {
  do {
    unsigned long rest = value / 10;
    *--end = (char)('0' + (value - rest * 10));
    value = rest;
  } while (value);
  return end;
}
inline char* __writeBits(char* end, unsigned long value, int bitsPerDigit, bool upperCase) {
  const char* digits = upperCase ? "0123456789ABCDEF" : "0123456789abcdef";
  do {
    *--end = digits[value & ((1 << bitsPerDigit) - 1)];
    value >>= bitsPerDigit;
  } while (value);
  return end;
}
