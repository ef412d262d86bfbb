// A floating-point number as text, rounded from its exact value.
#pragma once
#include <__float_text.h>
#include <__text.h>

// A number of any floating-point type, with the rounding mode at the time when it was given to be printed.
struct __FloatValue {
  __WideBits mantissa;  // an integer; if the number isn't finite, it is zero only for an infinity
  int exponent;         // of the mantissa's lowest bit
  int hexadecimalPlaces;
  bool negative, isFinite;
  __Rounding rounding;

  explicit __FloatValue(double value) {
    unsigned long bits = __builtin_bit_cast(unsigned long, value);
    readTop(bits >> 52, 11, 13);
    mantissa = {bits & ((1UL << 52) - 1), 0};
    if (isFinite && bits >> 52 & 2047) mantissa.low |= 1UL << 52;
  }
  // %La shows the top four bits before the point.
  explicit __FloatValue(long double value) {
    __WideBits bits = __builtin_bit_cast(__WideBits, value);
    readTop(bits.high & 0xffff, 15, 15);
    mantissa = {isFinite ? bits.low : bits.low << 1, 0};
    exponent -= 3;
  }
  explicit __FloatValue(__float128 value) {
    __WideBits bits = __builtin_bit_cast(__WideBits, value);
    readTop(bits.high >> 48, 15, 28);
    mantissa = {bits.low, bits.high & ((1UL << 48) - 1)};
    if (isFinite && bits.high >> 48 & 32767) mantissa.high |= 1UL << 48;
  }

  bool isZero() const { return !(mantissa.low | mantissa.high); }

 private:
  void readTop(int signAndExponent, int exponentBits, int places) {
    int special = (1 << exponentBits) - 1, field = signAndExponent & special;
    negative = signAndExponent > special;
    isFinite = field != special;
    exponent = (field ? field : 1) - special / 2 - 4 * places;
    hexadecimalPlaces = places;
    rounding = __roundingFor(negative);
  }
};

// A magnitude as 0.d1d2d3… * 10^point. The digits after the last are 0.
class __Decimal {
 public:
  int count = 0;
  int point = 0;
  bool gainedDigit = false;  // by rounding, as from 99.9 to 100

  // Rounds to `places` digits: after the point if `fixed`, and otherwise in all.
  __Decimal(const __FloatValue& value, long places, bool fixed) {
    if (value.isZero()) {
      point = 1;
      return;
    }
    // With the binary point between two limbs, each multiplication pushes nine digits into the limb above it.
    int fractionLimbs = value.exponent < 0 ? (31 - value.exponent) / 32 : 0;
    __BigNumber fraction(value.mantissa.low, value.mantissa.high), whole(0);
    fraction.shiftLeft(32 * fractionLimbs + value.exponent);
    fraction.split(fractionLimbs, whole);
    addWholePart(whole);
    while (fraction.count && count <= (fixed ? point + places : places)) {
      fraction.multiplyAdd(1000000000, 0);
      addNineDigits(fraction.takeLimb(fractionLimbs));
    }
    round(fixed ? point + places : places, fraction.count != 0, value.rounding);
  }

  char digit(long index) const { return index >= 0 && index < count ? digits[index] : '0'; }

 private:
  char digits[11600];  // a __float128 has at most 11,563 significant digits, and 4,933 before the point

  void addWholePart(__BigNumber& whole) {
    unsigned groups[550];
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

  void round(long kept, bool moreFollows, __Rounding rounding) {
    for (long i = count - 1; i > kept && i >= 0; i--) moreFollows |= digits[i] != '0';
    bool up = __roundsUp(rounding, __restOf(digit(kept) - '0', 10, moreFollows), digit(kept - 1) & 1);
    if (kept < count) count = kept < 0 ? 0 : (int)kept;
    dropTrailing(up ? '9' : '0');
    if (!up) return;
    if (count > 0) {
      digits[count - 1]++;
    } else {
      digits[count++] = '1';
      point += kept < 0 ? 1 - kept : 1;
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
  char digits[5];
  char* first = __writeDecimal(digits + 5, exponent < 0 ? -exponent : exponent);
  text.add(letter);
  text.add(exponent < 0 ? '-' : '+');
  if (digits + 5 - first < leastDigits) text.add('0');
  text.add(first, digits + 5 - first);
}

inline void __addDecimalFloat(__Text& text, const __FloatValue& value, const __FloatFormat& format) {
  int style = tolower(format.conversion);
  long places = format.precision < 0 ? 6 : format.precision;
  if (style == 'g' && places > 0) places--;
  bool fixed = style == 'f';
  __Decimal decimal(value, fixed ? places : places + 1, fixed);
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

inline void __addHexadecimalFloat(__Text& text, const __FloatValue& value, const __FloatFormat& format) {
  char digits[32];
  int all = value.hexadecimalPlaces, used = 0, exponent = value.isZero() ? 0 : value.exponent + 4 * all;
  for (int i = 0; i <= all; i++) {
    int bit = 4 * (all - i);
    digits[i] = (bit < 64 ? value.mantissa.low : value.mantissa.high) >> bit % 64 & 15;
    if (digits[i]) used = i;
  }
  long places = format.precision < 0 ? used : format.precision;
  if (places < used &&
      __roundsUp(value.rounding, __restOf(digits[places + 1], 16, used > places + 1), digits[places] & 1)) {
    long last = places;
    for (; last > 0 && digits[last] == 15; last--) digits[last] = 0;
    if (++digits[last] == 16) digits[0] = 1, exponent += 4;
  }
  bool upperCase = format.conversion == 'A';
  const char* names = upperCase ? "0123456789ABCDEF" : "0123456789abcdef";
  text.add(upperCase ? "0X" : "0x", 2);
  text.add(names[digits[0]]);
  if (places > 0 || format.showPoint) text.add('.');
  for (long i = 1; i <= places; i++) text.add(i <= all ? names[digits[i]] : '0');
  __addExponent(text, upperCase ? 'P' : 'p', exponent, 1);
}

inline void __addFloat(__Text& text, const __FloatValue& value, const __FloatFormat& format) {
  if (value.negative) text.add('-');
  else if (format.plusSign) text.add(format.plusSign);
  if (!value.isFinite) text.add((isupper(format.conversion) ? "INFNAN" : "infnan") + (value.isZero() ? 0 : 3), 3);
  else if (tolower(format.conversion) == 'a') __addHexadecimalFloat(text, value, format);
  else __addDecimalFloat(text, value, format);
}

// The length of a number's sign and 0x, which zeros and `internal` padding follow.
inline size_t __numberPrefixLength(const char* text, size_t length) {
  size_t sign = length > 0 && (*text == '-' || *text == '+' || *text == ' ');
  return length > sign + 1 && text[sign] == '0' && tolower(text[sign + 1]) == 'x' ? sign + 2 : sign;
}
