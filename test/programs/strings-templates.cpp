// Strings and streams are class templates: programs deduce their arguments, specialise on them and supply their own.
#include <algorithm>
#include <cstdio>
#include <functional>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <map>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

template <class T> struct Kind { static constexpr const char* name = "other"; };
template <class C, class T, class A> struct Kind<std::basic_string<C, T, A>> { static constexpr const char* name = "string"; };
template <class C> struct Kind<std::basic_string_view<C>> { static constexpr const char* name = "view"; };
template <class C, class T> struct Kind<std::basic_ostream<C, T>> { static constexpr const char* name = "ostream"; };

template <template <class...> class Text, class... Rest> int countArguments(const Text<Rest...>&) { return sizeof...(Rest); }

struct Cycle { int count; };
template <class C, class T> std::basic_ostream<C, T>& operator<<(std::basic_ostream<C, T>& out, Cycle cycle) {
  typename std::basic_ostream<C, T>::sentry ready(out);
  return ready ? out << out.widen('@') << cycle.count : out;
}
template <class C, class T> std::basic_istream<C, T>& operator>>(std::basic_istream<C, T>& in, Cycle& cycle) {
  C mark;
  return in >> mark >> cycle.count;
}
template <class C, class T> std::basic_ostream<C, T>& tab(std::basic_ostream<C, T>& out) { return out.put('\t'); }

struct Caseless : std::char_traits<char> {
  static bool eq(char a, char b) { return std::tolower(a) == std::tolower(b); }
  static int compare(const char* a, const char* b, std::size_t count) {
    for (std::size_t i = 0; i < count; i++)
      if (!eq(a[i], b[i])) return std::tolower(a[i]) - std::tolower(b[i]);
    return 0;
  }
  static const char* find(const char* text, std::size_t count, char c) {
    const char* found = std::find_if(text, text + count, [c](char other) { return eq(c, other); });
    return found == text + count ? nullptr : found;
  }
};

