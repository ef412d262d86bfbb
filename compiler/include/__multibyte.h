// Between the C locale's bytes and wide characters. "C" has only ASCII.
#pragma once
#include <__utf8.h>
#include <__wide_types.h>
#include <cerrno>
#include <clocale>

// The state that is used when the caller passes null. The modules that use it are kept on one worker.
[[sitar::called("the state of mbrtowc"), sitar::way_out("give it an mbstate_t")]] inline mbstate_t __shared_shift_state;

inline size_t __wrongEncoding() { return __setErrno(EILSEQ), (size_t)-1; }

inline int mbsinit(const mbstate_t* state) { return !state || state->__missing == 0; }
inline wint_t btowc(int c) { return c >= 0 && c < 128 ? c : WEOF; }
inline int wctob(wint_t c) { return c < 128 ? (int)c : -1; }

inline size_t __readMultibyte(wchar_t* target, const char* bytes, size_t count, mbstate_t& state) {
  if (!bytes) target = nullptr, bytes = "", count = 1;
  // The low three bits count what is missing, and the rest hold the whole length.
  int missing = state.__missing & 7, length = state.__missing >> 3;
  unsigned code = state.__gathered;
  for (size_t used = 0; used < count;) {
    unsigned char byte = bytes[used++];
    if (missing == 0) {
      missing = length = byte < 128 || __isUtf8() ? __utf8Length(byte) : 0;
      if (length == 0) return __wrongEncoding();
      code = __firstUtf8Bits(byte, length);
    } else {
      if (!__continuesUtf8(byte)) return __wrongEncoding();
      code = code << 6 | (byte & 63);
    }
    if (--missing > 0) continue;
    if (length > 1 && !__isProperUtf8(code, length)) return __wrongEncoding();
    state = mbstate_t();
    if (target) *target = (wchar_t)code;
    return code ? used : 0;
  }
  state = {missing ? length << 3 | missing : 0, code};
  return (size_t)-2;
}
inline size_t mbrtowc(wchar_t* target, const char* bytes, size_t count, mbstate_t* state) {
  return __readMultibyte(target, bytes, count, state ? *state : __shared_shift_state);
}
inline size_t mbrlen(const char* bytes, size_t count, mbstate_t* state) {
  return mbrtowc(nullptr, bytes, count, state);
}

inline size_t wcrtomb(char* target, wchar_t c, mbstate_t*) {
  if (!target) return 1;
  if (c < 0 || __isSurrogate(c) || (c >= 128 && !__isUtf8())) return __wrongEncoding();
  return __encodeUtf8(target, c);
}

inline size_t mbsnrtowcs(wchar_t* target, const char** source, size_t count, size_t size, mbstate_t* state) {
  mbstate_t shift = state ? *state : mbstate_t();
  const char* next = *source;
  size_t length = 0;
  for (; (!target || length < size) && count > 0; length++) {
    size_t used = __readMultibyte(target ? target + length : nullptr, next, count, shift);
    if (used == 0 || used >= (size_t)-2) {
      if (used == (size_t)-1) length = used;
      else next = used ? next + count : nullptr;
      break;
    }
    next += used;
    count -= used;
  }
  if (target) *source = next;
  if (target && state) *state = shift;
  return length;
}
inline size_t mbsrtowcs(wchar_t* target, const char** source, size_t size, mbstate_t* state) {
  return mbsnrtowcs(target, source, ~0UL, size, state);
}

inline size_t wcsnrtombs(char* target, const wchar_t** source, size_t count, size_t size, mbstate_t*) {
  const wchar_t* next = *source;
  size_t length = 0;
  for (; count > 0; count--, next++) {
    char bytes[6];
    size_t needed = wcrtomb(bytes, *next, nullptr);
    if (needed == (size_t)-1) length = needed;
    if (needed == (size_t)-1 || (target && needed > size - length)) break;
    if (target) memcpy(target + length, bytes, needed);
    if (!*next) {
      next = nullptr;
      break;
    }
    length += needed;
  }
  if (target) *source = next;
  return length;
}
inline size_t wcsrtombs(char* target, const wchar_t** source, size_t size, mbstate_t* state) {
  return wcsnrtombs(target, source, ~0UL, size, state);
}

namespace std {
using ::btowc, ::mbrlen, ::mbrtowc, ::mbsinit, ::mbsrtowcs, ::wcrtomb, ::wcsrtombs, ::wctob;

// For <cstdlib>, whose functions keep no state between calls.
inline int __readWholeMultibyte(wchar_t* target, const char* bytes, size_t count) {
  mbstate_t state = {};
  size_t used = __readMultibyte(target, bytes, count, state);
  return used >= (size_t)-2 ? -1 : (int)used;
}
inline size_t __multibyteMaximum() { return __isUtf8() ? 6 : 1; }
}  // namespace std
