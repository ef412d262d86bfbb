// A stream of random numbers for one module: xoshiro256** (Blackman and Vigna), seeded through SplitMix64.
#pragma once
#include <__sitar_tree.h>

namespace sitar {
namespace __study {

inline unsigned long __mix(unsigned long hash, unsigned long value) {
  unsigned long bits = (hash ^ value) + 0x9e3779b97f4a7c15UL;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9UL;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111ebUL;
  return bits ^ bits >> 31;
}

// For each depth of nested constructors: the last module that made a stream there, and how many it has made.
inline const char* __stream_owners[__MAX_NESTING + 1];
inline unsigned __stream_counts[__MAX_NESTING + 1];

// A new stream's number. It is a hash of the path of the module under construction and of how many streams that has
// made, so adding another module to a model doesn't change it.
inline unsigned long __next_stream() {
  unsigned depth = __unfinished_count;
  if (depth == 0 && __newest_root)
    __kernel_fail("a sitar::rng is made in 'decl' or 'init', or else is given a number: sitar::rng name(7)",
                  __builtin_sitar_site());
  unsigned long hash = 0;
  for (unsigned level = 0; level < depth; level++) {
    const __extent* parent = level ? &__unfinished[level - 1] : nullptr;
    unsigned offset = parent ? static_cast<unsigned>(__unfinished[level].start - parent->start) : 0;
    const __component* component = parent ? __component_at(parent->describe(), offset) : nullptr;
    if (!component) {
      // A module that is no declared component has no name, so a counter tells it from the others.
      hash = __mix(hash, level ? ++__stream_counts[0] : 0);
      continue;
    }
    for (const char* letter = component->name; *letter; letter++) hash = __mix(hash, *letter);
    unsigned index = (offset - component->offset) / component->size;
    hash = __mix(__mix(hash, index / component->columns), index % component->columns);
  }
  const char* owner = depth ? __unfinished[depth - 1].start : nullptr;
  if (__stream_owners[depth] != owner) __stream_counts[depth] = 0;
  __stream_owners[depth] = owner;
  return __mix(hash, __stream_counts[depth]++);
}

class rng {
 public:
  typedef unsigned long result_type;

  rng() : rng(__next_stream()) {}
  explicit rng(unsigned long stream) {
    unsigned long start = __mix(__mix(0, __kernel_seed()), stream);
    for (unsigned index = 0; index < 4; index++) state[index] = __mix(start, index);
  }

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return ~0UL; }
  result_type operator()() {
    unsigned long result = rotate(state[1] * 5, 7) * 9;
    unsigned long shifted = state[1] << 17;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 45);
    return result;
  }

  double uniform() { return static_cast<long>((*this)() >> 11) / 9007199254740992.0; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  bool chance(double probability) { return uniform() < probability; }
  double exponential(double mean) { return 0 - mean * __kernel_log(1 - uniform()); }

  unsigned long below(unsigned long limit) {
    if (limit == 0) __kernel_fail("sitar::rng::below needs a limit above 0", __builtin_sitar_site());
    // The last, incomplete run of `limit` numbers would favour the small results.
    for (;;) {
      unsigned long bits = (*this)();
      if (bits - bits % limit <= 0 - limit) return bits % limit;
    }
  }

  // Marsaglia's polar method.
  double normal(double mean, double deviation) {
    for (;;) {
      double x = uniform(-1, 1);
      double y = uniform(-1, 1);
      double square = x * x + y * y;
      if (square > 0 && square < 1) return mean + deviation * x * __kernel_sqrt(-2 * __kernel_log(square) / square);
    }
  }

 private:
  unsigned long state[4];

  static unsigned long rotate(unsigned long bits, int by) { return bits << by | bits >> (64 - by); }
};

}  // namespace __study

using __qualified_rng = __study::rng;

}  // namespace sitar
