// Every member and function that C++17 gives the stream headers, other than what the other programs on streams cover.
#include <cstdio>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <sstream>
#include <system_error>
#include <type_traits>
using namespace std;

template <class S, class C> constexpr bool hasTypes =
    is_same_v<typename S::char_type, C> && is_same_v<typename S::traits_type, char_traits<C>> &&
    is_same_v<typename S::int_type, typename char_traits<C>::int_type> && is_same_v<typename S::pos_type, streampos> &&
    is_same_v<typename S::off_type, streamoff>;
template <class C, template <class...> class... S> constexpr bool allHaveTypes = (hasTypes<S<C>, C> && ...);
template <class C> constexpr bool familyHasTypes =
    allHaveTypes<C, basic_ios, basic_streambuf, basic_istream, basic_ostream, basic_iostream, basic_stringbuf, basic_istringstream,
                 basic_ostringstream, basic_stringstream, basic_filebuf, basic_ifstream, basic_ofstream, basic_fstream>;
static_assert(familyHasTypes<char> && familyHasTypes<wchar_t> && is_same_v<wstringbuf::allocator_type, allocator<wchar_t>>);
static_assert(is_base_of_v<system_error, ios::failure> && is_move_constructible_v<fstream> && !is_copy_assignable_v<stringbuf>);

void positions() {
  streampos a = 10, b(4), zero;
  a += 5, a -= 1;
  b.state(a.state());
  cout << a - b << ' ' << a + 2 << ' ' << a - streamoff(3) << ' ' << (a == b) << (a != b) << (a == 14) << (a > 0) << (zero != -1)
       << streamoff(a) << ' ' << size_t(b) * 2 << ' ' << (true ? a : b) << ' ' << string(b, 'x') << ' ' << 20 - a << ' ' << a / 2.0 << '\n';
}

void note(ios_base::event what, ios_base& stream, int index) { cout << "event" << what << ':' << stream.iword(index) << ' '; }
ostream& indent(ostream& out) {
  static const int depth = ios_base::xalloc();
  return out << string(out.iword(depth)++, '>');
}
void words() {
  int index = ios_base::xalloc(), target = 0;
  {
    ostringstream a, b;
    a.iword(index) = 7;
    a.pword(index + 20) = &target;
    a.register_callback(note, index);
    a.imbue(locale::classic());
    b.copyfmt(a);
    cout << b.iword(index) << (b.pword(index + 20) == &target) << (b.pword(0) == nullptr) << ios_base::xalloc() - index << ' ';
    a.copyfmt(cout);
  }
  cout << indent << 'a' << indent << 'b' << indent << '\n';
}

template <class Action> void attempt(ios& stream, Action action) {
  try {
    action();
    cout << "fine ";
  } catch (const ios_base::failure& error) {
    cout << error.what() << '/' << (error.code() == io_errc::stream) << error.code().category().name() << ' ';
  }
  cout << stream.rdstate() << '\n';
}
void failures() {
  istringstream in("12 x 34");
  int number = 0;
  in.exceptions(ios::failbit | ios::badbit);
  attempt(in, [&] { in >> number; });
  attempt(in, [&] { in >> number; });
  attempt(in, [&] { in.exceptions(ios::failbit); });
  in.exceptions(ios::eofbit);
  in.clear();
  attempt(in, [&] { in.ignore(2) >> number; });
  cout << number << in.exceptions() << '\n';
  ifstream file;
  file.exceptions(ifstream::failbit);
  attempt(file, [&] { file.open("no such file"); });
  ostream nowhere(nullptr);
  attempt(nowhere, [&] { nowhere.exceptions(ios::badbit); });
  attempt(nowhere, [&] { throw ios::failure("mine"); });
  cout << ios::failure("coded", make_error_code(errc::io_error)).what() << iostream_category().message(1) << '\n';
}

