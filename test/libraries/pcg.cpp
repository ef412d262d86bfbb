// pcg-cpp: every family of generators, with seeding, streams, jumps, distances, text and the standard's distributions.
#include <algorithm>
#include <iostream>
#include <numeric>
#include <random>
#include <sstream>
#include <vector>

#include <pcg_random.hpp>

using pcg_extras::operator<<;

template <class Engine> void draws(const char* name) {
  Engine engine(42u);
  std::cout << name << ": period 2^" << Engine::period_pow2() << ", " << sizeof engine << " bytes, max " << Engine::max() << ',';
  for (int i = 0; i < 3; i++) std::cout << ' ' << engine();
  std::cout << ", bounded " << engine(100);

  std::seed_seq seeds{1, 2, 3};
  Engine seeded(seeds), copy = seeded;
  std::cout << ", seeded " << seeded() << ' ' << copy() << '\n';
}

template <class Engine> void jumps(const char* name) {
  draws<Engine>(name);
  Engine engine(7u), stepped = engine;
  engine.advance(100);
  for (int i = 0; i < 100; i++) stepped();
  std::cout << "  advanced " << stepped() << ' ' << engine();
  engine.backstep(51);
  std::cout << ", back " << engine();

  // The library's own operators can't print a state of 128 bits.
  if constexpr (sizeof(typename Engine::state_type) <= 8) {
    std::stringstream text;
    text << engine;
    Engine restored;
    text >> restored;
    std::cout << ", saved as " << text.str().substr(0, 60) << ' ' << engine() << ' ' << restored();
  }
  std::cout << '\n';
}

template <class Engine> void streams(const char* name) {
  jumps<Engine>(name);
  Engine first(5u, 1u), second(5u, 2u), start = first;
  first.discard(77);
  std::cout << "  streams 2^" << Engine::streams_pow2() << ' ' << first.stream() << ' ' << second() << ", distance " << first - start;
  std::cout << ' ' << (first == start) << (first != second) << (start == Engine(5u, 1u));
  second.set_stream(9);
  std::cout << ", then " << second() << '\n';
}

#define TEST(kind, Engine) kind<Engine>(#Engine)

int main() {
  TEST(streams, pcg32);
  TEST(streams, pcg64);
  TEST(streams, pcg8_once_insecure);
  TEST(streams, pcg16_once_insecure);
  TEST(streams, pcg128_once_insecure);
  TEST(streams, pcg_engines::setseq_xsl_rr_rr_64_64);
  TEST(jumps, pcg32_oneseq);
  TEST(jumps, pcg32_fast);
  TEST(jumps, pcg64_fast);
  TEST(jumps, pcg64_oneseq_once_insecure);
  TEST(jumps, pcg32_k2);
  TEST(jumps, pcg32_k64);
  TEST(jumps, pcg64_k32);
  TEST(draws, pcg32_c64);
  TEST(draws, pcg64_c32_fast);
  TEST(draws, pcg32_k1024);

  pcg32 engine(2024u, 54u);
  std::vector<int> cards(12);
  std::iota(cards.begin(), cards.end(), 0);
  pcg_extras::shuffle(cards.begin(), cards.end(), engine);
  std::shuffle(cards.begin(), cards.end(), engine);
  for (int card : cards) std::cout << card << ' ';

  pcg_extras::seed_seq_from<pcg32> source(3u);
  pcg64 wide(source);
  std::cout << std::uniform_int_distribution<int>(1, 6)(wide) << ' ' << std::uniform_real_distribution<>(0, 1)(engine) << ' '
            << std::normal_distribution<>(10, 2)(wide) << ' ' << std::poisson_distribution<>(4.5)(engine) << '\n';
}
