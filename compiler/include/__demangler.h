// Reads the Itanium C++ ABI's names of types, functions and variables, and writes them as libstdc++ does. A name with an
// expression in it, other than a literal or an address, counts as invalid. Each function has its grammar rule above it.
#pragma once
#include <cctype>
#include <cstring>
#include <string>
#include <vector>

namespace __cxxabiv1 {

class __demangler {
  typedef std::string string;

  // A type in the two parts between which a declaration has its name: "int (*" and ") [4]".
  struct Type {
    string before, after;
    enum Shape { other, array, function, reference } shape = other;

    string text() const { return before + (shape == array || shape == function ? gap() : "") + after; }
    // No space follows an opening parenthesis and its stars.
    const char* gap() const { return isInParentheses ? "" : " "; }
    bool isInParentheses = false;
  };
  struct Name {
    string text, qualifiers;
    bool isTemplate = false, hasNoResult = false;
  };

  const char* next;
  bool isValid = true;
  static constexpr int deepest = 512;
  int depth = 0;
  std::vector<Type> substitutions;
  std::vector<std::vector<Type>> templateArguments;  // Each is a pack, mostly of one.
  size_t packIndex = 0, packSize = 0;
  bool isInLambda = false;
  string lastName;  // For a constructor or a destructor.

 public:
  explicit __demangler(const char* name) : next(name) {}

  bool read(string& text) {
    text = take("_Z") ? encoding() : type().text();
    return isValid && !*next;
  }

 private:
  bool take(const char* text) {
    bool matches = strncmp(next, text, strlen(text)) == 0;
    if (matches) next += strlen(text);
    return matches;
  }
  // Skips to the end, which ends every loop.
  string fail() {
    isValid = false;
    next += strlen(next);
    return "";
  }
  void expect(const char* text) {
    if (!take(text)) fail();
  }
  bool isListDone() {
    if (!*next) fail();
    return !isValid || take("E");
  }
  // Takes a code from a table such as "a:signed char,b:bool,", and gives its meaning.
  bool takeFrom(const char* table, string& meaning) {
    while (*table) {
      const char *colon = strchr(table, ':'), *comma = strchr(colon + 2, ',');
      if (take(string(table, colon).c_str())) return meaning.assign(colon + 1, comma), true;
      table = comma + 1;
    }
    return false;
  }
  static void addItem(string& list, const string& item) { list += (list.empty() || item.empty() ? "" : ", ") + item; }
  Type remember(const Type& type) { return substitutions.push_back(type), type; }

  size_t number(unsigned radix = 10) {
    size_t value = 0;
    for (; isdigit(*next) || (radix > 10 && isupper(*next)); next++) value = value * radix + *next - (isdigit(*next) ? '0' : 'A' - 10);
    return value;
  }
  // index: '_' | number '_'
  size_t index(unsigned radix = 10) {
    size_t value = *next == '_' ? 0 : number(radix) + 1;
    expect("_");
    return value;
  }

  // sourceName: number characters
  string sourceName() {
    size_t length = number();
    if (length == 0 || length > strlen(next)) return fail();
    string name(next, length);
    next += length;
    return name.compare(0, 10, "_GLOBAL__N") == 0 ? "(anonymous namespace)" : name;
  }

  // encoding: name (result? parameters)? | ('TV' | 'TI' | 'TS') type
  string encoding(bool showsResult = true) {
    string special;
    if (takeFrom("TV:vtable,TI:typeinfo,TS:typeinfo name,", special)) return special + " for " + type().text();
    Name own = name(true);
    if (!*next || *next == 'E') return own.text;
    Type result;
    if (own.isTemplate && !own.hasNoResult) result = type();
    string text = own.text + parameters() + own.qualifiers;
    return showsResult && !result.before.empty() ? result.before + result.gap() + text + result.after : text;
  }

  string parameters() {
    string list;
    if (!take("v"))
      do addItem(list, type().text());
      while (*next && *next != 'E' && strncmp(next, "RE", 2) != 0 && strncmp(next, "OE", 2) != 0);
    return "(" + list + ")";
  }

  string qualifiers() {
    bool isRestrict = take("r"), isVolatile = take("V"), isConst = take("K");
    return string(isConst ? " const" : "") + (isVolatile ? " volatile" : "") + (isRestrict ? " restrict" : "");
  }

