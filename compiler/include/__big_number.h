// An unsigned integer of any size, for exact conversions between binary and decimal. Its user provides the storage, on
// the stack, since a long double can need 16 times as much as a double.
#pragma once

struct __BigNumber {
  unsigned* limbs;  // the least significant first
  int count;        // the top limb is never 0

  // Takes the number that is in the first `count` limbs.
  __BigNumber(unsigned* limbs, int count) : limbs(limbs), count(count) { trim(); }

  int bitLength() const { return count ? 32 * count - __builtin_clz(limbs[count - 1]) : 0; }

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
