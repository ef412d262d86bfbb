// Access, ambiguous bases and narrowing, as substitution and the traits see them.
#include <cstdio>
#include <type_traits>
#include <utility>
using namespace std;

#define DETECT(name, ...)                                           \
  template <class T, class = void> constexpr bool name = false;     \
  template <class T> constexpr bool name<T, void_t<__VA_ARGS__>> = true
DETECT(calls, decltype(declval<T&>().run()));
DETECT(reads, decltype(declval<T&>().field));
DETECT(points, decltype(&T::run));
DETECT(pointsAtField, decltype(&T::field));
DETECT(counts, decltype(T::count));
DETECT(enumerates, decltype(T::FIRST));
DETECT(names, typename T::type);
DETECT(adds, decltype(declval<T>() + 1));
DETECT(news, decltype(new T));
DETECT(deletes, decltype(delete declval<T*>()));
DETECT(makes, decltype(T()));
DETECT(lists, decltype(T{1}));
template <class T> constexpr int seen =
    calls<T> + reads<T> + points<T> + pointsAtField<T> + counts<T> + enumerates<T> + names<T> + adds<T> + is_convertible_v<T, long>;

#define MEMBERS int run() { return 1; } int field; static int count; enum { FIRST }; typedef int type; \
  int operator+(int) const; operator long() const;
struct Open { MEMBERS };
class Closed { MEMBERS };
struct Guarded { protected: MEMBERS };
struct Heir : Open {};
class Hider : Open {};
struct Opener : private Open { using Open::run; using Open::type; using Open::operator long; };
struct Exposer : Guarded { using Guarded::field; };
struct Closer : Open { private: using Open::run; };
static_assert(seen<Open> == 9 && seen<Closed> == 0 && seen<Guarded> == 0 && seen<Heir> == 9 && seen<Hider> == 0);
static_assert(seen<Opener> == 4 && seen<Exposer> == 2 && seen<Closer> == 7);

// Friends, nested classes, and the rule for protected members.
struct Inspector {
  template <class T> static auto test(int) -> decltype(declval<T&>().secret, true_type());
  template <class T> static false_type test(...);
};
template <class T> auto peek(T& t, int) -> decltype(t.secret) { return t.secret; }
template <class T> int peek(T&, long) { return -1; }
template <class T, class = void> struct Spy : false_type {};
template <class T> struct Spy<T, void_t<decltype(T::secret)>> : true_type {};
class Trusting {
  int secret = 5;
  friend Inspector;
  template <class T> friend auto peek(T& t, int) -> decltype(t.secret);
  template <class, class> friend struct Spy;
};
class Wary {
  int secret = 6;

 public:
  struct Inner {
    template <class T> static auto test(int) -> decltype(declval<T&>().secret, true_type());
    template <class T> static false_type test(...);
  };
};
static_assert(decltype(Inspector::test<Trusting>(0))::value && !decltype(Inspector::test<Wary>(0))::value);
static_assert(decltype(Wary::Inner::test<Wary>(0))::value && !decltype(Wary::Inner::test<Trusting>(0))::value);
static_assert(Spy<Trusting>::value && !Spy<Wary>::value);
struct Child : Guarded {
  template <class T> static auto test(int) -> decltype(declval<T&>().run(), true_type());
  template <class T> static false_type test(...);
  int own() { return Guarded::run() + this->Guarded::run() + [this] { return run(); }() + (this->*&Child::run)(); }
};
struct Grandchild : Child {};
static_assert(decltype(Child::test<Grandchild>(0))::value && !decltype(Child::test<Guarded>(0))::value);
static_assert(!decltype(Child::test<Exposer>(0))::value);

// Bases.
struct Left : Open {};
struct Twice : Left, Heir {};
struct SharedLeft : virtual Open {};
struct SharedRight : private virtual Open {};
struct Once : SharedLeft, SharedRight {};
static_assert(!is_convertible_v<Hider*, Open*> && !is_convertible_v<Hider&, Open&> && is_base_of_v<Open, Hider>);
static_assert(!is_convertible_v<Twice*, Open*> && !is_constructible_v<Open, Twice> && is_convertible_v<Once*, Open*>);
static_assert(!reads<Twice> && !calls<Twice> && counts<Twice> && names<Twice> && seen<Once> == 9);
static_assert(!is_convertible_v<int Open::*, int Hider::*> && is_convertible_v<int Open::*, int Heir::*>);
DETECT(castsDown, decltype(static_cast<T*>(declval<Open*>())));
DETECT(castsLikeC, decltype((Open*)declval<T*>()));
static_assert(castsDown<Heir> && !castsDown<Hider> && !castsDown<Twice> && castsLikeC<Hider>);

