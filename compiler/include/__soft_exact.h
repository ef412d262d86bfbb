// The functions of <cmath> whose results are exact, or are rounded once, on the plain bits of <__soft_float.h>.
#pragma once
#include <__soft_float.h>

namespace __soft {
// The functions that round to an integral value raise no inexact flag, but for rint.
template <class F> constexpr Bits<F> roundQuietly(Bits<F> a, int rounding, Environment& env) {
  Environment own{rounding};
  Bits<F> result = roundToIntegral<F>(a, own);
  env.flags |= own.flags & Invalid;
  return result;
}
template <class F> constexpr Bits<F> floor(Bits<F> a, Environment& env) { return roundQuietly<F>(a, Downward, env); }
template <class F> constexpr Bits<F> ceil(Bits<F> a, Environment& env) { return roundQuietly<F>(a, Upward, env); }
template <class F> constexpr Bits<F> trunc(Bits<F> a, Environment& env) { return roundQuietly<F>(a, TowardZero, env); }
template <class F> constexpr Bits<F> nearbyint(Bits<F> a, Environment& env) {
  return roundQuietly<F>(a, env.rounding, env);
}
template <class F> constexpr Bits<F> round(Bits<F> a, Environment& env) {
  auto x = unpack<F>(a);
  bool isTie = x.kind == Kind::Finite && x.exponent >= -1 && x.exponent < F::precision - 1 &&
               x.significand << (x.exponent + 1) == typename F::Word(1) << (widthOf<typename F::Word> - 1);
  return roundQuietly<F>(a, !isTie ? ToNearest : x.negative ? Downward : Upward, env);
}
template <class F> constexpr long lrint(Bits<F> a, Environment& env) {
  return roundToInteger<long, F>(a, env.rounding, env);
}
template <class F> constexpr long lround(Bits<F> a, Environment& env) { return lrint<F>(round<F>(a, env), env); }

template <class F> constexpr Bits<F> fractionOf(Bits<F> a, Environment& env) {
  auto x = unpack<F>(a);
  if (x.isNan()) return pack<F>(x, env);
  return withSign<F>(x.negative, x.kind == Kind::Infinite ? 0 : subtract<F>(a, trunc<F>(a, env), env));
}

// What is left of a / b when the quotient is rounded toward zero, or to nearest. The quotient's low bits are kept.
template <class F>
constexpr Bits<F> restOf(Bits<F> a, Bits<F> b, bool toNearest, unsigned& quotient, Environment& env) {
  auto x = unpack<F>(a), y = unpack<F>(b);
  quotient = 0;
  if (x.isNan() || y.isNan()) return chooseNan<F>(x, y, true, env);
  if (x.kind == Kind::Infinite || y.kind == Kind::Zero) return invalidResult<F>(env);
  if (x.kind == Kind::Zero || y.kind == Kind::Infinite || x.exponent < y.exponent - 1) return a;
  // Both count in units that leave two bits free on top of the divisor.
  auto rest = x.significand >> (x.exponent < y.exponent ? 3 : 2), divisor = y.significand >> 2;
  for (int steps = x.exponent - y.exponent; steps >= 0; steps--) {
    quotient = 2 * quotient + (rest >= divisor);
    if (rest >= divisor) rest -= divisor;
    if (steps > 0) rest <<= 1;
  }
  if (toNearest && (2 * rest > divisor || (2 * rest == divisor && quotient % 2))) {
    quotient++;
    rest = divisor - rest;
    x.negative = !x.negative;
  }
  return pack<F>(normalized(x.negative, y.exponent + 2, rest), env);
}
template <class F> constexpr Bits<F> fmod(Bits<F> a, Bits<F> b, Environment& env) {
  unsigned quotient = 0;
  return restOf<F>(a, b, false, quotient, env);
}
template <class F> constexpr Bits<F> remquo(Bits<F> a, Bits<F> b, int* lowBits, Environment& env) {
  unsigned quotient = 0;
  Bits<F> rest = restOf<F>(a, b, true, quotient, env);
  *lowBits = (isNegative<F>(a) == isNegative<F>(b) ? 1 : -1) * (int)(quotient % 8);
  return rest;
}
template <class F> constexpr Bits<F> remainder(Bits<F> a, Bits<F> b, Environment& env) {
  unsigned quotient = 0;
  return restOf<F>(a, b, true, quotient, env);
}

template <class F> constexpr Bits<F> scalbln(Bits<F> a, long power, Environment& env) {
  constexpr long limit = 4 * F::maxExponent;
  auto x = unpack<F>(a);
  x.exponent += (int)(power > limit ? limit : power < -limit ? -limit : power);
  return pack<F>(x, env);
}
template <class F> constexpr Bits<F> frexp(Bits<F> a, int* exponent, Environment& env) {
  auto x = unpack<F>(a);
  *exponent = x.kind == Kind::Finite ? x.exponent + 1 : 0;
  return scalbln<F>(a, -*exponent, env);
}
template <class F> constexpr int ilogb(Bits<F> a, Environment& env) {
  auto x = unpack<F>(a);
  if (x.kind == Kind::Finite) return x.exponent;
  env.flags |= Invalid;
  return x.kind == Kind::Infinite ? __INT_MAX__ : -__INT_MAX__ - 1;
}
template <class F> constexpr Bits<F> logb(Bits<F> a, Environment& env) {
  auto x = unpack<F>(a);
  if (x.kind == Kind::Finite) return fromInteger<F>(x.exponent, env);
  if (x.isNan()) return pack<F>(x, env);
  if (x.kind == Kind::Zero) env.flags |= DivideByZero;
  return withSign<F>(x.kind == Kind::Zero, F::infinity);
}

// The neighbour of `a` on the side of `b`, whose format G is at least as wide. It is `a` plus next to nothing, rounded.
template <class F, class G = F> constexpr Bits<F> nextafter(Bits<F> a, Bits<G> b, Environment& env) {
  Bits<G> widened = convert<G, F>(a, env);
  Order order = compareQuiet<G>(widened, b, env);
  if (order == Unordered) return convert<F, G>(add<G>(b, widened, env), env);
  if (order == Equal) return convert<F, G>(b, env);
  auto x = unpack<F>(a);
  auto nudge = normalized(order == Greater, 4 * F::minExponent, ~typename F::Word(0));
  Environment own{order == Greater ? Downward : Upward};
  if (x.kind == Kind::Infinite) return overflowResult<F>(x.negative, own);
  Bits<F> next = pack<F>(sumOf(x, nudge, own.rounding), own);
  auto y = unpack<F>(next);
  if (y.kind == Kind::Infinite) env.flags |= Overflow | Inexact;
  else if (y.kind == Kind::Zero || y.exponent < F::minExponent) env.flags |= Underflow | Inexact;
  return next;
}

// A quiet NaN loses to a number.
template <class F> constexpr Bits<F> extremeOf(Bits<F> a, Bits<F> b, Order winning, Environment& env) {
  auto x = unpack<F>(a), y = unpack<F>(b);
  if (x.signals() || y.signals()) return add<F>(a, b, env);
  return y.isNan() || compareQuiet<F>(a, b, env) & (winning | Equal) ? a : b;
}
template <class F> constexpr Bits<F> fmax(Bits<F> a, Bits<F> b, Environment& env) {
  return extremeOf<F>(a, b, Greater, env);
}
template <class F> constexpr Bits<F> fmin(Bits<F> a, Bits<F> b, Environment& env) {
  return extremeOf<F>(a, b, Less, env);
}
template <class F> constexpr Bits<F> fdim(Bits<F> a, Bits<F> b, Environment& env) {
  return compareQuiet<F>(a, b, env) & (Less | Equal) ? 0 : subtract<F>(a, b, env);
}
}  // namespace __soft
