// Which declaration a template's definition belongs to. Most are defined in another order than they are declared in.
#include <cstdio>
#include <type_traits>
#include <utility>
#include <vector>

#define SHOW(expression) std::printf("%s: %d\n", #expression, int(expression))

template <class T> using IfSigned = std::enable_if_t<std::is_signed_v<T>, int>;
template <class T> using Same = T;
constexpr int word = 4;
struct Sized { using size = int; int count() const { return 0; } };
struct Named { using name = int; int label() const { return 0; } };

template <class T, std::enable_if_t<std::is_signed_v<T>, int> = 0> int byParameter(T);
template <class T, std::enable_if_t<std::is_unsigned_v<T>, int> = 0> int byParameter(T);
template <class U, typename std::enable_if<std::is_unsigned_v<U>, int>::type> int byParameter(const U) { return 2; }
template <class U, IfSigned<U> unused> int byParameter(U value) { return 1; }

template <class T> std::enable_if_t<(sizeof(T) > word), int> byResult(T);
template <class T> std::enable_if_t<(sizeof(T) < word), int> byResult(T);
template <class T> std::enable_if_t<sizeof(T) == word, int> byResult(T) { return 3; }
template <class T> auto byResult(T) -> std::enable_if_t<(sizeof(T) < word), signed> { return 4; }
template <class T> std::enable_if_t<(sizeof(T) > word), int> byResult(T) { return 5; }
template <class T> std::enable_if_t<(sizeof(T) > word), int> byResult(T);

template <class T> auto byExpression(const T& a) -> decltype(a.count());
template <class T> auto byExpression(const T& a) -> decltype(a.label());
template <class T> auto byExpression(T const& b) -> decltype(b.label()) { return 6; }
template <class T> auto byExpression(const Same<T>& b, int) -> decltype(b.count()) { return 0; }
template <class T> auto byExpression(T const& b) -> decltype(b.count()) { return 7; }

template <class T> int byArgument(T, typename T::size = 0);
template <class T> int byArgument(T, typename T::name = 0);
template <class T> int byArgument(T, typename T::name) { return 8; }
template <class T> int byArgument(T, typename T::size) { return 9; }

template <int N> int byValueType();
template <long* P> int byValueType();
template <long* P> int byValueType() { return 10; }
template <int N> int byValueType() { return 11; }

template <class... T, std::enable_if_t<(std::is_integral_v<T> && ...), int> = 0> int byPack(T...);
template <class... T, std::enable_if_t<(std::is_pointer_v<T> && ...), int> = 0> int byPack(T...);
template <class... U, std::enable_if_t<(std::is_pointer_v<U> && ...), int>> int byPack(U... all) { return 12; }
template <class... U, std::enable_if_t<(std::is_integral_v<U> && ...), int>> int byPack(U... all) { return 13; }

template <class T> int declaredTwice(const std::vector<T>&, unsigned, T[]);
template <class T> int declaredTwice(const std::vector<T>&, unsigned int, T*);
template <class T> std::enable_if_t<std::is_signed<T>::value> spelt(T, int&);
template <class T> T* sameResult(T& value, void (*)(T));
template <class... T> using Call = int (*)(T...);
template <class... T> int viaPack(Call<T...>);
template <class... T> int viaPack(int (*)(T...)) { return 14; }
using namespace std;
template <class T> int declaredTwice(const vector<T>& list, const unsigned, T* const) { return 15; }
template <class T> typename enable_if<is_signed<T>::value, void>::type spelt(T, int& out) { out = 16; }
template <class T> inline Same<T*> sameResult(T& value, void(T)) { return &value; }

struct Plain {
  int made;
  template <class T, IfSigned<T> = 0> Plain(T);
  template <class T, enable_if_t<is_unsigned_v<T>, int> = 0> Plain(T);
  template <class T> enable_if_t<is_signed_v<T>, int> get(T) const;
  template <class T> enable_if_t<!is_signed_v<T>, int> get(T) const;
  template <class T, IfSigned<T> = 0> operator T() const;
  template <class T, enable_if_t<is_unsigned_v<T>, int> = 0> operator T() const;
};
template <class T, enable_if_t<is_unsigned_v<T>, int>> Plain::Plain(T) : made(20) {}
template <class T, IfSigned<T>> Plain::Plain(T) : made(21) {}
template <class T> enable_if_t<!is_signed_v<T>, int> Plain::get(T) const { return 22; }
template <class T> enable_if_t<is_signed_v<T>, int> Plain::get(T) const { return 23; }
template <class T, enable_if_t<is_unsigned_v<T>, int>> Plain::operator T() const { return 24; }
template <class T, IfSigned<T>> Plain::operator T() const { return 25; }

