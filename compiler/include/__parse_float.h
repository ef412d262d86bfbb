// Text to a floating-point number of any type, rounded from its exact value.
#pragma once
#include <__float_text.h>
#include <__parse_integer.h>
#include <cstring>

struct __FloatLayout {
  int precision, exponentBits;

  int bias() const { return (1 << (exponentBits - 1)) - 1; }
  // No value halfway between two numbers has more significant decimal digits than this.
  int mostDigits() const { return (bias() + precision) * 7 / 10 + precision / 3 + 2; }
  // A power of ten beyond this, or below its inverse, is out of range.
  int decimalRange() const { return (bias() + precision) * 30103 / 100000 + 3; }
};
template <class T> constexpr __FloatLayout __layoutOf() {
  if (sizeof(T) < 16) return sizeof(T) == 4 ? __FloatLayout{24, 8} : __FloatLayout{53, 11};
  return {__is_same(T, long double) ? 64 : 113, 15};
}

class __ParsedFloat {
  typedef unsigned __int128 Bits;

 public:
  size_t length = 0;  // characters used, or 0 when there is no number
  bool outOfRange = false;

  __ParsedFloat(const char* text, __FloatLayout layout) : layout(layout), at(text) {
    while (isspace(*at)) at++;
    bool hasMinus = *at == '-';
    rounding = __roundingFor(hasMinus);
    if (*at == '+' || *at == '-') at++;
    if (at[0] == '0' && tolower(at[1]) == 'x' && isxdigit(at[at[2] == '.' ? 3 : 2])) readHexadecimal();
    else if (isdigit(at[*at == '.' ? 1 : 0])) readDecimal();
    else if (skipWord("infinity") || skipWord("inf")) magnitude = infinity();
    else if (skipWord("nan")) readNan();
    else return;
    negative = hasMinus;
    length = at - text;
  }

  bool isZero() const { return magnitude == 0; }

  // Makes an infinity the largest number, and tells whether it was one.
  bool limitToFinite() {
    if (magnitude != infinity()) return false;
    magnitude--;
    return true;
  }

  void store(void* target) const {
    int fractionBits = layout.precision - 1, width = layout.precision + layout.exponentBits;
    Bits bits = magnitude | (Bits)negative << (width - 1);
    // The x87 also stores the leading bit.
    if (layout.precision == 64) {
      unsigned long leading = magnitude >> fractionBits != 0;
      bits = bits >> fractionBits << 64 | leading << fractionBits | (unsigned long)magnitude << 1 >> 1;
    }
    memcpy(target, &bits, (width + 7) / 8);
  }
  template <class T> T value() const {
    T result = T();
    store(&result);
    return result;
  }

 private:
  static constexpr int overflowFlag = 8, underflowFlag = 16, inexactFlag = 32;
  __FloatLayout layout;
  Bits magnitude = 0;  // the exponent's field and the fraction
  bool negative = false;
  bool inexact = false;  // something non-zero lies below the digits or bits that are kept
  __Rounding rounding;
  const char* at;

  Bits infinity() const { return (Bits)(2 * layout.bias() + 1) << (layout.precision - 1); }

  bool skipWord(const char* word) {
    if (strncasecmp(at, word, strlen(word)) != 0) return false;
    at += strlen(word);
    return true;
  }

  void readNan() {
    Bits quiet = (Bits)1 << (layout.precision - 2);
    magnitude = infinity() | quiet;
    if (*at != '(') return;
    const char* end = at + 1;
    while (isalnum(*end) || *end == '_') end++;
    if (*end != ')') return;
    __ParsedInteger payload = __parseInteger(at + 1, 0);
    if (at + 1 + payload.length == end) magnitude |= payload.toUnsigned(~0UL) & (quiet - 1);
    at = end + 1;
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
    Bits bits = 0;
    __BigNumber number(0);
    int scale = readDigits(number, 16, 32);
    int exponent = 4 * scale + readExponent('p');
    for (int i = number.count - 1; i >= 0; i--) bits = bits << 32 | number.limbs[i];
    if (number.count) round(bits, exponent);
  }

  void readDecimal() {
    __BigNumber number(0);
    int exponent = readDigits(number, 10, layout.mostDigits());
    exponent += readExponent('e');
    if (!number.count || scaleExactly(number, exponent) || scaleWord(number, exponent)) return;
    int order = exponent + number.bitLength() * 30103L / 100000;
    if (order > layout.decimalRange() || order < -layout.decimalRange()) return round(1, order > 0 ? 40000 : -40000);
    __BigNumber divisor(1);
    if (exponent > 0) number.multiplyByPowerOfTen(exponent);
    else divisor.multiplyByPowerOfTen(-exponent);
    divide(number, divisor);
  }

