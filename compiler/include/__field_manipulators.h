// The manipulators of <iomanip> that write or read a field.
#pragma once
#include <ctime>
#include <istream>

namespace std {
struct __FormattedTime {
  const tm* parts;
  const char* format;
};
inline __FormattedTime put_time(const tm* parts, const char* format) { return {parts, format}; }
inline ostream& operator<<(ostream& stream, __FormattedTime field) {
  __Text text;
  __addTime(text, field.format, *field.parts);
  return stream.write(text.chars, text.length);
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
template <class C, class T, class A> __Quoted<C> quoted(const basic_string<C, T, A>& text, C quote = '"', C escape = '\\') {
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
