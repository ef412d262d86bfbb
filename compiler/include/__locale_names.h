// The names of locales. A locale's name is known from the set of its categories that are "C.UTF-8", with a bit for
// each LC_ number. The name "" means "C", whatever the environment, so that a run doesn't depend on the machine.
#pragma once
#include <__checked.h>
#include <clocale>

namespace std {
constexpr int __CATEGORY_COUNT = 13;
constexpr unsigned __ALL_CATEGORIES = (1 << __CATEGORY_COUNT) - 1 - (1 << LC_ALL);
constexpr char __category_names[__CATEGORY_COUNT][20] = {
    "LC_CTYPE=", "LC_NUMERIC=", "LC_TIME=",    "LC_COLLATE=",   "LC_MONETARY=",    "LC_MESSAGES=",      "",
    "LC_PAPER=", "LC_NAME=",    "LC_ADDRESS=", "LC_TELEPHONE=", "LC_MEASUREMENT=", "LC_IDENTIFICATION="};

// The set for a name, or -1 if there is no such locale.
inline int __parseLocaleName(const char* name) {
  if (!*name || !strcmp(name, "C") || !strcmp(name, "POSIX")) return 0;
  if (!strcmp(name, "C.UTF-8") || !strcmp(name, "C.utf8")) return __ALL_CATEGORIES;
  int utf8 = 0;
  for (int category = 0; category < __CATEGORY_COUNT; category++) {
    if (category == LC_ALL) continue;
    const char* entry = strstr(name, __category_names[category]);
    if (!entry) return -1;
    entry += strlen(__category_names[category]);
    size_t length = strcspn(entry, ";");
    if (length == 7 && !strncmp(entry, "C.UTF-8", 7)) utf8 |= 1 << category;
    else if (length != 1 || *entry != 'C') return -1;
  }
  return utf8;
}

constexpr size_t __LOCALE_NAME_SIZE = 256;

// `room` is used only if the categories differ.
inline const char* __localeName(unsigned utf8, char* room) {
  if (utf8 == 0 || utf8 == __ALL_CATEGORIES) return utf8 ? "C.UTF-8" : "C";
  char* out = room;
  for (int category = 0; category < __CATEGORY_COUNT; category++)
    if (category != LC_ALL)
      out = __append_text(__append_text(out, __category_names[category]), utf8 >> category & 1 ? "C.UTF-8;" : "C;");
  out[-1] = 0;
  return room;
}

[[sitar::called("the C library's locale"), sitar::way_out("call setlocale in init")]]
inline char __c_locale_name[__LOCALE_NAME_SIZE];

inline char* __setCLocale(int category, const char* name) {
  int utf8 = name ? __parseLocaleName(name) : __utf8_categories;
  if (utf8 < 0 || category < 0 || category >= __CATEGORY_COUNT) return nullptr;
  unsigned chosen = category == LC_ALL ? __ALL_CATEGORIES : 1 << category;
  __utf8_categories = (__utf8_categories & ~chosen) | (utf8 & chosen);
  if (category != LC_ALL) utf8 = utf8 & chosen ? __ALL_CATEGORIES : 0;
  return (char*)__localeName(utf8, __c_locale_name);
}

// Both locales have these, and a program may not change them.
[[sitar::trusted]] inline lconv __numeric_conventions = {
    (char*)".", (char*)"", (char*)"", (char*)"", (char*)"", (char*)"", (char*)"", (char*)"", (char*)"", (char*)"",
    127,        127,       127,       127,       127,       127,       127,       127,       127,       127,
    127,        127,       127,       127};
inline lconv* __numericConventions() { return &__numeric_conventions; }
}  // namespace std