  // When the digits and the power of ten are both exact, one operation on doubles rounds correctly.
  [[sitar::effect("native_floats")]] bool scaleExactly(const __BigNumber& number, int exponent) {
    bool isFloat = layout.precision == 24;
    int size = exponent < 0 ? -exponent : exponent;
    if (layout.precision > 53 || rounding != __Rounding::toNearest || __wouldNoticeFloatFlags(inexactFlag))
      return false;
    if (number.bitLength() > layout.precision || size > (isFloat ? 10 : 22)) return false;
    double digits = number.lowWord();
    double power = 1;
    while (size-- > 0) power *= 10;
    double value = exponent < 0 ? digits / power : digits * power;
    magnitude = isFloat ? __builtin_bit_cast(unsigned, (float)value) : __builtin_bit_cast(unsigned long, value);
    return true;
  }

  // When the digits and the power of ten each fit in a word, 128 bits hold their product, or enough of their quotient.
  bool scaleWord(const __BigNumber& number, int exponent) {
    if (layout.precision > 53 || number.count > 2 || exponent > 19 || exponent < -19) return false;
    unsigned long digits = number.lowWord(), power = 1;
    for (int size = exponent < 0 ? -exponent : exponent; size > 0; size--) power *= 10;
    if (exponent >= 0) return round((Bits)digits * power, 0), true;
    int shift = 64 + __builtin_clzl(digits);
    Bits dividend = (Bits)digits << shift, quotient = dividend / power;
    if (quotient * power != dividend) inexact = true;
    return round(quotient, -shift), true;
  }

  // Long division, a bit at a time.
  void divide(__BigNumber& rest, __BigNumber& divisor) {
    int shift = rest.bitLength() - divisor.bitLength(), places = layout.precision + 3;
    if (shift > 0) divisor.shiftLeft(shift);
    else rest.shiftLeft(-shift);
    Bits quotient = 0;
    for (int bit = places; bit >= 0; bit--) {
      bool fits = !rest.isLessThan(divisor);
      if (fits) rest.subtract(divisor);
      quotient += quotient + fits;
      rest.shiftLeft(1);
    }
    if (rest.count) inexact = true;
    round(quotient, shift - places);
  }

  // What lies below the top `kept` bits.
  __Rest restBelow(Bits bits, int kept) const {
    return kept < 0 ? __Rest::belowHalf : __restOf(bits << kept >> 127, 2, inexact || bits << kept << 1 != 0);
  }

  // Sets the magnitude to bits * 2^exponent.
  void round(Bits bits, int exponent) {
    unsigned long high = bits >> 64;
    int zeros = high ? __builtin_clzl(high) : 64 + __builtin_clzl(bits);
    bits <<= zeros;
    int precision = layout.precision, field = exponent + 127 - zeros + layout.bias();
    int kept = field < 1 ? precision - 1 + field : precision;
    __Rest rest = restBelow(bits, kept);
    magnitude = kept > 0 ? bits >> (128 - kept) : 0;
    magnitude += __roundsUp(rounding, rest, magnitude & 1);
    // The leading bit, and any carry from rounding, add to the exponent's field.
    if (field > 2 * layout.bias()) magnitude = infinity();
    else if (field > 0) magnitude += (Bits)(field - 1) << (precision - 1);
    bool overflows = magnitude == infinity();
    if (overflows && rounding == __Rounding::down) magnitude--;
    // As in arithmetic, a number that would round up to the least normal one at full precision doesn't underflow.
    bool isSaved =
        field == 0 && ~bits >> (128 - precision) == 0 && __roundsUp(rounding, restBelow(bits, precision), true);
    outOfRange = overflows || (field < 1 && rest != __Rest::none && !isSaved);
    if (outOfRange) __raiseFloatFlags(overflows ? overflowFlag : underflowFlag);
    if (overflows || rest != __Rest::none) __raiseFloatFlags(inexactFlag);
  }
};

inline __ParsedFloat __parseFloat(const char* text, char** end, __FloatLayout layout) {
  __ParsedFloat number(text, layout);
  __reportParse(text, end, number.length, number.outOfRange);
  return number;
}
template <class T> T __parseFloat(const char* text, char** end) {
  return __parseFloat(text, end, __layoutOf<T>()).template value<T>();
}
