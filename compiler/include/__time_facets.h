// The facets that write and read times, by strftime's conversions in the "C" locale.
#pragma once
#include <__time_text.h>
#include <__number_facets.h>
#include <ctime>

namespace std {
template <class C, class Out = ostreambuf_iterator<C>> class time_put : public locale::facet {
 public:
  __FACET_MEMBERS(time_put, __is_same(Out, ostreambuf_iterator<C>))
  typedef Out iter_type;

  void __describe(__FacetEntry& entry) const { entry.category = locale::time; }

  Out put(Out out, ios_base& stream, C fill, const tm* parts, char conversion, char modifier = 0) const {
    return do_put(out, stream, fill, parts, conversion, modifier);
  }
  Out put(Out out, ios_base& stream, C fill, const tm* parts, const C* format, const C* end) const {
    for (; format != end; format++) {
      if (*format != '%') {
        *out++ = *format;
        continue;
      }
      char modifier = format + 1 != end && (format[1] == 'E' || format[1] == 'O') ? (char)*++format : 0;
      if (++format == end) break;
      out = do_put(out, stream, fill, parts, (char)*format, modifier);
    }
    return out;
  }

 protected:
  // The modifiers ask for alternative forms, which neither locale has.
  virtual Out do_put(Out out, ios_base&, C, const tm* parts, char conversion, char) const {
    const char format[] = {'%', conversion, 0};
    __Text text;
    __addTime(text, format, *parts);
    for (size_t i = 0; i < text.length; i++) *out++ = (C)text.chars[i];
    return out;
  }
};
template <class C, class Out = ostreambuf_iterator<C>> class time_put_byname : public __NamedFacet<time_put<C, Out>> {
 public:
  using __NamedFacet<time_put<C, Out>>::__NamedFacet;
};

// Reads the conversions of one format. Some members of the tm are known only at its end.
template <class In> class __TimeScanner {
 public:
  __TimeScanner(In next, In end, tm& parts) : next(next), end(end), parts(parts) {}

  template <class C> bool scan(const C* format, const C* formatEnd) {
    for (; format != formatEnd; format++) {
      if (::isspace(*format)) {
        skipSpace();
      } else if (*format != '%' || format + 1 == formatEnd) {
        if (next == end || ::tolower(*next) != ::tolower(*format)) return false;
        ++next;
      } else {
        if ((*++format == 'E' || *format == 'O') && format + 1 != formatEnd) format++;
        if (!convert((char)*format)) return false;
      }
    }
    return true;
  }
  bool scan(const char* format) { return scan(format, format + strlen(format)); }

  bool scanYear() {
    int year;
    if (!number(year, 0, 9999, 4)) return false;
    parts.tm_year = digitCount > 2 ? year - 1900 : year < 69 ? year + 100 : year;
    return true;
  }

  In finish(bool succeeded, ios_base::iostate& state) {
    if (isTwelveHour && isAfternoon) parts.tm_hour += 12;
    if (century >= 0) parts.tm_year = (hasShortYear ? parts.tm_year % 100 : 0) + (century - 19) * 100;
    if (hasDate && (hasMonth || (unsigned)parts.tm_mon < 12)) completeDate();
    if (!succeeded) state |= ios_base::failbit;
    if (next == end) state |= ios_base::eofbit;
    return next;
  }

 private:
  In next, end;
  tm& parts;
  int digitCount = 0, century = -1;
  bool isTwelveHour = false, isAfternoon = false, hasShortYear = false;
  bool hasDate = false, hasMonth = false, hasDay = false, hasWeekday = false, hasDayOfYear = false;

  void completeDate() {
    tm date = {};
    bool goesByDayOfYear = hasDayOfYear && !(hasMonth && hasDay);
    date.tm_year = parts.tm_year;
    date.tm_mon = goesByDayOfYear ? 0 : parts.tm_mon;
    date.tm_mday = goesByDayOfYear ? parts.tm_yday + 1 : parts.tm_mday;
    timegm(&date);
    if (goesByDayOfYear) parts.tm_mon = date.tm_mon, parts.tm_mday = date.tm_mday;
    if (!hasWeekday) parts.tm_wday = date.tm_wday;
    if (!hasDayOfYear) parts.tm_yday = date.tm_year < parts.tm_year ? -1 : date.tm_yday;
  }

  void skipSpace() {
    while (next != end && ::isspace(*next)) ++next;
  }
  // Stores the number less `origin`.
  bool number(int& target, int least, int most, int width, int origin = 0) {
    int value = 0;
    for (digitCount = 0; digitCount < width && next != end && ::isdigit(*next); digitCount++, ++next)
      if ((value = value * 10 + (*next - '0')) > most) return false;
    if (digitCount == 0 || value < least) return false;
    target = value - origin;
    return true;
  }
  // Takes one of the words that `conversion` or its capital writes for the values of a member.
  bool name(int tm::*member, int count, char conversion) {
    string names[24];
    for (int i = 0; i < 2 * count; i++) {
      tm sample = {};
      sample.*member = i % count;
      const char format[] = {'%', char(i < count ? conversion : ::toupper(conversion)), 0};
      __Text text;
      __addTime(text, format, sample);
      names[i].assign(text.chars, text.length);
    }
    int found = scanName(names, 2 * count);
    if (found >= 0) parts.*member = found % count;
    return found >= 0;
  }
  int scanName(const string* names, int count) {
    return std::__scanName(next, end, names, count, [](int a, int b) { return ::tolower(a) == ::tolower(b); });
  }

  bool convert(char conversion) {
    switch (conversion) {
      case 'a': case 'A': return hasWeekday = name(&tm::tm_wday, 7, 'a');
      case 'b': case 'B': case 'h': return hasDate = hasMonth = name(&tm::tm_mon, 12, 'b');
      case 'd': case 'e': return skipSpace(), hasDate = hasDay = number(parts.tm_mday, 1, 31, 2);
      case 'm': return hasDate = hasMonth = number(parts.tm_mon, 1, 12, 2, 1);
      case 'j': return hasDayOfYear = number(parts.tm_yday, 1, 366, 3, 1);
      case 'w': return hasWeekday = number(parts.tm_wday, 0, 6, 1);
      case 'C': return hasDate = number(century, 0, 99, 2);
      case 'Y': return hasDate = number(parts.tm_year, 0, 9999, 4, 1900);
      case 'y':
        return hasDate = hasShortYear =
                   number(parts.tm_year, 0, 99, 2) && (parts.tm_year >= 69 || (parts.tm_year += 100));
      case 'H': return isTwelveHour = false, number(parts.tm_hour, 0, 23, 2);
      case 'I': return isTwelveHour = number(parts.tm_hour, 1, 12, 2) && (parts.tm_hour %= 12, true);
      case 'M': return number(parts.tm_min, 0, 59, 2);
      case 'S': return number(parts.tm_sec, 0, 60, 2);
      case 'p': {
        const string halves[] = {"AM", "PM"};
        int half = scanName(halves, 2);
        return isAfternoon = half == 1, half >= 0;
      }
      case 'c': return scan("%a %b %e %T %Y");
      case 'D': case 'x': return scan("%m/%d/%y");
      case 'r': return scan("%I:%M:%S %p");
      case 'R': return scan("%H:%M");
      case 'T': case 'X': return scan("%H:%M:%S");
      case 'n': case 't': return skipSpace(), true;
      case '%': return scan("%");
      default: return false;
    }
  }
};

struct time_base {
  enum dateorder { no_order, dmy, mdy, ymd, ydm };
};

template <class C, class In = istreambuf_iterator<C>> class time_get : public locale::facet, public time_base {
  typedef ios_base::iostate State;

 public:
  __FACET_MEMBERS(time_get, __is_same(In, istreambuf_iterator<C>))
  typedef In iter_type;

  void __describe(__FacetEntry& entry) const { entry.category = locale::time; }

  dateorder date_order() const { return do_date_order(); }
  In get(In next, In end, ios_base& stream, State& state, tm* parts, char conversion, char modifier = 0) const {
    return do_get(next, end, stream, state, parts, conversion, modifier);
  }
  In get(In next, In end, ios_base&, State& state, tm* parts, const C* format, const C* formatEnd) const {
    __TimeScanner<In> scanner(next, end, *parts);
    return scanner.finish(scanner.scan(format, formatEnd), state = ios_base::goodbit);
  }

#define __TIME_FORM(name, succeeded)                                                       \
 public:                                                                                   \
  In name(In next, In end, ios_base& stream, State& state, tm* parts) const {              \
    return do_##name(next, end, stream, state, parts);                                     \
  }                                                                                        \
                                                                                           \
 protected:                                                                                \
  virtual In do_##name(In next, In end, ios_base&, State& state, tm* parts) const {        \
    __TimeScanner<In> scanner(next, end, *parts);                                          \
    return scanner.finish(scanner.succeeded, state);                                       \
  }
  __TIME_FORM(get_time, scan("%X"))
  __TIME_FORM(get_date, scan("%x"))
  __TIME_FORM(get_weekday, scan("%a"))
  __TIME_FORM(get_monthname, scan("%b"))
  __TIME_FORM(get_year, scanYear())
#undef __TIME_FORM

  virtual dateorder do_date_order() const { return no_order; }
  virtual In do_get(In next, In end, ios_base& stream, State& state, tm* parts, char conversion, char) const {
    const C format[] = {'%', (C)conversion};
    return get(next, end, stream, state, parts, format, format + 2);
  }
};
template <class C, class In = istreambuf_iterator<C>> class time_get_byname : public __NamedFacet<time_get<C, In>> {
 public:
  using __NamedFacet<time_get<C, In>>::__NamedFacet;
};
}  // namespace std
