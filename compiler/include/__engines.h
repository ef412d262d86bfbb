// The engines of <random>, as the standard defines them.
#pragma once
#include <iosfwd>
#include <type_traits>
#include <vector>

namespace std {

class seed_seq {
  vector<unsigned> seeds;

  static unsigned scramble(unsigned x) { return x ^ (x >> 27); }
  void fill(unsigned* words, size_t n) const {
    const size_t s = seeds.size(), rounds = std::max(s + 1, n);
    const size_t t = n >= 623 ? 11 : n >= 68 ? 7 : n >= 39 ? 5 : n >= 7 ? 3 : (n - 1) / 2;
    const size_t p = (n - t) / 2, q = p + t;
    for (size_t k = 0; k < rounds; ++k) {
      unsigned r1 = 1664525u * scramble(words[k % n] ^ words[(k + p) % n] ^ words[(k + n - 1) % n]);
      unsigned r2 = r1 + unsigned(k == 0 ? s : k <= s ? k % n + seeds[k - 1] : k % n);
      words[(k + p) % n] += r1;
      words[(k + q) % n] += r2;
      words[k % n] = r2;
    }
    for (size_t k = rounds; k < rounds + n; ++k) {
      unsigned r3 = 1566083941u * scramble(words[k % n] + words[(k + p) % n] + words[(k + n - 1) % n]);
      unsigned r4 = r3 - unsigned(k % n);
      words[(k + p) % n] ^= r3;
      words[(k + q) % n] ^= r4;
      words[k % n] = r4;
    }
  }

 public:
  typedef unsigned result_type;

  seed_seq() noexcept {}
  template <class T> seed_seq(initializer_list<T> values) : seeds(values.begin(), values.end()) {}
  template <class It> seed_seq(It from, It to) : seeds(from, to) {}
  seed_seq(const seed_seq&) = delete;

  template <class It> void generate(It first, It last) {
    if (first == last) return;
    vector<unsigned> words(last - first, 0x8b8b8b8bu);
    fill(words.data(), words.size());
    std::copy(words.begin(), words.end(), first);
  }
  size_t size() const noexcept { return seeds.size(); }
  template <class Out> void param(Out out) const { std::copy(seeds.begin(), seeds.end(), out); }
};

template <class Sequence>
using __if_seed_sequence = decltype(declval<Sequence&>().generate(declval<unsigned*>(), declval<unsigned*>()));

constexpr size_t __low_bits(size_t count) { return count >= 64 ? ~0UL : (1UL << count) - 1; }

// Fills `state` with values of `bits` bits, each made of one or two words of the sequence.
template <class Sequence, class Word> void __seed_state(Sequence& sequence, Word* state, size_t count, size_t bits) {
  vector<unsigned> words(bits > 32 ? 2 * count : count);
  sequence.generate(words.data(), words.data() + words.size());
  for (size_t i = 0; i < count; ++i)
    state[i] = (bits > 32 ? words[2 * i] | size_t(words[2 * i + 1]) << 32 : words[i]) & __low_bits(bits);
}

template <class Self, class Result> struct __engine {
  typedef Result result_type;

  void discard(unsigned long long count) {
    for (; count > 0; --count) static_cast<Self&>(*this)();
  }
  bool operator!=(const Self& other) const { return !(static_cast<const Self&>(*this) == other); }
};

// The operands of these two are less than m.
inline size_t __add_modulo(size_t a, size_t b, size_t m) { return a >= m - b ? a - (m - b) : a + b; }
inline size_t __multiply_modulo(size_t a, size_t b, size_t m) {
  size_t product = 0;
  for (; b != 0; b >>= 1, a = __add_modulo(a, a, m))
    if (b & 1) product = __add_modulo(product, a, m);
  return product;
}

// The remainder by 2^31 - 1 of a number below that modulus's square. Since 2^31 leaves 1, the high part can just be added.
inline unsigned __modulo_mersenne_31(size_t number) {
  unsigned sum = (unsigned(number) & 0x7fffffff) + unsigned(number >> 31);
  return sum < 0x7fffffff ? sum : sum - 0x7fffffff;
}

template <class UInt, UInt A, UInt C, UInt M>
class linear_congruential_engine : public __engine<linear_congruential_engine<UInt, A, C, M>, UInt> {
  UInt state;

 public:
  static constexpr UInt multiplier = A, increment = C, modulus = M, default_seed = 1;
  static constexpr UInt min() { return C == 0 ? 1 : 0; }
  static constexpr UInt max() { return UInt(M - 1); }

