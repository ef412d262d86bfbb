// Facts of the "C" locale.
#pragma once

typedef int nl_item;
enum { CODESET, RADIXCHAR, THOUSEP, D_T_FMT, D_FMT, T_FMT, T_FMT_AMPM, AM_STR, PM_STR, YESEXPR, NOEXPR };

inline char* nl_langinfo(nl_item item) {
  const char* facts[] = {"ANSI_X3.4-1968", ".", "", "%a %b %e %H:%M:%S %Y", "%m/%d/%y", "%H:%M:%S", "%I:%M:%S %p", "AM", "PM",
                         "^[yY]", "^[nN]"};
  return (char*)(item >= CODESET && item <= NOEXPR ? facts[item] : "");
}
