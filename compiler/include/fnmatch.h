// Matching a name against a shell's pattern.
#pragma once
#include <cstring>

#define FNM_NOMATCH 1
#define FNM_PATHNAME 1
#define FNM_NOESCAPE 2
#define FNM_PERIOD 4
#define FNM_LEADING_DIR 8
#define FNM_CASEFOLD 16

struct __NamePattern {
  const char* start;  // of the name
  int flags;

  int fold(char c) const { return flags & FNM_CASEFOLD ? tolower((unsigned char)c) : (unsigned char)c; }
  // Whether a wildcard can stand for this character.
  bool isWild(const char* at) const {
    bool isPath = flags & FNM_PATHNAME;
    if (!*at || (isPath && *at == '/')) return false;
    return !(flags & FNM_PERIOD && *at == '.' && (at == start || (isPath && at[-1] == '/')));
  }
  char literal(const char*& pattern) const {
    pattern += *pattern == '\\' && pattern[1] && !(flags & FNM_NOESCAPE);
    return *pattern++;
  }
  static bool isInClass(const char* name, int c) {
    auto is = [name](const char* wanted) { return strncmp(name, wanted, strlen(wanted)) == 0; };
    return is("alpha:") ? isalpha(c) : is("digit:") ? isdigit(c) : is("alnum:") ? isalnum(c) : is("upper:") ? isupper(c)
         : is("lower:") ? islower(c) : is("space:") ? isspace(c) : is("blank:") ? isblank(c) : is("punct:") ? ispunct(c)
         : is("print:") ? isprint(c) : is("graph:") ? isgraph(c) : is("cntrl:") ? iscntrl(c) : is("xdigit:") && isxdigit(c);
  }
  // Reads from after a '['. Gives what follows the ']', or null if there is none.
  const char* readSet(const char* pattern, char c, bool* has) const {
    bool isNegated = *pattern == '!' || *pattern == '^';
    *has = false;
    for (const char* first = pattern += isNegated; *pattern != ']' || pattern == first;) {
      if (!*pattern) return nullptr;
      if (const char* end = pattern[0] == '[' && pattern[1] == ':' ? strstr(pattern + 2, ":]") : nullptr) {
        *has |= isInClass(pattern + 2, (unsigned char)c);
        pattern = end + 2;
        continue;
      }
      int low = fold(literal(pattern));
      int high = *pattern == '-' && pattern[1] && pattern[1] != ']' ? fold(literal(++pattern)) : low;
      *has |= fold(c) >= low && fold(c) <= high;
    }
    *has ^= isNegated;
    return pattern + 1;
  }
  bool matches(const char* pattern, const char* name) const {
    for (; *pattern; name++) {
      bool has = false;
      if (*pattern == '*') {
        pattern += strspn(pattern, "*");
        if (*name == '.' && !isWild(name)) return false;
        for (; !matches(pattern, name); name++)
          if (!isWild(name)) return false;
        return true;
      }
      const char* after = *pattern == '[' ? readSet(pattern + 1, *name, &has) : *pattern == '?' ? (has = true, pattern + 1) : nullptr;
      if (after ? !has || !isWild(name) : fold(literal(pattern)) != fold(*name)) return false;
      if (after) pattern = after;
    }
    return !*name || (flags & FNM_LEADING_DIR && *name == '/');
  }
};

inline int fnmatch(const char* pattern, const char* name, int flags) {
  return __NamePattern{name, flags}.matches(pattern, name) ? 0 : FNM_NOMATCH;
}