  linear_congruential_engine() { seed(); }
  explicit linear_congruential_engine(UInt value) { seed(value); }
  template <class Sequence, class = __if_seed_sequence<Sequence>>
  explicit linear_congruential_engine(Sequence& sequence) {
    seed(sequence);
  }
  void seed(UInt value = 1) {
    if constexpr (M != 0) value %= M;
    state = C == 0 && value == 0 ? 1 : value;
  }
  template <class Sequence, class = __if_seed_sequence<Sequence>> void seed(Sequence& sequence) {
    const bool wide = M == 0 ? sizeof(UInt) > 4 : size_t(M) >> 33 != 0;
    unsigned words[5] = {};
    sequence.generate(words, words + (wide ? 5 : 4));
    seed(UInt(words[3] | size_t(words[4]) << 32));
  }

  UInt operator()() {
    if constexpr (M == 0) state = UInt(size_t(A) * state + C);
    else if constexpr (M == 0x7fffffff) state = UInt(__modulo_mersenne_31(size_t(A) * state + C));
    else if constexpr (A <= (~0UL - C) / M) state = UInt((size_t(A) * state + C) % M);
    else state = UInt(__add_modulo(__multiply_modulo(state, A, M), C, M));
    return state;
  }
  bool operator==(const linear_congruential_engine& other) const { return state == other.state; }

  template <class Stream> void __write(Stream& out) const { out << state; }
  template <class Stream> void __read(Stream& in) { in >> state; }
};

// Matsumoto and Nishimura's generator. The parameters are named as in the standard.
template <class UInt, size_t W, size_t N, size_t M, size_t R, UInt A, size_t U, UInt D, size_t S, UInt B, size_t T,
          UInt C, size_t L, UInt F>
class mersenne_twister_engine
    : public __engine<mersenne_twister_engine<UInt, W, N, M, R, A, U, D, S, B, T, C, L, F>, UInt> {
  typedef conditional_t<(W <= 32), unsigned, unsigned long> Word;
  static constexpr Word lowerMask = Word(__low_bits(R));
  Word state[N];
  unsigned position;

  void twist(size_t i, size_t following, size_t distant) {
    Word joined = (state[i] & ~lowerMask) | (state[following] & lowerMask);
    state[i] = state[distant] ^ (joined >> 1) ^ (-(joined & 1) & Word(A));
  }
  void refill() {
    for (size_t i = 0; i < N - M; ++i) twist(i, i + 1, i + M);
    for (size_t i = N - M; i < N - 1; ++i) twist(i, i + 1, i - (N - M));
    twist(N - 1, 0, M - 1);
    position = 0;
  }

 public:
  static constexpr size_t word_size = W, state_size = N, shift_size = M, mask_bits = R;
  static constexpr size_t tempering_u = U, tempering_s = S, tempering_t = T, tempering_l = L;
  static constexpr UInt xor_mask = A, tempering_d = D, tempering_b = B, tempering_c = C, initialization_multiplier = F;
  static constexpr UInt default_seed = 5489;
  static constexpr UInt min() { return 0; }
  static constexpr UInt max() { return UInt(__low_bits(W)); }

  mersenne_twister_engine() { seed(); }
  explicit mersenne_twister_engine(UInt value) { seed(value); }
  template <class Sequence, class = __if_seed_sequence<Sequence>> explicit mersenne_twister_engine(Sequence& sequence) {
    seed(sequence);
  }
  void seed(UInt value = default_seed) {
    state[0] = Word(value & max());
    for (size_t i = 1; i < N; ++i) state[i] = Word((F * (state[i - 1] ^ (state[i - 1] >> (W - 2))) + i) & max());
    position = N;
  }
  template <class Sequence, class = __if_seed_sequence<Sequence>> void seed(Sequence& sequence) {
    std::__seed_state(sequence, state, N, W);
    Word significant = state[0] & ~lowerMask;
    for (size_t i = 1; i < N; ++i) significant |= state[i];
    if (significant == 0) state[0] = Word(1) << (W - 1);
    position = N;
  }

  UInt operator()() {
    if (position >= N) refill();
    Word value = state[position++];
    value ^= (value >> U) & Word(D);
    value ^= (value << S) & Word(B);
    value ^= (value << T) & Word(C);
    return value ^ (value >> L);
  }
  bool operator==(const mersenne_twister_engine& other) const {
    return position == other.position && std::equal(state, state + N, other.state);
  }

  template <class Stream> void __write(Stream& out) const {
    for (size_t i = 0; i < N; ++i) out << state[i] << ' ';
    out << position;
  }
  template <class Stream> void __read(Stream& in) {
    for (size_t i = 0; i < N; ++i) in >> state[i];
    in >> position;
  }
};

template <class UInt, size_t W, size_t S, size_t R>
class subtract_with_carry_engine : public __engine<subtract_with_carry_engine<UInt, W, S, R>, UInt> {
  UInt state[R];
  bool carry;
  size_t position;

