// std::hash, with libstdc++'s values, since they decide the order of the unordered containers.
#pragma once
#include <type_traits>

namespace std {

// Austin Appleby's MurmurHash64A.
inline size_t __hash_bytes(const void* data, size_t size, size_t seed = 0xc70f6907UL) {
  const size_t multiplier = 0xc6a4a7935bd1e995UL;
  const unsigned char* bytes = static_cast<const unsigned char*>(data);
  size_t state = seed ^ (size * multiplier);
  for (; size >= 8; size -= 8, bytes += 8) {
    size_t word = __builtin_sitar_word(bytes) * multiplier;
    state = (state ^ (word ^ (word >> 47)) * multiplier) * multiplier;
  }
  if (size != 0) state = (state ^ (__builtin_sitar_word(bytes) & ~(~0UL << 8 * size))) * multiplier;
  state = (state ^ (state >> 47)) * multiplier;
  return state ^ (state >> 47);
}

// A trait can tell that a type has no hash, as nothing can be done with this.
struct __disabled_hash {
  __disabled_hash() = delete;
  __disabled_hash(__disabled_hash&&) = delete;
  ~__disabled_hash() {}
};

template <class T> struct __hash_of {
  typedef T argument_type;
  typedef size_t result_type;
};

// Integers and enumerations hash to themselves.
template <class T> struct __identity_hash : __hash_of<T> {
  size_t operator()(const T& value) const noexcept { return static_cast<size_t>(value); }
};
template <class T>
struct [[sitar::effect("policy")]] hash
    : conditional_t<__is_enum(T) || is_arithmetic_v<T>, __identity_hash<T>, __disabled_hash> {};
template <> struct hash<nullptr_t> : __hash_of<nullptr_t> {
  size_t operator()(nullptr_t) const noexcept { return 0; }
};
template <class T> struct hash<T*> : __hash_of<T*> {
  [[sitar::effect("address")]] size_t operator()(T* pointer) const noexcept {
    return reinterpret_cast<size_t>(pointer);
  }
};
template <> struct hash<float> : __hash_of<float> {
  size_t operator()(float value) const noexcept { return value == 0 ? 0 : __hash_bytes(&value, sizeof value); }
};
template <> struct hash<double> : __hash_of<double> {
  size_t operator()(double value) const noexcept { return value == 0 ? 0 : __hash_bytes(&value, sizeof value); }
};
// The significand, less its leading bit if the number is negative, plus a multiple of frexp's exponent.
template <> struct hash<long double> : __hash_of<long double> {
  size_t operator()(long double value) const noexcept {
    unsigned __int128 bits = __builtin_bit_cast(unsigned __int128, value);
    size_t significand = bits, negative = bits >> 79 & 1;
    if (significand == 0) return 0;
    int field = bits >> 64 & 32767, zeros = __builtin_clzl(significand);
    return (significand << zeros) - (negative << 63) + (~0UL >> 14) * ((field ? field : 1) - 16382 - zeros);
  }
};

}  // namespace std
