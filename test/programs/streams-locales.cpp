// Locales, the standard's facets and a program's own, and what they do to streams.
#include <algorithm>
#include <ctime>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <locale>
#include <sstream>
#include <typeinfo>
#include <vector>
using namespace std;

template <class C> struct German : numpunct<C> {
  C do_decimal_point() const override { return ','; }
  C do_thousands_sep() const override { return '.'; }
  string do_grouping() const override { return "\3"; }
  basic_string<C> do_truename() const override { return {'j', 'a'}; }
  basic_string<C> do_falsename() const override { return {'n', 'e', 'i', 'n'}; }
};
struct Indian : numpunct<char> {
  string do_grouping() const override { return "\3\2"; }
};
struct Bracketed : num_put<char> {
  iter_type do_put(iter_type out, ios_base& stream, char fill, long value) const override {
    *out++ = '[';
    return *num_put::do_put(out, stream, fill, value) = ']';
  }
  iter_type do_put(iter_type out, ios_base& stream, char fill, double value) const override {
    return num_put::do_put(out, stream, fill, -value);
  }
  iter_type do_put(iter_type out, ios_base& stream, char fill, long double value) const override {
    return num_put::do_put(out, stream, fill, 2 * value);
  }
};
struct Kilo : num_get<char> {
  iter_type do_get(iter_type in, iter_type end, ios_base& stream, ios_base::iostate& state, long& value) const override {
    in = num_get::do_get(in, end, stream, state, value);
    if (in != end && *in == 'k') value *= 1024, ++in;
    return in;
  }
};
struct Commas : ctype<char> {
  static const mask* make() {
    mask* table = new mask[table_size];
    copy_n(classic_table(), table_size, table);
    table[','] |= space;
    table[' '] &= ~space;
    return table;
  }
  Commas() : ctype(make(), true) {}
};
struct Units : locale::facet {
  static locale::id id;
  const char* name;
  explicit Units(const char* name, size_t references = 0) : facet(references), name(name) {}
  ~Units() { cout << "~" << name << '\n'; }
};
locale::id Units::id;
struct Backwards : collate<char> {
  int do_compare(const char* a, const char* endOfA, const char* b, const char* endOfB) const override {
    return collate::do_compare(b, endOfB, a, endOfA);
  }
};
struct Dollars : moneypunct<char> {
  string do_curr_symbol() const override { return "$"; }
  string do_negative_sign() const override { return "()"; }
  string do_grouping() const override { return "\3"; }
  int do_frac_digits() const override { return 2; }
  pattern do_neg_format() const override { return {{sign, symbol, none, value}}; }
};

void names() {
  locale utf8("C.UTF-8"), changed(locale(), new Indian);
  cout << locale().name() << ' ' << locale("POSIX").name() << ' ' << utf8.name() << ' ' << changed.name() << ' '
       << (locale("C") == locale::classic()) << (utf8 == locale("C.UTF-8")) << (changed == locale(changed)) << (changed != utf8) << '\n';
  cout << locale(locale(), utf8, locale::ctype).name().substr(0, 40) << '\n';
  try {
    locale("xx_YY");
  } catch (const runtime_error& error) {
    cout << error.what() << '\n';
  }
  cout << isalpha(L'é', utf8) << isalpha(L'é', locale()) << isspace(' ', utf8) << isdigit('a', utf8) << toupper('q', utf8)
       << int(toupper(L'é', utf8)) << '\n';
  const auto& types = use_facet<ctype<char>>(utf8);
  char text[] = "Mixed 42";
  types.toupper(text, text + 3);
  cout << text << types.scan_is(ctype_base::digit, text, text + 8) << types.narrow('x', '?') << types.is(ctype_base::graph, '!')
       << use_facet<ctype<wchar_t>>(locale()).narrow(L'€', '?') << '\n';
}

