// Lifetimes, inheritance, operators, conversions and member pointers.
#include <cstddef>
#include <cstdio>
#include <iostream>
#include <memory>
#include <string>
#include <typeinfo>
#include <vector>
using namespace std;

struct Noisy {
  string name;
  Noisy(const char* n = "default") : name(n) { cout << '+' << name << ' '; }
  Noisy(const Noisy& o) : name(o.name + "'") { cout << "copy:" << name << ' '; }
  Noisy(Noisy&& o) noexcept : name(move(o.name)) {
    o.name = "moved";
    cout << "move:" << name << ' ';
  }
  Noisy& operator=(const Noisy& o) {
    name = o.name + "=";
    return *this;
  }
  ~Noisy() { cout << '-' << name << ' '; }
  int size() const { return name.size(); }
};
Noisy named() {
  Noisy n("named");
  return n;
}
Noisy either(bool first) {
  Noisy a("a"), b("b");
  if (first) return a;
  return b;
}
int byValue(Noisy n, const Noisy& m) { return n.size() + m.size(); }
struct Holder {
  Noisy first{"first"}, pair[2];
  int x = 4, y = x * 2;
};
struct Heir : Noisy {
  using Noisy::Noisy;
  int extra = 7;
};
struct Wrap {
  Wrap(Noisy n) : kept(move(n)) {}
  Wrap() : Wrap("delegated") { cout << "body "; }
  Noisy kept;
};
struct WrapHeir : Wrap {
  using Wrap::Wrap;
};

void lifetimes() {
  {
    Noisy n = named();
    Noisy e = either(false);
    cout << byValue(n, "temp") << ' ';
  }
  cout << '\n';
  {
    const Noisy& r = Noisy("bound");
    Noisy&& m = named();
    const string& s = Noisy("part").name;
    cout << r.size() << m.size() << s << ' ';
  }
  cout << '\n';
  {
    Holder h;
    Holder g = h;
    g = h;
    cout << g.pair[1].name << g.y << ' ';
  }
  cout << '\n';
  {
    Heir h("heir");
    Wrap w;
    WrapHeir v(Noisy("passed"));
    cout << h.extra << ' ';
  }
  cout << '\n';
  {
    Noisy* many = new Noisy[3]{"one", "two"};
    delete[] many;
    int* zero = new int[4]();
    cout << zero[3];
    delete[] zero;
  }
  cout << '\n';
  for (int i = 0; i < 3; i++) {
    Noisy n("loop");
    if (i == 0) continue;
    if (i == 1) goto out;
  }
out:
  cout << (Noisy("l").size() > 5 && Noisy("r").size()) << (true ? Noisy("t") : Noisy("f")).size() << '\n';
  for (int i = 0; i < 2; i++) {
    static Noisy once("static");
    switch (i) {
      case 0: {
        Noisy c("case");
        break;
      }
      default:
        cout << "other ";
    }
  }
  alignas(Noisy) char room[sizeof(Noisy)];
  Noisy* placed = new (room) Noisy("placed");
  placed->~Noisy();
  cout << '\n';
}

class Shape {
 public:
  explicit Shape(int id) : id_(id) {
    cout << kind() << ' ';
    ++count;
  }
  virtual ~Shape() { cout << "~Shape "; }
  virtual double area() const = 0;
  virtual const char* kind() const { return "shape"; }
  virtual Shape* clone() const = 0;
  int id() const { return id_; }
  static int count;

 protected:
  int id_;
};
int Shape::count = 0;
struct Printable {
  virtual void print(ostream& o) const { o << "printable"; }
  virtual ~Printable() = default;
  int width = 3;
  int grow(int by) { return width += by; }
};
ostream& operator<<(ostream& o, const Printable& p) {
  p.print(o);
  return o;
}
class Square final : public Shape, public Printable {
 public:
  Square(int id, double s);
  ~Square() override { cout << "~Square "; }
  double area() const override { return side * side; }
  const char* kind() const override { return "square"; }
  Square* clone() const override { return new Square(*this); }
  void print(ostream& o) const override {
    Printable::print(o);
    o << ':' << Shape::kind() << id_ << '/' << side;
  }
  double side;
};
Square::Square(int id, double s) : Shape(id), side(s) {}

