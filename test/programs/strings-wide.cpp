// Wide and Unicode literals, their strings and streams, and the C library's functions on them.
#include <algorithm>
#include <cerrno>
#include <climits>
#include <clocale>
#include <codecvt>
#include <cstdio>
#include <cstdlib>
#include <cuchar>
#include <cwchar>
#include <cwctype>
#include <fstream>
#include <iomanip>
#include <iterator>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>

template <class C> void show(std::basic_string_view<C> text) {
  for (C c : text) std::printf(c > 32 && c < 127 ? "%c" : "<%x>", unsigned(std::make_unsigned_t<C>(c)));
  std::printf("\n");
}
template <class C> void show(const std::basic_string<C>& text) { show(std::basic_string_view<C>(text)); }
template <class C> void show(const C* text) { show(std::basic_string_view<C>(text)); }

#define WIDE(text) L##text
#define WIDEN(text) WIDE(text)
constexpr std::size_t operator""_units(const char16_t*, std::size_t count) { return count; }
constexpr int operator""_code(char32_t c) { return c; }
struct Record {
  char tag;
  wchar_t name[6];
  char16_t units[4];
};
const Record records[] = {{'a', L"µs", u"🔌"}, {'b', {L"x"}, {1, 2}}};
static_assert(L"abc"[1] == L'b' && sizeof u"🔌" == 6 && sizeof U"🔌" == 8 && sizeof u8"🔌" == 5 && u"a🔌"_units == 3, "");
static_assert(std::is_same_v<decltype("a" U"b"), const char32_t (&)[3]> && U'🔌'_code == 0x1f50c, L"wide");
static_assert(std::u16string_view(u"router").find(u"ut") == 2 && WCHAR_MAX == INT_MAX, "");

void literals() {
  show(L"µ\u00b5\U0001F50C\xffffffff\101\n");
  show(u"µ\U0001F50C\xd800" "é\xe9");
  show(U"a" "🔌" U"\x1" "2");
  show(u8"µ\u20ac" "\xe9");
  show(LR"x(a\n)"µ)x" R"(\)");
  show(uR"(🔌)");
  show(WIDEN("pasted"));
  show(records[0].name);
  show(records[0].units);
  wchar_t sized[] = L"four", roomy[8] = {L"ab"};
  std::printf("%zu %d %d %d %d %d\n", sizeof sized, roomy[7], L'µ', u'€', u8'a', int((std::size_t)U"odd" % 4));
  using namespace std::literals;
  show(L"a\0b"s + L'c' + L"d");
  show(U"view"sv.substr(1));
}

void strings() {
  std::wstring text = L"latency";
  text.insert(0, 2, L'µ').replace(3, 2, L"€€€").append(L" 12.5 ns").erase(0, 1);
  show(text);
  std::printf("%zu %zu %d %zu %zu\n", text.find(L'€'), text.rfind(L"ns"), text < L"z", std::wstring().capacity(),
              std::hash<std::u16string>()(u"hashed"));
  std::size_t used;
  std::printf("%d %g ", std::stoi(L" 42µ", &used), std::stod(text.substr(10)));
  show(std::to_wstring(used) + std::to_wstring(-1.5) + std::to_wstring(7ULL));
  std::basic_string<unsigned char> bytes(3, 200);
  bytes += 7;
  std::reverse(bytes.begin(), bytes.end());
  show(bytes);
}

void streams() {
  std::wostringstream out;
  out << L"µ" << "narrow" << 'c' << L'€' << std::setfill(L'·') << std::setw(6) << std::internal << -12 << std::boolalpha << true
      << std::hex << std::showbase << 255 << ' ' << 2.5 << std::left << std::setw(4) << std::wstring(L"w") << std::quoted(L"a\"é")
      << std::endl;
  show(out.str());
  std::wistringstream in(L"17 2.5e1 wörd é rest of\nit");
  int number;
  double real;
  std::wstring word, line;
  wchar_t c;
  std::getline(in >> number >> real >> word >> c >> std::ws, line);
  std::printf("%d %g %x %ld\n", number, real, c, (long)in.tellg());
  show(word + line + std::wstring(std::istreambuf_iterator<wchar_t>(in), {}));

  const std::locale utf8("C.UTF-8");
  {
    std::wofstream file;
    file.imbue(utf8);
    file.open("wide.txt");
    file << L"µ€🔌 " << 12 << L"\nsecond";
  }
  std::ifstream raw("wide.txt");
  show(std::string(std::istreambuf_iterator<char>(raw), {}));
  std::wifstream file("wide.txt");
  file.imbue(std::locale(std::locale(), new std::codecvt_utf8<wchar_t>));
  file >> word;
  std::wstreampos place = file.tellg();
  file >> number >> line;
  file.clear();
  file.seekg(place) >> real;
  std::printf("%d %g %ld ", number, real, (long)place);
  show(word + line);
  std::remove("wide.txt");
}

