// A locale is "C", apart from how it punctuates the numbers that a stream writes.
#pragma once
#include <clocale>
#include <string>

namespace std {

template <class Char> class numpunct {
 public:
  typedef Char char_type;
  const bool __isOwned;

  explicit numpunct(size_t references = 0) : __isOwned(references == 0) {}
  virtual ~numpunct() {}
  Char decimal_point() const { return do_decimal_point(); }
  Char thousands_sep() const { return do_thousands_sep(); }
  string grouping() const { return do_grouping(); }

 protected:
  virtual Char do_decimal_point() const { return '.'; }
  virtual Char do_thousands_sep() const { return ','; }
  virtual string do_grouping() const { return ""; }
};

class locale {
 public:
  char __point = '.', __separator = ',';
  char __groups[4] = {};  // their lengths from the right; the last one repeats
  // Needs room for twice the length, and returns the new one. A pointer, so that only its users have its code.
  size_t (*__punctuate)(const locale&, char* number, size_t length) = nullptr;

  constexpr locale() {}
  explicit locale(const string& name) {
    if (!setlocale(LC_ALL, name.c_str())) __kernel_fail("the only locale is \"C\"", __builtin_sitar_site());
  }
  locale(const locale&, numpunct<char>* facet) : __point(facet->decimal_point()), __separator(facet->thousands_sep()) {
    __punctuate = punctuate;
    facet->grouping().copy(__groups, 3);
    if (facet->__isOwned) delete facet;
  }
  static locale classic() { return locale(); }
  string name() const { return __punctuate ? "*" : "C"; }

 private:
  static size_t punctuate(const locale& style, char* number, size_t length) {
    size_t first = !isdigit(*number), end = first;
    while (end < length && isdigit(number[end])) end++;
    if (end < length && number[end] == '.') number[end] = style.__point;
    for (const char* group = style.__groups; *group > 0 && end > first + *group; group += group[1] != 0) {
      end -= *group;
      memmove(number + end + 1, number + end, length++ - end);
      number[end] = style.__separator;
    }
    return length;
  }
};

}  // namespace std
