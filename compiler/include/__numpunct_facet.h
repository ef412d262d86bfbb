// The facet that says how numbers are punctuated, and the rules for groups of digits.
#pragma once
#include <__locale.h>

namespace std {
template <class C> basic_string<C> __widened(string_view text) { return basic_string<C>(text.begin(), text.end()); }

template <class C> struct __Punctuation {
  C point = '.', separator = ',';
  string grouping;
  basic_string<C> names[2];  // of false and true
  bool isKnown = false;
};

template <class C> class [[sitar::effect("read_once")]] numpunct : public locale::facet {
 public:
  __FACET_MEMBERS(numpunct, true)
  typedef basic_string<C> string_type;

  C decimal_point() const { return do_decimal_point(); }
  C thousands_sep() const { return do_thousands_sep(); }
  string grouping() const { return do_grouping(); }
  string_type truename() const { return do_truename(); }
  string_type falsename() const { return do_falsename(); }

  // The answers are kept when the facet is first put in a locale, so printing runs no code of the user's.
  mutable __Punctuation<C> __answers;
  void __describe(__FacetEntry& entry) const {
    std::__describeForStreams<C>(entry, locale::numeric);
    if (!__answers.isKnown) __answers = {decimal_point(), thousands_sep(), grouping(), {falsename(), truename()}, true};
  }
  string_type __nameOf(bool value) const {
    return __answers.isKnown ? __answers.names[value] : std::__widened<C>(value ? "true" : "false");
  }

 protected:
  virtual C do_decimal_point() const { return '.'; }
  virtual C do_thousands_sep() const { return ','; }
  virtual string do_grouping() const { return ""; }
  virtual string_type do_truename() const { return std::__widened<C>("true"); }
  virtual string_type do_falsename() const { return std::__widened<C>("false"); }
};
template <class C> class numpunct_byname : public __NamedFacet<numpunct<C>> {
 public:
  using __NamedFacet<numpunct<C>>::__NamedFacet;
};

// The length of a group, counted from the right. The last one repeats, and 0 means that there are no more groups.
inline size_t __groupLength(const string& grouping, size_t index) {
  char length = grouping.empty() ? 0 : grouping[index < grouping.size() ? index : grouping.size() - 1];
  return length > 0 && length != 127 ? length : 0;
}

// Puts separators among the digits from `first` up to `last`.
template <class C>
void __insertSeparators(basic_string<C>& number, size_t first, size_t last, const string& grouping, C separator) {
  for (size_t index = 0, length; (length = __groupLength(grouping, index)) && last > first + length; index++)
    number.insert(last -= length, 1, separator);
}

// `found` has the lengths of the groups that were read, from the left. The first may be short.
inline bool __fitsGrouping(const string& found, const string& grouping) {
  for (size_t index = 0; index + 1 < found.size(); index++)
    if ((size_t)found[found.size() - 1 - index] != __groupLength(grouping, index)) return false;
  size_t longest = __groupLength(grouping, found.size() - 1);
  return longest == 0 || (size_t)found[0] <= longest;
}

// Writes a field, padded to the stream's width, which it resets. `internal` padding goes after `prefix` characters.
template <class C, class Out> Out __putField(Out out, ios_base& stream, C fill, basic_string<C> text, size_t prefix) {
  streamsize missing = stream.width(0) - (streamsize)text.size();
  ios_base::fmtflags side = stream.flags() & ios_base::adjustfield;
  if (missing > 0)
    text.insert(side == ios_base::left ? text.size() : side == ios_base::internal ? prefix : 0, missing, fill);
  for (C c : text) *out++ = c;
  return out;
}
}  // namespace std