  // name: 'Z' encoding 'E' name ('_' digit)? | 'N' qualifiers component+ 'E' | component templateArguments?
  // `isEncoding` says that the T_ which follow mean this name's arguments.
  Name name(bool isEncoding = false) {
    Name name;
    if (++depth > deepest) fail();
    if (take("Z")) {
      string function = encoding(false);
      expect("E");
      name = this->name(isEncoding);
      name.text = function + "::" + name.text;
      if (next[0] == '_' && isdigit(next[1])) next += 2;
    } else if (take("N")) {
      name.qualifiers = qualifiers();
      name.qualifiers += take("R") ? " &" : take("O") ? " &&" : "";
      do component(name, isEncoding, true);
      while (!isListDone());
    } else {
      component(name, isEncoding, false);
      if (*next == 'I') component(name, isEncoding, false);
    }
    depth--;
    return name;
  }

  // component: templateArguments | substitution | templateParameter | 'St'? unqualifiedName
  void component(Name& name, bool isEncoding, bool isNested) {
    name.isTemplate = *next == 'I' && !name.text.empty();
    if (name.isTemplate) {
      name.text += arguments(isEncoding, name.text.back() == '<');
    } else if (name.text.empty() && *next == 'S' && next[1] != 't') {
      name.text = substitution().text();
      return;
    } else if (name.text.empty() && take("T")) {
      name.text = templateParameter().text();
    } else {
      if (take("St")) name.text = "std";
      name.hasNoResult = *next == 'C' || *next == 'D' || strncmp(next, "cv", 2) == 0;
      name.text += (name.text.empty() ? "" : "::") + unqualifiedName();
      while (take("B")) name.text += "[abi:" + sourceName() + "]";
    }
    // The whole name is remembered by the caller, and only if it is a type's.
    if (isNested ? *next != 'E' : *next == 'I') remember({name.text});
  }

  string unqualifiedName() {
    string text;
    take("L");
    if (isdigit(*next)) return lastName = sourceName();
    if ((*next == 'C' || *next == 'D') && isdigit(next[1])) return next += 2, (next[-2] == 'D' ? "~" : "") + lastName;
    if (take("Ut")) return "{unnamed type#" + std::to_string(index() + 1) + "}";
    if (take("Ul")) {
      bool wasInLambda = isInLambda;
      isInLambda = true;
      text = parameters();
      isInLambda = wasInLambda;
      expect("E");
      return "{lambda" + text + "#" + std::to_string(index() + 1) + "}";
    }
    if (take("cv")) return "operator " + type().text();
    if (take("li")) return "operator\"\" " + sourceName();
    bool isOperator = takeFrom(
        "nw: new,na: new[],dl: delete,da: delete[],ps:+,ng:-,ad:&,de:*,co:~,pl:+,mi:-,ml:*,dv:/,rm:%,an:&,or:|,eo:^,aS:=,"
        "pL:+=,mI:-=,mL:*=,dV:/=,rM:%=,aN:&=,oR:|=,eO:^=,ls:<<,rs:>>,lS:<<=,rS:>>=,eq:==,ne:!=,lt:<,gt:>,le:<=,ge:>=,nt:!,"
        "aa:&&,oo:||,pp:++,mm:--,cm:,,pm:->*,pt:->,cl:(),ix:[],",
        text);
    return isOperator ? "operator" + text : fail();
  }

  // substitution: 'S' index | 'Sa' | 'Sb' | 'Ss' | 'Si' | 'So' | 'Sd'
  Type substitution() {
    string text;
    if (takeFrom("Sa:allocator,Sb:basic_string,Ss:string,Si:istream,So:ostream,Sd:iostream,", text)) {
      // A constructor or a destructor has the template's name, so the abbreviation is spelt out before one.
      if (!strchr("siod", next[-1]) || (*next != 'C' && *next != 'D') || !isdigit(next[1]))
        return {"std::" + (lastName = text)};
      lastName = "basic_" + text;
      return {"std::" + lastName + "<char, std::char_traits<char>" + (next[-1] == 's' ? ", std::allocator<char> >" : " >")};
    }
    next++;
    size_t place = index(36);
    return place < substitutions.size() ? substitutions[place] : Type{fail()};
  }

  Type templateParameter() {
    size_t place = index();
    if (isInLambda) return {"auto:" + std::to_string(place + 1)};
    if (place >= templateArguments.size()) return {fail()};
    const std::vector<Type>& pack = templateArguments[place];
    if (pack.size() != 1) packSize = pack.size();
    return pack.empty() ? Type() : pack[packIndex % pack.size()];
  }

  // templateArguments: 'I' (argument | 'J' argument* 'E')* 'E'
  string arguments(bool isEncoding, bool needsSpace) {
    string list, ownName = lastName;
    std::vector<std::vector<Type>> packs;
    next++;
    if (++depth > deepest) fail();
    while (!isListDone()) {
      std::vector<Type>& pack = packs.emplace_back();
      if (!take("J")) pack.push_back(argument());
      else while (!isListDone()) pack.push_back(argument());
      for (const Type& item : pack) addItem(list, item.text());
    }
    depth--;
    if (isEncoding) templateArguments = packs;
    lastName = ownName;
    bool endsInAngle = !list.empty() && list.back() == '>' && !packs.back().empty();
    return (needsSpace ? " <" : "<") + list + (endsInAngle ? " >" : ">");
  }

