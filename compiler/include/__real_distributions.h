// The real-valued distributions of <random>.
#pragma once
#include <__distribution.h>

namespace std {

template <class Real> struct uniform_real_distribution;
template <class Real> struct __uniform_real_parameters : __parameters<Real, true> {
  typedef uniform_real_distribution<Real> distribution_type;
  explicit __uniform_real_parameters(Real a = 0, Real b = 1) : __parameters<Real, true>(a, b) {}
  Real a() const { return this->one; }
  Real b() const { return this->two; }
  Real min() const { return a(); }
  Real max() const { return b(); }
  template <class G> Real __generate(G& generator, __no_memory) const {
    return std::__unit<Real>(generator) * (b() - a()) + a();
  }
};
__DEFINE_DISTRIBUTION(uniform_real, Real, double, __no_memory, (Real a, Real b = 1), (a, b));

template <class Real> struct exponential_distribution;
template <class Real> struct __exponential_parameters : __parameters<Real, false> {
  typedef exponential_distribution<Real> distribution_type;
  explicit __exponential_parameters(Real lambda = 1) : __parameters<Real, false>(lambda, 0) {}
  Real lambda() const { return this->one; }
  template <class G> Real __generate(G& generator, __no_memory) const {
    return std::__unit_exponential<Real>(generator) / lambda();
  }
};
__DEFINE_DISTRIBUTION(exponential, Real, double, __no_memory, (Real lambda), (lambda));

template <class Real> struct normal_distribution;
template <class Real> struct __normal_parameters : __parameters<Real, true> {
  typedef normal_distribution<Real> distribution_type;
  explicit __normal_parameters(Real mean = 0, Real stddev = 1) : __parameters<Real, true>(mean, stddev) {}
  Real mean() const { return this->one; }
  Real stddev() const { return this->two; }
  template <class G> Real __generate(G& generator, __unit_normal<Real>& normal) const {
    return normal(generator) * stddev() + mean();
  }
};
__DEFINE_DISTRIBUTION(normal, Real, double, __unit_normal<Real>, (Real mean, Real stddev = 1), (mean, stddev));

template <class Real> struct lognormal_distribution;
template <class Real> struct __lognormal_parameters : __parameters<Real, false> {
  typedef lognormal_distribution<Real> distribution_type;
  explicit __lognormal_parameters(Real m = 0, Real s = 1) : __parameters<Real, false>(m, s) {}
  Real m() const { return this->one; }
  Real s() const { return this->two; }
  template <class G> Real __generate(G& generator, __unit_normal<Real>& normal) const {
    return std::exp(s() * normal(generator) + m());
  }
};
__DEFINE_DISTRIBUTION(lognormal, Real, double, __unit_normal<Real>, (Real m, Real s = 1), (m, s));

template <class Real> struct gamma_distribution;
template <class Real> struct __gamma_parameters : __parameters<Real, false> {
  typedef gamma_distribution<Real> distribution_type;
  explicit __gamma_parameters(Real alpha = 1, Real beta = 1) : __parameters<Real, false>(alpha, beta) {}
  Real alpha() const { return this->one; }
  Real beta() const { return this->two; }
  template <class G> Real __generate(G& generator, __unit_normal<Real>& normal) const {
    return std::__gamma(generator, normal, alpha(), beta());
  }
};
__DEFINE_DISTRIBUTION(gamma, Real, double, __unit_normal<Real>, (Real alpha, Real beta = 1), (alpha, beta));

template <class Real> struct weibull_distribution;
template <class Real> struct __weibull_parameters : __parameters<Real, false> {
  typedef weibull_distribution<Real> distribution_type;
  explicit __weibull_parameters(Real a = 1, Real b = 1) : __parameters<Real, false>(a, b) {}
  Real a() const { return this->one; }
  Real b() const { return this->two; }
  template <class G> Real __generate(G& generator, __no_memory) const {
    return b() * std::pow(std::__unit_exponential<Real>(generator), 1 / a());
  }
};
__DEFINE_DISTRIBUTION(weibull, Real, double, __no_memory, (Real a, Real b = 1), (a, b));

template <class Real> struct extreme_value_distribution;
template <class Real> struct __extreme_value_parameters : __parameters<Real, true> {
  typedef extreme_value_distribution<Real> distribution_type;
  explicit __extreme_value_parameters(Real a = 0, Real b = 1) : __parameters<Real, true>(a, b) {}
  Real a() const { return this->one; }
  Real b() const { return this->two; }
  template <class G> Real __generate(G& generator, __no_memory) const {
    return a() - b() * std::log(std::__unit_exponential<Real>(generator));
  }
};
__DEFINE_DISTRIBUTION(extreme_value, Real, double, __no_memory, (Real a, Real b = 1), (a, b));

template <class Real> struct cauchy_distribution;
template <class Real> struct __cauchy_parameters : __parameters<Real, true> {
  typedef cauchy_distribution<Real> distribution_type;
  explicit __cauchy_parameters(Real a = 0, Real b = 1) : __parameters<Real, true>(a, b) {}
  Real a() const { return this->one; }
  Real b() const { return this->two; }
  template <class G> Real __generate(G& generator, __no_memory) const {
    Real u;
    do u = std::__unit<Real>(generator);
    while (u == 0.5);
    return a() + b() * std::tan(Real(3.141592653589793) * u);
  }
};
__DEFINE_DISTRIBUTION(cauchy, Real, double, __no_memory, (Real a, Real b = 1), (a, b));

template <class Real> struct chi_squared_distribution;
template <class Real> struct __chi_squared_parameters : __parameters<Real, false> {
  typedef chi_squared_distribution<Real> distribution_type;
  explicit __chi_squared_parameters(Real n = 1) : __parameters<Real, false>(n, 0) {}
  Real n() const { return this->one; }
  template <class G> Real __generate(G& generator, __unit_normal<Real>& normal) const {
    return std::__gamma(generator, normal, n() / 2, Real(2));
  }
};
__DEFINE_DISTRIBUTION(chi_squared, Real, double, __unit_normal<Real>, (Real n), (n));

template <class Real> using __two_normals = pair<__unit_normal<Real>, __unit_normal<Real>>;

template <class Real> struct student_t_distribution;
template <class Real> struct __student_t_parameters : __parameters<Real, true> {
  typedef student_t_distribution<Real> distribution_type;
  explicit __student_t_parameters(Real n = 1) : __parameters<Real, true>(n, 0) {}
  Real n() const { return this->one; }
  template <class G> Real __generate(G& generator, __two_normals<Real>& normals) const {
    Real normal = normals.first(generator);
    return normal * std::sqrt(n() / std::__gamma(generator, normals.second, n() / 2, Real(2)));
  }
};
__DEFINE_DISTRIBUTION(student_t, Real, double, __two_normals<Real>, (Real n), (n));

template <class Real> struct fisher_f_distribution;
template <class Real> struct __fisher_f_parameters : __parameters<Real, false> {
  typedef fisher_f_distribution<Real> distribution_type;
  explicit __fisher_f_parameters(Real m = 1, Real n = 1) : __parameters<Real, false>(m, n) {}
  Real m() const { return this->one; }
  Real n() const { return this->two; }
  template <class G> Real __generate(G& generator, __two_normals<Real>& normals) const {
    Real numerator = std::__gamma(generator, normals.first, m() / 2, Real(1)) * n();
    return numerator / (std::__gamma(generator, normals.second, n() / 2, Real(1)) * m());
  }
};
__DEFINE_DISTRIBUTION(fisher_f, Real, double, __two_normals<Real>, (Real m, Real n = 1), (m, n));

}  // namespace std
