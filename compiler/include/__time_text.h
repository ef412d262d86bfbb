// The work of strftime and strptime. It is in namespace std so that it is read only when one of them is reached.
#pragma once
#include <ctime>

namespace std {

inline const char* const __day_names = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
inline const char* const __month_names =
    "January February March April May June July August September October November December";

// The format that a conversion is short for, or null.
inline const char* __timeShorthand(char conversion) {
  switch (conversion) {
    case 'c': return "%a %b %e %T %Y";
    case 'D': case 'x': return "%m/%d/%y";
    case 'F': return "%Y-%m-%d";
    case 'R': return "%H:%M";
    case 'r': return "%I:%M:%S %p";
    case 'T': case 'X': return "%H:%M:%S";
    default: return nullptr;
  }
}

// One conversion of strftime, with glibc's flags and width.
struct __TimeField {
  __Text& text;
  char fill = 0;  // '-' for none
  bool upperCase = false;
  int width = 0;

  // Adds word `index` of `names`, or its first three letters.
  void addName(const char* names, int index, bool whole) {
    for (; index > 0 && names; index--) names = strchr(names + 1, ' ');
    if (index < 0 || !names) return text.add('?');
    names += *names == ' ';
    text.add(names, whole ? strcspn(names, " ") : 3);
  }

  void addNumber(long value, int usualWidth, char usualFill = '0') {
    char digits[24];
    char* first = __writeDecimal(digits + 24, value < 0 ? -value : value);
    long missing = (fill == '-' || width > usualWidth ? width : usualWidth) - (digits + 24 - first) - (value < 0);
    bool spaces = fill ? fill != '0' : usualFill == ' ';
    if (spaces) text.insert(text.length, missing, ' ');
    if (value < 0) text.add('-');
    if (!spaces) text.insert(text.length, missing, '0');
    text.add(first, digits + 24 - first);
  }

