// An engine or a distribution that is written in mid-use, and read back, goes on as the first does.
#include <iostream>
#include <random>
#include <sstream>

using namespace std;

// The text of a saved normal value depends on the last bit of a logarithm, so only the start of it is shown.
template <class T, class Draw> void roundTrip(T first, Draw draw) {
  minstd_rand generator;
  stringstream text, fresh;
  fresh << hex << first;
  draw(first, generator);
  text << first;
  T second;
  text >> second;
  minstd_rand same = generator;
  cout << fresh.str().substr(0, 200) << " | " << (first == second) << (draw(first, generator) == draw(second, same))
       << (fresh.flags() & ios::hex ? 1 : 0) << '\n';
}
template <class E> void engine(E made) {
  roundTrip(made, [](E& e, minstd_rand&) { return e(); });
}
template <class D> void distribution(D made) {
  static_assert(is_same_v<typename D::param_type::distribution_type, D>);
  roundTrip(made, [](D& d, minstd_rand& generator) { return d(generator); });
}

int main() {
  engine(ranlux24_base(1));
  engine(ranlux48(ranlux48_base(2)));
  engine(shuffle_order_engine<minstd_rand, 3>(3));
  engine(independent_bits_engine<minstd_rand, 8, unsigned>(4));
  distribution(uniform_int_distribution<>(-1, 20));
  distribution(uniform_real_distribution<float>(0.1f, 2));
  distribution(bernoulli_distribution(0.3));
  distribution(geometric_distribution<>(0.25));
  distribution(binomial_distribution<>(30, 0.5));
  distribution(negative_binomial_distribution<>(3, 0.25));
  distribution(poisson_distribution<>(20));
  distribution(exponential_distribution<>(2));
  distribution(weibull_distribution<>(2, 3));
  distribution(normal_distribution<>(1, 2));
  distribution(lognormal_distribution<>(1, 2));
  distribution(gamma_distribution<>(2, 3));
  distribution(chi_squared_distribution<>(3));
  distribution(student_t_distribution<>(3));
  distribution(fisher_f_distribution<>(3, 4));
  distribution(discrete_distribution<>({1, 3}));
  distribution(piecewise_constant_distribution<>(2, 0, 2, [](double x) { return x; }));
  distribution(piecewise_linear_distribution<>({0., 1., 2.}, [](double x) { return x; }));
  normal_distribution<> used, unused;
  minstd_rand generator;
  used(generator);
  cout << (used == unused) << (used.param() == unused.param()) << '\n';
}
