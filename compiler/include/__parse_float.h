// Text to the nearest float or double, ties to even.
#pragma once
#include <__big_number.h>
#include <__parse_integer.h>
#include <cstring>

class __ParsedFloat {
 public:
  double value = 0;   // for a float, exactly a float
  size_t length = 0;  // characters used, or 0 when there is no number
  bool outOfRange = false;

  __ParsedFloat(const char* text, bool isFloat) : isFloat(isFloat), at(text) {
    while (isspace(*at)) at++;
    bool negative = *at == '-';
    if (*at == '+' || *at == '-') at++;
    if (skipWord("infinity") || skipWord("inf")) value = __builtin_inf();
    else if (skipWord("nan")) readNan();
    else if (at[0] == '0' && tolower(at[1]) == 'x' && isxdigit(at[at[2] == '.' ? 3 : 2])) readHexadecimal();
    else if (isdigit(at[*at == '.' ? 1 : 0])) readDecimal();
    else return;
    if (negative) value = -value;
    length = at - text;
  }

 private:
  bool isFloat;
  bool inexact = false;  // something non-zero lies below the digits or bits that are kept
  const char* at;

  bool skipWord(const char* word) {
    if (strncasecmp(at, word, strlen(word)) != 0) return false;
    at += strlen(word);
    return true;
  }

  void readNan() {
    value = __builtin_nan("");
    if (*at != '(') return;
    const char* end = at + 1;
    while (isalnum(*end) || *end == '_') end++;
    if (*end == ')') at = end + 1;
  }

  int readExponent(char letter) {
    if (tolower(*at) != letter || !isdigit(at[at[1] == '+' || at[1] == '-' ? 2 : 1])) return 0;
    bool negative = *++at == '-';
    if (!isdigit(*at)) at++;
    int exponent = 0;
    for (; isdigit(*at); at++)
      if (exponent < 100000000) exponent = exponent * 10 + (*at - '0');
    return negative ? -exponent : exponent;
  }

  // Reads the first `limit` significant digits as an integer. Returns the power of `base` that scales it.
  int readDigits(__BigNumber& number, int base, int limit) {
    int scale = 0;
    for (bool inFraction = false;; at++) {
      if (*at == '.' && !inFraction) {
        inFraction = true;
        continue;
      }
      int digit = __digitValue(*at);
      if (digit >= base) return scale;
      if (inFraction) scale--;
      if (limit > 0) {
        number.multiplyAdd(base, digit);
        if (number.count) limit--;
      } else {
        scale++;
        if (digit) inexact = true;
      }
    }
  }

  void readHexadecimal() {
    at += 2;
    __BigNumber number(0);
    int scale = readDigits(number, 16, 16);
    int exponent = 4 * scale + readExponent('p');
    if (number.count) round(lowBits(number), exponent);
  }

  void readDecimal() {
    __BigNumber number(0);
    // No value halfway between two doubles has more significant digits than this.
    int exponent = readDigits(number, 10, 770);
    exponent += readExponent('e');
    if (!number.count || scaleExactly(number, exponent)) return;
    int magnitude = exponent + number.bitLength() * 30103 / 100000;
    if (magnitude > 310 || magnitude < -326) return round(1, magnitude > 0 ? 2000 : -2000);
    __BigNumber divisor(1);
    if (exponent > 0) number.multiplyByPowerOfTen(exponent);
    else divisor.multiplyByPowerOfTen(-exponent);
    divide(number, divisor);
  }

  static unsigned long lowBits(const __BigNumber& number) {
    return number.count > 1 ? (unsigned long)number.limbs[1] << 32 | number.limbs[0] : number.limbs[0];
  }

  // When the digits and the power of ten are both exact, one operation rounds correctly.
  bool scaleExactly(const __BigNumber& number, int exponent) {
    int size = exponent < 0 ? -exponent : exponent;
    if (number.bitLength() > (isFloat ? 24 : 53) || size > (isFloat ? 10 : 22)) return false;
    double power = 1;
    while (size-- > 0) power *= 10;
    value = exponent < 0 ? lowBits(number) / power : lowBits(number) * power;
    if (isFloat) value = (float)value;
    return true;
  }

  // Long division, a bit at a time.
  void divide(__BigNumber& rest, __BigNumber& divisor) {
    int shift = rest.bitLength() - divisor.bitLength();
    if (shift > 0) divisor.shiftLeft(shift);
    else rest.shiftLeft(-shift);
    unsigned long quotient = 0;
    for (int bit = 56; bit >= 0; bit--) {
      if (!rest.isLessThan(divisor)) {
        rest.subtract(divisor);
        quotient |= 1UL << bit;
      }
      rest.shiftLeft(1);
    }
    if (rest.count) inexact = true;
    round(quotient, shift - 56);
  }

  // Sets the value to bits * 2^exponent.
  void round(unsigned long bits, int exponent) {
    int fractionBits = isFloat ? 23 : 52, bias = isFloat ? 127 : 1023;
    int zeros = __builtin_clzl(bits);
    bits <<= zeros;
    int biased = exponent + 63 - zeros + bias;
    int subnormalShift = biased < 1 ? 1 - biased : 0;
    int dropped = 63 - fractionBits + subnormalShift;
    unsigned long kept = dropped < 64 ? bits >> dropped : 0;
    unsigned long rest = dropped <= 64 ? bits << (64 - dropped) : 1;
    if (rest > 1UL << 63 || (rest == 1UL << 63 && (inexact || kept & 1))) kept++;
    // The leading bit of `kept`, and any carry from rounding, add to the exponent's field.
    unsigned long infinity = (2UL * bias + 1) << fractionBits;
    unsigned long encoded = infinity;
    if (biased <= 2 * bias) encoded = ((unsigned long)(biased + subnormalShift - 1) << fractionBits) + kept;
    outOfRange = encoded == infinity || (subnormalShift && (rest || inexact));
    value = isFloat ? __builtin_bit_cast(float, (unsigned)encoded) : __builtin_bit_cast(double, encoded);
  }
};

inline double __parseFloat(const char* text, char** end, bool isFloat) {
  __ParsedFloat number(text, isFloat);
  __reportParse(text, end, number.length, number.outOfRange);
  return number.value;
}
