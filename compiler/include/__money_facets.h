// The facets that punctuate, write and read sums of money.
#pragma once
#include <__number_facets.h>

namespace std {
struct money_base {
  enum part { none, space, symbol, sign, value };
  struct pattern {
    char field[4];
  };
};

template <class C, bool isInternational = false> class moneypunct : public locale::facet, public money_base {
 public:
  __FACET_MEMBERS(moneypunct, true)
  typedef basic_string<C> string_type;
  static constexpr bool intl = isInternational;

  void __describe(__FacetEntry& entry) const { entry.category = locale::monetary; }

#define __MONEY_MARK(Type, name, ...)      \
 public:                                   \
  Type name() const { return do_##name(); } \
                                           \
 protected:                                \
  virtual Type do_##name() const { return __VA_ARGS__; }
  __MONEY_MARK(C, decimal_point, '.')
  __MONEY_MARK(C, thousands_sep, ',')
  __MONEY_MARK(string, grouping, {})
  __MONEY_MARK(string_type, curr_symbol, {})
  __MONEY_MARK(string_type, positive_sign, {})
  __MONEY_MARK(string_type, negative_sign, {})
  __MONEY_MARK(int, frac_digits, 0)
  __MONEY_MARK(pattern, pos_format, {{symbol, sign, none, value}})
  __MONEY_MARK(pattern, neg_format, {{symbol, sign, none, value}})
#undef __MONEY_MARK
};
template <class C, bool isInternational = false>
class moneypunct_byname : public __NamedFacet<moneypunct<C, isInternational>> {
 public:
  using __NamedFacet<moneypunct<C, isInternational>>::__NamedFacet;
};

template <class C, class Out = ostreambuf_iterator<C>> class money_put : public locale::facet {
 public:
  __FACET_MEMBERS(money_put, __is_same(Out, ostreambuf_iterator<C>))
  typedef Out iter_type;
  typedef basic_string<C> string_type;

  void __describe(__FacetEntry& entry) const { entry.category = locale::monetary; }
  Out put(Out out, bool isInternational, ios_base& stream, C fill, long double units) const {
    return do_put(out, isInternational, stream, fill, units);
  }
  Out put(Out out, bool isInternational, ios_base& stream, C fill, const string_type& units) const {
    return do_put(out, isInternational, stream, fill, units);
  }

 protected:
  virtual Out do_put(Out out, bool isInternational, ios_base& stream, C fill, long double units) const {
    __Text text;
    __formatFloat(text, ios_base::fixed, 0, __FloatValue(units));
    return money_put::do_put(out, isInternational, stream, fill, std::__widened<C>({text.chars, text.length}));
  }
  virtual Out do_put(Out out, bool isInternational, ios_base& stream, C fill, const string_type& units) const {
    if (isInternational) return write(out, __facetOf<moneypunct<C, true>>(stream), stream, fill, units);
    return write(out, __facetOf<moneypunct<C>>(stream), stream, fill, units);
  }

 private:
  template <class Marks> static string_type punctuated(string_type digits, const Marks& marks) {
    size_t places = marks.frac_digits() > 0 ? marks.frac_digits() : 0;
    if (digits.size() < places) digits.insert(0, places - digits.size(), '0');
    size_t whole = digits.size() - places;
    if (places) digits.insert(whole, 1, marks.decimal_point());
    std::__insertSeparators(digits, 0, whole, marks.grouping(), marks.thousands_sep());
    return digits;
  }

  template <class Marks>
  static Out write(Out out, const Marks& marks, ios_base& stream, C fill, const string_type& units) {
    bool negative = units[0] == '-';
    size_t end = negative;
    while (::isdigit(units[end])) end++;
    if (end == negative) return stream.width(0), out;
    string_type sign = negative ? marks.negative_sign() : marks.positive_sign(), text;
    size_t gap = 0;
    for (char part : (negative ? marks.neg_format() : marks.pos_format()).field) {
      if (part == money_base::symbol && (stream.flags() & ios_base::showbase)) text += marks.curr_symbol();
      if (part == money_base::sign) text.append(sign, 0, 1);
      if (part == money_base::value) text += punctuated(units.substr(negative, end - negative), marks);
      if (part == money_base::space || part == money_base::none) gap = text.size();
      if (part == money_base::space) text += fill;
    }
    if (sign.size() > 1) text.append(sign, 1);
    return std::__putField(out, stream, fill, text, gap);
  }
};

template <class C, class In = istreambuf_iterator<C>> class money_get : public locale::facet {
  typedef ios_base::iostate State;

 public:
  __FACET_MEMBERS(money_get, __is_same(In, istreambuf_iterator<C>))
  typedef In iter_type;
  typedef basic_string<C> string_type;

  void __describe(__FacetEntry& entry) const { entry.category = locale::monetary; }
  In get(In next, In end, bool isInternational, ios_base& stream, State& state, long double& units) const {
    return do_get(next, end, isInternational, stream, state, units);
  }
  In get(In next, In end, bool isInternational, ios_base& stream, State& state, string_type& units) const {
    return do_get(next, end, isInternational, stream, state, units);
  }

 protected:
  virtual In do_get(In next, In end, bool isInternational, ios_base& stream, State& state, long double& units) const {
    __ParsedFloat(read(next, end, isInternational, stream, state).c_str(), __layoutOf<long double>()).store(&units);
    return next;
  }
  virtual In do_get(In next, In end, bool isInternational, ios_base& stream, State& state, string_type& units) const {
    if (string digits = read(next, end, isInternational, stream, state); !digits.empty())
      units = std::__widened<C>(digits);
    return next;
  }

 private:
  // These give a sign and digits, or nothing if the text is wrong.
  static string read(In& next, In end, bool isInternational, ios_base& stream, State& state) {
    bool needsSymbol = stream.flags() & ios_base::showbase;
    string units = isInternational ? readSum(next, end, __facetOf<moneypunct<C, true>>(stream), needsSymbol)
                                   : readSum(next, end, __facetOf<moneypunct<C>>(stream), needsSymbol);
    if (units.empty()) state |= ios_base::failbit;
    if (next == end) state |= ios_base::eofbit;
    return units;
  }

  template <class Marks> static string readSum(In& next, In end, const Marks& marks, bool needsSymbol) {
    const string_type signs[] = {marks.positive_sign(), marks.negative_sign()}, symbol = marks.curr_symbol();
    const money_base::pattern order = marks.neg_format();
    bool negative = false;
    string_type restOfSign;
    string digits;
    for (int index = 0; index < 4; index++) {
      char part = order.field[index];
      if (part == money_base::value) {
        if ((digits = readDigits(next, end, marks)).empty()) return "";
      } else if (part == money_base::sign) {
        auto starts = [&](const string_type& sign) { return !sign.empty() && next != end && *next == sign[0]; };
        negative = !starts(signs[0]) && (starts(signs[1]) || (!signs[0].empty() && signs[1].empty()));
        if (starts(signs[negative])) restOfSign = signs[negative].substr(1), ++next;
        else if (!signs[negative].empty()) return "";
      } else if (part == money_base::symbol) {
        // An optional symbol at the very end is left unread.
        size_t matched = needsSymbol || digits.empty() || !restOfSign.empty() ? skip(next, end, symbol) : 0;
        if (matched < symbol.size() && (matched > 0 || needsSymbol)) return "";
      } else {
        if (part == money_base::space && (next == end || !::isspace(*next))) return "";
        while (index < 3 && next != end && ::isspace(*next)) ++next;
      }
    }
    if (skip(next, end, restOfSign) < restOfSign.size()) return "";
    size_t first = digits.find_first_not_of('0');
    return first == digits.npos ? "0" : (negative ? "-" : "") + digits.substr(first);
  }

  template <class Marks> static string readDigits(In& next, In end, const Marks& marks) {
    const string grouping = marks.grouping();
    string digits, groups(1, 0);
    int places = -1;
    for (; next != end; ++next) {
      if (::isdigit(*next)) digits += (char)*next, places < 0 ? groups.back()++ : places++;
      else if (places < 0 && *next == marks.decimal_point() && marks.frac_digits() > 0) places = 0;
      else if (places < 0 && *next == marks.thousands_sep() && !grouping.empty() && groups.back()) groups += '\0';
      else break;
    }
    return (places < 0 || places == marks.frac_digits()) && (groups.size() == 1 || __fitsGrouping(groups, grouping))
               ? digits
               : "";
  }

  static size_t skip(In& next, In end, const string_type& text) {
    size_t matched = 0;
    for (; matched < text.size() && next != end && *next == text[matched]; ++next) matched++;
    return matched;
  }
};
}  // namespace std
