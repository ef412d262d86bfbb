// printf's format language.
#pragma once
#include <__format_float.h>
#include <cstdarg>

inline bool __isFloatConversion(char letter) { return letter && strchr("aAeEfFgG", letter); }

// Reads a length modifier, and returns the size of the integer that it names, or 16 for a long double.
inline int __readOperandSize(const char*& format) {
  int size = 4;
  for (; *format == 'h'; format++) size /= 2;
  const char* first = format;
  while (*format == 'l' || *format == 'z' || *format == 'L' || *format == 'q' || *format == 'j' || *format == 't') format++;
  if (format == first) return size;
  bool isLongLong = *first == 'L' || *first == 'q' || format - first > 1;
  return isLongLong && __isFloatConversion(*format) ? 16 : 8;
}

inline long __readCount(const char*& format) {
  long count = 0;
  while (isdigit(*format)) count = count * 10 + (*format++ - '0');
  if (*format == '$')
    __kernel_fail("numbered arguments such as %1$d are not supported: pass them in order", __builtin_sitar_site());
  return count;
}

inline void __storeInteger(void* target, int size, unsigned long value) { memcpy(target, &value, size); }

inline size_t __countCharacters(const char* utf8, size_t length) {
  size_t count = 0;
  for (size_t i = 0; i < length; i++) count += !__continuesUtf8(utf8[i]);
  return count;
}

// One conversion, from its % to its letter.
struct __PrintField {
  long width = 0;
  long precision = -1;
  int size = 4;
  bool leftAligned = false, zeroPadded = false, alternate = false;
  char plusSign = 0;

  bool readFlag(char flag) {
    if (flag == '-') leftAligned = true;
    else if (flag == '0') zeroPadded = true;
    else if (flag == '#') alternate = true;
    else if (flag == '+') plusSign = '+';
    else if (flag == ' ') plusSign = plusSign ? plusSign : ' ';
    else return flag == '\'';
    return true;
  }

  // Reads what lies between the % and the length modifier.
  void read(const char*& format, va_list& arguments) {
    if (*format > '9') return;
    while (readFlag(*format)) format++;
    if (*format == '*') {
      format++;
      width = va_arg(arguments, int);
      if (width < 0) leftAligned = true, width = -width;
    } else {
      width = __readCount(format);
    }
    if (format[0] == '.' && format[1] == '*') {
      format += 2;
      precision = va_arg(arguments, int);
    } else if (*format == '.') {
      format++;
      precision = __readCount(format);
    }
  }

  void addInteger(__Text& text, unsigned long value, char conversion) {
    int unused = 64 - 8 * size;
    value <<= unused;
    bool isSigned = conversion == 'd' || conversion == 'i';
    bool negative = isSigned && (long)value < 0;
    value = negative ? -(unsigned long)((long)value >> unused) : value >> unused;
    if (negative) text.add('-');
    else if (isSigned && plusSign) text.add(plusSign);

    char digits[24];
    char* end = digits + 24;
    char* first = end;
    bool hexadecimal = tolower(conversion) == 'x';
    if (value || precision != 0) {
      if (hexadecimal || conversion == 'o') first = __writeBits(end, value, hexadecimal ? 4 : 3, conversion == 'X');
      else first = __writeDecimal(end, value);
    }
    if (alternate && conversion == 'o' && (value || first == end)) *--first = '0';
    if (alternate && hexadecimal && value) text.add(conversion == 'X' ? "0X" : "0x", 2);
    text.insert(text.length, precision - (end - first), '0');
    text.add(first, end - first);
    if (precision >= 0) zeroPadded = false;
  }

  void addFloat(__Text& text, const __FloatValue& value, char conversion) {
    __addFloat(text, value, {conversion, precision, alternate, plusSign});
    if (!value.isFinite) zeroPadded = false;
  }

  void addChars(__Text& text, const char* chars, size_t count) {
    text.add(chars, count);
    zeroPadded = false;
  }

