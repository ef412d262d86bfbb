// <regex>: its grammars and errors, the algorithms and iterators, and seeded random patterns, of which a digest is printed.
#include <iostream>
#include <list>
#include <regex>
#include <string>
#include <vector>
using namespace std;
namespace rc = regex_constants;

string outcome(const string& pattern, const string& text, rc::syntax_option_type grammar, rc::match_flag_type flags = {}) {
  try {
    regex compiled(pattern, grammar);
    smatch match;
    string result = regex_match(text, compiled, flags) ? "whole " : "";
    if (!regex_search(text, match, compiled, flags)) return "none";
    for (const auto& group : match) result += group.matched ? "[" + group.str() + "]" : "-";
    return result + " at " + to_string(match.position());
  } catch (const regex_error& error) {
    return "error " + to_string(error.code()) + ": " + error.what();
  }
}

void show(const string& pattern, const string& text, rc::syntax_option_type grammar = rc::ECMAScript,
          rc::match_flag_type flags = {}) {
  cout << pattern << "  ->  " << outcome(pattern, text, grammar, flags) << "\n";
}

void grammars() {
  for (auto pattern : {"(a", "a)", "[a", "a{", "a{1", "a{2,1}", "a{,2}", "}", "]", "*a", "a**", "a*??", "^*", "(?<=a)", "\\",
                       "(a)\\2", "(a\\1)", "[b-a]", "[[:foo:]]", "[[:alpha", "[[.foo.]]", "[[.hyphen.]]", "[[=A=]]",
                       "[\\d-a]", "[a-\\d]", "[\\w-]+", "[a-c-e]+", "[]", "[^]", "[--a]+", "\\x4", "\\u0061\\x2d", "\\q",
                       "a{100000000}", "a||b", "()", "[\\1]", "[^\\W]\\W", "[[:punct:][:lower:]]+", "\\S{2,3}?"})
    show(pattern, "a-]}{q");
  show("(z)((a+)?(b+)?(c))*", "zaacbbbcac");
  show("(?=(a+))a*b\\1", "baaabac");
  show("(?!(a))\\w", "ab");
  show("(a*)*", "aa");
  show("(?:(a)|b)\\1", "b");
  show("a.b", "a\nb");
  show("^b$", "a\nb\nc");
  show("^b$", "a\nb\nc", rc::ECMAScript | rc::multiline);
  show("([A-C])\\1[[:upper:]]", "bBx", rc::icase);
  show("(a)(b)", "ab", rc::nosubs);
  show("\\bb\\w*\\B", "ab bcd");
  show("^a", "a", rc::ECMAScript, rc::match_not_bol);
  show("a$", "a", rc::ECMAScript, rc::match_not_eol);
  show("\\ba|a\\b", "a", rc::ECMAScript, rc::match_not_bow | rc::match_not_eow);
  show("a*", "baa", rc::ECMAScript, rc::match_not_null);
  show("a", "ba", rc::ECMAScript, rc::match_continuous);
  for (auto grammar : {rc::basic, rc::extended, rc::awk, rc::grep, rc::egrep})
    for (auto pattern : {"a|aa|aab", "(a|ab)(c|bcd)(d*)", "\\(a\\)\\1b", "a\\{1,2\\}", "a{1,2}", "a+?", "[]a\\]*", "x\nab",
                         "\\101", "[a-c-e]", "\\.", "^a*b"})
      show(pattern, "aabcd|a+?\\A.", grammar);
}

void algorithms() {
  const string line = "ld r1, 16(r2) ; add r31,r1";
  const regex operand("r(\\d+)");
  for (sregex_iterator each(line.begin(), line.end(), operand), end; each != end; ++each)
    cout << each->position() << ":" << (*each)[1] << " after '" << each->prefix() << "'\n";
  const regex separator("[ ,;]+"), optional("x*");
  for (const string& word : vector<string>(sregex_token_iterator(line.begin(), line.end(), separator, -1), {}))
    cout << word << "|";
  for (sregex_token_iterator each(line.begin(), line.end(), operand, {1, -1}), end; each != end; each++) cout << *each << "|";
  cout << "\n" << regex_replace("axxb", optional, "<$&>") << " " << regex_replace(line, operand, string("x[$1]")) << "\n";
  cout << regex_replace("abc", regex("(b)"), "$0|$2|$01|$10|$`|$'|$$|$x|$") << "\n";
  cout << regex_replace("abc", regex("(b)"), "&|\\1|\\&|\\\\", rc::format_sed) << "\n";
  cout << regex_replace(line, operand, "$1", rc::format_no_copy) << regex_replace(line, operand, "", rc::format_first_only) << "\n";

  cmatch match, other;
  cout << match.ready() << regex_search("top.l2", match, regex("l(\\d)(x)?")) << match.size() << match.length(1)
       << match[2].matched << match[9].matched << match.suffix().matched << match.format(" $1 ") << (match == other);
  cout << (match[1] == '2') << (match[1] == "2") << ("3" > match[1]) << (match[0] != string("l2")) << (match[1] < match[0]);
  cout << regex_search("top", regex()) << regex_search("top", match, operand) << match.ready() << match.empty() << "\n";

  regex changing("(a)(b)", regex::icase | regex::optimize);
  try {
    changing = "(";
  } catch (const runtime_error&) {
    cout << changing.mark_count() << " " << changing.flags() << regex_match("AB", changing) << "\n";
  }
  list<char> linked(line.begin(), line.end());
  match_results<list<char>::iterator> inList;
  cout << regex_search(linked.begin(), linked.end(), inList, regex("\\((.*)\\)")) << inList[1] << inList.position(1) << "\n";
  wsmatch wide;
  wstring units = L"12\u00b5s \u03a9";
  cout << regex_match(units, wide, wregex(L"(\\d+)\\u00b5s [\u0391-\u03a9]")) << wide.length(1) << "\n";
}

unsigned seed = 1;
unsigned below(unsigned limit) { return (seed = seed * 1103515245 + 12345) / 65536 % limit; }

string randomPattern(int depth, bool isScript) {
  const char* atoms[] = {"a", "b", "c", ".", "[ab]", "[^a]"};
  const char* quantifiers[] = {"", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,}", "*?", "+?", "??"};
  string pattern;
  for (unsigned terms = 1 + below(3); terms > 0; terms--) {
    pattern += depth > 0 && below(3) == 0 ? "(" + randomPattern(depth - 1, isScript) + ")" : atoms[below(6)];
    pattern += quantifiers[below(isScript ? 12 : 9)];
    if (below(12) == 0) pattern += isScript && below(2) ? "\\b" : below(2) ? "^" : "$";
  }
  return below(4) ? pattern : pattern + "|" + randomPattern(0, isScript);
}

int main(int count, char**) {
  grammars();
  algorithms();
  for (bool isScript : {true, false}) {
    unsigned long digest = 0;
    for (int round = 0; round < 3000; round++) {
      string pattern = randomPattern(isScript ? 2 : 1, isScript), text;
      for (unsigned length = below(6); length > 0; length--) text += "aabc "[below(5)];
      string result = outcome(pattern, text, isScript ? rc::ECMAScript : rc::extended);
      // An argument shows each round, for finding the one that differs.
      if (count > 1) cout << pattern << " on '" << text << "': " << result << "\n";
      for (char c : result) digest = digest * 31 + c;
    }
    cout << digest << "\n";
  }
  // libstdc++ runs out of stack here.
#ifdef __SITAR_WASM__
  if (!regex_match(string(2000000, 'a') + "b", regex("(a|c)*.+"))) cout << "a long text didn't match\n";
#endif
}
