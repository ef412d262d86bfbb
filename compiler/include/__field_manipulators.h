// The manipulators of <iomanip> that write or read a field.
#pragma once
#include <ctime>
#include <istream>

namespace std {
// Each of these four calls a facet of the stream's locale, if the stream is ready.
template <class Write> struct __FacetWrite {
  Write write;
};
template <class Read> struct __FacetRead {
  Read read;
};
template <class Write> __FacetWrite<Write> __writing(Write write) { return {write}; }
template <class Read> __FacetRead<Read> __reading(Read read) { return {read}; }

template <class C, class T, class Write>
basic_ostream<C, T>& operator<<(basic_ostream<C, T>& stream, __FacetWrite<Write> field) {
  typename basic_ostream<C, T>::sentry ready(stream);
  if (ready && field.write(std::ostreambuf_iterator<C, T>(stream), stream, stream.fill()).failed())
    stream.setstate(ios_base::badbit);
  return stream;
}
template <class C, class T, class Read>
basic_istream<C, T>& operator>>(basic_istream<C, T>& stream, __FacetRead<Read> field) {
  ios_base::iostate state = ios_base::goodbit;
  typename basic_istream<C, T>::sentry ready(stream);
  if (ready) field.read(std::istreambuf_iterator<C, T>(stream), stream, state);
  stream.setstate(state);
  return stream;
}

template <class C> auto put_time(const tm* parts, const C* format) {
  return std::__writing([=](auto out, ios_base& stream, C fill) {
    return std::__facetOf<std::time_put<C>>(stream).put(out, stream, fill, parts, format,
                                                        format + char_traits<C>::length(format));
  });
}
template <class C> auto get_time(tm* parts, const C* format) {
  return std::__reading([=](auto next, ios_base& stream, ios_base::iostate& state) {
    std::__facetOf<std::time_get<C>>(stream).get(next, {}, stream, state, parts, format,
                                                 format + char_traits<C>::length(format));
  });
}
template <class Money> auto put_money(const Money& units, bool isInternational = false) {
  return std::__writing([&units, isInternational](auto out, ios_base& stream, auto fill) {
    return std::__facetOf<std::money_put<decltype(fill)>>(stream).put(out, isInternational, stream, fill, units);
  });
}
template <class Money> auto get_money(Money& units, bool isInternational = false) {
  return std::__reading([&units, isInternational](auto next, ios_base& stream, ios_base::iostate& state) {
    std::__facetOf<std::money_get<decltype(*next)>>(stream).get(next, {}, isInternational, stream, state, units);
  });
}

template <class C> struct __Quoted {
  basic_string_view<C> text;
  C quote, escape;
};
template <class C, class String> struct __QuotedTarget : __Quoted<C> {
  String* target;
};
template <class C> __Quoted<C> quoted(const C* text, C quote = '"', C escape = '\\') { return {text, quote, escape}; }
template <class C, class T> __Quoted<C> quoted(basic_string_view<C, T> text, C quote = '"', C escape = '\\') {
  return {{text.data(), text.size()}, quote, escape};
}
template <class C, class T, class A>
__Quoted<C> quoted(const basic_string<C, T, A>& text, C quote = '"', C escape = '\\') {
  return {{text.data(), text.size()}, quote, escape};
}
template <class C, class T, class A>
__QuotedTarget<C, basic_string<C, T, A>> quoted(basic_string<C, T, A>& text, C quote = '"', C escape = '\\') {
  return {{{text.data(), text.size()}, quote, escape}, &text};
}

template <class C, class T> basic_ostream<C, T>& operator<<(basic_ostream<C, T>& stream, const __Quoted<C>& field) {
  basic_string<C, T> text(1, field.quote);
  for (C c : field.text) {
    if (c == field.quote || c == field.escape) text += field.escape;
    text += c;
  }
  text += field.quote;
  return stream << text;
}
template <class C, class T, class String>
basic_istream<C, T>& operator>>(basic_istream<C, T>& stream, const __QuotedTarget<C, String>& field) {
  C c = C();
  if (!(stream >> c)) return stream;
  if (c != field.quote) return stream.unget() >> *field.target;
  field.target->clear();
  while (stream.get(c) && (c == field.escape ? !stream.get(c).fail() : c != field.quote)) *field.target += c;
  return stream;
}
}  // namespace std
