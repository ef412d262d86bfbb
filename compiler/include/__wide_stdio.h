// wprintf and the other functions of <cwchar> that write or read. A FILE has no orientation and holds UTF-8 in any
// locale, so these go by way of UTF-8 and the narrow functions.
#pragma once
#include <__multibyte.h>
#include <cstdio>
#include <ctime>

struct __Utf8Text : __Text {
  explicit __Utf8Text(const wchar_t* text) {
    while (*text) addWide(*text++);
  }
};

// Stores as much as fits, and returns the length. It is -1 if the text is wrong, or if not all of it fits.
inline int __storeWide(wchar_t* target, size_t size, const __Text& text) {
  size_t length = 0, done = 0;
  for (unsigned code; done < text.length && length + 1 < size; target[length++] = (wchar_t)code) {
    int used = __decodeUtf8(text.chars + done, text.length - done, code);
    if (used <= 0) return (int)__wrongEncoding();
    done += used;
  }
  if (size > 0) target[length] = 0;
  return size > 0 && done == text.length ? (int)length : -1;
}

inline int fwide(FILE*, int wanted) { return wanted; }

inline wint_t fputwc(wchar_t c, FILE* file) {
  char bytes[6];
  return __writeFile(file, bytes, __encodeUtf8(bytes, c)) ? c : WEOF;
}
inline wint_t putwc(wchar_t c, FILE* file) { return fputwc(c, file); }
inline wint_t putwchar(wchar_t c) { return fputwc(c, stdout); }
inline int fputws(const wchar_t* text, FILE* file) { return fputs(__Utf8Text(text).terminated(), file); }

inline wint_t fgetwc(FILE* file) {
  char bytes[6];
  unsigned code;
  for (int count = 0, c; (c = fgetc(file)) != EOF;) {
    bytes[count++] = (char)c;
    if (int used = __decodeUtf8(bytes, count, code)) return used > 0 ? code : (wint_t)__wrongEncoding();
  }
  return WEOF;
}
inline wint_t getwc(FILE* file) { return fgetwc(file); }
inline wint_t getwchar() { return fgetwc(stdin); }
inline wint_t ungetwc(wint_t c, FILE* file) {
  if (c == WEOF) return WEOF;
  char bytes[6];
  for (int count = __encodeUtf8(bytes, c); count-- > 0;)
    if (ungetc((unsigned char)bytes[count], file) == EOF) return WEOF;
  return c;
}
inline wchar_t* fgetws(wchar_t* line, int size, FILE* file) {
  int length = 0;
  for (wint_t c = 0; length < size - 1 && c != '\n' && (c = fgetwc(file)) != WEOF;) line[length++] = (wchar_t)c;
  if (length == 0 && size != 1) return nullptr;
  line[length] = 0;
  return line;
}

inline int vfwprintf(FILE* file, const wchar_t* format, va_list arguments) {
  __Text text;
  __addFormatted<true>(text, __Utf8Text(format).terminated(), arguments);
  return __writeFile(file, text.chars, text.length) ? (int)__countCharacters(text.chars, text.length) : -1;
}
inline int vwprintf(const wchar_t* format, va_list arguments) { return vfwprintf(stdout, format, arguments); }
inline int vswprintf(wchar_t* target, size_t size, const wchar_t* format, va_list arguments) {
  __Text text;
  __addFormatted<true>(text, __Utf8Text(format).terminated(), arguments);
  return __storeWide(target, size, text);
}
inline int vfwscanf(FILE* file, const wchar_t* format, va_list arguments) {
  return vfscanf(file, __Utf8Text(format).terminated(), arguments);
}
inline int vwscanf(const wchar_t* format, va_list arguments) { return vfwscanf(stdin, format, arguments); }
inline int vswscanf(const wchar_t* text, const wchar_t* format, va_list arguments) {
  return vsscanf(__Utf8Text(text).terminated(), __Utf8Text(format).terminated(), arguments);
}

[[sitar::effect("formats")]] inline int wprintf(const wchar_t* format, ...) {
  __WITH_ARGUMENTS(vwprintf(format, arguments));
}
[[sitar::effect("formats")]] inline int fwprintf(FILE* file, const wchar_t* format, ...) {
  __WITH_ARGUMENTS(vfwprintf(file, format, arguments));
}
[[sitar::effect("formats")]] inline int swprintf(wchar_t* target, size_t size, const wchar_t* format, ...) {
  __WITH_ARGUMENTS(vswprintf(target, size, format, arguments));
}
[[sitar::effect("scans")]] inline int wscanf(const wchar_t* format, ...) {
  __WITH_ARGUMENTS(vwscanf(format, arguments));
}
[[sitar::effect("scans")]] inline int fwscanf(FILE* file, const wchar_t* format, ...) {
  __WITH_ARGUMENTS(vfwscanf(file, format, arguments));
}
[[sitar::effect("scans")]] inline int swscanf(const wchar_t* text, const wchar_t* format, ...) {
  __WITH_ARGUMENTS(vswscanf(text, format, arguments));
}

inline size_t wcsftime(wchar_t* target, size_t size, const wchar_t* format, const tm* parts) {
  __Text text;
  std::__addTime(text, __Utf8Text(format).terminated(), *parts);
  int length = __storeWide(target, size, text);
  return length < 0 ? 0 : length;
}

namespace std {
using ::fgetwc, ::fgetws, ::fputwc, ::fputws, ::fwide, ::fwprintf, ::fwscanf, ::getwc, ::getwchar, ::putwc, ::putwchar,
    ::swprintf, ::swscanf, ::ungetwc, ::vfwprintf, ::vfwscanf, ::vswprintf, ::vswscanf, ::vwprintf, ::vwscanf,
    ::wcsftime, ::wprintf, ::wscanf;
}
