// scanf's format language.
#pragma once
#include <__parse_float.h>
#include <__printf.h>
#include <streambuf>

class [[sitar::effect("one_array")]] __Scanner {
 public:
  bool sawEnd = false;

  explicit __Scanner(std::streambuf* source) : source(source) {}

  int scan(const char* format, va_list arguments) {
    int assigned = 0;
    bool matched = true;
    while (*format && matched) {
      room = unlimited;
      char c = *format++;
      if (isspace(c)) {
        skipSpace();
      } else if (c != '%') {
        matched = accept(c);
      } else if (*format == '%') {
        skipSpace();
        matched = accept(*format++);
      } else {
        bool stores = *format != '*';
        if (!stores) format++;
        long width = __readCount(format);
        int size = __readOperandSize(format);
        bool counts = stores && *format != 'n';
        matched = convert(format, width, size, stores ? va_arg(arguments, void*) : nullptr);
        if (matched && counts) assigned++;
      }
    }
    return !matched && starved && assigned == 0 ? EOF : assigned;
  }

 private:
  static constexpr long unlimited = 1L << 62;
  std::streambuf* source;
  long consumed = 0;
  long room = 0;         // what is left of the field's width
  bool starved = false;  // the input ended before a field or a literal began
  __Text token;

  int peek() {
    if (room == 0) return EOF;
    int c = source->sgetc();
    if (c == EOF) sawEnd = true;
    return c;
  }
  char take() {
    consumed++;
    room--;
    return (char)source->sbumpc();
  }
  void skipSpace() {
    while (isspace(peek())) take();
  }
  bool accept(char c) {
    starved = peek() == EOF;
    if (peek() != (unsigned char)c) return false;
    take();
    return true;
  }

  // These move what they match to `token`.
  bool collect(char lowerCase) {
    if (tolower(peek()) != lowerCase) return false;
    token.add(take());
    return true;
  }
  void collectSign() {
    if (!collect('-')) collect('+');
  }
  bool collectWord(const char* word) {
    for (; *word; word++) {
      if (peek() == EOF) return false;
      token.add(take());  // glibc keeps no letter for later, even a wrong one
      if (tolower(token.chars[token.length - 1]) != *word) return false;
    }
    return true;
  }
  bool collectDigits(int base) {
    size_t start = token.length;
    while (__digitValue(peek()) < base) token.add(take());
    return token.length > start;
  }

  bool convert(const char*& format, long width, int size, void* target) {
    char conversion = *format;
    if (!conversion) return false;
    format++;
    if (conversion == 'n') {
      if (target) __storeInteger(target, size, consumed);
      return true;
    }
    if (conversion != 'c' && conversion != '[') skipSpace();
    starved = peek() == EOF;
    if (starved) return false;
    room = width ? width : conversion == 'c' ? 1 : unlimited;
    token.length = 0;
    switch (conversion) {
      case 'd': return scanInteger(10, true, size, target);
      case 'i': return scanInteger(0, true, size, target);
      case 'u': return scanInteger(10, false, size, target);
      case 'o': return scanInteger(8, false, size, target);
      case 'x': case 'X': return scanInteger(16, false, size, target);
      case 'p': return scanInteger(16, false, 8, target);
      case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A': return scanFloat(size, target);
      case 'c': case 's': case '[': return scanText(conversion, format, size == 8, target);
      default: return false;
    }
  }

  bool scanInteger(int base, bool isSigned, int size, void* target) {
    collectSign();
    bool zero = collect('0');
    if (zero && (base == 0 || base == 16) && collect('x')) base = 16;
    if (base == 0) base = zero ? 8 : 10;
    if (!collectDigits(base) && !zero) return false;
    const char* text = token.terminated();
    if (target) __storeInteger(target, size, isSigned ? strtol(text, nullptr, base) : strtoul(text, nullptr, base));
    return true;
  }

  bool collectFloat() {
    collectSign();
    if (collect('n')) return collectWord("an");
    if (collect('i')) return collectWord("nf") && (!collect('i') || collectWord("nity"));
    bool zero = collect('0');
    int base = zero && collect('x') ? 16 : 10;
    bool hasDigits = collectDigits(base) || (zero && base == 10);
    bool hasPoint = collect('.');
    if (hasPoint && collectDigits(base)) hasDigits = true;
    if (hasDigits && collect(base == 16 ? 'p' : 'e')) {
      collectSign();
      collectDigits(10);
    }
    return hasDigits || (base == 16 && hasPoint);
  }

  bool scanFloat(int size, void* target) {
    if (!collectFloat()) return false;
    __FloatLayout layout = size == 16  ? __layoutOf<long double>()
                           : size == 8 ? __layoutOf<double>()
                                       : __layoutOf<float>();
    __ParsedFloat number = __parseFloat(token.terminated(), nullptr, layout);
    if (target) number.store(target);
    return true;
  }

  // Whether `c` is in the %[…] set that lies between `first` and `end`.
  static bool isInSet(int c, const char* first, const char* end) {
    bool negated = *first == '^';
    if (negated) first++;
    for (const char* at = first; at < end; at++) {
      bool isRange = *at == '-' && at > first && at + 1 < end && (unsigned char)at[-1] <= (unsigned char)at[1];
      if (isRange ? c >= (unsigned char)at[-1] && c <= (unsigned char)at[1] : c == (unsigned char)*at) return !negated;
    }
    return negated;
  }

  bool scanText(char conversion, const char*& format, bool isWide, void* target) {
    const char* set = format;
    if (conversion == '[') {
      if (*format == '^') format++;
      const char* close = *format ? strchr(format + 1, ']') : nullptr;
      if (!close) return false;
      format = close + 1;
    }
    size_t length = 0;
    for (int c = peek(); c != EOF; c = peek(), length++) {
      if (conversion == 's' ? isspace(c) != 0 : conversion == '[' && !isInSet(c, set, format - 1)) break;
      take();
      if (isWide) c = takeRestOfUtf8(c);
      if (target) store(target, length, c, isWide);
    }
    if (target && length > 0 && conversion != 'c') store(target, length, 0, isWide);
    return length > 0;
  }
  // The width counts a character once.
  int takeRestOfUtf8(int first) {
    int length = __utf8Length(first), code = __firstUtf8Bits(first, length);
    for (; length > 1 && __continuesUtf8(source->sgetc()); length--, room++) code = code << 6 | (take() & 63);
    return code;
  }
  static void store(void* text, size_t index, int c, bool isWide) {
    if (isWide) static_cast<wchar_t*>(text)[index] = c;
    else static_cast<char*>(text)[index] = (char)c;
  }
};

class __StringReader : public std::streambuf {
 public:
  explicit __StringReader(const char* text) { setg((char*)text, (char*)text, (char*)text + strlen(text)); }
};
