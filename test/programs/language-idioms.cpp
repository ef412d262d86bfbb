// Everyday idioms, each in a namespace of its own.
#include <bits/stdc++.h>
using namespace std;

namespace forward_declarations {
struct A;
struct B {
  A* a;
  int f();
};
struct A {
  B b;
  int x = 1;
};
int B::f() { return a->x; }
void run() {
  A a;
  a.b.a = &a;
  cout << a.b.f();
}
}

namespace braced_lists {
struct S {
  int a;
  string s;
  vector<int> v;
};
void run() {
  vector<S> v{{1, "a", {1, 2}}, {2, "b", {}}};
  v.push_back({3, "c"});
  map<int, S> m;
  m[1] = {4, "d", {5}};
  m.insert({2, {5, "e"}});
  m.emplace(3, S{6});
  vector<string> w{{"a", "b"}, "c"};
  vector<vector<int>> g(3, vector<int>(2, 1));
  g = {{1}, {2, 3}};
  string s{"x"};
  s = {};
  s = {'a', 'b'};
  pair<int, string> p = {1, "z"};
  p = {};
  cout << v.size() << m.size() << g[1][1] << s;
}
}

namespace comparators {
class Q {
  struct Cmp {
    bool operator()(const pair<int, int>& a, const pair<int, int>& b) const { return a.first > b.first; }
  };

 public:
  priority_queue<pair<int, int>, vector<pair<int, int>>, Cmp> q;
};
void run() {
  Q q;
  q.q.push({1, 2});
  q.q.emplace(0, 1);
  auto c = [](int a, int b) { return a > b; };
  priority_queue<int, vector<int>, decltype(c)> r(c);
  r.push(1);
  set<int, decltype(c)> s(c);
  s.insert(2);
  cout << q.q.top().second << r.top();
}
}

namespace hashed_keys {
struct K {
  int a, b;
  bool operator==(const K& o) const { return tie(a, b) == tie(o.a, o.b); }
};
}
namespace std {
using hashed_keys::K;
template <>
struct hash<K> {
  size_t operator()(const K& k) const noexcept { return hash<int>()(k.a) ^ hash<int>{}(k.b) << 1; }
};
}
namespace hashed_keys {
enum class E { A, B };
void run() {
  unordered_map<K, int> m;
  m[{1, 2}]++;
  unordered_map<E, int> e{{E::A, 1}};
  cout << m.count({1, 2}) << e.at(E::A);
}
}

namespace recursive_members {
struct N {
  int v;
  unique_ptr<N> l, r;
  vector<N> kids;
  map<int, N>* p;
  list<N> more;
  shared_ptr<N> s;
  function<N(N)> f;
};
void run() {
  N n;
  n.l = make_unique<N>();
  n.kids.emplace_back();
  n.kids.resize(5);
  vector<N> v;
  v.push_back(move(n));
  cout << v[0].kids.size();
}
}

namespace statics {
class C {
 public:
  static C& get() {
    static C c;
    return c;
  }
  C(const C&) = delete;
  void operator=(C const&) = delete;
  int n{};

 private:
  C() {}
  ~C() {}
};
struct O {
  struct I {
    int x = 3;
  };
  O(I i = I{4}) : i(i) {}
  I i;
  static const I d;
  static inline string nm = "k";
  enum { N = 4 };
  int a[N];
  static const int M = N * 2;
  char b[M];
};
const O::I O::d;
void run() {
  C::get().n++;
  O o;
  cout << o.i.x << O::d.x << O::nm << sizeof(O::b) << max<int>(O::N, 2);
}
}

