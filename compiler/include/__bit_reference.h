// One bit of a vector<bool> or a bitset.
#pragma once

namespace std {

class __bit_reference {
  unsigned long* word;
  unsigned long mask;

 public:
  __bit_reference(unsigned long* words, unsigned long index) : word(words + index / 64), mask(1UL << index % 64) {}
  __bit_reference(const __bit_reference&) = default;

  operator bool() const noexcept { return (*word & mask) != 0; }
  bool operator~() const noexcept { return (*word & mask) == 0; }
  __bit_reference& operator=(bool value) noexcept {
    *word = value ? *word | mask : *word & ~mask;
    return *this;
  }
  __bit_reference& operator=(const __bit_reference& other) noexcept { return *this = bool(other); }
  __bit_reference& flip() noexcept {
    *word ^= mask;
    return *this;
  }
};

inline void swap(__bit_reference a, __bit_reference b) noexcept {
  bool held = a;
  a = b;
  b = held;
}
inline void swap(__bit_reference a, bool& b) noexcept {
  bool held = a;
  a = b;
  b = held;
}
inline void swap(bool& a, __bit_reference b) noexcept { swap(b, a); }

}  // namespace std
