// std::hash, with libstdc++'s values, since they decide the order of the unordered containers.
#pragma once
#include <__move.h>

namespace std {

// Austin Appleby's MurmurHash64A.
inline size_t __hash_bytes(const void* data, size_t size) {
  const size_t multiplier = 0xc6a4a7935bd1e995UL;
  const unsigned char* bytes = static_cast<const unsigned char*>(data);
  size_t state = 0xc70f6907UL ^ (size * multiplier);
  for (; size >= 8; size -= 8, bytes += 8) {
    size_t word;
    __builtin_memcpy(&word, bytes, 8);
    word *= multiplier;
    state = (state ^ (word ^ (word >> 47)) * multiplier) * multiplier;
  }
  if (size != 0) {
    for (size_t i = 0; i < size; ++i) state ^= size_t(bytes[i]) << (8 * i);
    state *= multiplier;
  }
  state = (state ^ (state >> 47)) * multiplier;
  return state ^ (state >> 47);
}

// Integers and enumerations hash to themselves.
template <class T> struct [[sitar::effect("policy")]] hash {
  size_t operator()(const T& value) const noexcept {
    static_assert(!__is_class(T), "this type has no std::hash: specialise it, or give the container a hash function");
    return static_cast<size_t>(value);
  }
};
template <class T> struct hash<T*> {
  [[sitar::effect("address")]] size_t operator()(T* pointer) const noexcept {
    return reinterpret_cast<size_t>(pointer);
  }
};
template <> struct hash<float> {
  size_t operator()(float value) const noexcept { return value == 0 ? 0 : __hash_bytes(&value, sizeof value); }
};
template <> struct hash<double> {
  size_t operator()(double value) const noexcept { return value == 0 ? 0 : __hash_bytes(&value, sizeof value); }
};
// The significand, less its leading bit if the number is negative, plus a multiple of frexp's exponent.
template <> struct hash<long double> {
  size_t operator()(long double value) const noexcept {
    unsigned __int128 bits = __builtin_bit_cast(unsigned __int128, value);
    size_t significand = bits, negative = bits >> 79 & 1;
    if (significand == 0) return 0;
    int field = bits >> 64 & 32767, zeros = __builtin_clzl(significand);
    return (significand << zeros) - (negative << 63) + (~0UL >> 14) * ((field ? field : 1) - 16382 - zeros);
  }
};

}  // namespace std