// Special members.
class NoCopy { NoCopy(const NoCopy&); void operator=(const NoCopy&); public: NoCopy(); };
class NoTrivialCopy { NoTrivialCopy(const NoTrivialCopy&) = default; public: NoTrivialCopy() = default; };
class NoMaking { NoMaking() = default; };
class NoEnd { ~NoEnd() = default; };
struct ForBases { protected: ForBases() = default; ForBases(const ForBases&) {} ~ForBases() {} };
struct OnBase : ForBases { OnBase() = default; OnBase(int) : ForBases() {} };
struct NoMove { NoMove() {} NoMove(const NoMove&) { puts("copied"); } NoMove(NoMove&&) = delete; };
template <class T> struct Has { T part; };
union Either { int number; NoMove object; };
static_assert(!is_copy_constructible_v<NoCopy> && !is_copy_assignable_v<NoCopy> && is_default_constructible_v<NoCopy>);
static_assert(!is_copy_constructible_v<Has<Has<NoCopy>>> && !is_move_assignable_v<Has<NoCopy[2]>>);
static_assert(!is_copy_constructible_v<Has<Has<NoTrivialCopy>>> && !is_move_constructible_v<Has<NoTrivialCopy>>);
static_assert(!is_default_constructible_v<Has<NoMaking>> && !makes<NoMaking> && !news<NoMaking>);
static_assert(!is_destructible_v<NoEnd> && !is_destructible_v<Has<NoEnd>> && !is_default_constructible_v<NoEnd>);
static_assert(news<NoEnd> && !deletes<NoEnd> && !makes<NoEnd> && deletes<Open>);
static_assert(!is_destructible_v<ForBases> && is_copy_constructible_v<OnBase> && is_default_constructible_v<OnBase>);
static_assert(!is_default_constructible_v<Has<const int>> && !is_default_constructible_v<Has<int&>>);
static_assert(!is_copy_constructible_v<Has<int&&>> && is_move_constructible_v<Has<int&&>>);
static_assert(is_move_constructible_v<Has<NoMove>> && !is_default_constructible_v<Either>);
static_assert(!is_aggregate_v<Closed> && !is_aggregate_v<Hider> && is_aggregate_v<Heir> && !lists<Closed>);

// Narrowing.
template <class To, class From, class = void> constexpr bool fits = false;
template <class To, class From> constexpr bool fits<To, From, void_t<decltype(To{declval<From>()})>> = true;
template <class To, long N, class = void> constexpr bool holds = false;
template <class To, long N> constexpr bool holds<To, N, void_t<decltype(To{N})>> = true;
struct Takes { Takes(short); };
enum class Byte : unsigned char {};
static_assert(fits<long, int> && fits<long, unsigned> && fits<double, float> && fits<int, bool> && fits<Takes, char>);
static_assert(!fits<int, long> && !fits<unsigned long, int> && !fits<float, double> && !fits<double, int> && !fits<long, float>);
static_assert(!fits<Takes, int> && !fits<Has<char>, int> && !fits<int, Open> && fits<long, Open> && !fits<Byte, int>);
static_assert(holds<char, 127> && !holds<char, 128> && !holds<unsigned, -1> && holds<float, 16> && !holds<float, 16777217>);

// dynamic_cast leads only from and to public bases.
struct Front { virtual ~Front() {} };
struct Side { virtual ~Side() {} };
struct Shared { virtual ~Shared() {} };
struct Middle : virtual Shared {};
struct Whole : private Front, Side, protected Middle {
  void cast() {
    Front* front = this;
    Side* side = this;
    Shared* shared = this;
    printf("%d %d %d %d ", !dynamic_cast<Whole*>(front), !dynamic_cast<Side*>(front), !dynamic_cast<Front*>(side), !dynamic_cast<Whole*>(side));
    printf("%d %d %d\n", !dynamic_cast<Middle*>(shared), !dynamic_cast<Side*>(shared), !dynamic_cast<void*>(front));
  }
};

int main() {
  Whole().cast();
  Trusting trusting;
  Wary wary;
  printf("%d %d %d\n", peek(trusting, 0), peek(wary, 0), Child().own());
  Has<NoMove> first;
  Has<NoMove> second(std::move(first));
  OnBase made(1), copied(made);
  try {
    try {
      throw Hider();
    } catch (Open&) {
      puts("caught by a private base");
    }
  } catch (Hider&) {
    puts("caught as itself");
  }
}