void conversions() {
  std::wstring_convert<std::codecvt_utf8_utf16<char16_t>, char16_t> pairs;
  show(pairs.from_bytes("a€🔌"));
  show(pairs.to_bytes(u"a€🔌"));
  std::wstring_convert<std::codecvt_utf16<char32_t, 0x10ffff, std::generate_header>, char32_t> marked;
  show(marked.to_bytes(U"a🔌"));
  std::wstring_convert<std::codecvt_utf16<wchar_t, 0x10ffff, std::consume_header>> guessing;
  show(guessing.from_bytes(std::string("\xff\xfe" "a\0\xac\x20", 6)));
  std::wstring_convert<std::codecvt_utf8<wchar_t>> strict, lenient("?", L"wrong");
  show(lenient.from_bytes("a\xc0\x80"));
  try {
    strict.from_bytes("ab\xff");
  } catch (const std::range_error& error) {
    std::printf("%s %zu\n", error.what(), strict.converted());
  }
  std::stringbuf bytes("é!");
  std::wbuffer_convert<std::codecvt_utf8<wchar_t>> converting(&bytes);
  std::wistream through(&converting);
  std::wstring word;
  through >> word;
  show(word);
  const auto& facet = std::use_facet<std::codecvt<char32_t, char, std::mbstate_t>>(std::locale());
  std::mbstate_t state{};
  const char text[] = "a€\xe2\x82", *next;
  char32_t codes[4], *end;
  int result = facet.in(state, text, text + 6, next, codes, codes + 4, end);
  std::printf("%d %td %td %d %d\n", result, next - text, end - codes, facet.max_length(), facet.length(state, text, text + 6, 1));
}

void cFunctions() {
  wchar_t text[40], *rest;
  std::wcsncat(std::wcscat(std::wcscpy(text, L"one, "), L"two;µ"), L"xyz", 1);
  std::printf("%zu %td %td %td %zu %zu %d %d\n", std::wcslen(text), std::wcschr(text, 'o') - text, std::wcsrchr(text, 'o') - text,
              std::wcsstr(text, L"two") - text, std::wcsspn(text, L"eno"), std::wcscspn(text, L";"), std::wcscmp(text, L"one") > 0,
              std::wmemcmp(L"ab", L"aµ", 2) < 0);
  for (wchar_t* word = std::wcstok(text, L", ;", &rest); word; word = std::wcstok(nullptr, L", ;", &rest)) show(word);
  long whole = std::wcstol(L"  -0x1fµ", &rest, 0);
  std::printf("%ld %x %g\n", whole, *rest, std::wcstod(L"1e3x", nullptr));

  std::mbstate_t state{};
  wchar_t c;
  std::printf("%ld %zu %d %x\n", (long)std::mbrtowc(&c, "µ", 2, &state), MB_CUR_MAX, std::iswalpha(L'é'), std::towupper(L'é'));
  std::printf("%s ", std::setlocale(LC_ALL, "C.UTF-8"));
  std::printf("%zu %d\n", MB_CUR_MAX, std::setlocale(LC_ALL, "xx_YY") == nullptr);
  std::setlocale(LC_TIME, "POSIX");
  std::string mixed = std::setlocale(LC_ALL, nullptr);
  std::setlocale(LC_ALL, "C");
  std::puts(std::setlocale(LC_ALL, mixed.c_str()));

  for (const char* piece : {"\xe2", "\x82", "\xac", "\xed\xa0\x80"}) {
    long used = std::mbrtowc(&c, piece, std::char_traits<char>::length(piece), &state);
    std::printf("%ld:%d ", used, used == -1 ? errno == EILSEQ : std::mbsinit(&state) != 0);
  }
  char bytes[20];
  std::printf("%x %zu %zu ", c, std::mbstowcs(nullptr, "a€🔌", 0), std::mbstowcs(text, "a€🔌", 9));
  std::printf("%zu %zu %d %d\n", std::wcstombs(nullptr, text, 0), std::wcstombs(bytes, text, 6), std::mblen("€", 3), std::wctomb(bytes, L'é'));
  char16_t units[2];
  state = {};
  long first = std::mbrtoc16(units, "🔌", 4, &state), second = std::mbrtoc16(units + 1, "", 1, &state);
  std::printf("%ld %ld %x %x %zu", first, second, units[0], units[1], std::c16rtomb(bytes, units[0], &state));
  std::printf(" %zu\n", std::c16rtomb(bytes, units[1], &state));

  unsigned long sum = 0;
  for (wint_t code = 0; code < 0x20000; code++) {
    for (auto test : {std::iswalpha, std::iswupper, std::iswlower, std::iswspace, std::iswpunct, std::iswprint, std::iswalnum})
      sum = sum * 3 + (test(code) != 0);
    sum = sum * 31 + std::towupper(code) + 7 * std::towlower(code) + wcwidth(code);
  }
  std::printf("%lx %d %x\n", sum, std::iswctype(L'Ж', std::wctype("upper")) != 0, std::towctrans(L'Ж', std::wctrans("tolower")));

  std::printf("[%ls] [%6ls] [%-5.3ls] [%lc]\n", L"µs", L"µs", L"€€", L'é');
  int count = 0, length = std::swprintf(text, 40, L"µ%4ls|%-4.2s|%3lc%n|%05.1f|%c", L"€", "ééé", L'🔌', &count, 2.25, 'x');
  std::printf("%d %d %d ", length, count, std::swprintf(text + 30, 3, L"long"));
  show(text);
  length = std::swscanf(L"µ=12 é€x tail", L"µ=%d %2ls%lc %s", &count, text, &c, bytes);
  std::printf("%d %d %c %s ", length, count, c, bytes);
  show(text);
  std::tm date{};
  date.tm_mday = 9;
  std::wcsftime(text, 40, L"%Y年%d", &date);
  show(text);

  std::FILE* file = std::fopen("wide.txt", "w");
  std::fwprintf(file, L"%d€\n", 5);
  std::fputwc(L'é', file);
  std::fputws(L"nd", file);
  std::fclose(file);
  file = std::fopen("wide.txt", "r");
  show(std::fgetws(text, 40, file));
  std::ungetwc(std::fgetwc(file), file);
  show(std::fgetws(text, 40, file));
  std::printf("%d\n", std::fgetwc(file) == WEOF);
  std::fclose(file);
  std::remove("wide.txt");
}

int main() {
  literals();
  strings();
  streams();
  conversions();
  cFunctions();
}
