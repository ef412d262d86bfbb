// The formats of <__soft_float.h>: how their bits are taken apart, and how a result is rounded and put together again.
#pragma once

namespace __soft {
typedef unsigned __int128 Uint128;

enum Rounding { ToNearest = 0, Downward = 0x400, Upward = 0x800, TowardZero = 0xc00 };
enum Flag { Invalid = 1, DivideByZero = 4, Overflow = 8, Underflow = 16, Inexact = 32 };

struct Environment {
  int rounding = ToNearest;
  int flags = 0;
};

// What computes a format on x86-64. The three differ in their NaNs and in conversions that are out of range.
enum class Unit { Sse, X87, Libgcc };

// A Word holds a significand during an operation, with at least 11 bits to spare.
template <class BitsType, class WordType, int Precision, int ExponentBits, Unit ComputedBy> struct Format {
  typedef BitsType Bits;
  typedef WordType Word;
  static constexpr Unit unit = ComputedBy;
  static constexpr int precision = Precision;
  static constexpr int maxExponent = (1 << (ExponentBits - 1)) - 1;
  static constexpr int minExponent = 1 - maxExponent;
  static constexpr int specialField = (1 << ExponentBits) - 1;
  // Only the x87 stores the significand's leading bit.
  static constexpr int fieldShift = unit == Unit::X87 ? Precision : Precision - 1;
  static constexpr Bits leadingBit = Bits(1) << (Precision - 1);
  static constexpr Bits fractionMask = leadingBit - 1;
  static constexpr Bits quietBit = leadingBit >> 1;
  static constexpr Bits signBit = Bits(1) << (fieldShift + ExponentBits);
  static constexpr Bits infinity = Bits(specialField) << fieldShift | leadingBit;
  static constexpr Bits defaultNan = signBit | infinity | quietBit;
};
typedef Format<unsigned, unsigned long, 24, 8, Unit::Sse> Binary32;
typedef Format<unsigned long, unsigned long, 53, 11, Unit::Sse> Binary64;
typedef Format<Uint128, Uint128, 64, 15, Unit::X87> Extended80;
typedef Format<Uint128, Uint128, 113, 15, Unit::Libgcc> Binary128;

template <class F> using Bits = typename F::Bits;
template <class Word> constexpr int widthOf = 8 * sizeof(Word);

constexpr int leadingZeros(unsigned long word) { return __builtin_clzl(word); }
constexpr int leadingZeros(Uint128 word) {
  unsigned long high = word >> 64;
  return high ? __builtin_clzl(high) : 64 + __builtin_clzl((unsigned long)word);
}

// The lowest bit of the result is sticky: it is set if any bit that was shifted out was, which is all that rounding
// needs.
template <class Word> constexpr Word shiftRightSticky(Word word, int count) {
  if (count >= widthOf<Word>) return word != 0;
  Word kept = word >> count;
  return kept | Word(kept << count != word);
}

// Unsupported stands for the x87's encodings whose leading bit contradicts their exponent.
enum class Kind { Zero, Finite, Infinite, QuietNan, SignalingNan, Unsupported };

// A finite number's significand has its top bit set, and that bit is worth 2 to the power of `exponent`. A NaN's
// significand holds its fraction just below the top bit.
template <class Word> struct Number {
  Kind kind;
  bool negative;
  int exponent;
  Word significand;

  constexpr bool isNan() const { return kind >= Kind::QuietNan; }
  constexpr bool signals() const { return kind >= Kind::SignalingNan; }
};

// `exponent` is that of the word's top bit, whether it is set or not.
template <class Word> constexpr Number<Word> normalized(bool negative, int exponent, Word word) {
  if (word == 0) return {Kind::Zero, negative, 0, 0};
  int shift = leadingZeros(word);
  return {Kind::Finite, negative, exponent - shift, word << shift};
}

template <class F> constexpr Bits<F> absolute(Bits<F> a) { return a & (F::signBit - 1); }
template <class F> constexpr bool isNegative(Bits<F> a) { return (a & F::signBit) != 0; }
template <class F> constexpr Bits<F> withSign(bool negative, Bits<F> a) {
  return negative ? absolute<F>(a) | F::signBit : absolute<F>(a);
}
template <class F> constexpr Bits<F> negate(Bits<F> a) { return withSign<F>(!isNegative<F>(a), a); }

template <class F, class Word = typename F::Word> constexpr Number<Word> unpack(Bits<F> a) {
  constexpr int spare = widthOf<Word> - F::precision;
  bool negative = isNegative<F>(a);
  int field = (int)(a >> F::fieldShift) & F::specialField;
  bool leads = F::unit == Unit::X87 ? (a & F::leadingBit) != 0 : field != 0;
  Word significand = Word((a & F::fractionMask) | (leads ? F::leadingBit : 0)) << spare;
  if (field == 0) return normalized(negative, F::minExponent, significand);
  Kind kind = Kind::Finite;
  if (!leads) kind = Kind::Unsupported;
  else if (field == F::specialField)
    kind = (a & F::fractionMask) == 0 ? Kind::Infinite : (a & F::quietBit) != 0 ? Kind::QuietNan : Kind::SignalingNan;
  return {kind, negative, field - F::maxExponent, significand};
}

// Whether a magnitude goes up. `rest` is what was cut off it, as a fraction of the whole word.
template <class Word> constexpr bool roundsUp(bool negative, bool odd, Word rest, int rounding) {
  constexpr Word half = Word(1) << (widthOf<Word> - 1);
  if (rounding == ToNearest) return rest > half || (rest == half && odd);
  return rest != 0 && rounding == (negative ? Downward : Upward);
}

template <class F> constexpr Bits<F> invalidResult(Environment& env) {
  env.flags |= Invalid;
  return F::defaultNan;
}

template <class F> constexpr Bits<F> overflowResult(bool negative, Environment& env) {
  constexpr Bits<F> largest = Bits<F>(F::specialField - 1) << F::fieldShift | (F::signBit - 1 - F::infinity) |
                              (F::unit == Unit::X87 ? F::leadingBit : 0);
  env.flags |= Overflow | Inexact;
  bool infinite = env.rounding == ToNearest || env.rounding == (negative ? Downward : Upward);
  return withSign<F>(negative, infinite ? F::infinity : largest);
}

template <class F, class Word> constexpr Bits<F> roundFinite(Number<Word> x, Environment& env) {
  constexpr int spare = widthOf<Word> - F::precision;
  constexpr Word allOnes = ~Word(0) >> spare;
  bool tiny = x.exponent < F::minExponent;
  if (tiny) {
    // x86 detects tininess after rounding: a number that would round up to the least normal one at full precision
    // isn't.
    if (x.exponent == F::minExponent - 1 && x.significand >> spare == allOnes)
      tiny = !roundsUp(x.negative, true, x.significand << F::precision, env.rounding);
    x.significand = shiftRightSticky(x.significand, F::minExponent - x.exponent);
    x.exponent = F::minExponent;
  }
  Word kept = x.significand >> spare, rest = x.significand << F::precision;
  if (rest != 0) env.flags |= tiny ? Underflow | Inexact : Inexact;
  if (roundsUp(x.negative, (kept & 1) != 0, rest, env.rounding) && ++kept > allOnes) {
    kept >>= 1;
    x.exponent++;
  }
  if (x.exponent > F::maxExponent) return overflowResult<F>(x.negative, env);
  Bits<F> stored = Bits<F>(kept);
  int field = (stored & F::leadingBit) != 0 ? x.exponent + F::maxExponent : 0;
  if (F::unit != Unit::X87) stored &= F::fractionMask;
  return withSign<F>(x.negative, Bits<F>(field) << F::fieldShift | stored);
}

// The opposite of unpack, which rounds. A NaN keeps its sign and the top of its payload, and becomes quiet.
template <class F, class Word> constexpr Bits<F> pack(Number<Word> x, Environment& env) {
  if (x.kind == Kind::Finite) return roundFinite<F>(x, env);
  if (x.kind == Kind::Unsupported) return invalidResult<F>(env);
  if (!x.isNan()) return withSign<F>(x.negative, x.kind == Kind::Zero ? 0 : F::infinity);
  if (x.signals()) env.flags |= Invalid;
  Bits<F> payload = Bits<F>(x.significand >> (widthOf<Word> - F::precision));
  return withSign<F>(x.negative, F::infinity | F::quietBit | payload);
}
}  // namespace __soft