  // argument: type | literal | 'X' ('ad'? literal | templateParameter) 'E'
  Type argument() {
    if (take("L")) return {literal()};
    if (!take("X")) return type();
    string text = take("ad") ? "&" : "";
    text += take("L") ? literal() : take("T") ? templateParameter().text() : fail();
    expect("E");
    return {text};
  }

  // literal: 'L' (type 'n'? digits | '_Z' encoding) 'E'
  string literal() {
    string text, suffix;
    if (take("_Z")) {
      text = encoding();
    } else if (!takeFrom("b0:false,b1:true,", text)) {
      if (!take("i") && !takeFrom("j:u,l:l,m:ul,x:ll,y:ull,", suffix)) text = "(" + type().text() + ")";
      if (take("n")) text += '-';
      while (isdigit(*next) || islower(*next)) text += *next++;
    }
    expect("E");
    return text + suffix;
  }

  static Type pointing(Type target, const string& symbol) {
    if (target.shape == Type::array || target.shape == Type::function) {
      target.before += target.gap() + ("(" + symbol);
      target.after = (target.shape == Type::array ? ") " : ")") + target.after;
      target.isInParentheses = true;
    } else {
      target.before += (symbol[0] == '*' || symbol[0] == '&' ? "" : " ") + symbol;
    }
    target.shape = symbol[0] == '&' ? Type::reference : Type::other;
    return target;
  }

  Type type() {
    string builtin;
    if (takeFrom("v:void,w:wchar_t,b:bool,c:char,a:signed char,h:unsigned char,s:short,t:unsigned short,i:int,"
                 "j:unsigned int,l:long,m:unsigned long,x:long long,y:unsigned long long,n:__int128,o:unsigned __int128,"
                 "f:float,d:double,e:long double,g:__float128,z:...,Ds:char16_t,Di:char32_t,Du:char8_t,Da:auto,"
                 "Dc:decltype(auto),Dn:decltype(nullptr),",
                 builtin))
      return {builtin};
    if (!*next || depth > deepest) return {fail()};
    if (*next == 'S' && next[1] != 't') {
      Type known = substitution();
      return *next == 'I' ? remember({known.text() + arguments(false, false)}) : known;
    }
    depth++;
    Type compound = compoundType();
    depth--;
    return remember(compound);
  }

  Type compoundType() {
    string cv = qualifiers();
    bool isNoexcept = take("Do");
    if (take("F")) {
      Type result = type();
      string suffix = parameters() + cv;
      suffix += take("R") ? " &" : take("O") ? " &&" : "";
      expect("E");
      result.after = suffix + (isNoexcept ? " noexcept" : "") + result.after;
      result.shape = Type::function;
      return result;
    }
    if (!cv.empty()) {
      Type qualified = type();
      qualified.before += cv;
      return qualified;
    }
    if (take("P")) return pointing(type(), "*");
    if (take("R") || take("O")) {
      bool isRvalue = next[-1] == 'O';
      Type target = type();
      if (target.shape != Type::reference) return pointing(target, isRvalue ? "&&" : "&");
      // A reference to a reference is an rvalue reference only if both are.
      size_t last = target.before.rfind("&&");
      if (!isRvalue && last != string::npos && last + 2 == target.before.size()) target.before.pop_back();
      return target;
    }
    if (take("M")) {
      string owner = type().text();
      return pointing(type(), owner + "::*");
    }
    if (take("A")) {
      string length = isdigit(*next) ? std::to_string(number()) : take("T") ? templateParameter().text() : "";
      expect("_");
      Type element = type();
      element.after = "[" + length + "]" + element.after;
      element.shape = Type::array;
      return element;
    }
    if (take("T")) {
      Type parameter = templateParameter();
      return *next == 'I' ? Type{remember(parameter).text() + arguments(false, false)} : parameter;
    }
    if (take("Dp")) return {expansion()};
    return {isdigit(*next) || (*next && strchr("NZS", *next)) ? name().text : fail()};
  }

  // Reads the pattern once for each element of the pack that it names.
  string expansion() {
    const char* start = next;
    size_t known = substitutions.size();
    string list;
    packSize = 1;
    for (packIndex = 0; isValid && packIndex < packSize; packIndex++) {
      next = start;
      substitutions.resize(known);
      string item = type().text();
      if (packSize > 0) addItem(list, item);
    }
    packIndex = 0;
    return list;
  }
};

}  // namespace __cxxabiv1
