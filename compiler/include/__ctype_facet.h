// The facet that classifies characters and changes their case.
#pragma once
#include <__ascii_classes.h>
#include <__locale.h>

namespace std {
// The bits are glibc's, which <cctype>'s tests also return.
struct ctype_base {
  typedef unsigned short mask;
  static constexpr mask upper = 256, lower = 512, alpha = 1024, digit = 2048, xdigit = 4096, space = 8192,
                        print = 16384, blank = 1, cntrl = 2, punct = 4, alnum = alpha | digit, graph = alnum | punct;
};

struct __ClassTable {
  ctype_base::mask masks[256] = {};
  constexpr __ClassTable() {
    for (int c = 0; c < 128; c++) masks[c] = __classesOfAscii(c);
  }
};
inline constexpr __ClassTable __classic_classes;

// What the facets for char and for wider characters have in common.
template <class C> class [[sitar::effect("one_array")]] __Conversions : public locale::facet, public ctype_base {
 public:
  typedef C char_type;

  C toupper(C c) const { return do_toupper(c); }
  C tolower(C c) const { return do_tolower(c); }
  const C* toupper(C* first, const C* last) const { return do_toupper(first, last); }
  const C* tolower(C* first, const C* last) const { return do_tolower(first, last); }
  C widen(char c) const { return do_widen(c); }
  const char* widen(const char* first, const char* last, C* to) const { return do_widen(first, last, to); }
  char narrow(C c, char otherwise) const { return do_narrow(c, otherwise); }
  const C* narrow(const C* first, const C* last, char otherwise, char* to) const {
    return do_narrow(first, last, otherwise, to);
  }

  void __describe(__FacetEntry& entry) const { std::__describeForStreams<C>(entry, locale::ctype); }

 protected:
  constexpr explicit __Conversions(size_t references) : facet(references) {}

  virtual C do_toupper(C c) const { return withCase(c, true); }
  virtual C do_tolower(C c) const { return withCase(c, false); }
  virtual const C* do_toupper(C* first, const C* last) const {
    for (; first < last; first++) *first = withCase(*first, true);
    return last;
  }
  virtual const C* do_tolower(C* first, const C* last) const {
    for (; first < last; first++) *first = withCase(*first, false);
    return last;
  }
  virtual C do_widen(char c) const { return widened(c); }
  virtual const char* do_widen(const char* first, const char* last, C* to) const {
    while (first < last) *to++ = widened(*first++);
    return last;
  }
  virtual char do_narrow(C c, char otherwise) const { return narrowed(c, otherwise); }
  virtual const C* do_narrow(const C* first, const C* last, char otherwise, char* to) const {
    while (first < last) *to++ = narrowed(*first++, otherwise);
    return last;
  }

 private:
  C withCase(C c, bool isUpper) const {
    if constexpr (sizeof(C) > 1)
      if (__isUtf8) return std::__withUnicodeCase(c, isUpper);
    return isUpper ? ::toupper(c) : ::tolower(c);
  }
  static C widened(char c) { return sizeof(C) == 1 || c >= 0 ? c : C(-1); }
  static char narrowed(C c, char otherwise) { return sizeof(C) == 1 || (unsigned)c < 128 ? (char)c : otherwise; }
};

template <class C> class [[sitar::effect("one_array")]] ctype : public __Conversions<C> {
 public:
  typedef conditional_t<__is_same(C, wchar_t), ctype, void> __Standard;
  typedef ctype_base::mask mask;
  static inline locale::id id;

  constexpr explicit ctype(size_t references = 0) : __Conversions<C>(references) {}
  bool is(mask classes, C c) const { return do_is(classes, c); }
  const C* is(const C* first, const C* last, mask* to) const { return do_is(first, last, to); }
  const C* scan_is(mask classes, const C* first, const C* last) const { return do_scan_is(classes, first, last); }
  const C* scan_not(mask classes, const C* first, const C* last) const { return do_scan_not(classes, first, last); }

 protected:
  virtual bool do_is(mask classes, C c) const { return classesOf(c) & classes; }
  virtual const C* do_is(const C* first, const C* last, mask* to) const {
    while (first < last) *to++ = classesOf(*first++);
    return last;
  }
  virtual const C* do_scan_is(mask classes, const C* first, const C* last) const {
    while (first < last && !do_is(classes, *first)) first++;
    return first;
  }
  virtual const C* do_scan_not(mask classes, const C* first, const C* last) const {
    while (first < last && do_is(classes, *first)) first++;
    return first;
  }

 private:
  mask classesOf(C c) const {
    return (unsigned)c < 128 ? __classesOfAscii(c) : this->__isUtf8 ? std::__unicodeClasses(c) : 0;
  }
};

template <> class [[sitar::effect("one_array")]] ctype<char> : public __Conversions<char> {
 public:
  typedef ctype __Standard;
  static inline locale::id id;
  static constexpr size_t table_size = 256;

  constexpr explicit ctype(const mask* table = nullptr, bool ownsTable = false, size_t references = 0)
      : __Conversions(references), masks(table ? table : __classic_classes.masks), ownsTable(table && ownsTable) {}
  bool is(mask classes, char c) const { return masks[(unsigned char)c] & classes; }
  const char* is(const char* first, const char* last, mask* to) const {
    while (first < last) *to++ = masks[(unsigned char)*first++];
    return last;
  }
  const char* scan_is(mask classes, const char* first, const char* last) const {
    while (first < last && !is(classes, *first)) first++;
    return first;
  }
  const char* scan_not(mask classes, const char* first, const char* last) const {
    while (first < last && is(classes, *first)) first++;
    return first;
  }
  const mask* table() const noexcept { return masks; }
  static const mask* classic_table() noexcept { return __classic_classes.masks; }

 protected:
  ~ctype() override {
    if (ownsTable) delete[] masks;
  }

 private:
  const mask* masks;
  bool ownsTable;
};

template <class C> class ctype_byname : public __NamedFacet<ctype<C>> {
 public:
  using __NamedFacet<ctype<C>>::__NamedFacet;
};
template <> class ctype_byname<char> : public ctype<char> {
 public:
  explicit ctype_byname(const char* name, size_t references = 0) : ctype(nullptr, false, references) {
    __namedLocale(name);
  }
  explicit ctype_byname(const string& name, size_t references = 0) : ctype_byname(name.c_str(), references) {}
};
}  // namespace std
