// An unsigned integer that is large enough to convert any floating-point number to and from decimal exactly.
#pragma once

struct __BigNumber {
  int count = 0;         // the top limb is never 0
  unsigned limbs[1750];  // the least significant first; a long double's 11,600 digits times 10^4970 need the most

  explicit __BigNumber(unsigned long low, unsigned long high = 0) {
    for (; low | high; low = low >> 32 | high << 32, high >>= 32) limbs[count++] = (unsigned)low;
  }

  int bitLength() const { return count ? 32 * count - __builtin_clz(limbs[count - 1]) : 0; }

  // For a number that isn't zero.
  unsigned long lowWord() const { return (count > 1 ? (unsigned long)limbs[1] << 32 : 0) | limbs[0]; }

  void trim() {
    while (count && !limbs[count - 1]) count--;
  }

  void multiplyAdd(unsigned factor, unsigned addend) {
    unsigned long carry = addend;
    for (int i = 0; i < count; i++) {
      carry += (unsigned long)limbs[i] * factor;
      limbs[i] = (unsigned)carry;
      carry >>= 32;
    }
    if (carry) limbs[count++] = (unsigned)carry;
  }

  void shiftLeft(int bits) {
    for (; bits > 31; bits -= 31) multiplyAdd(1U << 31, 0);
    multiplyAdd(1U << bits, 0);
  }

  void multiplyByPowerOfTen(int exponent) {
    for (; exponent >= 9; exponent -= 9) multiplyAdd(1000000000, 0);
    for (; exponent > 0; exponent--) multiplyAdd(10, 0);
  }

  // Returns the remainder.
  unsigned divideByBillion() {
    unsigned long rest = 0;
    for (int i = count - 1; i >= 0; i--) {
      rest = rest << 32 | limbs[i];
      limbs[i] = (unsigned)(rest / 1000000000);
      rest %= 1000000000;
    }
    trim();
    return (unsigned)rest;
  }

  // Moves the limbs from `index` up into `upper`, which must be zero.
  void split(int index, __BigNumber& upper) {
    if (count <= index) return;
    for (int i = index; i < count; i++) upper.limbs[upper.count++] = limbs[i];
    count = index;
    trim();
  }

  // Removes and returns limb `index`. None may be above it.
  unsigned takeLimb(int index) {
    if (count <= index) return 0;
    count = index;
    trim();
    return limbs[index];
  }

  bool isLessThan(const __BigNumber& other) const {
    if (count != other.count) return count < other.count;
    for (int i = count - 1; i >= 0; i--)
      if (limbs[i] != other.limbs[i]) return limbs[i] < other.limbs[i];
    return false;
  }

  void subtract(const __BigNumber& smaller) {
    long borrow = 0;
    for (int i = 0; i < count; i++) {
      borrow += (long)limbs[i] - (i < smaller.count ? smaller.limbs[i] : 0);
      limbs[i] = (unsigned)borrow;
      borrow >>= 32;
    }
    trim();
  }
};
