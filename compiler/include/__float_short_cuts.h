// Quick ways to the results of <__soft_float.h> for the commonest operands, such as those of a sum of latencies that is
// kept in a long double. Each function returns false if it doesn't apply. Its results are exact, so they raise no flag
// and don't depend on the rounding mode.
#pragma once
#include <__soft_types.h>

namespace __float_short_cuts {
using __soft::bitsOf, __soft::fromBits, __soft::Uint128;

constexpr unsigned long topBit = 1ul << 63;
constexpr unsigned signBit = 0x8000, largestField = 0x7ffe;

// A long double's two words. `head` has the sign and the exponent's field.
struct Extended {
  unsigned long significand;
  unsigned head;

  explicit Extended(long double x) : significand(bitsOf(x)), head(unsigned(bitsOf(x) >> 64) & 0xffff) {}
  Extended(unsigned long significand, unsigned head) : significand(significand), head(head) {}
  long double value() const { return fromBits<long double>(Uint128(head) << 64 | significand); }
  bool isPositiveZero() const { return (significand | head) == 0; }
  // It is normal, and so is its sum with any number that isn't larger.
  bool isOrdinary() const { return (significand & topBit) != 0 && (head & ~signBit) - 1 < largestField - 1; }
};

template <class From, class To> [[sitar::effect("native_floats")]] bool convert(From a, To& result) {
  constexpr bool isFromInteger = __is_same(__soft::FormatOf<From>, void) && sizeof(From) <= sizeof(long);
  if constexpr (isFromInteger && (__is_same(To, double) || __is_same(To, float))) {
    constexpr unsigned long limit = 1ul << __soft::FormatOf<To>::precision;
    if ((a < From(0) ? 0ul - (unsigned long)a : (unsigned long)a) > limit) return false;
    result = To(long(a));
    return true;
  } else if constexpr (isFromInteger && __is_same(To, long double)) {
    unsigned long magnitude = a < From(0) ? 0ul - (unsigned long)a : (unsigned long)a;
    int shift = __builtin_clzl(magnitude | 1);
    result = Extended(magnitude << shift, magnitude ? (a < From(0) ? signBit : 0) | (16383 + 63 - shift) : 0).value();
    return true;
  } else if constexpr (__is_same(From, double) && __is_same(To, long double)) {
    unsigned long bits = bitsOf(a);
    unsigned sign = unsigned(bits >> 48) & signBit, field = unsigned(bits >> 52) & 0x7ff;
    if (bits << 1 == 0) result = Extended(0, sign).value();
    else if (field - 1 < 0x7fe) result = Extended(bits << 11 | topBit, sign | (field + 16383 - 1023)).value();
    else return false;
    return true;
  }
  return false;
}

inline bool add(long double a, long double b, long double& result) {
  Extended large(a), small(b);
  if (large.head < small.head) {
    Extended other = large;
    large = small;
    small = other;
  }
  if (small.isPositiveZero()) {
    if (!large.isOrdinary() && !large.isPositiveZero()) return false;
    result = large.value();
    return true;
  }
  unsigned gap = large.head - small.head;
  if (!large.isOrdinary() || !small.isOrdinary() || gap >= 64 || ((large.head ^ small.head) & signBit)) return false;
  unsigned long aligned = small.significand >> gap, sum = large.significand + aligned;
  bool carries = sum < aligned;
  if (aligned << gap != small.significand || (carries && (sum & 1))) return false;
  result = Extended(carries ? sum >> 1 | topBit : sum, large.head + carries).value();
  return true;
}
}  // namespace __float_short_cuts