void ownFacets() {
  Units kept("kept", 1);
  locale outer;
  {
    locale inner(locale(), new Units("ns"));
    outer = locale(inner, new Indian);
    cout << has_facet<Units>(inner) << has_facet<Units>(locale()) << has_facet<Indian>(outer) << has_facet<Indian>(inner)
         << has_facet<numpunct<wchar_t>>(inner) << use_facet<Units>(locale().combine<Units>(outer)).name << '\n';
  }
  cout << use_facet<numpunct<char>>(locale(locale(), outer, locale::numeric)).grouping().size()
       << use_facet<numpunct<char>>(locale(outer, "C", locale::numeric)).grouping().size() << '\n';
  outer = locale(outer, &kept);
  try {
    use_facet<Units>(locale());
  } catch (const bad_cast& error) {
    cout << error.what() << '\n';
  }
  vector<string> words{"b", "c", "a"};
  sort(words.begin(), words.end(), locale(locale(), new Backwards));
  const char* key = "hash me please";
  cout << words[0] << words[2] << use_facet<collate<char>>(locale()).hash(key, key + 14) << '\n';
}

void numbers() {
  locale german(locale(locale(), new German<char>), new German<wchar_t>);
  locale old = cout.imbue(german);
  cout << 1234567 << ' ' << -1234.5 << ' ' << fixed << 9876543.21 << ' ' << scientific << 1e10 << defaultfloat << ' ' << 123u << ' '
       << boolalpha << true << setw(6) << false << noboolalpha << ' ' << hex << showbase << 0x1234567 << ' ' << oct << 01234567 << dec
       << ' ' << internal << setfill('_') << setw(9) << -12345 << ' ' << 1e300 * 1e300 << ' ' << 12345.5L << right << setfill(' ') << '\n';
  cout.imbue(locale(old, new Indian));
  cout << 123456789012LL << ' ' << cout.rdbuf()->getloc().name().size() * 0 << '\n';
  cout.imbue(locale(german, new Bracketed));
  cout << 1234 << short(5) << 6u << 1.5 << 1.25L << 5e-324 << '\n';
  cout.imbue(old);

  for (const char* text : {"1.234.567", "1.23", "12,5", "1.234,5e2x", ".1", "1..000", "1234.567", "ja", "nei"}) {
    istringstream whole(text), real(text), truth(text);
    long a = -1;
    double b = -1;
    bool c = false;
    for (istream* in : {&whole, &real, &truth}) in->imbue(german);
    whole >> a, real >> b, truth >> boolalpha >> c;
    cout << text << ": " << a << '/' << whole.rdstate() << ' ' << b << '/' << real.rdstate() << ' ' << c << '/' << truth.rdstate() << '\n';
  }
  istringstream sizes("4k,two words,99999k");
  sizes.imbue(locale(locale(old, new Kilo), new Commas));
  int size;
  short small;
  string word;
  sizes >> size >> word >> small;
  cout << size << word << small << sizes.fail() << '\n';

  locale::global(german);
  wostringstream wide;
  ostringstream narrow, copied;
  wide << 1000.5;
  narrow << 1000;
  locale::global(old);
  ostringstream later;
  later << 1000;
  later.copyfmt(narrow);
  later << ' ' << 1000;
  ostringstream moved(std::move(later));
  moved << ' ' << 2000;
  cout << (wide.str() == L"1.000,5") << narrow.str() << ' ' << moved.str() << '\n';

  string direct;
  struct ToString : num_put<char, back_insert_iterator<string>> {} writer;
  writer.put(back_inserter(direct), narrow, ' ', 7654321L);
  cout << direct << '\n';
}

void timesAndMoney() {
  tm parts{};
  istringstream in("2024-feb-29 07:05:09 PM  Thursday 12/31/99 x");
  in >> get_time(&parts, "%Y-%b-%d %I:%M:%S %p %A");
  cout << put_time(&parts, "%c|%j|%Ey|%%") << in.rdstate() << '\n';
  in >> get_time(&parts, "%D");
  cout << put_time(&parts, "%F %a") << (in >> get_time(&parts, "%H")).fail() << '\n';
  const string month = "June";
  use_facet<time_put<char>>(cout.getloc()).put(cout, cout, ' ', &parts, 'B');
  wostringstream wide;
  wide << put_time(&parts, L"%H時");
  cout << (wide.str() == L"19時") << '\n';

  stringstream money;
  money.imbue(locale(locale(), new Dollars));
  money << showbase << put_money(-123456789.0L) << ' ' << put_money("5") << ' ' << setw(9) << put_money("100");
  string digits;
  long double units = 0;
  money >> get_money(digits) >> noshowbase >> get_money(units);
  cout << money.str() << ' ' << digits << ' ' << units << ' ' << put_money(250) << '\n';
}

int main() {
  names();
  ownFacets();
  numbers();
  timesAndMoney();
}
