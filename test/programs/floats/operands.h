// Seeded operands for the floats-*.cpp programs, and the digests that those print. `node test/long/run.mjs floats`
// raises OPERANDS and changes SEED.
#pragma once
#include <cfenv>
#include <cstdio>
#include <cstring>
#include <type_traits>

#ifndef OPERANDS
#define OPERANDS 400
#endif
#ifndef SEED
#define SEED 1
#endif

typedef unsigned __int128 Bits;

inline const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};

inline unsigned long mix(unsigned long z) {
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return z ^ z >> 31;
}
inline unsigned long state = mix(SEED);
inline unsigned long draw() { return mix(state += 0x9e3779b97f4a7c15); }
inline int below(int limit) { return (int)(draw() % limit); }

template <class T> constexpr bool isX87 = std::is_same_v<T, long double>;
template <class T> constexpr int fractionBits = sizeof(T) == 4 ? 23 : sizeof(T) == 8 ? 52 : isX87<T> ? 63 : 112;
template <class T> constexpr int exponentBits = sizeof(T) == 4 ? 8 : sizeof(T) == 8 ? 11 : 15;
template <class T>
constexpr const char* nameOf = sizeof(T) == 4   ? "float"
                               : sizeof(T) == 8 ? "double"
                               : isX87<T>       ? "long double"
                                                : "__float128";

template <class T> Bits bitsOf(T value) {
  Bits bits = 0;
  memcpy(&bits, &value, isX87<T> ? 10 : sizeof value);
  return bits;
}
template <class T> T fromBits(Bits bits) {
  T value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

// Random bits, or runs of zeros and ones, which make the ties and carries that random bits almost never do.
inline Bits drawBits(int count) {
  Bits ones = ~Bits(0), bits = Bits(draw()) << 64;
  bits |= draw();
  switch (below(8)) {
    case 0: bits = 0; break;
    case 1: bits = ones; break;
    case 2: bits = Bits(1) << below(count); break;
    case 3: bits = ones << below(count); break;
    case 4: bits = ones << below(count), bits ^= ones << below(count); break;
    case 5: bits <<= below(count); break;
  }
  return bits & ones >> (128 - count);
}

// Often a zero, a subnormal number, an infinity or a NaN, or near the end of an integer type's or another format's
// range.
template <class T> T drawFloat() {
  const int special = (1 << exponentBits<T>) - 1, bias = special / 2;
  const int edges[] = {-149, -126, 127, -1074, -1022, 1023, -bias / 2, bias / 2};
  int field;
  switch (below(8)) {
    case 0: field = below(3); break;
    case 1: field = special - below(3); break;
    case 2: field = below(special); break;
    case 3: field = bias + below(131) - 2; break;
    case 4: field = bias + edges[below(8)], field += below(5) - 2; break;
    default: field = bias + below(7) - 3;
  }
  field &= special;
  Bits top = below(2) << exponentBits<T> | field;
  if (isX87<T>) top = top << 1 | (field != 0);
  return fromBits<T>(top << fractionBits<T> | drawBits(fractionBits<T>));
}

// Often of nearly the same magnitude as `first`, so that sums cancel.
template <class T> T drawSecond(T first) {
  if (below(8) != 0) return drawFloat<T>();
  Bits sign = Bits(below(2)) << (fractionBits<T> + isX87<T> + exponentBits<T>);
  return fromBits<T>(bitsOf(first) ^ sign ^ below(4));
}

inline unsigned long digest;
inline void note(Bits bits) { digest = mix(mix(digest + (unsigned long)bits + 1) + (unsigned long)(bits >> 64)); }

// Prints a line with a digest for each rounding mode, of what `count` calls of `trial` note.
inline void report(const char* type, const char* operation, long count, void (*trial)()) {
  printf("%s %s", type, operation);
  for (int mode : modes) {
    digest = 0;
    fesetround(mode);
    for (long i = 0; i < count; i++) trial();
    printf(" %016lx", digest);
  }
  fesetround(FE_TONEAREST);
  printf("\n");
}

// Notes a function's result and flags. g++ would move the arithmetic past fetestexcept if it could see the function.
template <class Result, class... Arguments> void noteCall(Result (*function)(Arguments...), Arguments... arguments) {
  Result (*volatile hidden)(Arguments...) = function;
  feclearexcept(FE_ALL_EXCEPT);
  Result result = hidden(arguments...);
  note(fetestexcept(FE_ALL_EXCEPT));
  note(bitsOf(result));
}
