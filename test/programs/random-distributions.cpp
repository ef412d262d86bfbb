// Real numbers are printed to nine digits, since log and exp may differ in the last bit.
#include <cstdio>
#include <random>
#include <vector>

template <class Distribution> void check(const char* name, Distribution distribution) {
  std::mt19937 engine(42);
  std::minstd_rand narrow(7);
  double weighted = 0;
  for (int i = 0; i < 3000; ++i) weighted += distribution(engine) * double(i % 7 + 1);
  distribution.reset();
  double afterReset = distribution(narrow);
  printf("%s %.9g %.9g %lu %g %g\n", name, weighted, afterReset, engine(), double(distribution.min()),
         double(distribution.max()));
}
#define CHECK(...) check(#__VA_ARGS__, std::__VA_ARGS__)

int main() {
  CHECK(uniform_int_distribution<>(1, 6));
  CHECK(uniform_real_distribution<>(-2, 5));
  CHECK(uniform_real_distribution<float>());
  CHECK(bernoulli_distribution(0.3));
  CHECK(normal_distribution(10.0, 2.0));
  CHECK(lognormal_distribution<>(1, 0.5));
  CHECK(exponential_distribution<>(0.25));
  CHECK(gamma_distribution<>(0.4, 2));
  CHECK(gamma_distribution<>(3, 0.5));
  CHECK(weibull_distribution<>(1.5, 3));
  CHECK(extreme_value_distribution<>(1, 2));
  CHECK(cauchy_distribution<>(1, 2));
  CHECK(chi_squared_distribution<>(3));
  CHECK(student_t_distribution<>(5));
  CHECK(fisher_f_distribution<>(4, 9));
  CHECK(geometric_distribution<>(0.15));
  CHECK(negative_binomial_distribution<>(5, 0.3));
  for (double mean : {0.3, 11.9, 12.0, 47.5, 20000.0}) CHECK(poisson_distribution<>(mean));
  for (int trials : {0, 10, 17, 100, 50000})
    for (double p : {0.0, 0.12, 0.5, 0.83, 1.0}) CHECK(binomial_distribution<>(trials, p));
  CHECK(discrete_distribution<>({1, 0, 5, 2.5}));
  CHECK(discrete_distribution<>());
  CHECK(discrete_distribution<>(4, 0, 8, [](double x) { return x; }));
  std::vector<double> bounds{0, 1, 4, 10}, weights{3, 1, 1, 5};
  CHECK(discrete_distribution<size_t>(weights.begin(), weights.end()));
  CHECK(piecewise_constant_distribution<>(bounds.begin(), bounds.end(), weights.begin()));
  CHECK(piecewise_linear_distribution<>(bounds.begin(), bounds.end(), weights.begin()));

  std::mt19937_64 engine;
  std::normal_distribution<> normal;
  double first = normal(engine);
  normal.param(std::normal_distribution<>::param_type(100, 3));
  printf("%.9g %.9g %g %d\n", first, normal(engine), normal.stddev(), normal == std::normal_distribution<>(1, 2));
  std::uniform_int_distribution<> die(1, 6);
  int wide = die(engine, decltype(die)::param_type{100, 200});
  printf("%d %d\n", wide, die.b());
  return 0;
}
