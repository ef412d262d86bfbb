// Compares and searches bytes, eight at a time. `__builtin_sitar_word` gives the eight bytes at an address, the first
// one lowest, and can be evaluated at compile time. It may read up to seven bytes past an object. That can't trap, since
// the last eight bytes of the heap are never a block's, and no result here depends on such a byte.
#pragma once
#include <__kernel.h>

// --checked tests only the first byte of each word, so the byte at which a search ends is read once more.
#ifdef SITAR_CHECKED
constexpr size_t __afterReading(const char* bytes, size_t index) {
  char last = bytes[index];
  return (void)last, index;
}
#define __ENDS_AT(bytes, index) __afterReading(bytes, index)
#else
#define __ENDS_AT(bytes, index) (index)
#endif

// A word of marks has a bit set in each byte that is wanted. Only the first mark can be relied on.
constexpr unsigned long __markZeros(unsigned long word) {
  return (word - 0x0101010101010101) & ~word & 0x8080808080808080;
}
constexpr unsigned long __markEqual(unsigned long word, unsigned char c) {
  return __markZeros(word ^ c * 0x0101010101010101UL);
}
constexpr unsigned __firstMarked(unsigned long marks) { return unsigned(__builtin_ctzl(marks)) >> 3; }

// As memcmp or, if the bytes `AreText`, as strncmp.
template <bool AreText = false> constexpr int __compareBytes(const char* a, const char* b, size_t count) {
  for (size_t i = 0; i < count; i += 8) {
    unsigned long word = __builtin_sitar_word(a + i), marks = word ^ __builtin_sitar_word(b + i);
    if constexpr (AreText) marks |= __markZeros(word);
    if (!marks) continue;
    i += __firstMarked(marks);
    return i < count ? (unsigned char)a[i] - (unsigned char)b[i] : 0;
  }
  return 0;
}

// The index of the first `c`, or `count` if there is none.
constexpr size_t __indexOfByte(const char* bytes, size_t count, char c) {
  for (size_t i = 0; i < count; i += 8) {
    unsigned long marks = __markEqual(__builtin_sitar_word(bytes + i), c);
    if (!marks) continue;
    i += __firstMarked(marks);
    return i < count ? __ENDS_AT(bytes, i) : count;
  }
  return count;
}

// The index of the first `c`, or of the text's end.
constexpr size_t __indexInText(const char* text, char c) {
  for (size_t i = 0;; i += 8) {
    unsigned long word = __builtin_sitar_word(text + i);
    if (unsigned long marks = __markZeros(word) | __markEqual(word, c)) return __ENDS_AT(text, i + __firstMarked(marks));
  }
}

[[gnu::noinline, sitar::effect("measures_text")]] constexpr size_t __lengthOfText(const char* text) {
  for (size_t i = 0;; i += 8)
    if (unsigned long marks = __markZeros(__builtin_sitar_word(text + i))) return __ENDS_AT(text, i + __firstMarked(marks));
}
