// What the printing and the parsing of floating-point numbers share. Both work on bits, with no arithmetic in the
// number's own type, so printf and scanf handle long double without bringing in the software for it.
#pragma once
#include <__big_number.h>
#include <__float_environment.h>

// The bytes of a long double or a __float128.
struct __WideBits {
  unsigned long low, high;
};

// What was cut off a magnitude, compared with half a unit in its last place.
enum class __Rest { none, belowHalf, half, aboveHalf };

// `digit` is the first that was cut off.
inline __Rest __restOf(int digit, int base, bool moreFollows) {
  if (2 * digit < base) return digit || moreFollows ? __Rest::belowHalf : __Rest::none;
  return 2 * digit > base || moreFollows ? __Rest::aboveHalf : __Rest::half;
}

// <cfenv>'s rounding mode, as it acts on the magnitude of a number with a given sign.
enum class __Rounding { toNearest, up, down };

inline __Rounding __roundingFor(bool negative) {
  const int downward = 0x400, upward = 0x800;
  int mode = __roundingMode();
  return mode == 0 ? __Rounding::toNearest : mode == (negative ? downward : upward) ? __Rounding::up : __Rounding::down;
}

inline bool __roundsUp(__Rounding rounding, __Rest rest, bool odd) {
  if (rounding == __Rounding::toNearest) return rest == __Rest::aboveHalf || (rest == __Rest::half && odd);
  return rounding == __Rounding::up && rest != __Rest::none;
}
