#include <algorithm>
#include <cstdio>
#include <numeric>
#include <random>
#include <sstream>
#include <vector>

static unsigned long digest = 0;
static void note(unsigned long value) { digest = digest * 1000003 + value; }

template <class Engine> void check(const char* name) {
  std::seed_seq sequence{1, 2, 3};
  Engine plain, seeded(12345), zero(0), sequenced(sequence);
  plain.discard(9999);
  printf("%s %lu %lu %lu %lu", name, 0UL + plain(), 0UL + seeded(), 0UL + zero(), 0UL + sequenced());
  Engine copy = seeded;
  printf(" %d", copy == seeded);
  int seed = 7;
  copy.seed(seed);
  printf("%d %.17g", copy != seeded, std::generate_canonical<double, 53>(copy));
  printf(" %.9g", std::generate_canonical<float, 10>(copy));

  for (long most : {0L, 1L, 6L, 1000L, 2147483645L, 3000000000L, 4294967295L, 1L << 40, 7000000000000000000L})
    for (int i = 0; i < 50; ++i) note(std::uniform_int_distribution<long>(-i % 2, most)(copy));
  for (int i = 0; i < 50; ++i) {
    note(std::uniform_int_distribution<unsigned long>()(copy));
    note(std::uniform_int_distribution<>(-2147483647 - 1, 2147483647)(copy));
    note(std::uniform_int_distribution<short>(-300, 300)(copy));
  }
  printf(" %lx", digest);
  for (int size : {0, 1, 2, 7, 52, 5001}) {
    std::vector<int> cards(size), hand;
    std::iota(cards.begin(), cards.end(), 0);
    std::shuffle(cards.begin(), cards.end(), copy);
    if (size > 0) std::sample(cards.begin(), cards.end(), std::back_inserter(hand), 5, copy);
    for (int card : cards) note(card);
    for (int card : hand) note(card);
  }
  printf(" %lx\n", digest);
}

int main() {
  std::independent_bits_engine<std::minstd_rand, 62, unsigned long> wide;
  std::independent_bits_engine<std::mt19937, 8, unsigned> narrow(7);
  wide.discard(50);
  printf("%lu %u\n", wide(), narrow());
  std::mt19937 source;
  printf("%g ", std::piecewise_constant_distribution<>(4, 0, 2, [](double x) { return x; })(source));
  printf("%g\n", std::piecewise_linear_distribution<>({0, 1, 3}, [](double x) { return x + 1; })(source));
  check<std::default_random_engine>("default");
  check<std::minstd_rand>("minstd_rand");
  check<std::mt19937>("mt19937");
  check<std::mt19937_64>("mt19937_64");
  check<std::ranlux24>("ranlux24");
  check<std::ranlux48_base>("ranlux48_base");
  check<std::knuth_b>("knuth_b");
  check<std::linear_congruential_engine<unsigned, 1664525, 1013904223, 0>>("lcg32");
  check<std::linear_congruential_engine<unsigned long, 6364136223846793005, 1, 0>>("lcg64");

  std::mt19937 saved(5), restored;
  saved.discard(700);
  std::stringstream text;
  text << saved;
  text >> restored;
  printf("%zu %d\n", text.str().size(), saved() == restored());

  std::random_device device;
  std::mt19937 fromDevice(device());
  printf("%d\n", std::uniform_int_distribution(3, 3)(fromDevice));
  return 0;
}