void hierarchy() {
  Shape* s = new Square(1, 1.5);
  Printable* p = dynamic_cast<Printable*>(s);
  unique_ptr<Shape> twin(s->clone());
  cout << *p << ' ' << twin->area() << ' ' << (static_cast<Square*>(p) == s) << (dynamic_cast<void*>(p) == s)
       << sizeof(Square) << ' ';
  Printable plain;
  cout << (dynamic_cast<Square*>(&plain) == nullptr) << dynamic_cast<Square&>(*p).side << (typeid(*p) == typeid(Square))
       << (typeid(plain) == typeid(*s)) << typeid(*s).name() << typeid(int).name() << ' ';
  double (Shape::*area)() const = &Shape::area;
  int (Square::*grow)(int) = &Printable::grow;
  int Square::*width = &Printable::width;
  void (Printable::*print)(ostream&) const = nullptr;
  if (!print) print = &Printable::print;
  Square& q = *static_cast<Square*>(s);
  cout << (s->*area)() << ' ' << (q.*grow)(4) << ' ' << q.*width << ' ';
  (q.*print)(cout);
  delete p;
  cout << Shape::count << '\n';
}

struct Fixed {
  int raw;
  constexpr Fixed(int v = 0) : raw(v * 16) {}
  explicit operator bool() const { return raw; }
  explicit operator double() const { return raw / 16.0; }
  Fixed& operator+=(Fixed o) {
    raw += o.raw;
    return *this;
  }
  Fixed operator-() const {
    Fixed f;
    f.raw = -raw;
    return f;
  }
  Fixed operator++(int) {
    Fixed old = *this;
    raw += 16;
    return old;
  }
  friend Fixed operator+(Fixed a, const Fixed& b) { return a += b; }
  friend bool operator<(const Fixed& a, const Fixed& b);
};
bool operator<(const Fixed& a, const Fixed& b) { return a.raw < b.raw; }
struct Register {
  unsigned value;
  operator unsigned() const { return value; }
  Register& operator=(unsigned v) {
    value = v & 0xff;
    return *this;
  }
};
struct Grid {
  int cells[2][3] = {{1, 2, 3}, 4, 5};
  int& operator()(int r, int c) { return cells[r][c]; }
  const int* operator[](int r) const { return cells[r]; }
};
struct Handle {
  Grid* grid;
  Grid* operator->() const { return grid; }
  Grid& operator*() const { return *grid; }
};
enum class Flags : unsigned char { None, Read = 1, Write = 2 };
constexpr Flags operator|(Flags a, Flags b) { return Flags(int(a) | int(b)); }
enum State { IDLE, BUSY = 5, DONE };
State& operator++(State& s) { return s = s == IDLE ? BUSY : DONE; }
struct Header {
  unsigned kind : 3;
  int delta : 5;
  bool last : 1;
  unsigned long address : 40;
  union {
    int word;
    unsigned char bytes[4];
  };
};
struct Pooled {
  static int live;
  static void* operator new(size_t n) {
    live += n;
    return ::operator new(n);
  }
  static void operator delete(void* p, size_t n) {
    live -= n;
    ::operator delete(p);
  }
  long a[3];
};
int Pooled::live;
struct Qualified {
  const char* which() & { return "lvalue"; }
  const char* which() && { return "rvalue"; }
  const char* which() const& { return "const"; }
};
constexpr unsigned long long operator""_KB(unsigned long long n) { return n << 10; }

void operators() {
  Fixed f = 2;
  f++;
  f = 1 + f + -Fixed(6);
  cout << static_cast<double>(f) << (f ? "y" : "n") << !f << (f < 0) << ' ';
  Register r{7};
  r = r * 100 + 1;
  int table[3] = {5, 6};
  switch (r) {
    case 189:
      cout << "hit";
  }
  cout << (r >> 4) << table[r & 1] << (r == 189u) << ' ';
  Grid g;
  Handle h{&g};
  (*h)(1, 2) = 9;
  cout << h->cells[1][0] << g[1][2] << int(Flags::Read | Flags::Write) << ' ';
  State s = IDLE;
  ++s;
  cout << s << ++s << s + 1 << ' ';
  Header header = {9 & 7, -3, true, 1ul << 39, {0x01020304}};
  header.kind += 9;
  header.delta--;
  cout << header.kind - 5 << header.delta << header.last << header.address << int(header.bytes[0]) << sizeof header
       << offsetof(Header, word) << ' ';
  Pooled* p = new Pooled();
  cout << Pooled::live << p->a[2];
  delete p;
  cout << Pooled::live << ' ';
  Qualified q;
  const Qualified c{};
  cout << q.which() << Qualified().which() << c.which() << 4_KB << '\n';
}

Noisy global("global");
int main() {
  lifetimes();
  hierarchy();
  operators();
}