namespace printing {
template <class T>
ostream& operator<<(ostream& o, const vector<T>& v) {
  for (size_t i = 0; i < v.size(); i++) o << v[i];
  return o;
}
template <class A, class B>
ostream& operator<<(ostream& o, const pair<A, B>& p) {
  return o << p.first << p.second;
}
template <class T>
string str(const T& t) {
  ostringstream o;
  o << t;
  return o.str();
}
void run() {
  vector<vector<int>> v{{1}, {2}};
  cout << v << str(make_pair(1, "a")) << hex << setw(4) << 255 << endl;
  copy(v[0].begin(), v[0].end(), ostream_iterator<int>(cout, ","));
}
}

namespace c_functions {
void run() {
  string s = "Hi";
  transform(s.begin(), s.end(), s.begin(), ::tolower);
  s.erase(remove_if(s.begin(), s.end(), ::isspace), s.end());
  vector<double> d{4, 9};
  transform(d.begin(), d.end(), d.begin(), static_cast<double (*)(double)>(sqrt));
  cout << s << d[1] << pow(2, 3) << abs(-2.5) << sqrt(4) << log2(8u) << max({1, 2, 3}) << min<long>(1, 2u)
       << accumulate(d.begin(), d.end(), 0.0) << round(2.5f) << to_string(1.5) + "x"s << stoi("12");
  istringstream in("1 2");
  vector<int> v((istream_iterator<int>(in)), istream_iterator<int>());
  cout << v.size();
}
}

namespace vocabulary_types {
void run() {
  variant<int, string> v = "s"s;
  visit(
      [](auto&& x) {
        using T = decay_t<decltype(x)>;
        if constexpr (is_same_v<T, int>)
          cout << x + 1;
        else
          cout << x.size();
      },
      v);
  optional<vector<int>> o;
  if (!o) o = {1, 2};
  o = nullopt;
  optional<int> i = 3;
  cout << (i == 3) << i.value_or(2);
  tuple t{1, 2.0};
  vector w{1, 2};
  array a{1, 2, 3};
  pair p(1, 'c');
  auto [x, y] = t;
  cout << x << a.size() << w[0] << p.second;
  int q;
  tie(q, ignore) = t;
  using namespace chrono_literals;
  cout << (2s + 500ms).count();
  string_view sv = "abc";
  cout << sv.substr(1) << (sv == "abc");
}
}

namespace overriding {
struct B {
  virtual ~B() = 0;
  virtual void f(int = 1) = 0;
  void g() { cout << "g"; }
  void g(int) { cout << "gi"; }
};
B::~B() {}
void B::f(int x) { cout << x; }
struct D : B {
  using B::g;
  void g(double) { cout << "gd"; }
  void f(int x = 2) override { B::f(x); }
};
struct X {
  virtual ~X() {}
  int z;
};
struct P {
  virtual P* me() { return this; }
  int k = 4;
};
struct R : X, P {
  R* me() override { return this; }
};
void run() {
  D d;
  B& b = d;
  b.f();
  d.f();
  d.g();
  d.g(1);
  d.g(1.);
  R r;
  P* p = &r;
  cout << p->me()->k << r.me()->k;
}
}

namespace bit_vectors {
template <int W>
struct Bits {
  static_assert(W > 0, "");
  using T = conditional_t<(W > 32), uint64_t, uint32_t>;
  static constexpr T MASK = W == 64 ? ~T(0) : (T(1) << W) - 1;
  T v;
  Bits(T x = 0) : v(x & MASK) {}
  template <int V>
  Bits(const Bits<V>& o) : v(o.v & MASK) {}
  template <int H, int L>
  Bits<H - L + 1> slice() const {
    return v >> L;
  }
  template <int V>
  Bits<W + V> operator,(Bits<V> o) const {
    return (uint64_t)v << V | o.v;
  }
  operator T() const { return v; }
};
void run() {
  Bits<8> a = 0x1ab;
  auto c = (a, a.slice<3, 0>());
  Bits<4> n = c;
  cout << c << n + 1 << (a < n) << (a ? 1 : 0);
}
}

