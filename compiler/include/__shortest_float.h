// The fewest decimal digits that are read back as the same floating-point number, and of those the nearest to it. This
// is Steele and White's free-format algorithm, on exact integers.
#pragma once
#include <__format_float.h>
#include <__parse_float.h>

// A magnitude as 0.d1d2d3… * 10^point.
class __ShortestDecimal {
 public:
  char digits[24];
  int count = 0;
  int point = 1;

  // `layout` is that of the number's own type, which may be narrower than the one that `value` was made from.
  __ShortestDecimal(const __FloatValue& value, __FloatLayout layout) {
    if (value.isZero()) {
      digits[count++] = '0';
      return;
    }
    int top = value.exponent + 63 - __builtin_clzl(value.mantissa.low), lowest = 2 - layout.bias() - layout.precision;
    int exponent = top - layout.precision + 1 > lowest ? top - layout.precision + 1 : lowest;
    unsigned long mantissa = value.mantissa.low >> (exponent - value.exponent);
    // Below a power of two the numbers lie twice as close.
    bool isLopsided = mantissa == 1UL << (layout.precision - 1) && exponent > lowest;

    // The number is rest / unit, and it is halfway to its neighbours after adding `above` or subtracting `below`.
    __BigNumber rest(mantissa), unit(4), above(2), below(isLopsided ? 1 : 2);
    rest.shiftLeft(2);
    point = (top * 30103L >= 0 ? top * 30103L / 100000 : (top * 30103L - 99999) / 100000) - 1;
    __BigNumber* numerators[] = {&rest, &above, &below};
    for (__BigNumber* number : numerators) scale(*number, exponent, -point);
    scale(unit, -exponent, point);
    for (; !rest.isLessThan(unit); point++) unit.multiplyAdd(10, 0);

    // A halfway point is read as the neighbour whose mantissa is even.
    auto isWithin = [isEven = mantissa % 2 == 0](const __BigNumber& distance, const __BigNumber& limit) {
      return isEven ? !limit.isLessThan(distance) : distance.isLessThan(limit);
    };
    for (__BigNumber missing(0);;) {
      for (__BigNumber* number : numerators) number->multiplyAdd(10, 0);
      char& digit = digits[count++] = '0';
      for (; !rest.isLessThan(unit); digit++) rest.subtract(unit);
      memcpy(missing.limbs, unit.limbs, sizeof(unsigned) * (missing.count = unit.count));
      missing.subtract(rest);
      bool mayStop = isWithin(rest, below), mayRoundUp = isWithin(missing, above);
      if (!mayStop && !mayRoundUp) continue;
      bool isUpNearer = missing.isLessThan(rest) || (!rest.isLessThan(missing) && digit % 2);
      if (mayRoundUp && (!mayStop || isUpNearer)) roundUp();
      return;
    }
  }

  void addFixed(__Text& text) const {
    for (int i = point > 0 ? 0 : point - 1; i < count || i < point; i++) {
      if (i == point) text.add('.');
      text.add(i >= 0 && i < count ? digits[i] : '0');
    }
  }
  void addScientific(__Text& text) const {
    text.add(digits[0]);
    if (count > 1) text.add('.');
    text.add(digits + 1, count - 1);
    __addExponent(text, 'e', point - 1, 2);
  }
  bool isFixedNoLonger() const {
    int fixed = point <= 0 ? count - point + 2 : point < count ? count + 1 : point;
    return fixed <= count + (count > 1) + 4;
  }

 private:
  // Multiplies by those of the two powers that are positive.
  static void scale(__BigNumber& number, int twos, int tens) {
    if (twos > 0) number.shiftLeft(twos);
    if (tens > 0) number.multiplyByPowerOfTen(tens);
  }
  void roundUp() {
    while (count > 0 && digits[count - 1] == '9') count--;
    if (count > 0) digits[count - 1]++;
    else digits[count++] = '1', point++;
  }
};