template <class T, int N> struct Box {
  using Result = int;
  template <class U> enable_if_t<is_same_v<T, U> && N != 0, Result> put(U);
  template <class U> enable_if_t<!is_same_v<T, U>, Result> put(U);
};
template <class A, int M> template <class B>
enable_if_t<!is_same_v<A, B>, typename Box<A, M>::Result> Box<A, M>::put(B) { return 30; }
template <class A, int M> template <class B>
auto Box<A, M>::put(B) -> enable_if_t<is_same_v<A, B> && M != 0, Result> { return 31; }

template <class T, class = void> struct Kind { int get(); static int value; };
template <class T> struct Kind<T*> { int get(); static int value; };
template <class T> struct Kind<T**> { int get(); };
template <class T> struct Kind<T**>;
template <class T> struct Kind<T, enable_if_t<is_floating_point_v<T>>> { int get(); };
template <class T> struct Kind<T, enable_if_t<is_enum_v<T>>> { int get(); };
template <class T> struct Kind<T, void_t<typename T::size>> { int get(); };
template <> struct Kind<char> { int get(); };
template <class T, class V> int Kind<T, V>::get() { return 40; }
template <class T, class V> int Kind<T, V>::value = 41;
template <class U> int Kind<U*, void>::get() { return 42; }
template <class U> int Kind<U*>::value = 43;
template <class U> int Kind<U**>::get() { return 44; }
template <class U> int Kind<U, enable_if_t<is_enum_v<U>>>::get() { return 45; }
template <class U> int Kind<U, typename enable_if<is_floating_point_v<U>>::type>::get() { return 46; }
template <class U> int Kind<U, void_t<typename U::size>>::get() { return 47; }
int Kind<char>::get() { return 48; }
enum Colour { red };

template <class T, class U> struct Pick { static const int value = 50; };
template <class T> struct Pick<T*, typename T::size> { static const int value = 51; };
template <class T, class U> struct Pick<T*, U> { static const int value = 52; };

template <class T> int special(T) { return 60; }
template <class T> int special(T*) { return 61; }
template <> int special(int*) { return 62; }
template <class T> IfSigned<T> chosen(T) { return 63; }
template <class T> enable_if_t<is_unsigned_v<T>, int> chosen(T) { return 64; }
template <> int chosen(unsigned) { return 65; }

template <class T, class... Rest> struct List { int get(); };
template <class T> struct List<T> { int get(); };
template <class T, class... Rest> int List<T, Rest...>::get() { return 70; }
template <class T> int List<T>::get() { return 71; }

template <class T> struct Outer {
  int take(T) { return 72; }
  template <class U> int take(U) { return 73; }
};
template <> int Outer<int>::take(int) { return 76; }
template <> template <> int Outer<long>::take(long) { return 77; }

struct Host;
template <class T> int befriended(T, Host);
struct Host {
  template <class T> friend int befriended(T, Host) { return 78; }
};

long place;

int main() {
  int number = 0;
  SHOW(byParameter(1)); SHOW(byParameter(1u));
  SHOW(byResult(1)); SHOW(byResult('a')); SHOW(byResult(1L));
  SHOW(byExpression(Named())); SHOW(byExpression(Sized())); SHOW(byArgument(Named())); SHOW(byArgument(Sized()));
  SHOW(byValueType<&place>()); SHOW(byValueType<1>()); SHOW(byPack(&place, &number)); SHOW(byPack(1, 'a'));
  SHOW(viaPack(+[](int, char) { return 0; })); SHOW(declaredTwice(vector<int>(), 1, &number));
  SHOW((spelt(1, number), number)); SHOW(*sameResult<int>(number, nullptr));
  SHOW(Plain(1u).made); SHOW(Plain(1).made); SHOW(Plain(1).get(1u)); SHOW(Plain(1).get(1));
  SHOW(unsigned(Plain(1))); SHOW(long(Plain(1)));
  SHOW((Box<int, 1>().put('a'))); SHOW((Box<int, 1>().put(1)));
  SHOW(Kind<int>().get()); SHOW(Kind<int>::value); SHOW(Kind<int*>().get()); SHOW(Kind<int*>::value);
  SHOW(Kind<int**>().get()); SHOW(Kind<Colour>().get()); SHOW(Kind<float>().get()); SHOW(Kind<Sized>().get());
  SHOW(Kind<char>().get()); SHOW((Pick<Sized*, int>::value)); SHOW((Pick<Sized*, char>::value));
  SHOW(special(1)); SHOW(special(&place)); SHOW(special(&number)); SHOW(special<int*>(&number));
  SHOW(chosen(1)); SHOW(chosen(1ul)); SHOW(chosen(1u));
  SHOW((List<int, int>().get())); SHOW(List<int>().get());
  SHOW(Outer<int>().take(1)); SHOW(Outer<int>().take<int>(1)); SHOW(Outer<long>().take(1L)); SHOW(Outer<long>().take<long>(1L));
  SHOW(befriended(1, Host()));
}
