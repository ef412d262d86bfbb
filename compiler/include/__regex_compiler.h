// Turns a pattern in any of the six grammars into instructions for the backtracking machine of __regex_machine.h.
// Jumps are relative, so a counted repetition is made by copying its operand's instructions.
#pragma once
#include <__regex_traits.h>
#include <vector>

namespace std {

struct __regex_instruction {
  enum Operation : unsigned char {
    character,       // Takes the character `operand`.
    set,             // Takes a character of the set `operand`.
    run,             // Repeats the next instruction, which is one of those two, as often as it can.
    jump,            // Goes `operand` instructions on.
    alternative,     // Goes on, and jumps if that fails. A POSIX grammar tries both, for the longer match.
    greedy,          // Goes on, and jumps if that fails.
    lazy,            // Jumps, and goes on if that fails.
    enter,           // Fails if the loop `operand`, whose body may be empty, keeps beginning at one place.
    open, close,     // Of the group `operand`.
    backReference,
    lineStart, lineEnd,
    wordBoundary,    // Or, if `operand` is 0, its absence.
    ahead, notAhead, // Runs the instructions that follow as a pattern of their own, and then jumps.
    accept,
  } operation;
  int operand;
};

// A bracket expression, a class such as \d, or the dot.
template <class Traits> struct __regex_set {
  typedef typename Traits::char_type Char;
  struct Range { unsigned first, last; };
  struct Class { typename Traits::char_class_type mask; bool isWanted; };

  vector<Range> ranges;
  vector<Class> classes;
  bool isNegated = false, ignoresCase = false;
  unsigned long bytes[4] = {};  // The answers for the first 256 characters.

  bool has(Char c, const Traits& traits) const {
    unsigned code = __code_of(c);
    return code < 256 ? bytes[code / 64] >> code % 64 & 1 : lists(c, traits) != isNegated;
  }
  void tabulate(const Traits& traits) {
    for (unsigned code = 0; code < 256; code++)
      bytes[code / 64] |= (unsigned long)(lists(Char(code), traits) != isNegated) << code % 64;
  }

 private:
  bool lists(Char c, const Traits& traits) const {
    unsigned code = __code_of(c), otherCase = ignoresCase && code < 128 && ::isalpha(code) ? code ^ 32 : code;
    for (const Range& range : ranges)
      if ((code >= range.first && code <= range.last) || (otherCase >= range.first && otherCase <= range.last))
        return true;
    for (const Class& each : classes)
      if (traits.isctype(c, each.mask) == each.isWanted) return true;
    return false;
  }
};

template <class Traits> struct __regex_program {
  typedef typename Traits::char_type Char;

  Traits traits;
  regex_constants::syntax_option_type flags = regex_constants::ECMAScript;
  vector<__regex_instruction> code;  // Empty if there is no pattern, and nothing matches.
  vector<__regex_set<Traits>> sets;
  typename Traits::char_class_type wordClass = {};
  unsigned groupCount = 0, loopCount = 0;

  bool isPosix() const {
    using namespace regex_constants;
    return flags & (basic | extended | awk | grep | egrep);
  }
  Char translated(Char c) const {
    if (flags & regex_constants::icase) return traits.translate_nocase(c);
    return flags & regex_constants::collate ? traits.translate(c) : c;
  }
};

template <class Traits> class __regex_compiler {
  typedef typename Traits::char_type Char;
  typedef __regex_instruction Instruction;
  typedef __regex_set<Traits> Set;
  static constexpr long mostInstructions = 200000, unbounded = -1;

  __regex_program<Traits>& program;
  vector<Instruction>& code;
  const Traits& traits;
  const Char *next, *const end;
  const bool isScript, isBasic, isAwk;
  vector<unsigned> openGroups;

 public:
  __regex_compiler(__regex_program<Traits>& program, const Char* first, const Char* last)
      : program(program), code(program.code), traits(program.traits), next(first), end(last),
        isScript(!program.isPosix()), isBasic(program.flags & (regex_constants::basic | regex_constants::grep)),
        isAwk(program.flags & regex_constants::awk) {}

  void compile() {
    disjunction();
    if (next != end) refuse(regex_constants::error_paren);
    emit(Instruction::accept);
    for (Instruction& each : code)
      if (each.operation == Instruction::enter) each.operand = program.loopCount++;
    program.wordClass = classNamed('w');
  }

 private:
  [[noreturn]] static void refuse(regex_constants::error_type kind, const char* text = nullptr) {
    throw regex_error(kind, text);
  }
  static bool isAmong(Char c, const char* list) { return c > 0 && __code_of(c) < 128 && strchr(list, c); }

  bool sees(const char* text) const {
    for (const Char* at = next; *text; at++, text++)
      if (at == end || *at != *text) return false;
    return true;
  }
  bool take(const char* text) {
    if (!sees(text)) return false;
    next += strlen(text);
    return true;
  }
  // The basic grammars write their parentheses and braces after a backslash.
  const char* spelt(const char* withBackslash) const { return withBackslash + !isBasic; }
  bool seesBar() const {
    return (!isBasic && sees("|")) || (program.flags & (regex_constants::grep | regex_constants::egrep) && sees("\n"));
  }
  bool seesQuantifier() const { return sees("*") || sees(spelt("\\{")) || (!isBasic && (sees("+") || sees("?"))); }

  int emit(Instruction::Operation operation, int operand = 0) {
    if (code.size() >= mostInstructions)
      refuse(regex_constants::error_space, "Number of NFA states exceeds limit. Please use shorter regex string, or use "
                                           "smaller brace expression, or make _GLIBCXX_REGEX_STATE_LIMIT larger.");
    code.push_back({operation, operand});
    return code.size() - 1;
  }
  void aimHere(int from) { code[from].operand = code.size() - from; }
  void emitCharacter(Char c) { emit(Instruction::character, __code_of(program.translated(c))); }
  void emitSet(Set& set) {
    set.ignoresCase = program.flags & regex_constants::icase;
    set.tabulate(traits);
    emit(Instruction::set, program.sets.size());
    program.sets.push_back(std::move(set));
  }

  // disjunction: term* ('|' term*)*
  // This and the next functions say whether what they read can match an empty string.
  bool disjunction() {
    bool canBeEmpty = false;
    vector<int> exits;
    for (;; next++) {
      int start = code.size();
      bool isAllOptional = true;
      while (next != end && !seesBar() && !sees(spelt("\\)"))) isAllOptional &= term();
      canBeEmpty |= isAllOptional;
      if (!seesBar()) break;
      code.insert(code.begin() + start, {Instruction::alternative, 0});
      exits.push_back(emit(Instruction::jump));
      aimHere(start);
    }
    for (int exit : exits) aimHere(exit);
    return canBeEmpty;
  }

  bool parenthesized() {
    bool canBeEmpty = disjunction();
    if (!take(spelt("\\)"))) refuse(regex_constants::error_paren);
    return canBeEmpty;
  }

  // term: assertion | atom quantifier*
  bool term() {
    if (assertion()) return true;
    int start = code.size();
    bool canBeEmpty = atom();
    while (seesQuantifier()) canBeEmpty = quantifier(start, canBeEmpty);
    return canBeEmpty;
  }

  bool assertion() {
    if (take("^")) emit(Instruction::lineStart);
    else if (take("$")) emit(Instruction::lineEnd);
    else if (!isScript) return false;
    else if (take("\\b") || take("\\B")) emit(Instruction::wordBoundary, next[-1] == 'b');
    else if (take("(?=") || take("(?!")) {
      int start = emit(next[-1] == '=' ? Instruction::ahead : Instruction::notAhead);
      parenthesized();
      emit(Instruction::accept);
      aimHere(start);
    } else return false;
    return true;
  }

  bool atom() {
    // libstdc++ gives this code, not error_badrepeat, when there is nothing to repeat.
    if (seesQuantifier()) refuse(regex_constants::error_paren);
    if (isScript && take("(?:")) return parenthesized();
    if (isScript && take("(?"))
      refuse(regex_constants::error_paren,
             next == end ? nullptr : "Invalid '(?...)' zero-width assertion in regular expression");
    if (take(spelt("\\("))) return program.flags & regex_constants::nosubs ? parenthesized() : group();
    Set set;
    if (take(".")) {
      set.isNegated = true;
      if (isScript) set.ranges = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}};
      else set.ranges = {{0, 0}};
      emitSet(set);
    } else if (take("[")) {
      bracketExpression(set);
      emitSet(set);
    } else if (classEscape(set)) {
      emitSet(set);
    } else if (!take("\\")) {
      emitCharacter(*next++);
    } else if ((isScript || isBasic) && next != end && isAmong(*next, "123456789")) {
      backReference();
      return true;
    } else {
      emitCharacter(escaped());
    }
    return false;
  }

  bool group() {
    openGroups.push_back(++program.groupCount);
    emit(Instruction::open, openGroups.back());
    bool canBeEmpty = parenthesized();
    emit(Instruction::close, openGroups.back());
    openGroups.pop_back();
    return canBeEmpty;
  }

  void backReference() {
    long group = number(10, 1, isScript ? 9 : 1);
    if (group > program.groupCount)
      refuse(regex_constants::error_backref, "Back-reference index exceeds current sub-expression count.");
    for (unsigned open : openGroups)
      if (open == group) refuse(regex_constants::error_backref, "Back-reference referred to an opened sub-expression.");
    emit(Instruction::backReference, group);
  }

  // Gives -1 if there are fewer than `fewest` digits.
  long number(int radix, int fewest, int most) {
    long value = 0;
    for (; most > 0 && next != end && traits.value(*next, radix) >= 0; most--, fewest--)
      value = value * radix + traits.value(*next++, radix);
    return fewest > 0 ? -1 : value;
  }

  // The character that a backslash and what comes next stand for.
  Char escaped() {
    using regex_constants::error_escape;
    if (next == end) refuse(error_escape, "Invalid escape at end of regular expression");
    if (isAwk && isAmong(*next, "01234567")) return number(8, 1, 3);
    Char c = *next++;
    if ((isScript || isAwk) && isAmong(c, isAwk ? "abfnrtv" : "bfnrtv")) return strchr("a\ab\bf\fn\nr\rt\tv\v", c)[1];
    if (isAwk && !isAmong(c, "\"/.[\\()*+?{|^$")) refuse(error_escape);
    if (!isScript || !isAmong(c, "0cxu")) return c;
    if (c == '0') return 0;
    if (c == 'c') {
      if (next == end) refuse(error_escape, "invalid '\\cX' control character in regular expression");
      return *next++ % 32;
    }
    int digits = c == 'x' ? 2 : 4;
    long value = number(16, digits, digits);
    if (value < 0)
      refuse(error_escape, c == 'x' ? "Invalid '\\xNN' control character in regular expression"
                                    : "Invalid '\\uNNNN' control character in regular expression");
    return value;
  }

  typename Traits::char_class_type classNamed(Char letter) const { return traits.lookup_classname(&letter, &letter + 1); }

  // \d, \s and \w, and their opposites.
  bool classEscape(Set& set) {
    if (!isScript || !sees("\\") || next + 1 == end || !isAmong(next[1], "dswDSW")) return false;
    set.classes.push_back({classNamed(next[1]), next[1] >= 'a'});
    next += 2;
    return true;
  }

  // bracketExpression: '^'? (class | element ('-' element)?)* ']'
  void bracketExpression(Set& set) {
    using regex_constants::error_range;
    set.isNegated = take("^");
    // In POSIX's grammars, a ']' that comes first stands for itself.
    for (bool isFirst = true; (isFirst && !isScript) || !take("]"); isFirst = false) {
      if (!isScript && !isFirst && seesRange())
        refuse(error_range, "Invalid location of '-' within '[...]' in POSIX regular expression");
      if (bracketClass(set)) {
        if (seesRange()) refuse(error_range, "Invalid start of '[x-x]' range in regular expression");
        continue;
      }
      Char first = bracketElement(), last = first;
      if (seesRange()) {
        if (++next == end || bracketClass(set)) refuse(error_range, "Invalid end of '[x-x]' range in regular expression");
        last = bracketElement();
        if (__code_of(last) < __code_of(first)) refuse(error_range, "Invalid range in bracket expression.");
      }
      set.ranges.push_back({__code_of(first), __code_of(last)});
    }
  }
  bool seesRange() const { return sees("-") && !sees("-]"); }

  // Takes a name up to `closer`, and gives its end.
  const Char* bracketName(const char* closer) {
    while (next != end && *next != *closer) next++;
    if (!take(closer)) refuse(*closer == ':' ? regex_constants::error_ctype : regex_constants::error_collate);
    return next - 2;
  }

  bool bracketClass(Set& set) {
    if (!take("[:") && !take("[=")) return classEscape(set);
    const Char* name = next;
    if (name[-1] == ':') {
      auto mask = traits.lookup_classname(name, bracketName(":]"), program.flags & regex_constants::icase);
      if (mask == decltype(mask)()) refuse(regex_constants::error_collate, "Invalid character class.");
      set.classes.push_back({mask, true});
      return true;
    }
    auto element = traits.lookup_collatename(name, bracketName("=]"));
    if (element.empty()) refuse(regex_constants::error_collate, "Invalid equivalence class.");
    auto key = traits.transform_primary(element.data(), element.data() + element.size());
    for (unsigned code = 0; code < 256; code++) {
      Char c = code;
      if (traits.transform_primary(&c, &c + 1) == key) set.ranges.push_back({code, code});
    }
    return true;
  }

  Char bracketElement() {
    if (take("[.")) {
      const Char* name = next;
      auto element = traits.lookup_collatename(name, bracketName(".]"));
      if (element.empty()) refuse(regex_constants::error_collate, "Invalid collate element.");
      return element[0];
    }
    bool isEscape = (isScript || isAwk) && take("\\");
    if (isEscape ? isScript && next != end && isAmong(*next, "B123456789") : next == end)
      refuse(regex_constants::error_brack, "Unexpected character within '[...]' in regular expression");
    return isEscape ? escaped() : *next++;
  }

  // quantifier: ('*' | '+' | '?' | '{' number (',' number?)? '}') '?'?
  bool quantifier(int start, bool canBeEmpty) {
    long fewest = sees("+"), most = sees("?") ? 1 : unbounded;
    if (take(spelt("\\{"))) {
      fewest = most = number(10, 1, 18);
      if (fewest >= 0 && take(",")) most = number(10, 1, 18);
      if (fewest >= 0 && next == end) refuse(regex_constants::error_brace);
      if (fewest < 0 || !take(spelt("\\}")) || (most != unbounded && most < fewest))
        refuse(regex_constants::error_badbrace);
    } else {
      next++;
    }
    vector<Instruction> operand(code.begin() + start, code.end());
    code.resize(start);
    auto choice = isScript && take("?") ? Instruction::lazy : Instruction::greedy;
    if (!operand.empty()) repeat(operand, fewest, most, choice, canBeEmpty);
    return canBeEmpty || fewest == 0;
  }

  void repeat(const vector<Instruction>& operand, long fewest, long most, Instruction::Operation choice, bool canBeEmpty) {
    auto copy = [&] {
      for (const Instruction& each : operand) emit(each.operation, each.operand);
    };
    bool isRun = operand.size() == 1 && !canBeEmpty && choice == Instruction::greedy;
    // The last required copy serves as the loop's body too, or each level of `(…+)+` would double the code.
    bool entersLoop = most == unbounded && fewest > 0 && !isRun;
    for (long count = entersLoop; count < fewest; count++) copy();
    if (most != unbounded) {
      vector<int> exits;
      for (long count = fewest; count < most; count++) {
        exits.push_back(emit(choice));
        copy();
      }
      for (int exit : exits) aimHere(exit);
    } else if (isRun) {
      emit(Instruction::run);
      copy();
    } else {
      if (entersLoop) emit(Instruction::jump, 2 + canBeEmpty);
      int top = emit(choice);
      if (canBeEmpty) emit(Instruction::enter);
      copy();
      emit(Instruction::jump, top - int(code.size()));
      aimHere(top);
    }
  }
};

}  // namespace std