namespace method_tables {
struct M {
  typedef void (M::*H)(int);
  static const H table[2];
  map<string, H> by{{"a", &M::a}};
  void a(int x) { cout << x; }
  void b(int x) { cout << -x; }
  void go() {
    (this->*table[1])(1);
    (this->*by["a"])(2);
    function<void(int)> f = bind(&M::b, this, placeholders::_1);
    f(3);
    function<void(M&, int)> g = &M::a;
    g(*this, 4);
  }
};
const M::H M::table[2] = {&M::a, &M::b};
void run() {
  M m;
  m.go();
}
}

namespace spellings {
volatile int g;
struct V {
  volatile unsigned r[2];
  void f() volatile {}
};
inline static int h(register int x) { return x; }
void run() {
  V v;
  v.r[0] = 1;
  g = v.r[0];
  long long unsigned int z = 1;
  signed s = unsigned(3);
  auto u = (unsigned char)300;
  int(y) = 2;
  cout << g << z << s << +u << y << (not s or z and s bitand 1) << alignof(double);
}
}

namespace custom_iterators {
template <class T>
struct L {
  class iterator {
   public:
    using iterator_category = forward_iterator_tag;
    using value_type = T;
    using difference_type = ptrdiff_t;
    using pointer = T*;
    using reference = T&;
    iterator(T* p) : p(p) {}
    T& operator*() const { return *p; }
    iterator& operator++() {
      ++p;
      return *this;
    }
    bool operator!=(iterator o) const { return p != o.p; }
    bool operator==(iterator o) const { return p == o.p; }

   private:
    T* p;
    friend class L;
  };
  T d[3];
  iterator begin() { return d; }
  iterator end() { return d + 3; }
};
struct It : std::iterator<input_iterator_tag, int> {};
template <class C>
typename C::iterator::value_type sum(C& c) {
  typename C::iterator::value_type s{};
  for (typename C::iterator i = c.begin(); i != c.end(); ++i) s += *i;
  return s;
}
void run() {
  L<int> l{{1, 2, 3}};
  vector<int> v(l.begin(), l.end());
  cout << sum(l) << *max_element(l.begin(), l.end()) << v.size();
  for (int x : {1, 2}) cout << x;
  for (auto s : {"a", "b"}) cout << s;
  for (char c : "ab") cout << int(c);
}
}

namespace template_members {
template <class T>
class F;
template <class T>
ostream& operator<<(ostream&, const F<T>&);
template <class T>
class F {
  T x = 1;
  friend ostream& operator<< <>(ostream&, const F&);
  template <class U>
  friend class G;

 public:
  template <class U>
  struct In {
    U u;
  };
  template <class U>
  static U mk();
  enum class St { A, B };
  St st() const;
  static const char* const names[];
};
template <class T>
ostream& operator<<(ostream& o, const F<T>& f) {
  return o << f.x;
}
template <class T>
template <class U>
U F<T>::mk() {
  return 2;
}
template <class T>
typename F<T>::St F<T>::st() const {
  return St::B;
}
template <class T>
const char* const F<T>::names[] = {"a", "b"};
template <>
const char* const F<char>::names[] = {"c"};
void run() {
  F<int> f;
  F<int>::In<char> i{'c'};
  cout << f << i.u << F<int>::mk<long>() << int(f.st()) << F<int>::names[1] << F<char>::names[0];
}
}

namespace friends {
struct P {
  int x;
  friend bool operator<(const P&, const P&);
  friend void show(P);
  friend struct Z;
};
struct Q {
  friend int val(Q);
  friend ostream& operator<<(ostream&, Q);
};
int use() { return val(Q()); }
int val(Q) { return 3; }
bool operator<(const P& a, const P& b) { return a.x < b.x; }
void run() {
  set<P> s{{2}, {1}};
  cout << s.begin()->x << use();
}
}