// Uses what is protected.
struct Probe : streambuf {
  char room[8] = "abcdefg";
  Probe() { setg(room, room + 1, room + 4), setp(room + 4, room + 7); }
  Probe(const Probe& other) : streambuf(other) {}
  void run() {
    Probe copy(*this);
    gbump(1), pbump(1), swap(copy);
    *this = copy;
    cout << gptr() - eback() << egptr() - gptr() << pptr() - pbase() << epptr() - pptr() << showmanyc() << underflow() << uflow() << pbackfail()
         << overflow() << streambuf::sync() << seekoff(0, ios::beg) << streambuf::seekpos(0) << (setbuf(room, 1) == this) << xsputn("XYZ", 3)
         << xsgetn(room, 5) << '\n';
  }
  void imbue(const locale&) override { cout << "imbued "; }
  int sync() override { return cout << "synced ", 0; }
  pos_type seekpos(pos_type place, ios::openmode sides) override { return cout << "to " << place << '/' << sides << ' ', place; }
};
struct Movable : iostream {
  explicit Movable(streambuf* buffer) : iostream(nullptr) { init(buffer); }
  Movable(Movable&& other) : iostream(std::move(other)) { set_rdbuf(other.rdbuf()); }
  Movable& operator=(Movable&& other) { return iostream::operator=(std::move(other)), *this; }
  using iostream::swap;
};
void buffers() {
  Probe probe;
  cout << probe.in_avail() << char(probe.snextc()) << char(probe.sungetc()) << probe.sputbackc('z') << probe.pubseekoff(0, ios::cur)
       << probe.getloc().name() << (probe.pubsetbuf(nullptr, 0) == &probe) << '\n';
  Movable first(&probe);
  first.precision(3), first.fill('*'), first.imbue(locale()), first.seekg(2).sync(), first.seekp(3);
  Movable second(std::move(first));
  istringstream tied("1");
  cout << second.precision() << second.fill() << (second.rdbuf() == &probe) << (tied.tie(&second) == nullptr) << (cin.tie() == &cout);
  tied.get();
  second.width(9), first.swap(second);
  cout << first.width() << second.width() << first.widen('w') << first.narrow('n', '?') << (cin.tie(nullptr) == &cout) << '\n';
  probe.run();
}

void input() {
  istringstream in("ab cd ef g 0x10 7 first\nrest");
  signed char small, text[4];
  unsigned char byte, bytes[4];
  char room[9] = {};
  void* address;
  stringbuf line, rest;
  in >> small >> byte >> text >> setw(2) >> bytes >> room >> ws;
  in.ignore(9, ' ') >> address >> setbase(8) >> setiosflags(ios::left) >> resetiosflags(ios::left) >> setprecision(2);
  cout << small << byte << text << bytes << room << address << in.readsome(room, 2) << ' ';
  cout << in.get(line).gcount() << line.str() << in.peek() << (in >> &rest).eof() << rest.str() << ' ' << nullptr << '\n';
  istringstream empty;
  cout << bool(istream::sentry(empty, true)) << empty.readsome(room, 1) << empty.rdstate() << bool(istream::sentry(empty)) << empty.rdstate();
  istreambuf_iterator<char> next(&line), end;
  cout << *++next << *next++ << next.equal(end) << ostreambuf_iterator<char>(cout).failed() << '\n';
}

template <class Stream> void moving(Stream a, Stream b) {
  a.precision(1);
  swap(a, b);
  a.swap(b);
  b = std::move(a);
  cout << b.precision() << char(b.rdbuf()->sgetc() & 127) << ' ';
}
void owners() {
  ofstream("members.txt") << "file";
  moving(ifstream("members.txt"), ifstream());
  moving(fstream(string("members.txt")), fstream());
  moving(wifstream("members.txt"), wifstream());
  moving(ofstream("members.txt", ios::app), ofstream());
  moving(istringstream("in"), istringstream(ios::in));
  moving(ostringstream("out", ios::in), ostringstream());
  moving(wstringstream(L"wide"), wstringstream());
  filebuf a, b;
  a.open(string("members.txt"), ios::in);
  swap(a, b);
  stringbuf c("text"), d;
  c.sbumpc(), swap(c, d), c = std::move(d);
  cout << a.is_open() << b.in_avail() << b.pubseekpos(2) << char(b.sgetc()) << (b.close() == &b) << char(c.sgetc()) << c.in_avail() << '\n';
  remove("members.txt");
}

int main() {
  ios_base::Init ready;
  ios::sync_with_stdio();
  positions();
  words();
  failures();
  buffers();
  input();
  owners();
}
