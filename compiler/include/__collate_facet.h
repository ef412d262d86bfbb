// The facets that order text and translate messages. Both locales order by code, and neither has a catalogue.
#pragma once
#include <__locale.h>

namespace std {
template <class C> class [[sitar::effect("one_array")]] collate : public locale::facet {
 public:
  __FACET_MEMBERS(collate, true)
  typedef basic_string<C> string_type;

  void __describe(__FacetEntry& entry) const { entry.category = locale::collate; }
  int compare(const C* a, const C* endOfA, const C* b, const C* endOfB) const {
    return do_compare(a, endOfA, b, endOfB);
  }
  string_type transform(const C* first, const C* last) const { return do_transform(first, last); }
  long hash(const C* first, const C* last) const { return do_hash(first, last); }

 protected:
  virtual int do_compare(const C* a, const C* endOfA, const C* b, const C* endOfB) const {
    int order = basic_string_view<C>(a, endOfA - a).compare(basic_string_view<C>(b, endOfB - b));
    return (order > 0) - (order < 0);
  }
  virtual string_type do_transform(const C* first, const C* last) const { return string_type(first, last); }
  virtual long do_hash(const C* first, const C* last) const {
    unsigned long sum = 0;
    for (; first < last; first++) sum = *first + (sum << 7 | sum >> 57);
    return (long)sum;
  }
};
template <class C> class collate_byname : public __NamedFacet<collate<C>> {
 public:
  using __NamedFacet<collate<C>>::__NamedFacet;
};

struct messages_base {
  typedef int catalog;
};
template <class C> class messages : public locale::facet, public messages_base {
 public:
  __FACET_MEMBERS(messages, true)
  typedef basic_string<C> string_type;

  void __describe(__FacetEntry& entry) const { entry.category = locale::messages; }
  catalog open(const string& name, const locale& from) const { return do_open(name, from); }
  string_type get(catalog from, int set, int number, const string_type& usual) const {
    return do_get(from, set, number, usual);
  }
  void close(catalog opened) const { do_close(opened); }

 protected:
  virtual catalog do_open(const string&, const locale&) const { return 0; }
  virtual string_type do_get(catalog, int, int, const string_type& usual) const { return usual; }
  virtual void do_close(catalog) const {}
};
template <class C> class messages_byname : public __NamedFacet<messages<C>> {
 public:
  using __NamedFacet<messages<C>>::__NamedFacet;
};
}  // namespace std
