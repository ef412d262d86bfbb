// A double as text, rounded from its exact value with ties to even.
#pragma once
#include <__big_number.h>
#include <__text.h>

// A magnitude as 0.d1d2d3… * 10^point. The digits after the last are 0.
class __Decimal {
 public:
  int count = 0;
  int point = 0;
  bool gainedDigit = false;  // by rounding, as from 99.9 to 100

  // Rounds mantissa * 2^exponent to `places` digits: after the point if `fixed`, and otherwise in all.
  __Decimal(unsigned long mantissa, int exponent, long places, bool fixed) {
    if (!mantissa) {
      point = 1;
      return;
    }
    int fractionBits = exponent < 0 ? -exponent : 0;
    unsigned long whole = fractionBits < 64 ? mantissa >> fractionBits : 0;
    if (whole) addWholePart(whole, exponent + fractionBits);

    // With the binary point between two limbs, each multiplication pushes nine digits into the limb above it.
    int fractionLimbs = (fractionBits + 31) / 32;
    __BigNumber fraction(whole ? mantissa - (whole << fractionBits) : mantissa);
    fraction.shiftLeft(32 * fractionLimbs - fractionBits);
    while (fraction.count && count <= (fixed ? point + places : places)) {
      fraction.multiplyAdd(1000000000, 0);
      addNineDigits(fraction.takeLimb(fractionLimbs));
    }
    round(fixed ? point + places : places, fraction.count != 0);
  }

  char digit(long index) const { return index >= 0 && index < count ? digits[index] : '0'; }

 private:
  char digits[792];  // a double has at most 767 significant digits

  void addWholePart(unsigned long value, int shift) {
    __BigNumber whole(value);
    whole.shiftLeft(shift);
    unsigned groups[35];
    int groupCount = 0;
    while (whole.count) groups[groupCount++] = whole.divideByBillion();
    point = 9 * groupCount;
    while (groupCount) addNineDigits(groups[--groupCount]);
  }

  void addNineDigits(unsigned group) {
    int length = 9;
    if (count == 0) {
      length = 0;
      for (unsigned rest = group; rest; rest /= 10) length++;
      point -= 9 - length;
    }
    for (int i = length - 1; i >= 0; i--, group /= 10) digits[count + i] = (char)('0' + group % 10);
    count += length;
  }

  void dropTrailing(char c) {
    while (count > 0 && digits[count - 1] == c) count--;
  }

  void round(long kept, bool moreFollows) {
    dropTrailing('0');
    if (kept >= count) return;
    char next = digit(kept);
    bool up = next > '5' || (next == '5' && (moreFollows || count > kept + 1 || digit(kept - 1) & 1));
    count = kept < 0 ? 0 : (int)kept;
    dropTrailing(up ? '9' : '0');
    if (!up) return;
    if (count > 0) {
      digits[count - 1]++;
    } else {
      digits[count++] = '1';
      point++;
      gainedDigit = true;
    }
  }
};

struct __FloatFormat {
  char conversion;  // printf's letter
  long precision;   // negative for the default
  bool showPoint;
  char plusSign;  // what goes before a positive number, or 0
};

// Adds the digits from `first` up to `point`, and then `places` more.
inline void __addDigits(__Text& text, const __Decimal& decimal, int first, int point, long places, bool showPoint) {
  for (long i = first; i < point + places; i++) {
    if (i == point) text.add('.');
    text.add(decimal.digit(i));
  }
  if (places <= 0 && showPoint) text.add('.');
}

inline void __addExponent(__Text& text, char letter, int exponent, int leastDigits) {
  char digits[4];
  char* first = __writeDecimal(digits + 4, exponent < 0 ? -exponent : exponent);
  text.add(letter);
  text.add(exponent < 0 ? '-' : '+');
  if (digits + 4 - first < leastDigits) text.add('0');
  text.add(first, digits + 4 - first);
}

inline void __addDecimalFloat(__Text& text, unsigned long mantissa, int exponent, const __FloatFormat& format) {
  int style = tolower(format.conversion);
  long places = format.precision < 0 ? 6 : format.precision;
  if (style == 'g' && places > 0) places--;
  bool fixed = style == 'f';
  __Decimal decimal(mantissa, exponent, fixed ? places : places + 1, fixed);
  if (style == 'g') {
    fixed = decimal.point > -4 && decimal.point <= places + 1;
    // glibc drops the zeros even with #, when it is rounding that takes a number out of the fixed range.
    bool keepZeros = format.showPoint && !(decimal.gainedDigit && decimal.point == places + 2);
    places = (keepZeros ? places + 1 : decimal.count) - (fixed ? decimal.point : 1);
    if (places < 0) places = 0;
  }
  int point = fixed ? decimal.point : 1;
  __addDigits(text, decimal, point > 0 ? 0 : point - 1, point, places, format.showPoint);
  if (!fixed) __addExponent(text, isupper(format.conversion) ? 'E' : 'e', decimal.point - 1, 2);
}

inline void __addHexadecimalFloat(__Text& text, unsigned long mantissa, int exponent, const __FloatFormat& format) {
  bool upperCase = format.conversion == 'A';
  long places = format.precision;
  if (places < 0) places = 13 - __builtin_ctzl(mantissa | 1UL << 52) / 4;
  if (places < 13) {
    int dropped = 52 - 4 * (int)places;
    mantissa += (1UL << (dropped - 1)) - 1 + (mantissa >> dropped & 1);
  }
  char digits[15];
  __writeBits(digits + 15, mantissa | 1UL << 56, 4, upperCase);  // the extra digit keeps leading zeros
  text.add(upperCase ? "0X" : "0x", 2);
  text.add(digits[1]);
  if (places > 0 || format.showPoint) text.add('.');
  for (long i = 0; i < places; i++) text.add(i < 13 ? digits[2 + i] : '0');
  __addExponent(text, upperCase ? 'P' : 'p', exponent, 1);
}

inline void __addFloat(__Text& text, double value, const __FloatFormat& format) {
  unsigned long bits = __builtin_bit_cast(unsigned long, value);
  unsigned long mantissa = bits & ((1UL << 52) - 1);
  int biased = (int)(bits >> 52 & 2047);
  if (bits >> 63) text.add('-');
  else if (format.plusSign) text.add(format.plusSign);
  if (biased == 2047) {
    const char* names = isupper(format.conversion) ? "INFNAN" : "infnan";
    text.add(mantissa ? names + 3 : names, 3);
    return;
  }
  if (biased) mantissa |= 1UL << 52;
  int exponent = biased ? biased - 1023 : mantissa ? -1022 : 0;
  if (tolower(format.conversion) == 'a') __addHexadecimalFloat(text, mantissa, exponent, format);
  else __addDecimalFloat(text, mantissa, exponent - 52, format);
}

// The length of a number's sign and 0x, which zeros and `internal` padding follow.
inline size_t __numberPrefixLength(const char* text, size_t length) {
  size_t sign = length > 0 && (*text == '-' || *text == '+' || *text == ' ');
  return length > sign + 1 && text[sign] == '0' && tolower(text[sign + 1]) == 'x' ? sign + 2 : sign;
}
