// What a regular expression has matched: sub_match and match_results.
#pragma once
#include <__regex_traits.h>
#include <iterator>
#include <vector>

namespace std {

template <class Iterator> class sub_match : public pair<Iterator, Iterator> {
 public:
  typedef typename iterator_traits<Iterator>::value_type value_type;
  typedef typename iterator_traits<Iterator>::difference_type difference_type;
  typedef Iterator iterator;
  typedef basic_string<value_type> string_type;

  bool matched = false;

  constexpr sub_match() {}
  sub_match(Iterator first, Iterator last, bool matched) : pair<Iterator, Iterator>(first, last), matched(matched) {}
  difference_type length() const { return matched ? std::distance(this->first, this->second) : 0; }
  string_type str() const { return matched ? string_type(this->first, this->second) : string_type(); }
  operator string_type() const { return str(); }
  int compare(const sub_match& other) const { return str().compare(other.str()); }
  int compare(const string_type& text) const { return str().compare(text); }
  int compare(const value_type* text) const { return str().compare(text); }

  int __order(const value_type* text) const { return compare(text); }
  int __order(value_type c) const { return compare(string_type(1, c)); }
  template <class Traits, class Allocator> int __order(const basic_string<value_type, Traits, Allocator>& text) const {
    return compare(string_type(text.data(), text.size()));
  }
};

#define __SUB_MATCH_COMPARISON(op)                                                                             \
  template <class It> bool operator op(const sub_match<It>& a, const sub_match<It>& b) {                       \
    return a.compare(b) op 0;                                                                                  \
  }                                                                                                            \
  template <class It, class Text>                                                                              \
  auto operator op(const sub_match<It>& a, const Text& b) -> decltype(bool(a.__order(b))) {                    \
    return a.__order(b) op 0;                                                                                  \
  }                                                                                                            \
  template <class It, class Text>                                                                              \
  auto operator op(const Text& a, const sub_match<It>& b) -> decltype(bool(b.__order(a))) {                    \
    return 0 op b.__order(a);                                                                                  \
  }
__EACH_COMPARISON(__SUB_MATCH_COMPARISON)
#undef __SUB_MATCH_COMPARISON

template <class Char, class Traits, class Iterator>
basic_ostream<Char, Traits>& operator<<(basic_ostream<Char, Traits>& stream, const sub_match<Iterator>& part) {
  return stream << part.str();
}

template <class Iterator, class Allocator = allocator<sub_match<Iterator>>> class match_results {
  typedef vector<sub_match<Iterator>, Allocator> Groups;
  typedef regex_constants::match_flag_type Flags;

  Groups groups;
  sub_match<Iterator> before, after, absent;
  Iterator origin = Iterator();
  bool isReady = false;

 public:
  typedef sub_match<Iterator> value_type;
  typedef const value_type& const_reference;
  typedef value_type& reference;
  typedef typename Groups::const_iterator const_iterator;
  typedef const_iterator iterator;
  typedef typename value_type::difference_type difference_type;
  typedef size_t size_type;
  typedef Allocator allocator_type;
  typedef typename value_type::value_type char_type;
  typedef basic_string<char_type> string_type;

  match_results() {}
  explicit match_results(const Allocator& allocator) : groups(allocator) {}

  bool ready() const noexcept { return isReady; }
  size_t size() const noexcept { return groups.size(); }
  size_t max_size() const noexcept { return groups.max_size(); }
  bool empty() const noexcept { return groups.empty(); }
  const_reference operator[](size_t index) const { return index < size() ? groups[index] : absent; }
  difference_type length(size_t index = 0) const { return (*this)[index].length(); }
  difference_type position(size_t index = 0) const { return std::distance(origin, (*this)[index].first); }
  string_type str(size_t index = 0) const { return (*this)[index].str(); }
  const_reference prefix() const { return before; }
  const_reference suffix() const { return after; }
  const_iterator begin() const noexcept { return groups.begin(); }
  const_iterator end() const noexcept { return groups.end(); }
  const_iterator cbegin() const noexcept { return begin(); }
  const_iterator cend() const noexcept { return end(); }
  Allocator get_allocator() const noexcept { return groups.get_allocator(); }
  void swap(match_results& other) noexcept { std::swap(*this, other); }

  template <class Output>
  Output format(Output out, const char_type* next, const char_type* last, Flags flags = Flags()) const {
    auto write = [&](const value_type& part) {
      if (part.matched) out = std::copy(part.first, part.second, out);
    };
    auto seesDigit = [&] { return next != last && *next >= '0' && *next <= '9'; };
    bool isSed = flags & regex_constants::format_sed;
    while (next != last) {
      char_type c = *next++;
      if (isSed && c == '&') {
        write((*this)[0]);
      } else if (c != (isSed ? '\\' : '$') || next == last) {
        *out++ = c;
      } else if (seesDigit()) {
        size_t index = *next++ - '0';
        if (!isSed && seesDigit()) index = index * 10 + (*next++ - '0');
        write((*this)[index]);
      } else if (isSed || *next == '$') {
        *out++ = *next++;
      } else if (*next == '&' || *next == '`' || *next == '\'') {
        write(*next == '&' ? (*this)[0] : *next == '`' ? before : after);
        next++;
      } else {
        *out++ = c;
      }
    }
    return out;
  }
  template <class Output, class... Rest>
  Output format(Output out, const basic_string<char_type, Rest...>& form, Flags flags = Flags()) const {
    return format(out, form.data(), form.data() + form.size(), flags);
  }
  template <class... Rest>
  basic_string<char_type, Rest...> format(const basic_string<char_type, Rest...>& form, Flags flags = Flags()) const {
    basic_string<char_type, Rest...> text;
    format(std::back_inserter(text), form, flags);
    return text;
  }
  string_type format(const char_type* form, Flags flags = Flags()) const { return format(string_type(form), flags); }

  // Takes the outcome of a search from `first` to `last`.
  bool __assign(const vector<value_type>& found, Iterator first, Iterator last) {
    isReady = true;
    before = after = absent = value_type(last, last, false);
    groups.clear();
    for (const value_type& group : found) groups.push_back(group.matched ? group : absent);
    if (empty()) return false;
    after = value_type(found[0].second, last, found[0].second != last);
    __continue(first, first);
    return true;
  }
  // An iterator's match counts its positions from the start of the text, and its prefix from the match before it.
  void __continue(Iterator textStart, Iterator previousEnd) {
    origin = textStart;
    before = value_type(previousEnd, groups[0].first, previousEnd != groups[0].first);
  }
};

template <class It, class A> bool operator==(const match_results<It, A>& a, const match_results<It, A>& b) {
  if (a.ready() != b.ready() || a.size() != b.size()) return false;
  return a.empty() || (a.prefix() == b.prefix() && a.suffix() == b.suffix() && std::equal(a.begin(), a.end(), b.begin()));
}
template <class It, class A> bool operator!=(const match_results<It, A>& a, const match_results<It, A>& b) {
  return !(a == b);
}
template <class It, class A> void swap(match_results<It, A>& a, match_results<It, A>& b) noexcept { a.swap(b); }

}  // namespace std