  struct CongruentialSeeds {
    linear_congruential_engine<UInt, 40014, 0, 2147483563> source;
    void generate(unsigned* first, unsigned* last) {
      while (first != last) *first++ = unsigned(source());
    }
  };

 public:
  static constexpr size_t word_size = W, short_lag = S, long_lag = R;
  static constexpr UInt default_seed = 19780503;
  static constexpr UInt min() { return 0; }
  static constexpr UInt max() { return UInt(__low_bits(W)); }

  subtract_with_carry_engine() { seed(); }
  explicit subtract_with_carry_engine(UInt value) { seed(value); }
  template <class Sequence, class = __if_seed_sequence<Sequence>>
  explicit subtract_with_carry_engine(Sequence& sequence) {
    seed(sequence);
  }
  void seed(UInt value = default_seed) {
    CongruentialSeeds seeds;
    seeds.source.seed(value == 0 ? default_seed : value);
    seed(seeds);
  }
  template <class Sequence, class = __if_seed_sequence<Sequence>> void seed(Sequence& sequence) {
    std::__seed_state(sequence, state, R, W);
    carry = state[R - 1] == 0;
    position = 0;
  }

  UInt operator()() {
    UInt recent = state[(position + R - S) % R], subtracted = state[position] + carry;
    UInt value = state[position] = (recent - subtracted) & max();
    carry = recent < subtracted;
    position = (position + 1) % R;
    return value;
  }
  bool operator==(const subtract_with_carry_engine& other) const {
    return position == other.position && carry == other.carry && std::equal(state, state + R, other.state);
  }

  template <class Stream> void __write(Stream& out) const {
    for (UInt word : state) out << word << ' ';
    out << carry << ' ' << position;
  }
  template <class Stream> void __read(Stream& in) {
    for (UInt& word : state) in >> word;
    in >> carry >> position;
  }
};

// What the engine adaptors share: the engine that they draw from, and the ways to seed it.
template <class Self, class Engine, class Result = typename Engine::result_type>
class __engine_adaptor : public __engine<Self, Result> {
 protected:
  Engine source;

 public:
  __engine_adaptor() {}
  explicit __engine_adaptor(const Engine& engine) : source(engine) {}
  explicit __engine_adaptor(Result value) : source(value) {}
  template <class Sequence, class = __if_seed_sequence<Sequence>>
  explicit __engine_adaptor(Sequence& sequence) : source(sequence) {}
  template <class... Seed> void seed(Seed&&... value) { static_cast<Self&>(*this) = Self(value...); }
  const Engine& base() const noexcept { return source; }
};

template <class Engine, size_t Block, size_t Used>
class discard_block_engine : public __engine_adaptor<discard_block_engine<Engine, Block, Used>, Engine> {
  typedef typename Engine::result_type Result;
  typedef __engine_adaptor<discard_block_engine, Engine> Adaptor;
  using Adaptor::source;
  size_t taken = 0;

 public:
  static constexpr Result min() { return Engine::min(); }
  static constexpr Result max() { return Engine::max(); }

  static constexpr size_t block_size = Block, used_block = Used;

  using Adaptor::Adaptor;

  Result operator()() {
    if (taken == Used) {
      source.discard(Block - Used);
      taken = 0;
    }
    ++taken;
    return source();
  }
  bool operator==(const discard_block_engine& other) const { return taken == other.taken && source == other.source; }

  template <class Stream> void __write(Stream& out) const { out << source << ' ' << taken; }
  template <class Stream> void __read(Stream& in) { in >> source >> taken; }
};

template <class Engine, size_t Bits, class UInt>
class independent_bits_engine : public __engine_adaptor<independent_bits_engine<Engine, Bits, UInt>, Engine, UInt> {
  typedef __engine_adaptor<independent_bits_engine, Engine, UInt> Adaptor;
  using Adaptor::source;

 public:
  static constexpr UInt min() { return 0; }
  static constexpr UInt max() { return UInt(~0UL >> (64 - Bits)); }

  using Adaptor::Adaptor;

  // The bits are split evenly over the draws, and the later draws give one more where that leaves some over.
  UInt operator()() {
    typedef unsigned __int128 Wide;
    const size_t span = Engine::max() - Engine::min();
    const Wide range = Wide(span) + 1;
    const size_t bitsPerDraw = span == ~0UL ? 64 : 63 - __builtin_clzl(span + 1);
    auto usable = [range](size_t bits) { return range >> bits << bits; };
    size_t draws = (Bits + bitsPerDraw - 1) / bitsPerDraw;
    if (range - usable(Bits / draws) > usable(Bits / draws) / draws) ++draws;
    Wide result = 0;
    for (size_t i = 0; i < draws; ++i) {
      const size_t bits = Bits / draws + (i >= draws - Bits % draws);
      Wide value;
      do value = source() - Engine::min();
      while (value >= usable(bits));
      result = result << bits | (value & ((Wide(1) << bits) - 1));
    }
    return UInt(result);
  }
  bool operator==(const independent_bits_engine& other) const { return source == other.source; }

