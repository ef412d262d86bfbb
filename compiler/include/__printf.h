// printf's format language.
#pragma once
#include <__format_float.h>
#include <cstdarg>

// Reads a length modifier, and returns the size of the integer that it names.
inline int __readOperandSize(const char*& format) {
  int size = 4;
  for (; *format == 'h'; format++) size /= 2;
  for (; *format && strchr("lLqjzt", *format); format++) size = 8;
  if (format[-1] == 'L' && *format && strchr("aAeEfFgG", *format)) size = 16;
  return size;
}

inline long __readCount(const char*& format) {
  long count = 0;
  while (isdigit(*format)) count = count * 10 + (*format++ - '0');
  if (*format == '$')
    __kernel_fail("numbered arguments such as %1$d are not supported: pass them in order", __builtin_sitar_site());
  return count;
}

inline void __storeInteger(void* target, int size, unsigned long value) { memcpy(target, &value, size); }

inline void __refuseWideText(int operandSize) {
  if (operandSize == 8) __kernel_fail("wide characters are not supported: use %c or %s", __builtin_sitar_site());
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

  void addFloat(__Text& text, double value, char conversion) {
    __addFloat(text, value, {conversion, precision, alternate, plusSign});
    if (value - value != 0) zeroPadded = false;
  }

  void addChars(__Text& text, const char* chars, size_t count) {
    text.add(chars, count);
    zeroPadded = false;
  }

  void addString(__Text& text, const char* chars) {
    size_t limit = precision < 0 ? ~0UL : precision;
    if (!chars) chars = limit < 6 ? "" : "(null)";
    addChars(text, chars, strnlen(chars, limit));
  }

  void addAddress(__Text& text, unsigned long address) {
    size = 8;
    alternate = true;
    if (address) addInteger(text, address, 'x');
    else addChars(text, "(nil)", 5);
  }

  void pad(__Text& text, size_t start) const {
    size_t length = text.length - start;
    long missing = width - (long)length;
    if (missing <= 0) return;
    if (leftAligned) text.insert(text.length, missing, ' ');
    else if (zeroPadded) text.insert(start + __numberPrefixLength(text.chars + start, length), missing, '0');
    else text.insert(start, missing, ' ');
  }
};

inline void __addFormatted(__Text& text, const char* format, va_list arguments) {
  while (*format) {
    const char* literal = format;
    while (*format && *format != '%') format++;
    text.add(literal, format - literal);
    if (!*format) return;

    const char* percent = format++;
    __PrintField field;
    while (field.readFlag(*format)) format++;
    if (*format == '*') {
      format++;
      long width = va_arg(arguments, int);
      if (width < 0) field.leftAligned = true;
      field.width = width < 0 ? -width : width;
    } else {
      field.width = __readCount(format);
    }
    if (format[0] == '.' && format[1] == '*') {
      format += 2;
      field.precision = va_arg(arguments, int);
    } else if (*format == '.') {
      format++;
      field.precision = __readCount(format);
    }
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
        field.addFloat(text, field.size == 16 ? va_arg(arguments, long double) : va_arg(arguments, double), conversion);
        break;
      case 'c':
        __refuseWideText(field.size);
        text.add((char)va_arg(arguments, int));
        field.zeroPadded = false;
        break;
      case 's':
        __refuseWideText(field.size);
        field.addString(text, va_arg(arguments, const char*));
        break;
      case 'p':
        field.addAddress(text, va_arg(arguments, unsigned long));
        break;
      case 'n':
        __storeInteger(va_arg(arguments, void*), field.size, text.length);
        continue;
      case '%':
        text.add('%');
        continue;
      default:
        text.add(percent, format - percent);
        continue;
    }
    field.pad(text, start);
  }
}