template <class T> struct Metered {
  typedef T value_type;
  long* inUse;
  explicit Metered(long* inUse) : inUse(inUse) {}
  template <class U> Metered(const Metered<U>& other) : inUse(other.inUse) {}
  T* allocate(std::size_t count) { return *inUse += count, static_cast<T*>(::operator new(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) { *inUse -= count, ::operator delete(block); }
  bool operator==(const Metered& other) const { return inUse == other.inUse; }
  bool operator!=(const Metered& other) const { return inUse != other.inUse; }
};

struct Name {
  operator std::string() const { return "name"; }
};
struct Slice {
  operator std::string_view() const { return "slice"; }
};
template <class T, class = void> constexpr bool prints = false;
template <class T> constexpr bool prints<T, std::void_t<decltype(std::declval<std::ostream&>() << std::declval<T>())>> = true;
template <class T, class = void> constexpr bool reads = false;
template <class T> constexpr bool reads<T, std::void_t<decltype(std::declval<std::istream&>() >> std::declval<T&>())>> = true;

template <class C, class T = std::char_traits<C>> class Doubler : public std::basic_streambuf<C, T> {
 public:
  std::basic_string<C, T> text;

 protected:
  typename T::int_type overflow(typename T::int_type c) override {
    text.append(2, T::to_char_type(c));
    return T::not_eof(c);
  }
};

struct Loud : std::ostream {
  using std::ostream::ostream;
  Loud& operator<<(int) { return *this; }
};
// The streams share their basic_ios as a virtual base.
struct Archive : virtual std::ios {
  std::stringbuf contents{"8 9"};
  Archive() { init(&contents); }
  void spoil() { setstate(failbit); }
};
struct ArchiveReader : Archive, std::istream {
  ArchiveReader() : std::istream(&contents) {}
};
struct Buffer : std::stringbuf {};
struct Duplex : std::istream, std::ostream {
  Buffer buffer;
  Duplex() : std::ios(nullptr), std::istream(&buffer), std::ostream(&buffer) {}
};
static_assert(!std::is_base_of_v<std::ostream, std::istringstream> && std::is_convertible_v<std::iostream*, std::ios*>);
struct Early {
  Early() { std::cout << std::hex << 255 << std::dec << " before main\n"; }
} early;

struct Label : std::string {
  using std::string::string;
};

int main() {
  std::cout << Kind<std::string>::name << ' ' << Kind<std::u16string>::name << ' ' << Kind<std::string_view>::name << ' '
            << Kind<std::ostream>::name << ' ' << Kind<std::istream>::name << ' ' << countArguments(std::string()) << '\n';
  std::cout << sizeof(std::string) << ' ' << sizeof(std::basic_string<unsigned char>) << ' ' << sizeof(std::streampos) << '\n';

  Cycle cycle{};
  std::istringstream("@12") >> cycle;
  std::cout << cycle << tab << (std::ostringstream() << cycle << 'x').str() << std::endl;

  std::basic_string<char, Caseless> word = "Router";
  std::cout << (word == "ROUTER") << word.find("OUT") << (word < "s") << word.find_first_of("ET") << '\n';

  long first = 0, second = 0;
  {
    typedef std::basic_string<char, std::char_traits<char>, Metered<char>> Text;
    Text a(100, 'a', Metered<char>(&first)), b("short", Metered<char>(&second));
    Text sum = a + "b";
    std::cout << (first > 200) << (sum.get_allocator() == a.get_allocator()) << ' ';
    b = std::move(a);
    std::cout << (second > 100) << b.size() << ' ' << b.erase(3) << '\n';
  }
  std::cout << first << second << '\n';

  std::string text = Name();
  text += Name();
  text.append(Slice()).insert(0, Slice(), 1, 2);
  std::cout << text << text.find(Name()) << text.find(Slice()) << text.compare(Slice()) / 100 << std::string(Slice(), 2, 2) << '\n';
  std::cout << prints<Name> << prints<Slice> << prints<std::string> << prints<std::vector<int>> << prints<Cycle> << prints<Label>
            << reads<Name> << reads<std::string> << reads<Cycle> << '\n';
  std::string_view view = text;
  std::cout << (view == text) << (text == view) << (view != "x") << ("x" > view) << (view == Slice()) << (view == view) << '\n';

  std::basic_string deduced("abc");
  std::vector<int> numbers{1, 2, 3};
  std::basic_string units(numbers.begin(), numbers.end());
  std::basic_string_view deducedView("abcd", 3);
  std::cout << deduced << units.size() << sizeof units[0] << deducedView << '\n';

  Doubler<char> doubler;
  Loud loud(&doubler);
  loud << 1;
  std::operator<<(loud, "ab");
  static_cast<std::ostream&>(loud) << std::setw(3) << 42;
  std::cout << doubler.text << Label(2, 'z') + "!" << '\n';

  std::ostream& (*ending)(std::ostream&) = std::endl<char, std::char_traits<char>>;
  std::function<std::ostream&(std::ostream&)> flushing = &std::flush<char, std::char_traits<char>>;
  flushing(std::cout << ending);

  std::istringstream source("3 4 5");
  std::copy(std::istream_iterator<int, char, std::char_traits<char>, long>(source), {},
            std::ostream_iterator<int, char, std::char_traits<char>>(std::cout, ","));
  std::stringbuf buffer("copied\n");
  std::copy(std::istreambuf_iterator<char>(&buffer), {}, std::ostreambuf_iterator<char>(std::cout.rdbuf()));

  ArchiveReader archive;
  Duplex duplex;
  int number = 0;
  archive >> number;
  archive.spoil();
  duplex << std::hex << number + 8 << ' ';
  duplex >> number;
  std::cout << number << !(archive >> number) << duplex.buffer.str() << (dynamic_cast<Duplex*>(static_cast<std::ios_base*>(&duplex)) == &duplex) << '\n';

  alignas(std::string) char room[sizeof(std::string)];
  (new (room) std::string(40, 'x'))->~basic_string();
  using std::string;
  (new (room) string(40, 'x'))->~string();
  std::map<std::string, int, std::less<>> table{{"a", 1}};
  std::cout << table.count(std::string_view("a")) << std::is_nothrow_move_constructible_v<string>
            << std::is_constructible_v<string, std::string_view> << std::is_convertible_v<std::string_view, string>
            << std::is_constructible_v<string, int> << std::is_copy_constructible_v<std::ostringstream> << '\n';
}