  // With `isWide`, as for wprintf, the precision and the width count characters instead of bytes.
  template <bool isWide> void addString(__Text& text, const char* chars) {
    size_t limit = precision < 0 ? ~0UL : precision, length = 0;
    if (!chars) chars = limit < 6 ? "" : "(null)";
    if constexpr (!isWide) length = strnlen(chars, limit);
    else
      while (chars[length] && (__continuesUtf8(chars[length]) || limit-- > 0)) length++;
    addChars(text, chars, length);
  }
  // It becomes UTF-8 in any locale.
  template <bool isWide> void addString(__Text& text, const wchar_t* chars) {
    if (!chars) return addString<isWide>(text, (const char*)nullptr);
    zeroPadded = false;
    for (size_t room = precision < 0 ? ~0UL : precision; room > 0 && *chars; chars++) {
      char bytes[6];
      size_t count = __encodeUtf8(bytes, *chars);
      if (!isWide && count > room) return;
      text.add(bytes, count);
      room -= isWide ? 1 : count;
    }
  }

  void addAddress(__Text& text, unsigned long address) {
    size = 8;
    alternate = true;
    if (address) addInteger(text, address, 'x');
    else addChars(text, "(nil)", 5);
  }

  template <bool isWide> void pad(__Text& text, size_t start) const {
    size_t length = text.length - start;
    long missing = width - (long)(isWide ? __countCharacters(text.chars + start, length) : length);
    if (missing <= 0) return;
    if (leftAligned) text.insert(text.length, missing, ' ');
    else if (zeroPadded) text.insert(start + __numberPrefixLength(text.chars + start, length), missing, '0');
    else text.insert(start, missing, ' ');
  }
};

// Stores as much of the text as fits, and returns its whole length, as snprintf does.
inline int __storeText(char* target, size_t size, const __Text& text) {
  if (size > 0) {
    size_t kept = text.length < size ? text.length : size - 1;
    memcpy(target, text.chars, kept);
    target[kept] = 0;
  }
  return (int)text.length;
}

template <bool isWide = false> void __addFormatted(__Text& text, const char* format, va_list arguments) {
  while (*format) {
    const char* literal = format;
    format = strchrnul(format, '%');
    if (format != literal) text.add(literal, format - literal);
    if (!*format) return;

    const char* percent = format++;
    __PrintField field;
    field.read(format, arguments);
    field.size = __readOperandSize(format);
    if (!*format) return;

    size_t start = text.length;
    char conversion = *format++;
    switch (conversion) {
      case 'd': case 'i': case 'u': case 'o': case 'x': case 'X':
        if (field.size == 8) field.addInteger(text, va_arg(arguments, unsigned long), conversion);
        else field.addInteger(text, va_arg(arguments, unsigned), conversion);
        break;
      case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
        field.addFloat(text,
                       field.size == 16 ? __FloatValue(va_arg(arguments, long double))
                                        : __FloatValue(va_arg(arguments, double)),
                       conversion);
        break;
      case 'c':
        if (field.size == 8) text.addWide(va_arg(arguments, int));
        else text.add((char)va_arg(arguments, int));
        field.zeroPadded = false;
        break;
      case 's':
        if (field.size == 8) field.addString<isWide>(text, va_arg(arguments, const wchar_t*));
        else field.addString<isWide>(text, va_arg(arguments, const char*));
        break;
      case 'p':
        field.addAddress(text, va_arg(arguments, unsigned long));
        break;
      case 'n':
        __storeInteger(va_arg(arguments, void*), field.size,
                       isWide ? __countCharacters(text.chars, text.length) : text.length);
        continue;
      case '%':
        text.add('%');
        continue;
      case 'm':
        __kernel_fail("%m is not supported: use %s, and pass strerror(errno)", __builtin_sitar_site());
      default:
        text.add(percent, format - percent);
        continue;
    }
    field.pad<isWide>(text, start);
  }
}
