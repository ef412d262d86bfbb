// The arithmetic and comparisons of <__soft_float.h>. Each operation deals with NaNs, infinities and zeros, then works
// out at least two more bits than the format has and a sticky bit, from which `pack` rounds correctly.
#pragma once
#include <__soft_formats.h>

namespace __soft {
// The result when x or y is a NaN. SSE takes the first NaN, and the others the one with the larger fraction. Between
// equal fractions the x87 takes the positive NaN, and libgcc the first operand only if the operation commutes.
template <class F, class Word>
constexpr Bits<F> chooseNan(Number<Word> x, Number<Word> y, bool commutes, Environment& env) {
  if (x.kind == Kind::Unsupported || y.kind == Kind::Unsupported) return invalidResult<F>(env);
  if (x.signals() || y.signals()) env.flags |= Invalid;
  bool first = x.isNan();
  if (first && y.isNan() && F::unit != Unit::Sse) {
    if (x.significand != y.significand) first = x.significand > y.significand;
    else first = F::unit == Unit::X87 ? !x.negative : commutes;
  }
  return pack<F>(first ? x : y, env);
}

template <class Word> constexpr bool isSmaller(Number<Word> x, Number<Word> y) {
  if (x.kind != y.kind) return x.kind < y.kind;
  return x.exponent != y.exponent ? x.exponent < y.exponent : x.significand < y.significand;
}

// For numbers that are finite or zero. A sum of opposites is +0, but -0 when rounding downward.
template <class Word> constexpr Number<Word> sumOf(Number<Word> x, Number<Word> y, int rounding) {
  bool swapped = isSmaller(x, y);
  Number<Word> large = swapped ? y : x, small = swapped ? x : y;
  Word total = large.significand >> 1;
  if (small.kind != Kind::Zero) {
    Word aligned = shiftRightSticky(small.significand, large.exponent - small.exponent + 1);
    total = x.negative == y.negative ? total + aligned : total - aligned;
  }
  bool negative = total == 0 && x.negative != y.negative ? rounding == Downward : large.negative;
  return normalized(negative, large.exponent + 1, total);
}

template <class F> constexpr Bits<F> addOrSubtract(Bits<F> a, Bits<F> b, bool subtracts, Environment& env) {
  auto x = unpack<F>(a), y = unpack<F>(b);
  if (x.isNan() || y.isNan()) return chooseNan<F>(x, y, !subtracts, env);
  y.negative = y.negative != subtracts;
  if (x.kind == Kind::Infinite && y.kind == Kind::Infinite && x.negative != y.negative) return invalidResult<F>(env);
  return pack<F>(x.kind == Kind::Infinite ? x : y.kind == Kind::Infinite ? y : sumOf(x, y, env.rounding), env);
}
template <class F> constexpr Bits<F> add(Bits<F> a, Bits<F> b, Environment& env) {
  return addOrSubtract<F>(a, b, false, env);
}
template <class F> constexpr Bits<F> subtract(Bits<F> a, Bits<F> b, Environment& env) {
  return addOrSubtract<F>(a, b, true, env);
}

// An integer of two words, which holds the exact product of two significands.
template <class Word> struct DoubleWord {
  Word high, low;

  constexpr bool operator<(DoubleWord other) const { return high != other.high ? high < other.high : low < other.low; }
  constexpr DoubleWord operator+(DoubleWord other) const {
    Word sum = low + other.low;
    return {high + other.high + Word(sum < low), sum};
  }
  constexpr DoubleWord operator-(DoubleWord other) const {
    return {high - other.high - Word(low < other.low), low - other.low};
  }
  constexpr DoubleWord shiftedRightSticky(int count) const {
    if (count >= widthOf<Word>) return {0, shiftRightSticky(high, count - widthOf<Word>) | Word(low != 0)};
    if (count == 0) return *this;
    return {high >> count, high << (widthOf<Word> - count) | shiftRightSticky(low, count)};
  }
  // `exponent` is that of the top bit of `high`.
  constexpr Number<Word> toNumber(bool negative, int exponent) const {
    if (high == 0) return normalized(negative, exponent - widthOf<Word>, low);
    int shift = leadingZeros(high);
    Word fromLow = low >> 1 >> (widthOf<Word> - 1 - shift);
    return {Kind::Finite, negative, exponent - shift, high << shift | fromLow | Word(low << shift != 0)};
  }
};

constexpr DoubleWord<unsigned long> fullProduct(unsigned long a, unsigned long b) {
  Uint128 product = (Uint128)a * b;
  return {(unsigned long)(product >> 64), (unsigned long)product};
}
constexpr DoubleWord<Uint128> fullProduct(Uint128 a, Uint128 b) {
  unsigned long aHigh = a >> 64, aLow = a, bHigh = b >> 64, bLow = b;
  Uint128 lowest = (Uint128)aLow * bLow;
  Uint128 first = (Uint128)aHigh * bLow + (lowest >> 64);
  Uint128 second = (Uint128)aLow * bHigh + (unsigned long)first;
  return {(Uint128)aHigh * bHigh + (first >> 64) + (second >> 64), second << 64 | (unsigned long)lowest};
}

// For numbers that are finite or zero.
template <class Word> constexpr Number<Word> productOf(Number<Word> x, Number<Word> y) {
  return fullProduct(x.significand, y.significand).toNumber(x.negative != y.negative, x.exponent + y.exponent + 1);
}

template <class F> constexpr Bits<F> multiply(Bits<F> a, Bits<F> b, Environment& env) {
  auto x = unpack<F>(a), y = unpack<F>(b);
  if (x.isNan() || y.isNan()) return chooseNan<F>(x, y, true, env);
  if (x.kind != Kind::Infinite && y.kind != Kind::Infinite) return pack<F>(productOf(x, y), env);
  if (x.kind == Kind::Zero || y.kind == Kind::Zero) return invalidResult<F>(env);
  return withSign<F>(x.negative != y.negative, F::infinity);
}

// Long division of finite numbers with `Precision` bits, in digits of 29 bits. A digit is estimated from the divisor's
// top 32 bits, rounded up, so it is never too large. The remainder fits in a word even where the terms that make it
// don't.
template <int Precision, class Word> constexpr Number<Word> quotientOf(Number<Word> x, Number<Word> y) {
  constexpr int width = widthOf<Word>, spare = width - Precision, digitBits = 29;
  constexpr int digits = (Precision + 2 + digitBits - 1) / digitBits;
  Word rest = x.significand >> spare, divisor = y.significand >> spare, quotient = 0;
  unsigned long divisorTop = (unsigned long)(y.significand >> (width - 32)) + 1;
  for (int i = 0; i < digits; i++) {
    unsigned long digit = (unsigned long)(rest << spare >> (width - 32 - digitBits)) / divisorTop;
    rest = (rest << digitBits) - digit * divisor;
    for (; rest >= divisor; rest -= divisor) digit++;
    quotient = (quotient << digitBits) + digit;
  }
  int exponent = x.exponent - y.exponent + width - 1 - digits * digitBits;
  return normalized(x.negative != y.negative, exponent, quotient | Word(rest != 0));
}

template <class F> constexpr Bits<F> divide(Bits<F> a, Bits<F> b, Environment& env) {
  auto x = unpack<F>(a), y = unpack<F>(b);
  if (x.isNan() || y.isNan()) return chooseNan<F>(x, y, false, env);
  if (x.kind == Kind::Finite && y.kind == Kind::Finite) return pack<F>(quotientOf<F::precision>(x, y), env);
  if (x.kind == y.kind) return invalidResult<F>(env);
  if (x.kind == Kind::Finite && y.kind == Kind::Zero) env.flags |= DivideByZero;
  return withSign<F>(x.negative != y.negative, x.kind > y.kind ? F::infinity : 0);
}

// The root of a positive finite number to `Precision` + 2 bits, one for each two bits of the number.
template <int Precision, class Word> constexpr Number<Word> rootOf(Number<Word> x) {
  constexpr int width = widthOf<Word>;
  Word pending = x.exponent & 1 ? x.significand : x.significand >> 1, root = 0, rest = 0;
  for (int i = 0; i < Precision + 2; i++) {
    rest = rest << 2 | pending >> (width - 2);
    pending <<= 2;
    Word trial = root << 2 | 1;
    root <<= 1;
    if (rest >= trial) {
      rest -= trial;
      root |= 1;
    }
  }
  return {Kind::Finite, false, x.exponent >> 1, root << (width - Precision - 2) | Word(rest != 0)};
}

template <class F> constexpr Bits<F> squareRoot(Bits<F> a, Environment& env) {
  auto x = unpack<F>(a);
  if (x.negative && (x.kind == Kind::Finite || x.kind == Kind::Infinite)) return invalidResult<F>(env);
  return pack<F>(x.kind == Kind::Finite ? rootOf<F::precision>(x) : x, env);
}

// x * y + z for finite numbers other than zero. Both terms get a free bit on top, for the carry.
template <class Word> constexpr Number<Word> fusedSumOf(Number<Word> x, Number<Word> y, Number<Word> z, int rounding) {
  bool productNegative = x.negative != y.negative;
  int productExponent = x.exponent + y.exponent + 1;
  int exponent = (productExponent > z.exponent ? productExponent : z.exponent) + 1;
  auto product = fullProduct(x.significand, y.significand).shiftedRightSticky(exponent - productExponent);
  auto addend = DoubleWord<Word>{z.significand, 0}.shiftedRightSticky(exponent - z.exponent);
  if (productNegative == z.negative) return (product + addend).toNumber(z.negative, exponent);
  if (product < addend) return (addend - product).toNumber(z.negative, exponent);
  return (product - addend).toNumber(addend < product ? productNegative : rounding == Downward, exponent);
}

template <class F> constexpr Bits<F> fusedMultiplyAdd(Bits<F> a, Bits<F> b, Bits<F> c, Environment& env) {
  auto x = unpack<F>(a), y = unpack<F>(b), z = unpack<F>(c);
  if (x.kind == Kind::Finite && y.kind == Kind::Finite) {
    if (z.kind == Kind::Finite) return pack<F>(fusedSumOf(x, y, z, env.rounding), env);
    return pack<F>(z.kind == Kind::Zero ? productOf(x, y) : z, env);
  }
  // The processor's instruction looks for NaNs first, in the order y, x, z. So 0 * infinity + a quiet NaN isn't
  // invalid.
  if (F::unit == Unit::Sse && (x.isNan() || y.isNan() || z.isNan())) {
    if (z.signals()) env.flags |= Invalid;
    return x.isNan() || y.isNan() ? chooseNan<F>(y, x, true, env) : pack<F>(z, env);
  }
  // The product is zero, infinite or a NaN, and so needs no rounding.
  return add<F>(multiply<F>(a, b, env), c, env);
}

enum Order { Less = 1, Equal = 2, Greater = 4, Unordered = 8 };

template <class F> constexpr Order compareQuiet(Bits<F> a, Bits<F> b, Environment& env) {
  auto x = unpack<F>(a), y = unpack<F>(b);
  if (x.signals() || y.signals()) env.flags |= Invalid;
  if (x.isNan() || y.isNan()) return Unordered;
  if (x.kind == Kind::Zero && y.kind == Kind::Zero) return Equal;
  if (x.negative != y.negative || isSmaller(y, x)) return x.negative ? Less : Greater;
  return !isSmaller(x, y) ? Equal : x.negative ? Greater : Less;
}

template <class F> constexpr Order compareSignaling(Bits<F> a, Bits<F> b, Environment& env) {
  Order order = compareQuiet<F>(a, b, env);
  if (order == Unordered) env.flags |= Invalid;
  return order;
}
}  // namespace __soft
