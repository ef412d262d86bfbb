// As in glibc, options may follow other arguments, which end up last.
#pragma once
#include <cstdio>

#define no_argument 0
#define required_argument 1
#define optional_argument 2

struct option {
  const char* name;
  int has_arg;
  int* flag;
  int val;
};

inline char* optarg;
inline int optind = 1, opterr = 1, optopt = '?';
inline char* __option_letters;  // what is left of a word such as -abc
inline int __option_skipped;

struct __OptionReader {
  int count;
  char** words;
  const char* letters;
  int skipped = 0;  // the words from optind on that are no options
  const char* dashes = "";  // what messages put before a name

  static bool isOption(const char* word) { return word[0] == '-' && word[1]; }
  bool hasMore() const { return optind + skipped < count; }
  // Moves the next word in front of those that were skipped.
  char* take() {
    char* word = words[optind + skipped];
    memmove(words + optind + 1, words + optind, skipped * sizeof word);
    return words[optind++] = word;
  }
  int refuse(const char* format, const char* name, bool lacksValue) {
    if (*letters == ':') return lacksValue ? ':' : '?';
    if (opterr) fprintf(stderr, format, words[0], dashes, name);
    return '?';
  }

  int readLetter() {
    char name[2] = {*__option_letters++};
    const char* known = *name == ':' ? nullptr : strchr(letters, *name);
    if (!known) return optopt = *name, refuse("%s: invalid option -- '%s%s'\n", name, false);
    if (known[1] != ':') return *name;
    if (*__option_letters) optarg = __option_letters;
    else if (known[2] != ':' && hasMore()) optarg = take();
    else if (known[2] != ':') return optopt = *name, refuse("%s: option requires an argument -- '%s%s'\n", name, true);
    __option_letters = nullptr;
    return *name;
  }

  // Whether a word after one dash is to be read as a name, and not as letters.
  bool isName(const char* word, const option* options) const {
    if (!strchr(letters, *word)) return true;
    for (; word[1] && options->name; options++)
      if (strncmp(options->name, word, strcspn(word, "=")) == 0) return true;
    return false;
  }

  int readName(char* name, const option* options, int* index) {
    size_t length = strcspn(name, "=");
    const option* found = nullptr;
    int matches = 0;
    for (const option* next = options; next->name; next++) {
      if (strncmp(next->name, name, length) != 0) continue;
      found = next;
      matches = next->name[length] ? matches + 1 : 1;
      if (!next->name[length]) break;
    }
    if (matches != 1) {
      optopt = 0;
      return refuse(found ? "%s: option '%s%s' is ambiguous\n" : "%s: unrecognized option '%s%s'\n", name, false);
    }
    if (name[length] && found->has_arg == no_argument)
      return optopt = found->val, refuse("%s: option '%s%s' doesn't allow an argument\n", found->name, false);
    if (name[length]) optarg = name + length + 1;
    else if (found->has_arg == required_argument && hasMore()) optarg = take();
    else if (found->has_arg == required_argument)
      return optopt = found->val, refuse("%s: option '%s%s' requires an argument\n", found->name, true);
    if (index) *index = found - options;
    if (found->flag) *found->flag = found->val;
    return found->flag ? 0 : found->val;
  }
};

inline int __readOption(int count, char* const* words, const char* letters, const option* options, int* index, bool takesOneDash) {
  char order = *letters == '+' || *letters == '-' ? *letters++ : 0;
  __OptionReader reader{count, (char**)words, letters};
  optarg = nullptr;
  if (optind == 0) optind = 1, __option_letters = nullptr;
  if (__option_letters && *__option_letters) return reader.skipped = __option_skipped, reader.readLetter();
  while (!order && reader.hasMore() && !reader.isOption(words[optind + reader.skipped])) reader.skipped++;
  __option_skipped = reader.skipped;
  if (!reader.hasMore()) return -1;
  if (!reader.isOption(words[optind + reader.skipped])) return order == '-' ? (optarg = reader.take(), 1) : -1;
  char* word = reader.take();
  if (strcmp(word, "--") == 0) return -1;
  if (options && word[1] == '-') return reader.dashes = "--", reader.readName(word + 2, options, index);
  if (takesOneDash && reader.isName(word + 1, options)) return reader.dashes = "-", reader.readName(word + 1, options, index);
  __option_letters = word + 1;
  return reader.readLetter();
}
inline int getopt_long(int count, char* const* words, const char* letters, const option* options, int* index) {
  return __readOption(count, words, letters, options, index, false);
}
inline int getopt_long_only(int count, char* const* words, const char* letters, const option* options, int* index) {
  return __readOption(count, words, letters, options, index, true);
}
inline int getopt(int count, char* const* words, const char* letters) {
  return getopt_long(count, words, letters, nullptr, nullptr);
}