namespace exceptions {
struct E : runtime_error {
  using runtime_error::runtime_error;
};
struct F : exception {
  const char* what() const throw() { return "f"; }
};
int f(int x) noexcept(false) {
  if (x < 0) throw E("neg" + to_string(x));
  if (x == 1) throw F();
  if (x == 2) throw string("s");
  if (x == 3) throw invalid_argument("i");
  return x;
}
void run() {
  try {
    cout << f(5);
  } catch (const E& e) {
    cerr << e.what();
    throw;
  }
}
}

namespace ownership {
struct S : enable_shared_from_this<S> {
  weak_ptr<S> w;
  virtual ~S() {}
};
struct T : S {};
void run() {
  auto t = make_shared<T>();
  shared_ptr<S> s = t;
  s->w = s->shared_from_this();
  unique_ptr<int[]> a(new int[3]{1});
  unique_ptr<FILE, decltype(&fclose)> f(nullptr, &fclose);
  vector<unique_ptr<S>> v;
  v.emplace_back(new T);
  v.push_back(make_unique<T>());
  sort(v.begin(), v.end());
  map<string, function<unique_ptr<S>()>> fac{{"t", [] { return make_unique<T>(); }}};
  cout << bool(dynamic_pointer_cast<T>(s)) << s.use_count() << a[0] << (fac["t"]() != nullptr);
  S* r = s ? s.get() : nullptr;
  int** g = new int*[2];
  g[0] = new int[2];
  auto m = new double[2][3]();
  cout << m[1][2];
  delete[] m;
}
}

namespace proxies {
void run() {
  bitset<16> b(5);
  b[3] = b[0];
  b[1] = !b[2];
  if (b[0] && b[3]) cout << b;
  vector<bool> v(3);
  v[1] = true;
  v[0] = v[1] | v[2];
  int n = v[0] + v[1];
  n += b[0];
  for (auto&& x : v) x = !x;
  cout << n << v[2] << (v[0] == false) << (v[0] ? "y" : "n") << (b[0] ^ b[1]) << (b[0] << 2);
  string s = n > 1 ? "a" : string("b");
  const char* c = n ? "ab" : "c";
  cout << (n ? s : "z") << c << (n ? 1 : 2.5);
}
}

namespace locks {
void run() {
  atomic<int> a{0};
  a++;
  mutex m;
  lock_guard<mutex> g(m);
  cout << a;
}
}

namespace c_declarations {
typedef struct {
  int a;
} T, *PT;
struct stat_ {
  int x;
};
int stat_(int) { return 1; }
enum Color : uint8_t;
enum Color : uint8_t { R, G };
typedef enum Op { ADD } Op;
typedef struct Node Node;
struct Node {
  Node* n;
  enum Op op;
  struct stat_ s;
};
extern "C" {
int cf(int x) { return x; }
}
static const int primes[] = {2, 3, 5};
int arr[sizeof(primes) / sizeof(*primes)];
using Fn = int(int);
int cf2(int x) { return x; }
int time_ = 0, y0_, index_;
void run() {
  struct Loc {
    static int f() { return 1; }
    int g() { return 2; }
  } l;
  Node n = {0, ADD, {1}};
  cout << Loc::f() << l.g() << G << size(arr) << cf2(1) << stat_(n.s.x);
  auto [a, b] = div(7, 2);
  cout << a;
}
}

