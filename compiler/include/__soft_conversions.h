// The conversions of <__soft_float.h>: between formats, from and to integers, and to an integral value.
#pragma once
#include <__soft_arithmetic.h>

namespace __soft {
// The narrowest word that is as wide as both types.
template <class A, class B> using WordFor = decltype(0ul + A() + B());

template <class To, class From> constexpr Bits<To> convert(Bits<From> a, Environment& env) {
  return pack<To>(unpack<From, WordFor<typename To::Word, typename From::Word>>(a), env);
}

template <int Bytes> struct UnsignedWord {
  typedef unsigned long type;
};
template <> struct UnsignedWord<16> {
  typedef Uint128 type;
};

template <class F, class Integer> constexpr Bits<F> fromInteger(Integer n, Environment& env) {
  typedef WordFor<typename F::Word, typename UnsignedWord<sizeof(Integer)>::type> Word;
  bool negative = n < Integer(0);
  return pack<F>(normalized(negative, widthOf<Word> - 1, negative ? Word(0) - Word(n) : Word(n)), env);
}

template <class F> constexpr Bits<F> powerOfTwo(int exponent) {
  return Bits<F>(exponent + F::maxExponent) << F::fieldShift | (F::unit == Unit::X87 ? F::leadingBit : 0);
}

// The magnitude of a finite number, rounded to an integer. Its exponent must be less than the word's width.
template <class Word> constexpr Word wholePartOf(Number<Word> x, Environment& env) {
  constexpr int width = widthOf<Word>;
  Word whole = x.exponent < 0 ? 0 : x.significand >> (width - 1 - x.exponent);
  Word rest = x.exponent < 0 ? shiftRightSticky(x.significand, -1 - x.exponent) : x.significand << x.exponent << 1;
  if (rest != 0) env.flags |= Inexact;
  return whole + Word(roundsUp(x.negative, (whole & 1) != 0, rest, env.rounding));
}

template <class F> constexpr Bits<F> roundToIntegral(Bits<F> a, Environment& env) {
  typedef typename F::Word Word;
  auto x = unpack<F>(a);
  if (x.kind == Kind::Finite && x.exponent < F::precision - 1)
    x = normalized(x.negative, widthOf<Word> - 1, wholePartOf(x, env));
  return pack<F>(x, env);
}

// One conversion instruction, or one routine of libgcc. Out of range, the instructions give the least integer, and
// libgcc the nearest one.
template <class Integer, class F> constexpr Integer roundToInteger(Bits<F> a, int rounding, Environment& env) {
  typedef WordFor<typename F::Word, typename UnsignedWord<sizeof(Integer)>::type> Word;
  constexpr bool isSigned = Integer(-1) < Integer(0);
  constexpr Word greatest = ~Word(0) >> (widthOf<Word> - widthOf<Integer> + isSigned);
  constexpr Word leastMagnitude = isSigned ? greatest + 1 : 0;
  auto x = unpack<F, Word>(a);
  if (x.kind == Kind::Zero) return 0;
  if (x.kind == Kind::Finite && x.exponent < widthOf<Integer>) {
    Environment own{rounding};
    Word whole = wholePartOf(x, own);
    if (whole <= (x.negative ? leastMagnitude : greatest)) {
      env.flags |= own.flags;
      return Integer(x.negative ? Word(0) - whole : whole);
    }
  }
  env.flags |= Invalid;
  return Integer(F::unit == Unit::Libgcc && !x.negative ? greatest : leastMagnitude);
}

// The instructions make only signed integers of up to 64 bits, and g++ builds the other casts from those. That decides
// the flags, and what a number out of range becomes.
template <class Integer, class F> constexpr Integer toInteger(Bits<F> a, Environment& env) {
  constexpr int width = widthOf<Integer>;
  constexpr bool isSigned = Integer(-1) < Integer(0);
  if constexpr (F::unit == Unit::X87 && width + !isSigned <= 16) {
    return Integer(roundToInteger<short, F>(a, TowardZero, env));
  } else if constexpr (F::unit == Unit::Libgcc && width < 32 && !isSigned) {
    return Integer(roundToInteger<unsigned, F>(a, TowardZero, env));
  } else if constexpr (width < 32) {
    return Integer(roundToInteger<int, F>(a, TowardZero, env));
  } else if constexpr (F::unit == Unit::Libgcc || (isSigned && width <= 64)) {
    return roundToInteger<Integer, F>(a, TowardZero, env);
  } else if constexpr (width == 32) {
    return Integer(toInteger<long, F>(a, env));
  } else if constexpr (width == 64) {
    if (compareSignaling<F>(a, powerOfTwo<F>(63), env) & (Less | Unordered)) return toInteger<long, F>(a, env);
    return toInteger<long, F>(subtract<F>(a, powerOfTwo<F>(63), env), env) ^ 1ul << 63;
  } else if constexpr (isSigned) {
    if (compareSignaling<F>(a, 0, env) != Less) return toInteger<Uint128, F>(a, env);
    return Uint128(0) - toInteger<Uint128, F>(negate<F>(a), env);
  } else if constexpr (F::precision < Binary64::precision) {
    return toInteger<Uint128, Binary64>(convert<Binary64, F>(a, env), env);
  } else {
    if (F::unit == Unit::X87 && compareSignaling<F>(a, 0, env) == Less) return 0;
    unsigned long high = toInteger<unsigned long, F>(multiply<F>(a, powerOfTwo<F>(-64), env), env);
    Bits<F> rest = subtract<F>(a, multiply<F>(fromInteger<F>(high, env), powerOfTwo<F>(64), env), env);
    return (Uint128)high << 64 | toInteger<unsigned long, F>(rest, env);
  }
}
}  // namespace __soft
