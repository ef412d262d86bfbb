// The distributions of <random> that give integers or truth values.
#pragma once
#include <__rejection.h>

namespace std {

template <class Int> struct uniform_int_distribution;
template <class Int> struct __uniform_int_parameters : __parameters<Int, true> {
  typedef uniform_int_distribution<Int> distribution_type;
  explicit __uniform_int_parameters(Int a = 0, Int b = numeric_limits<Int>::max()) : __parameters<Int, true>(a, b) {}
  Int a() const { return this->one; }
  Int b() const { return this->two; }
  Int min() const { return a(); }
  Int max() const { return b(); }
  template <class G> Int __generate(G& generator, __no_memory) const {
    return Int(std::__uniform_up_to(generator, size_t(b()) - size_t(a())) + size_t(a()));
  }
};
__DEFINE_DISTRIBUTION(uniform_int, Int, int, __no_memory, (Int a, Int b = numeric_limits<Int>::max()), (a, b));

struct bernoulli_distribution;
struct __bernoulli_parameters : __parameters<bool, false, double, double> {
  typedef bernoulli_distribution distribution_type;
  explicit __bernoulli_parameters(double p = 0.5) : __parameters<bool, false, double, double>(p, 0) {}
  double p() const { return one; }
  template <class G> bool __generate(G& generator, __no_memory) const { return std::__unit<double>(generator) < p(); }
};
struct bernoulli_distribution : __distribution<__bernoulli_parameters, bool> {
  bernoulli_distribution() : bernoulli_distribution(param_type()) {}
  explicit bernoulli_distribution(double p) : bernoulli_distribution(param_type(p)) {}
  explicit bernoulli_distribution(const param_type& parameters) : __distribution<param_type, bool>(parameters) {}
};

template <class Int> struct geometric_distribution;
template <class Int> struct __geometric_parameters : __parameters<Int, false, double, double> {
  typedef geometric_distribution<Int> distribution_type;
  double __logFailure;

  explicit __geometric_parameters(double p = 0.5)
      : __parameters<Int, false, double, double>(p, 0), __logFailure(std::log(1 - p)) {}
  double p() const { return this->one; }
  template <class G> Int __generate(G& generator, __no_memory) const {
    double failures;
    do failures = std::floor(std::log(1 - std::__unit<double>(generator)) / __logFailure);
    while (failures >= double(this->max()) + 0.5);
    return Int(failures);
  }
};
__DEFINE_DISTRIBUTION(geometric, Int, int, __no_memory, (double p), (p));

template <class Int> struct poisson_distribution;
template <class Int> struct __poisson_parameters : __parameters<Int, false, double, double> {
  typedef poisson_distribution<Int> distribution_type;
  __poisson_sampler __sampler;

  explicit __poisson_parameters(double mean = 1) : __parameters<Int, false, double, double>(mean, 0), __sampler(mean) {}
  double mean() const { return this->one; }
  template <class G> Int __generate(G& generator, __unit_normal<double>& normal) const {
    return Int(__sampler.draw(generator, normal, double(this->max())));
  }
};
__DEFINE_DISTRIBUTION(poisson, Int, int, __unit_normal<double>, (double mean), (mean));

template <class Int> struct binomial_distribution;
template <class Int> struct __binomial_parameters : __parameters<Int, false, Int, double> {
  typedef binomial_distribution<Int> distribution_type;
  __binomial_sampler __sampler;

  explicit __binomial_parameters(Int t = 1, double p = 0.5)
      : __parameters<Int, false, Int, double>(t, p), __sampler(double(t), p <= 0.5 ? p : 1 - p) {}
  Int t() const { return this->one; }
  double p() const { return this->two; }
  Int max() const { return t(); }
  template <class G> Int __generate(G& generator, __unit_normal<double>& normal) const {
    Int rarer = Int(__sampler.draw(generator, normal));
    return p() <= 0.5 ? rarer : t() - rarer;
  }
};
__DEFINE_DISTRIBUTION(binomial, Int, int, __unit_normal<double>, (Int t, double p = 0.5), (t, p));

template <class Int> struct negative_binomial_distribution;
template <class Int> struct __negative_binomial_parameters : __parameters<Int, false, Int, double> {
  typedef negative_binomial_distribution<Int> distribution_type;
  explicit __negative_binomial_parameters(Int k = 1, double p = 0.5) : __parameters<Int, false, Int, double>(k, p) {}
  Int k() const { return this->one; }
  double p() const { return this->two; }
  template <class G> Int __generate(G& generator, __unit_normal<double>& normal) const {
    double mean = std::__gamma(generator, normal, double(k()), (1 - p()) / p());
    return poisson_distribution<Int>(mean)(generator);
  }
};
__DEFINE_DISTRIBUTION(negative_binomial, Int, int, __unit_normal<double>, (Int k, double p = 0.5), (k, p));

}  // namespace std
