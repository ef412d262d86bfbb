// The functions of <cmath> and <quadmath.h> under <cfenv>. The exact ones must give g++'s bits and flags. The others
// can't, as glibc's last bit is often wrong, so they are held to its special results and flags here, and to their own
// true values in floats-accuracy.cpp.
#include <quadmath.h>

#include <cmath>

#include "floats/operands.h"

template <class T> bool isNan(T x) { return x != x; }

// Which NaN comes out, and what a signalling one does, differ from one C library to the next.
template <class T> T drawNumber() {
  T x = drawFloat<T>();
  return isNan(x) ? T(NAN) : x;
}

template <class T> void noteNumber(T x) { note(isNan(x) ? 1 : bitsOf(x)); }

int raised;

template <class Result, class... Arguments>
Result callHidden(Result (*function)(Arguments...), Arguments... arguments) {
  Result (*volatile hidden)(Arguments...) = function;
  feclearexcept(FE_ALL_EXCEPT);
  Result result = hidden(arguments...);
  raised = fetestexcept(FE_ALL_EXCEPT);
  return result;
}
template <class Result, class... Arguments> Result call(Result (*function)(Arguments...), Arguments... arguments) {
  Result result = callHidden(function, arguments...);
  note(raised);
  return result;
}

template <class T, T (*function)(T)> void exact() { noteNumber(call(function, drawNumber<T>())); }
template <class T, class Integer, Integer (*function)(T)> void whole() {
  T x = drawNumber<T>();
  if (x > T(-1e18) && x < T(1e18)) note(call(function, x));
}
// The sign of a zero is left out: C leaves it open for fmax and fmin, and glibc's remainder lets the mode change it.
template <class T, T (*function)(T, T)> void pair() {
  T x = drawNumber<T>(), y = drawNumber<T>();
  T result = call(function, x, y);
  noteNumber(result == 0 ? 0 : result);
}
template <class T, T (*function)(T, int)> void scale() {
  T x = drawNumber<T>();
  int range = 1 << below(17);
  noteNumber(call(function, x, below(range) - range / 2));
}
template <class T, class Part, T (*function)(T, Part*)> void split() {
  Part part = 0;
  noteNumber(call(function, drawNumber<T>(), &part));
  noteNumber(part);
}

// Whether the result is a NaN or infinite, and its sign. Near the end of the range, the last bit would decide that.
template <class T, class... Arguments> void noteKind(T (*function)(Arguments...), Arguments... arguments) {
  int mode = fegetround();
  fesetround(FE_TONEAREST);
  T result = callHidden(function, arguments...);
#ifndef __SITAR_WASM__
  // powl and powq can raise a flag that doesn't fit their result.
  raised &= isNan(result) ? FE_INVALID : result - result != 0 ? FE_DIVBYZERO | FE_OVERFLOW : 0;
#endif
  note(raised & (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
  bool negative = bitsOf(result) >> (fractionBits<T> + isX87<T> + exponentBits<T>);
  note(isNan(result) ? 0 : 1 + (result - result != 0) + 2 * negative);
  fesetround(mode);
}
template <class T, T (*function)(T)> void rounded() { noteKind(function, drawNumber<T>()); }
template <class T, T (*function)(T, T)> void roundedPair() {
  T x = drawNumber<T>(), y = drawNumber<T>();
  noteKind(function, x, y);
}

#define CHECK(T, kind, name, ...) report(nameOf<T>, #name, OPERANDS / 8, kind<T, ##__VA_ARGS__, name>)
#define CHECK_FAMILY(T, s)                                                                                           \
  CHECK(T, exact, floor##s), CHECK(T, exact, ceil##s), CHECK(T, exact, trunc##s), CHECK(T, exact, round##s);         \
  CHECK(T, exact, nearbyint##s), CHECK(T, exact, fabs##s), CHECK(T, exact, logb##s);                                 \
  CHECK(T, whole, lrint##s, long), CHECK(T, whole, llround##s, long long), CHECK(T, whole, ilogb##s, int);           \
  CHECK(T, pair, fmod##s), CHECK(T, pair, remainder##s), CHECK(T, pair, nextafter##s), CHECK(T, pair, fdim##s);      \
  CHECK(T, pair, fmax##s), CHECK(T, pair, fmin##s), CHECK(T, pair, copysign##s);                                     \
  CHECK(T, scale, ldexp##s), CHECK(T, split, frexp##s, int), CHECK(T, split, modf##s, T);                            \
  CHECK(T, rounded, exp##s), CHECK(T, rounded, exp2##s), CHECK(T, rounded, expm1##s), CHECK(T, rounded, cbrt##s);    \
  CHECK(T, rounded, log##s), CHECK(T, rounded, log2##s), CHECK(T, rounded, log10##s), CHECK(T, rounded, log1p##s);   \
  CHECK(T, rounded, sin##s), CHECK(T, rounded, cos##s), CHECK(T, rounded, tan##s);                                   \
  CHECK(T, rounded, asin##s), CHECK(T, rounded, acos##s), CHECK(T, rounded, atan##s);                                \
  CHECK(T, rounded, sinh##s), CHECK(T, rounded, cosh##s), CHECK(T, rounded, tanh##s);                                \
  CHECK(T, rounded, asinh##s), CHECK(T, rounded, acosh##s), CHECK(T, rounded, atanh##s);                             \
  CHECK(T, rounded, erf##s), CHECK(T, rounded, erfc##s), CHECK(T, rounded, tgamma##s), CHECK(T, rounded, lgamma##s); \
  CHECK(T, roundedPair, pow##s), CHECK(T, roundedPair, atan2##s), CHECK(T, roundedPair, hypot##s)

int main() {
  CHECK_FAMILY(float, f);
  CHECK_FAMILY(double, );
  CHECK_FAMILY(long double, l);
  CHECK_FAMILY(__float128, q);
}