namespace metaprograms {
template <class... T>
struct TL {};
template <size_t I, class L>
struct At;
template <class H, class... T>
struct At<0, TL<H, T...>> {
  using type = H;
};
template <size_t I, class H, class... T>
struct At<I, TL<H, T...>> : At<I - 1, TL<T...>> {};
template <class T>
struct Has {
  template <class U>
  static char t(decltype(&U::f));
  template <class>
  static long t(...);
  enum { value = sizeof(t<T>(0)) == 1 };
};
struct W {
  void f() {}
};
template <class T, enable_if_t<is_enum_v<T>>* = nullptr>
int k(T) {
  return 1;
}
template <class T, typename enable_if<!is_enum<T>::value, int>::type = 0>
int k(T) {
  return 2;
}
template <class... A>
void p(A... a) {
  int d[] = {0, (cout << a, 0)...};
  (void)d;
  (cout << ... << a);
}
template <class F>
struct Tr : Tr<decltype(&F::operator())> {};
template <class C, class R, class... A>
struct Tr<R (C::*)(A...) const> {
  static const int n = sizeof...(A);
};
template <int... N>
int s() {
  return (N + ...);
}
template <class T = int, class U>
T cv(U u) {
  return u;
}
void run() {
  auto l = [](int, int) {};
  cout << sizeof(At<1, TL<int, char>>::type) << Has<W>::value << Has<int>::value << k(1) << Tr<decltype(l)>::n
       << s<1, 2>() << cv(2.5);
  p(1, "a");
  p();
}
}

namespace overloading {
struct A {
  A(int) {}
  A(initializer_list<int>) { cout << "L"; }
};
struct B {
  explicit B(int = 0) {}
};
struct Op {
  template <class T>
  operator T() const {
    return T(3);
  }
};
struct Log {
  template <class T>
  Log& operator<<(const T& t) {
    cout << t;
    return *this;
  }
  Log& operator<<(ostream& (*m)(ostream&)) {
    m(cout);
    return *this;
  }
};
void f(long) { cout << "l"; }
void f(const string&) { cout << "s"; }
void f(bool) { cout << "b"; }
void f(const void*) { cout << "p"; }
void run() {
  A a{1}, b(1);
  B c{};
  int i = Op();
  double d = Op();
  Log() << i << d << endl;
  f("x");
  f(2L);
  f(nullptr);
  auto [q, r] = minmax({3, 1});
  cout << q;
  complex<double> z(1, 2);
  cout << z * z;
}
}

namespace type_erasure {
void run() {
  any a = 3;
  cout << any_cast<int>(a);
  map<type_index, int> m;
  m[typeid(int)] = 1;
}
}

namespace system_names {
void run() {
  uint x = 1;
  u_int8_t y = 2;
  ssize_t z = 3;
  ulong w = 4;
  cout << x + y + z + w << M_PI << __gcd(4, 6) << INT_MAX << numeric_limits<__int128>::digits
       << is_integral<__int128>::value << sizeof(make_unsigned_t<__int128>) << drand48() << random();
}
}

namespace constants {
struct Cfg {
  int a = 1;
  struct Sub {
    int b = 2;
  } sub;
  int arr[3] = {1};
};
Cfg g{.a = 5};
int ga = 1;
thread_local int tl = 3;
constexpr string_view nm = "abc";
static_assert(nm.size() == 3);
constexpr array<pair<int, const char*>, 2> T{{{1, "a"}, {2, "b"}}};
static_assert(T[1].first == 2);
int t[max(2, 3)], u[numeric_limits<uint8_t>::max()], v[tuple_size<tuple<int, int>>::value], w[(int)ceil(log2(5))];
constexpr bitset<4> bs(3);
int x[min({4, 2})];
void run() { cout << g.a << g.sub.b << ga << tl << size(w); }
}

int main() {
  for (auto run : {forward_declarations::run,
                   braced_lists::run,
                   comparators::run,
                   hashed_keys::run,
                   recursive_members::run,
                   statics::run,
                   printing::run,
                   c_functions::run,
                   vocabulary_types::run,
                   overriding::run,
                   bit_vectors::run,
                   method_tables::run,
                   spellings::run,
                   custom_iterators::run,
                   template_members::run,
                   friends::run,
                   exceptions::run,
                   ownership::run,
                   proxies::run,
                   locks::run,
                   c_declarations::run,
                   metaprograms::run,
                   overloading::run,
                   type_erasure::run,
                   system_names::run,
                   constants::run}) {
    run();
    cout << dec << '\n';
  }
}