  template <class Stream> void __write(Stream& out) const { out << source; }
  template <class Stream> void __read(Stream& in) { in >> source; }
};

template <class Engine, size_t K>
class shuffle_order_engine : public __engine_adaptor<shuffle_order_engine<Engine, K>, Engine> {
  typedef typename Engine::result_type Result;
  typedef __engine_adaptor<shuffle_order_engine, Engine> Adaptor;
  using Adaptor::source;
  Result table[K] = {};
  Result latest = start();

  // Fills the table, and gives the value that follows.
  Result start() {
    for (size_t i = 0; i < K; ++i) table[i] = source();
    return source();
  }

 public:
  static constexpr Result min() { return Engine::min(); }
  static constexpr Result max() { return Engine::max(); }

  static constexpr size_t table_size = K;

  using Adaptor::Adaptor;

  Result operator()() {
    size_t slot = std::min(K - 1, size_t(double(K) * double(latest - min()) / (double(max() - min()) + 1)));
    latest = table[slot];
    table[slot] = source();
    return latest;
  }
  bool operator==(const shuffle_order_engine& other) const {
    return latest == other.latest && source == other.source && std::equal(table, table + K, other.table);
  }

  template <class Stream> void __write(Stream& out) const {
    out << source;
    for (Result value : table) out << ' ' << value;
    out << ' ' << latest;
  }
  template <class Stream> void __read(Stream& in) {
    in >> source;
    for (Result& value : table) in >> value;
    in >> latest;
  }
};

// Gives a stream other flags until the end of a scope.
template <class Stream> struct __saved_format {
  Stream& stream;
  typename Stream::fmtflags flags;
  long precision;

  __saved_format(Stream& changed, typename Stream::fmtflags wanted)
      : stream(changed), flags(changed.flags(wanted)), precision(changed.precision()) {}
  ~__saved_format() { stream.flags(flags), stream.precision(precision); }
};

template <class C, class Traits, class Self, class Result>
basic_ostream<C, Traits>& operator<<(basic_ostream<C, Traits>& out, const __engine<Self, Result>& engine) {
  __saved_format<basic_ostream<C, Traits>> saved(out, out.dec | out.left);
  static_cast<const Self&>(engine).__write(out);
  return out;
}
template <class C, class Traits, class Self, class Result>
basic_istream<C, Traits>& operator>>(basic_istream<C, Traits>& in, __engine<Self, Result>& engine) {
  __saved_format<basic_istream<C, Traits>> saved(in, in.dec | in.skipws);
  static_cast<Self&>(engine).__read(in);
  return in;
}

typedef linear_congruential_engine<unsigned long, 16807, 0, 2147483647> minstd_rand0;
typedef linear_congruential_engine<unsigned long, 48271, 0, 2147483647> minstd_rand;
typedef mersenne_twister_engine<unsigned long, 32, 624, 397, 31, 0x9908b0dfUL, 11, 0xffffffffUL, 7, 0x9d2c5680UL, 15,
                                0xefc60000UL, 18, 1812433253UL>
    mt19937;
typedef mersenne_twister_engine<unsigned long, 64, 312, 156, 31, 0xb5026f5aa96619e9UL, 29, 0x5555555555555555UL, 17,
                                0x71d67fffeda60000UL, 37, 0xfff7eee000000000UL, 43, 6364136223846793005UL>
    mt19937_64;
typedef subtract_with_carry_engine<unsigned long, 24, 10, 24> ranlux24_base;
typedef subtract_with_carry_engine<unsigned long, 48, 5, 12> ranlux48_base;
typedef discard_block_engine<ranlux24_base, 223, 23> ranlux24;
typedef discard_block_engine<ranlux48_base, 389, 11> ranlux48;
typedef shuffle_order_engine<minstd_rand0, 256> knuth_b;
typedef minstd_rand0 default_random_engine;

// Not random, so that a run repeats: SplitMix64, started from the simulated time and the line that makes the device.
class random_device {
  unsigned long state;

 public:
  typedef unsigned result_type;
  static constexpr unsigned min() { return 0; }
  static constexpr unsigned max() { return 0xffffffffu; }

  random_device() : state(__kernel_globalNow() << 24 ^ __builtin_sitar_site()) {}
  template <class Token> explicit random_device(const Token&) : random_device() {}
  random_device(const random_device&) = delete;

  double entropy() const noexcept { return 0; }
  unsigned operator()() {
    unsigned long value = state += 0x9e3779b97f4a7c15UL;
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9UL;
    value = (value ^ (value >> 27)) * 0x94d049bb133111ebUL;
    return unsigned(value ^ (value >> 31));
  }
};

}  // namespace std
