// The flags and errors of <regex>, and what it knows of characters, which is what the "C" locale says.
#pragma once
#include <cctype>
#include <cstring>
#include <ios>
#include <stdexcept>
#include <string>

namespace std {
namespace regex_constants {

#define __BITMASK(Type)                                                           \
  constexpr Type operator&(Type a, Type b) { return Type(+a & +b); }              \
  constexpr Type operator|(Type a, Type b) { return Type(+a | +b); }              \
  constexpr Type operator^(Type a, Type b) { return Type(+a ^ +b); }              \
  constexpr Type operator~(Type a) { return Type(~+a); }                          \
  constexpr Type& operator&=(Type& a, Type b) { return a = a & b; }               \
  constexpr Type& operator|=(Type& a, Type b) { return a = a | b; }               \
  constexpr Type& operator^=(Type& a, Type b) { return a = a ^ b; }

enum syntax_option_type : unsigned {
  icase = 1, nosubs = 2, optimize = 4, collate = 8,
  ECMAScript = 16, basic = 32, extended = 64, awk = 128, grep = 256, egrep = 512, multiline = 2048,
};
__BITMASK(syntax_option_type)

enum match_flag_type : unsigned {
  match_default = 0, match_not_bol = 1, match_not_eol = 2, match_not_bow = 4, match_not_eow = 8, match_any = 16,
  match_not_null = 32, match_continuous = 64, match_prev_avail = 128,
  format_default = 0, format_sed = 256, format_no_copy = 512, format_first_only = 1024,
};
__BITMASK(match_flag_type)
#undef __BITMASK

enum error_type {
  error_collate, error_ctype, error_escape, error_backref, error_brack, error_paren, error_brace, error_badbrace,
  error_range, error_space, error_badrepeat, error_complexity, error_stack,
};

}  // namespace regex_constants

class regex_error : public runtime_error {
  regex_constants::error_type kind;

  static const char* describe(regex_constants::error_type kind) {
    static const char* const texts[] = {
        "Invalid collating element in regular expression",
        "Invalid character class in regular expression",
        "Invalid escape in regular expression",
        "Invalid back reference in regular expression",
        "Mismatched '[' and ']' in regular expression",
        "Mismatched '(' and ')' in regular expression",
        "Mismatched '{' and '}' in regular expression",
        "Invalid range in '{}' in regular expression",
        "Invalid character range in regular expression",
        "Insufficient memory to compile regular expression",
        "Invalid '?', '*', or '+' in regular expression",
        "Complexity of regex match exceeded implementation limits",
        "Insufficient memory to determine regex match",
    };
    return kind <= regex_constants::error_stack ? texts[kind] : "Unknown error in regular expression";
  }

 public:
  explicit regex_error(regex_constants::error_type kind) : regex_error(kind, nullptr) {}
  regex_error(regex_constants::error_type kind, const char* text)
      : runtime_error(text ? text : describe(kind)), kind(kind) {}
  regex_constants::error_type code() const noexcept { return kind; }
};

// A character as a number that is never negative.
template <class Char> constexpr unsigned __code_of(Char c) { return sizeof c == 1 ? (unsigned char)c : c; }

// The place of a name in a list whose names each end in a space, or -1.
template <class Iterator> int __find_name(const char* names, Iterator first, Iterator last, bool ignoresCase) {
  for (int index = 0; *names; index++, names = strchr(names, ' ') + 1) {
    const char* next = names;
    Iterator at = first;
    for (; at != last && *next != ' ' && __code_of(*at) < 128; ++at, ++next)
      if (*next != (ignoresCase ? ::tolower(*at) : *at)) break;
    if (at == last && *next == ' ') return index;
  }
  return -1;
}

template <class Char> class regex_traits {
  enum : unsigned { upper = 1, lower = 2, digit = 4, xdigit = 8, space = 16, blank = 32, cntrl = 64, punct = 128,
                    print = 256, underscore = 512, alpha = upper | lower, alnum = alpha | digit };
  locale language;

 public:
  typedef Char char_type;
  typedef basic_string<Char> string_type;
  typedef locale locale_type;
  typedef unsigned char_class_type;

  static size_t length(const Char* text) { return char_traits<Char>::length(text); }
  Char translate(Char c) const { return c; }
  Char translate_nocase(Char c) const { return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c; }
  template <class Iterator> string_type transform(Iterator first, Iterator last) const { return {first, last}; }
  template <class Iterator> string_type transform_primary(Iterator first, Iterator last) const {
    string_type key(first, last);
    for (Char& c : key) c = translate_nocase(c);
    return key;
  }

  // POSIX's names for the characters of ASCII, in order.
  template <class Iterator> string_type lookup_collatename(Iterator first, Iterator last) const {
    int code = __find_name(
        "NUL SOH STX ETX EOT ENQ ACK alert backspace tab newline vertical-tab form-feed carriage-return SO SI DLE DC1 "
        "DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4 IS3 IS2 IS1 space exclamation-mark quotation-mark number-sign "
        "dollar-sign percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign comma "
        "hyphen period slash zero one two three four five six seven eight nine colon semicolon less-than-sign "
        "equals-sign greater-than-sign question-mark commercial-at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z "
        "left-square-bracket backslash right-square-bracket circumflex underscore grave-accent a b c d e f g h i j k l "
        "m n o p q r s t u v w x y z left-curly-bracket vertical-line right-curly-bracket tilde DEL ",
        first, last, false);
    return code < 0 ? string_type() : string_type(1, Char(code));
  }

  template <class Iterator> char_class_type lookup_classname(Iterator first, Iterator last, bool icase = false) const {
    static const unsigned masks[] = {
        digit, alnum | underscore, space, alnum, alpha, blank, cntrl, digit, alnum | punct, lower, print, punct, space,
        upper, xdigit};
    int index = __find_name("d w s alnum alpha blank cntrl digit graph lower print punct space upper xdigit ", first,
                            last, true);
    if (index < 0) return 0;
    return icase && masks[index] & alpha ? masks[index] | alpha : masks[index];
  }

  bool isctype(Char character, char_class_type mask) const {
    unsigned c = __code_of(character);
    return c < 128 && ((mask & upper && ::isupper(c)) || (mask & lower && ::islower(c)) ||
                       (mask & digit && ::isdigit(c)) || (mask & xdigit && ::isxdigit(c)) ||
                       (mask & space && ::isspace(c)) || (mask & blank && ::isblank(c)) ||
                       (mask & cntrl && ::iscntrl(c)) || (mask & punct && ::ispunct(c)) ||
                       (mask & print && ::isprint(c)) || (mask & underscore && c == '_'));
  }

  int value(Char c, int radix) const {
    int number = !isctype(c, xdigit) ? radix : c <= '9' ? c - '0' : translate_nocase(c) - 'a' + 10;
    return number < radix ? number : -1;
  }

  locale imbue(locale other) {
    locale old = language;
    language = other;
    return old;
  }
  locale getloc() const { return language; }
};

}  // namespace std
