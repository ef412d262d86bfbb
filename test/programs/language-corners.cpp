// The order of evaluation, and corners of initialisation and lookup.
#include <cstring>
#include <iostream>
#include <map>
#include <string>
#include <vector>
#include <functional>
using namespace std;
int trace(int n) {
  cout << n;
  return n;
}
struct Value {
  int v;
  Value(int a, int b) : v(a + b) {}
  Value(int a) : v(a) {}
  Value operator+(Value o) const { return v + o.v; }
  Value& operator=(const Value& o) {
    v = o.v;
    return *this;
  }
  Value& operator+=(int) { return *this; }
  int m(int, int) { return 0; }
  int operator()(int, int) { return 0; }
  bool operator<(Value) const { return 0; }
};
Value operator-(Value a, Value b) { return a; }
Value g(0);
Value& object(int n) {
  trace(n);
  return g;
}
struct Shared {
  int z;
};
struct Sharer : virtual Shared {
  int b;
};
struct Temporary {
  Temporary() { cout << "+"; }
  ~Temporary() { cout << "-"; }
  const char* c() const { return "c"; }
};
struct Host {
  Host(const char*) { cout << "H"; }
  int f(const Temporary&) {
    cout << "f";
    return 1;
  }
};
int later = 1;
struct Empty {};
struct Full : Empty {
  int x = 7;
};
struct Tail {
  Tail() {}
  int a;
  char b;
};
struct InTail : Tail {
  char c = 9;
};
extern const int K;
int early = K;
const int K = 4;
struct Base {
  virtual int f() { return 1; }
};
struct Mid : Base {
  int f() { return 2; }
};
struct Hide : Mid {
  using Base::f;
};
struct Pair {
  long a, b;
};
Pair sw(const Pair& p) { return {p.b, p.a}; }
typedef int Handler(int);
Handler twice;
int twice(int x) { return 2 * x; }
template <class T> struct Chain {
  struct Link;
  Link* head;
};
template <class T> struct Chain<T>::Link {
  T value;
  T get() const;
};
template <class T> T Chain<T>::Link::get() const { return value; }
int first = 7, order = 5;
struct Numbers : vector<int>, map<int, int> {
  int sum() { return first + order; }
};
template <class C, class T> basic_ostream<C, T>& bar(basic_ostream<C, T>& out) { return out << '|'; }
template <class T> constexpr bool isText = false;
template <class C, class T, class A> constexpr bool isText<basic_string<C, T, A>> = true;
struct Pooled {
  static void operator delete(void* block, size_t size) { cout << size << ' ', ::operator delete(block); }
  virtual ~Pooled() {}
};
struct Packet : Pooled {
  long words[2];
};
namespace outer {
struct Named {
  virtual void show(int) const { cout << __PRETTY_FUNCTION__ << endl; }
};
}  // namespace outer
void declarations() {
  outer::Named().show(1);
  struct { unsigned long bits : 40; } wide{1};
  cout << ~wide.bits + 5 << ' ' << 0ul + -(wide.bits) << ' ' << -(wide.bits + 0) << endl;
  const char* names[] = {[0] = "a", [1] = "b"};
  struct { int x, y; } old = {y : 2};
  asm volatile("" ::: "memory");
  cout << twice(2) << Chain<int>::Link{3}.get() << Numbers().sum() << bar << isText<string> << isText<int> << names[1]
       << old.y << endl;
  int n = twice(1), m = n + 1;
  int row[m] = {4}, cube[2][n][m];
  memset(cube, 0, sizeof cube);
  cube[1][1][2] = 5;
  for (int x : row) cout << x;
  cout << sizeof cube << (&cube[0][0][0])[11] << endl;
  delete static_cast<Pooled*>(new Packet);
  cout << typeid(Chain<const int*>::Link).name() << endl;
}

int main() {
  declarations();
  Value(trace(1), trace(2));
  Value{trace(1), trace(2)};
  Value(trace(1)) + Value(trace(2));
  Value(trace(1)) - Value(trace(2));
  object(1) = object(2);
  object(1) += trace(2);
  object(1).m(trace(2), trace(3));
  object(1)(trace(2), trace(3));
  object(1) < object(2);
  cout << endl;
  map<int, int> m;
  m[1] = m.size();
  int i = 0, a[4] = {};
  a[i++] = i;
  a[trace(1)] += trace(2);
  cout << m[1] << a[0] << trace(1) + trace(2) * trace(3) << endl;
  {
    Sharer* junk = new Sharer;
    junk->z = 77;
    junk->b = 3;
    delete junk;
    Sharer* b = new Sharer();
    cout << b->z << b->b << endl;
  }
  cout << (new Host(Temporary().c()))->f(Temporary()) << "|";
  auto pm = &Host::f;
  Host h("");
  cout << (h.*pm)(Temporary()) << "|" << endl;
  auto gl = [&](auto x) { return x + later; };
  int later = 50;
  cout << gl(1) << later << endl;
  Full f;
  static_cast<Empty&>(f) = Empty();
  InTail tt;
  static_cast<Tail&>(tt) = Tail();
  cout << f.x << int(tt.c) << early << endl;
  Hide hd;
  cout << hd.f() << endl;
  Pair p{1, 2};
  p = sw(p);
  p = {p.b + 10, p.a};
  cout << p.a << p.b << endl;
  struct {
    unsigned a : 3;
  } bf;
  cout << (bf.a = 9) << bf.a++ << ++bf.a - 5 << endl;
  unsigned char c = 255;
  auto r = true ? c : 0;
  cout << r << (c << 24 >> 24) << (true ? 'a' : 0) << (true ? 'a' : 'b') << endl;
  int n = 2;
  const int k = n++;
  const int z = (n++, 3);
  cout << k << z << n << endl;
  __extension__ using Huge = unsigned __int128;
  cout << __extension__ sizeof(Huge) << endl;
  // C++ leaves these undefined, but simulators that divide by a count of zero print them.
  volatile double zero = 0;
  for (double beyond : {zero / zero, 1 / zero, -1 / zero, 3e19, 1e19, -2.0})
    cout << (unsigned long)beyond << ' ' << (unsigned long)(float)beyond << ' ' << (long)beyond << endl;
}
