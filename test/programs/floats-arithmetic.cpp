// The result's bits and the flags of every operator and conversion, in each format and rounding mode.
#include <cmath>
#include <quadmath.h>

#include "floats/operands.h"

template <class T> T add(T a, T b) { return a + b; }
template <class T> T subtract(T a, T b) { return a - b; }
template <class T> T multiply(T a, T b) { return a * b; }
template <class T> T divide(T a, T b) { return a / b; }
template <class T> bool isEqual(T a, T b) { return a == b; }
template <class T> bool isLess(T a, T b) { return a < b; }
template <class T> bool isAtLeast(T a, T b) { return a >= b; }
template <class To, class From> To convert(From a) { return (To)a; }

template <class T> T root(T a) { return std::sqrt(a); }
template <class T> T fused(T a, T b, T c) { return std::fma(a, b, c); }
// libquadmath's sqrtq can be a unit off, so the oracle is glibc's sqrtf128.
#ifndef __SITAR_WASM__
template <> __float128 root(__float128 a) { return sqrtf128(a); }
#else
template <> __float128 root(__float128 a) { return sqrtq(a); }
#endif
template <> __float128 fused(__float128 a, __float128 b, __float128 c) { return fmaq(a, b, c); }

template <class T, auto function> void unary() { noteCall(function, drawFloat<T>()); }
template <class T, auto function> void binary() {
  T a = drawFloat<T>();
  noteCall(function, a, drawSecond(a));
}
template <class T> void ternary() {
  T a = drawFloat<T>(), b = drawFloat<T>();
  // Which of two NaNs survives depends on how the C library was compiled.
  while (a != a && b != b) b = drawFloat<T>();
  noteCall(fused<T>, a, b, drawSecond(a * b));
}
template <class T, class Integer> void fromInteger() {
  Bits bits = drawBits(128);
  bits >>= below(128);
  noteCall(convert<T, Integer>, Integer(below(2) ? bits : -bits));
}

template <class T> void check(const char* operation, void (*trial)()) { report(nameOf<T>, operation, OPERANDS, trial); }

template <class T, class Integer> void checkInteger(const char* name) {
  char operation[40];
  sprintf(operation, "to %s", name);
  check<T>(operation, unary<T, convert<Integer, T>>);
  sprintf(operation, "from %s", name);
  check<T>(operation, fromInteger<T, Integer>);
}

// The C library's rint is given by address, as the code that g++ puts in its place is for rounding to nearest only.
template <class T, T (*integral)(T)> void checkFormat() {
  check<T>("+", binary<T, add<T>>);
  check<T>("-", binary<T, subtract<T>>);
  check<T>("*", binary<T, multiply<T>>);
  check<T>("/", binary<T, divide<T>>);
  check<T>("==", binary<T, isEqual<T>>);
  check<T>("<", binary<T, isLess<T>>);
  check<T>(">=", binary<T, isAtLeast<T>>);
  check<T>("sqrt", unary<T, root<T>>);
  check<T>("rint", unary<T, integral>);
  check<T>("fma", ternary<T>);
  check<T>("to float", unary<T, convert<float, T>>);
  check<T>("to double", unary<T, convert<double, T>>);
  check<T>("to long double", unary<T, convert<long double, T>>);
  check<T>("to __float128", unary<T, convert<__float128, T>>);
  checkInteger<T, unsigned char>("unsigned char");
  checkInteger<T, short>("short");
  checkInteger<T, int>("int");
  checkInteger<T, unsigned>("unsigned");
  checkInteger<T, long>("long");
  checkInteger<T, unsigned long>("unsigned long");
  checkInteger<T, __int128>("__int128");
  checkInteger<T, Bits>("unsigned __int128");
}

int main() {
  checkFormat<float, rintf>();
  checkFormat<double, rint>();
  checkFormat<long double, rintl>();
  checkFormat<__float128, rintq>();
}
