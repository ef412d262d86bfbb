// The facets that write and read numbers, and the way in which a stream calls them once its locale has replaced a
// facet that concerns it. Other streams do the same work without them.
#pragma once
#include <__ctype_facet.h>
#include <__format_number.h>
#include <__numpunct_facet.h>
#include <__scan_number.h>
#include <__stream_iterators.h>

namespace std {
template <class C, class Out = ostreambuf_iterator<C>> class num_put : public locale::facet {
 public:
  __FACET_MEMBERS(num_put, __is_same(Out, ostreambuf_iterator<C>))
  typedef Out iter_type;

  void __describe(__FacetEntry& entry) const { std::__describeForStreams<C>(entry, locale::numeric); }

#define __PUT_FORM(Type, body)                                                                                    \
 public:                                                                                                          \
  Out put(Out out, ios_base& stream, C fill, Type value) const { return do_put(out, stream, fill, value); }      \
                                                                                                                  \
 protected:                                                                                                       \
  virtual Out do_put(Out out, ios_base& stream, C fill, Type value) const { return body; }
  __PUT_FORM(bool, putBool(out, stream, fill, value))
  __PUT_FORM(long, putInteger(out, stream, fill, stream.flags(), value, true))
  __PUT_FORM(long long, putInteger(out, stream, fill, stream.flags(), value, true))
  __PUT_FORM(unsigned long, putInteger(out, stream, fill, stream.flags(), value, false))
  __PUT_FORM(unsigned long long, putInteger(out, stream, fill, stream.flags(), value, false))
  __PUT_FORM(double, __putFloat(out, stream, fill, __FloatValue(value)))
  __PUT_FORM(long double, __putFloat(out, stream, fill, __FloatValue(value)))
  __PUT_FORM(const void*, putAddress(value, out, stream, fill))
#undef __PUT_FORM

 public:
  Out __putFloat(Out out, ios_base& stream, C fill, const __FloatValue& value) const {
    __Text text;
    __formatFloat(text, stream.flags(), stream.precision(), value);
    const char* number = text.terminated();
    size_t first = __beforeInternalPadding(number, text.length);
    return putNumber(out, stream, fill, {number, text.length}, first, first + strspn(number + first, "0123456789"));
  }

 private:
  Out putBool(Out out, ios_base& stream, C fill, bool value) const {
    if (!(stream.flags() & ios_base::boolalpha)) return putInteger(out, stream, fill, stream.flags(), value, true);
    return std::__putField(out, stream, fill, __facetOf<numpunct<C>>(stream).__nameOf(value), 0);
  }
  [[sitar::effect("address")]] Out putAddress(const void* value, Out out, ios_base& stream, C fill) const {
    return putInteger(out, stream, fill, ios_base::hex | ios_base::showbase, (unsigned long)value, false);
  }
  Out putInteger(Out out, ios_base& stream, C fill, ios_base::fmtflags flags, unsigned long value,
                 bool isSigned) const {
    char digits[24];
    char* number = __formatInteger(digits + 24, flags, value, isSigned);
    size_t length = digits + 24 - number, first = __beforeInternalPadding(number, length);
    return putNumber(out, stream, fill, {number, length}, first + (first == 0 && *number == '0'), length);
  }
  // The digits from `first` up to `last` are grouped.
  Out putNumber(Out out, ios_base& stream, C fill, string_view number, size_t first, size_t last) const {
    const __Punctuation<C>& marks = __facetOf<numpunct<C>>(stream).__answers;
    basic_string<C> text(number.size(), C());
    __facetOf<ctype<C>>(stream).widen(number.begin(), number.end(), text.data());
    if (size_t point = number.find('.'); point != number.npos) text[point] = marks.point;
    std::__insertSeparators(text, first, last, marks.grouping, marks.separator);
    return std::__putField(out, stream, fill, text, __beforeInternalPadding(number.data(), number.size()));
  }
};

// A source for __scan_number.h, which shows punctuated text as the "C" locale would have it.
template <class C, class In> class __PunctuatedSource {
 public:
  __PunctuatedSource(In next, In end, const __Punctuation<C>& marks) : next(next), end(end), marks(marks) {}

  int peek() {
    for (; next != end && isSeparator(*next); ++next) {
      if (digitCount == 0) return isMalformed = true, '?';
      groups.push_back((char)digitCount);
      digitCount = 0;
    }
    if (next == end) return EOF;
    C c = *next;
    return c == marks.point ? '.' : c == '.' || (unsigned)c >= 128 ? '?' : (int)c;
  }
  void skip() {
    int c = peek();
    if (c == '.' || (isFloat && tolower(c) == 'e')) isInWholePart = false;
    if (isInWholePart) digitCount = isxdigit(c) ? digitCount + 1 : 0;
    ++next;
  }

  template <class T> In finish(bool succeeded, ios_base::iostate& state, T& value) {
    if (isMalformed) memset(&value, 0, sizeof value);
    bool isGrouped = !isMalformed && (groups.empty() || __fitsGrouping(groups + (char)digitCount, marks.grouping));
    if (!succeeded || !isGrouped) state = ios_base::failbit;
    if (next == end) state |= ios_base::eofbit;
    return next;
  }

  bool isFloat = false;

 private:
  In next, end;
  const __Punctuation<C>& marks;
  string groups;
  int digitCount = 0;
  bool isInWholePart = true;
  bool isMalformed = false;  // a separator had no digit before it

  bool isSeparator(C c) const { return isInWholePart && c == marks.separator && __groupLength(marks.grouping, 0); }
};

// Reads as much as begins one of the names, and gives the index of the name that it has then read, or -1.
template <class In, class String, class Equal>
int __scanName(In& next, In end, const String* names, int count, Equal isEqual) {
  unsigned candidates = (1u << count) - 1;
  for (size_t length = 0;; length++, ++next) {
    int whole = -1;
    unsigned longer = 0, matching = 0;
    for (int i = count; i-- > 0;) {
      if (candidates >> i & 1 && names[i].size() == length) whole = i;
      if (candidates >> i & 1 && names[i].size() > length) longer |= 1u << i;
    }
    for (int i = 0; i < count && longer && next != end; i++)
      if (longer >> i & 1 && isEqual(names[i][length], *next)) matching |= 1u << i;
    if (!matching) return whole;
    candidates = matching;
  }
}

template <class C, class In = istreambuf_iterator<C>> class num_get : public locale::facet {
  typedef ios_base::iostate State;

 public:
  __FACET_MEMBERS(num_get, __is_same(In, istreambuf_iterator<C>))
  typedef In iter_type;

  void __describe(__FacetEntry& entry) const { std::__describeForStreams<C>(entry, locale::numeric); }

#define __GET_FORM(Type)                                                              \
 public:                                                                              \
  In get(In next, In end, ios_base& stream, State& state, Type& value) const {        \
    return do_get(next, end, stream, state, value);                                   \
  }                                                                                   \
                                                                                      \
 protected:                                                                           \
  virtual In do_get(In next, In end, ios_base& stream, State& state, Type& value) const { \
    return read(next, end, stream, state, value);                                     \
  }
  __GET_FORM(bool)
  __GET_FORM(long)
  __GET_FORM(long long)
  __GET_FORM(unsigned short)
  __GET_FORM(unsigned)
  __GET_FORM(unsigned long)
  __GET_FORM(unsigned long long)
  __GET_FORM(float)
  __GET_FORM(double)
  __GET_FORM(long double)
  __GET_FORM(void*)
#undef __GET_FORM

 private:
  template <class T> static In read(In next, In end, ios_base& stream, State& state, T& value) {
    const numpunct<C>& facet = __facetOf<numpunct<C>>(stream);
    __PunctuatedSource<C, In> source(next, end, facet.__answers);
    if constexpr (is_floating_point_v<T>) {
      source.isFloat = true;
      return source.finish(std::__scanFloat(source, &value, __layoutOf<T>()), state, value);
    } else if constexpr (!__is_same(T, bool)) {
      ios_base::fmtflags flags = is_pointer_v<T> ? ios_base::hex : stream.flags();
      return source.finish(std::__scanInteger(source, flags, is_signed_v<T>, &value, sizeof value), state, value);
    } else {
      if (!(stream.flags() & ios_base::boolalpha))
        return source.finish(std::__scanZeroOrOne(source, stream.flags(), value), state, value);
      basic_string<C> names[] = {facet.__nameOf(false), facet.__nameOf(true)};
      int found = std::__scanName(next, end, names, 2, char_traits<C>::eq);
      value = found == 1;
      state = found >= 0 ? ios_base::goodbit : next == end ? ios_base::failbit | ios_base::eofbit : ios_base::failbit;
      return next;
    }
  }
};

// The number that a __FloatValue was made from.
template <class T> T __floatFrom(const __FloatValue& value) {
  constexpr bool isDouble = sizeof(T) == 8;
  unsigned long bits = value.mantissa.low, leading = 1UL << (isDouble ? 52 : 63), special = isDouble ? 2047 : 32767;
  unsigned long field = !value.isFinite  ? special
                        : bits & leading ? value.exponent + special / 2 + (isDouble ? 52 : 63)
                                         : 0;
  unsigned long top = value.negative * (special + 1) | field;
  if constexpr (isDouble) return __builtin_bit_cast(T, top << 52 | (bits & ~leading));
  else return __builtin_bit_cast(T, (__WideBits{value.isFinite ? bits : leading | bits >> 1, top}));
}

template <class C> struct __StreamFacetCalls final : __FacetCalls {
  constexpr __StreamFacetCalls() {}

  bool putNumber(ios_base& stream, __Number kind, unsigned long value, const __FloatValue* floating) const override {
    basic_ios<C>& whole = static_cast<basic_ios<C>&>(stream);
    const num_put<C>& facet = __facetOf<num_put<C>>(stream);
    ostreambuf_iterator<C> out(whole.rdbuf());
    auto put = [&](auto number) { return !facet.put(out, stream, whole.fill(), number).failed(); };
    switch (kind) {
      case __Number::boolean: return put(value != 0);
      case __Number::signedLong: return put((long)value);
      case __Number::signedLongLong: return put((long long)value);
      case __Number::unsignedLong: return put(value);
      case __Number::unsignedLongLong: return put((unsigned long long)value);
      case __Number::address: return put((const void*)value);
      default:
        // The library's facet can keep the rounding mode of the time when the number was given to the stream.
        if (!__LocaleData::of(stream.__locale)->find(num_put<C>::id))
          return !facet.__putFloat(out, stream, whole.fill(), *floating).failed();
        return floating->hexadecimalPlaces == 13 ? put(__floatFrom<double>(*floating))
                                                 : put(__floatFrom<long double>(*floating));
    }
  }

  int getNumber(ios_base& stream, __Number kind, void* target, unsigned long size) const override {
    switch (kind) {
      case __Number::boolean: return get<bool>(stream, target);
      case __Number::signedLong: return size == 8 ? get<long>(stream, target) : getNarrow(stream, target, size);
      case __Number::signedLongLong: return get<long long>(stream, target);
      case __Number::unsignedLong:
        if (size == 2) return get<unsigned short>(stream, target);
        return size == 4 ? get<unsigned>(stream, target) : get<unsigned long>(stream, target);
      case __Number::unsignedLongLong: return get<unsigned long long>(stream, target);
      case __Number::address: return get<void*>(stream, target);
      default:
        return size == 4   ? get<float>(stream, target)
               : size == 8 ? get<double>(stream, target)
                           : get<long double>(stream, target);
    }
  }

  bool isSpace(const ios_base& stream, unsigned c) const override {
    return __facetOf<ctype<C>>(stream).is(ctype_base::space, (C)c);
  }

 private:
  template <class T> static int get(ios_base& stream, void* target) {
    ios_base::iostate state = ios_base::goodbit;
    istreambuf_iterator<C> next(static_cast<basic_ios<C>&>(stream).rdbuf()), end;
    __facetOf<num_get<C>>(stream).get(next, end, stream, state, *static_cast<T*>(target));
    return state;
  }
  // The facet has no form for int or short.
  static int getNarrow(ios_base& stream, void* target, size_t size) {
    long value = 0, largest = size == 2 ? 32767 : 2147483647;
    int state = get<long>(stream, &value);
    long limited = value > largest ? largest : value < -largest - 1 ? -largest - 1 : value;
    memcpy(target, &limited, size);
    return limited == value ? state : state | ios_base::failbit;
  }
};
template <class C> inline constexpr __StreamFacetCalls<C> __stream_facet_calls{};

template <class C> void __describeForStreams(__FacetEntry& entry, locale::category category) {
  entry.category = category;
  if constexpr (__is_same(C, char)) entry.narrowCalls = &__stream_facet_calls<C>;
  if constexpr (__is_same(C, wchar_t)) entry.wideCalls = &__stream_facet_calls<C>;
}
}  // namespace std
