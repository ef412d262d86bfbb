// The text functions as they would be with no templates, so that their arguments convert. The checker turns to these
// only for a call or an operator that would otherwise be an error: see cpp/check/leniency/char-forms.ts.
#pragma once
#include <istream>

namespace std {
namespace __for_char {
inline string operator+(const string& a, const string& b) { return std::operator+(a, b); }
inline string operator+(const string& a, char b) { return std::operator+(a, b); }
inline string operator+(char a, const string& b) { return std::operator+(a, b); }

#define __TEXT_COMPARISON(op)                                                                \
  inline bool operator op(const string& a, const string& b) { return a.compare(b) op 0; }    \
  template <class = void> bool operator op(string_view a, string_view b) { return a.compare(b) op 0; }
__EACH_COMPARISON(__TEXT_COMPARISON)

inline ostream& operator<<(ostream& stream, const string& text) {
  return stream.__insertText(text.data(), text.size());
}
inline ostream& operator<<(ostream& stream, string_view text) { return stream.__insertText(text.data(), text.size()); }
inline istream& operator>>(istream& stream, string& word) { return stream.__readWord(word); }
inline istream& getline(istream& stream, string& line, char end = '\n') { return stream.__readLine(line, end); }

// Only the types of these count: they choose an instance of the template.
ostream& endl(ostream&);
ostream& ends(ostream&);
ostream& flush(ostream&);
istream& ws(istream&);

// A position, as the number that it holds.
inline streampos& operator++(streampos& position) { return position += 1; }
inline streampos& operator--(streampos& position) { return position -= 1; }
inline streampos operator++(streampos& position, int) { return (position += 1) - 1; }
inline streampos operator--(streampos& position, int) { return (position -= 1) + 1; }
inline streampos& operator*=(streampos& position, streamoff factor) { return position = position * factor; }
inline streampos& operator/=(streampos& position, streamoff divisor) { return position = position / divisor; }
template <class A, class B>
using __if_position = enable_if_t<__is_same(A, streampos) || __is_same(B, streampos), streamoff>;
template <class A, class B> __if_position<A, B> min(A a, B b) { return std::min<streamoff>(a, b); }
template <class A, class B> __if_position<A, B> max(A a, B b) { return std::max<streamoff>(a, b); }
}  // namespace __for_char
}  // namespace std
