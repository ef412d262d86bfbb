// The C library's generators, with glibc's sequences.
#pragma once
#include <__kernel.h>

#define RAND_MAX 2147483647

// An additive lagged Fibonacci generator: r[i] = r[i - 31] + r[i - 3].
struct __RandState {
  unsigned history[32];  // r[i] is at i % 32
  unsigned index;
  bool seeded;
};
[[sitar::effect("generator"), sitar::called("the state of rand()"),
  sitar::way_out("give each module a generator of its own, such as a std::mt19937 member")]]
inline __RandState __rand_state;

inline unsigned __nextRand() {
  unsigned* history = __rand_state.history;
  unsigned i = __rand_state.index++;
  return history[i % 32] = history[(i - 31) % 32] + history[(i - 3) % 32];
}

[[sitar::effect("seeds")]] inline void srand(unsigned seed) {
  long word = seed ? (int)seed : 1;
  for (int i = 0; i < 31; i++) {
    __rand_state.history[i] = (unsigned)word;
    word = word * 16807 % RAND_MAX;
    if (word < 0) word += RAND_MAX;
  }
  for (int i = 31; i < 34; i++) __rand_state.history[i % 32] = __rand_state.history[i - 31];
  __rand_state.index = 34;
  __rand_state.seeded = true;
  for (int i = 0; i < 310; i++) __nextRand();
}
inline int rand() {
  if (!__rand_state.seeded) srand(__kernel_seed());
  return __nextRand() >> 1;
}
inline void srandom(unsigned seed) { srand(seed); }
inline long random() { return rand(); }

inline int rand_r(unsigned* seed) {
  unsigned result = 0;
  for (int part = 0; part < 3; part++) {
    *seed = *seed * 1103515245 + 12345;
    result = result << 10 ^ (*seed >> 16 & (part == 0 ? 2047 : 1023));
  }
  return result;
}

// POSIX's 48-bit linear congruential generator. A state is three 16-bit parts, the lowest first.
[[sitar::effect("generator"), sitar::called("the state of drand48()"),
  sitar::way_out("give each module a generator of its own, such as a std::mt19937 member")]]
inline unsigned short __rand48_state[3];

inline void __setRand48(unsigned short* state, unsigned long value) {
  for (int i = 0; i < 3; i++) state[i] = (unsigned short)(value >> 16 * i);
}
inline unsigned long __nextRand48(unsigned short* state) {
  unsigned long value = (unsigned long)state[2] << 32 | (unsigned long)state[1] << 16 | state[0];
  value = (value * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF;
  __setRand48(state, value);
  return value;
}
inline double erand48(unsigned short* state) { return __nextRand48(state) / 281474976710656.0; }
inline long nrand48(unsigned short* state) { return __nextRand48(state) >> 17; }
inline long jrand48(unsigned short* state) { return (int)(__nextRand48(state) >> 16); }
[[sitar::effect("seeds")]]
inline void srand48(long seed) { __setRand48(__rand48_state, (unsigned long)seed << 16 | 0x330E); }
inline unsigned short __rand48_before[3];
inline unsigned short* seed48(unsigned short* state) {
  for (int i = 0; i < 3; i++) {
    unsigned short part = state[i];
    __rand48_before[i] = __rand48_state[i];
    __rand48_state[i] = part;
  }
  return __rand48_before;
}
struct drand48_data {
  unsigned short __state[3];
};
inline int srand48_r(long seed, drand48_data* data) { return __setRand48(data->__state, (unsigned long)seed << 16 | 0x330E), 0; }
inline int drand48_r(drand48_data* data, double* result) { return *result = erand48(data->__state), 0; }
inline int lrand48_r(drand48_data* data, long* result) { return *result = nrand48(data->__state), 0; }
inline int mrand48_r(drand48_data* data, long* result) { return *result = jrand48(data->__state), 0; }
inline double drand48() { return erand48(__rand48_state); }
inline long lrand48() { return nrand48(__rand48_state); }
inline long mrand48() { return jrand48(__rand48_state); }