  // Says whether there is such a conversion.
  bool add(char conversion, const tm& parts) {
    long year = parts.tm_year + 1900L;
    int fromMonday = (parts.tm_wday + 6) % 7;
    // ISO 8601 puts a week in the year of its Thursday.
    long thursday = __daysToMonth(year, 0) + parts.tm_yday - fromMonday + 3;
    long weekYear = year - (thursday < __daysToMonth(year, 0)) + (thursday >= __daysToMonth(year + 1, 0));
    switch (conversion) {
      case 'a': case 'A': addName(__day_names, parts.tm_wday, conversion == 'A'); break;
      case 'b': case 'h': case 'B': addName(__month_names, parts.tm_mon, conversion == 'B'); break;
      case 'Y': addNumber(year, 1); break;
      case 'C': addNumber(__floorDivide(year, 100), 1); break;
      case 'y': addNumber(year - __floorDivide(year, 100) * 100, 2); break;
      case 'G': addNumber(weekYear, 1); break;
      case 'g': addNumber(weekYear - __floorDivide(weekYear, 100) * 100, 2); break;
      case 'V': addNumber((thursday - __daysToMonth(weekYear, 0)) / 7 + 1, 2); break;
      case 'U': addNumber((parts.tm_yday + 7 - parts.tm_wday) / 7, 2); break;
      case 'W': addNumber((parts.tm_yday + 7 - fromMonday) / 7, 2); break;
      case 'm': addNumber(parts.tm_mon + 1, 2); break;
      case 'd': case 'e': addNumber(parts.tm_mday, 2, conversion == 'd' ? '0' : ' '); break;
      case 'j': addNumber(parts.tm_yday + 1, 3); break;
      case 'u': addNumber(fromMonday + 1, 1); break;
      case 'w': addNumber(parts.tm_wday, 1); break;
      case 'H': case 'k': addNumber(parts.tm_hour, 2, conversion == 'H' ? '0' : ' '); break;
      case 'I': case 'l': addNumber((parts.tm_hour + 11) % 12 + 1, 2, conversion == 'I' ? '0' : ' '); break;
      case 'M': addNumber(parts.tm_min, 2); break;
      case 'S': addNumber(parts.tm_sec, 2); break;
      case 's': addNumber(__secondsOf(parts), 1); break;
      case 'p': text.add(parts.tm_hour < 12 ? "AM" : "PM", 2); break;
      case 'P': text.add(parts.tm_hour < 12 ? "am" : "pm", 2); break;
      case 'Z': text.add(parts.tm_zone ?: "UTC", strlen(parts.tm_zone ?: "UTC")); break;
      case 'z':
        text.add(parts.tm_gmtoff < 0 ? '-' : '+');
        addNumber(labs(parts.tm_gmtoff) / 3600 * 100 + labs(parts.tm_gmtoff) / 60 % 60, 4);
        break;
      case 'n': text.add('\n'); break;
      case 't': text.add('\t'); break;
      case '%': text.add('%'); break;
      default: return false;
    }
    return true;
  }
};

inline void __addTime(__Text& text, const char* format, const tm& parts) {
  while (*format) {
    const char* percent = format++;
    if (*percent != '%') {
      text.add(*percent);
      continue;
    }
    __TimeField field{text};
    for (; *format && strchr("_-0^#", *format); format++) {
      if (*format == '^' || *format == '#') field.upperCase = true;
      else field.fill = *format;
    }
    field.width = __readCount(format);
    // These choose a locale's other digits or eras.
    format += *format == 'E' || *format == 'O';
    size_t start = text.length;
    char conversion = *format;
    format += conversion != 0;
    if (const char* spelt = __timeShorthand(conversion)) __addTime(text, spelt, parts);
    else if (!field.add(conversion, parts)) text.add(percent, format - percent);
    text.insert(start, field.width - (long)(text.length - start), field.fill == '0' ? '0' : ' ');
    for (size_t i = start; field.upperCase && i < text.length; i++) text.chars[i] = (char)toupper(text.chars[i]);
  }
}

// Reads one of `names`, whole or its first three letters. Like the next, it gives null if the text doesn't match.
inline const char* __readTimeName(const char* text, const char* names, int* index) {
  for (int i = 0; *names; i++) {
    size_t length = strcspn(names, " ");
    if (strncasecmp(text, names, 3) == 0) return *index = i, text + (strncasecmp(text, names, length) ? 3 : length);
    names += length + (names[length] == ' ');
  }
  return nullptr;
}
inline const char* __readTimeNumber(const char* text, int least, int most, int* field, int offset = 0) {
  while (*text == ' ') text++;
  if (!isdigit(*text)) return nullptr;
  int value = 0;
  for (int room = most; room > 0 && isdigit(*text) && value * 10 <= most; room /= 10) value = value * 10 + *text++ - '0';
  return value < least || value > most ? nullptr : (*field = value + offset, text);
}
inline char* __readTime(const char* text, const char* format, tm* parts) {
  bool hasDate = false, hasTwelveHours = false;
  int half = 0;
  for (; text && *format; format++) {
    char conversion = isspace(*format) ? 'n' : *format == '%' ? *(format += 1 + (format[1] == 'E' || format[1] == 'O')) : '%';
    hasDate |= conversion && strchr("YymbhBde", conversion);
    switch (conversion) {
      case 'a': case 'A': text = __readTimeName(text, __day_names, &parts->tm_wday); break;
      case 'b': case 'h': case 'B': text = __readTimeName(text, __month_names, &parts->tm_mon); break;
      case 'Y': text = __readTimeNumber(text, 0, 9999, &parts->tm_year, -1900); break;
      case 'y':
        if ((text = __readTimeNumber(text, 0, 99, &parts->tm_year)) && parts->tm_year < 69) parts->tm_year += 100;
        break;
      case 'm': text = __readTimeNumber(text, 1, 12, &parts->tm_mon, -1); break;
      case 'd': case 'e': text = __readTimeNumber(text, 1, 31, &parts->tm_mday); break;
      case 'j': text = __readTimeNumber(text, 1, 366, &parts->tm_yday, -1); break;
      case 'H': case 'k': text = __readTimeNumber(text, 0, 23, &parts->tm_hour); break;
      case 'I': case 'l': text = __readTimeNumber(text, 1, 12, &parts->tm_hour), hasTwelveHours = true; break;
      case 'M': text = __readTimeNumber(text, 0, 59, &parts->tm_min); break;
      case 'S': text = __readTimeNumber(text, 0, 61, &parts->tm_sec); break;
      case 'p':
        half = strncasecmp(text, "PM", 2) == 0;
        text = half || strncasecmp(text, "AM", 2) == 0 ? text + 2 : nullptr;
        break;
      case 'n': case 't': text += strspn(text, " \t\n\v\f\r"); break;
      case '%': text = *text == *format ? text + 1 : nullptr; break;
      default:
        if (!__timeShorthand(conversion))
          __kernel_fail("this strptime conversion is not supported: read it with sscanf", __builtin_sitar_site());
        text = __readTime(text, __timeShorthand(conversion), parts);
    }
  }
  if (text && hasTwelveHours) parts->tm_hour = parts->tm_hour % 12 + 12 * half;
  if (text && hasDate) {
    long day = __daysToMonth(parts->tm_year + 1900L, parts->tm_mon) + parts->tm_mday - 1;
    parts->tm_wday = (int)(day % 7 + 11) % 7;
    parts->tm_yday = (int)(day - __daysToMonth(parts->tm_year + 1900L, 0));
  }
  return (char*)text;
}

}  // namespace std
