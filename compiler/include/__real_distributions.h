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
template <class Real = double>
struct uniform_real_distribution : __distribution<__uniform_real_parameters<Real>, Real> {
  uniform_real_distribution() : uniform_real_distribution(__uniform_real_parameters<Real>()) {}
  explicit uniform_real_distribution(Real a, Real b = 1)
      : uniform_real_distribution(__uniform_real_parameters<Real>(a, b)) {}
  explicit uniform_real_distribution(const __uniform_real_parameters<Real>& parameters)
      : __distribution<__uniform_real_parameters<Real>, Real>(parameters) {}
};

template <class Real> struct exponential_distribution;
template <class Real> struct __exponential_parameters : __parameters<Real, false> {
  typedef exponential_distribution<Real> distribution_type;
  explicit __exponential_parameters(Real lambda = 1) : __parameters<Real, false>(lambda, 0) {}
  Real lambda() const { return this->one; }
  template <class G> Real __generate(G& generator, __no_memory) const {
    return std::__unit_exponential<Real>(generator) / lambda();
  }
};
template <class Real = double> struct exponential_distribution : __distribution<__exponential_parameters<Real>, Real> {
  exponential_distribution() : exponential_distribution(__exponential_parameters<Real>()) {}
  explicit exponential_distribution(Real lambda) : exponential_distribution(__exponential_parameters<Real>(lambda)) {}
  explicit exponential_distribution(const __exponential_parameters<Real>& parameters)
      : __distribution<__exponential_parameters<Real>, Real>(parameters) {}
};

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
template <class Real = double>
struct normal_distribution : __distribution<__normal_parameters<Real>, Real, __unit_normal<Real>> {
  normal_distribution() : normal_distribution(__normal_parameters<Real>()) {}
  explicit normal_distribution(Real mean, Real stddev = 1)
      : normal_distribution(__normal_parameters<Real>(mean, stddev)) {}
  explicit normal_distribution(const __normal_parameters<Real>& parameters)
      : __distribution<__normal_parameters<Real>, Real, __unit_normal<Real>>(parameters) {}
};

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
template <class Real = double>
struct lognormal_distribution : __distribution<__lognormal_parameters<Real>, Real, __unit_normal<Real>> {
  lognormal_distribution() : lognormal_distribution(__lognormal_parameters<Real>()) {}
  explicit lognormal_distribution(Real m, Real s = 1) : lognormal_distribution(__lognormal_parameters<Real>(m, s)) {}
  explicit lognormal_distribution(const __lognormal_parameters<Real>& parameters)
      : __distribution<__lognormal_parameters<Real>, Real, __unit_normal<Real>>(parameters) {}
};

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
template <class Real = double>
struct gamma_distribution : __distribution<__gamma_parameters<Real>, Real, __unit_normal<Real>> {
  gamma_distribution() : gamma_distribution(__gamma_parameters<Real>()) {}
  explicit gamma_distribution(Real alpha, Real beta = 1) : gamma_distribution(__gamma_parameters<Real>(alpha, beta)) {}
  explicit gamma_distribution(const __gamma_parameters<Real>& parameters)
      : __distribution<__gamma_parameters<Real>, Real, __unit_normal<Real>>(parameters) {}
};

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
template <class Real = double> struct weibull_distribution : __distribution<__weibull_parameters<Real>, Real> {
  weibull_distribution() : weibull_distribution(__weibull_parameters<Real>()) {}
  explicit weibull_distribution(Real a, Real b = 1) : weibull_distribution(__weibull_parameters<Real>(a, b)) {}
  explicit weibull_distribution(const __weibull_parameters<Real>& parameters)
      : __distribution<__weibull_parameters<Real>, Real>(parameters) {}
};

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
template <class Real = double>
struct extreme_value_distribution : __distribution<__extreme_value_parameters<Real>, Real> {
  extreme_value_distribution() : extreme_value_distribution(__extreme_value_parameters<Real>()) {}
  explicit extreme_value_distribution(Real a, Real b = 1)
      : extreme_value_distribution(__extreme_value_parameters<Real>(a, b)) {}
  explicit extreme_value_distribution(const __extreme_value_parameters<Real>& parameters)
      : __distribution<__extreme_value_parameters<Real>, Real>(parameters) {}
};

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
template <class Real = double> struct cauchy_distribution : __distribution<__cauchy_parameters<Real>, Real> {
  cauchy_distribution() : cauchy_distribution(__cauchy_parameters<Real>()) {}
  explicit cauchy_distribution(Real a, Real b = 1) : cauchy_distribution(__cauchy_parameters<Real>(a, b)) {}
  explicit cauchy_distribution(const __cauchy_parameters<Real>& parameters)
      : __distribution<__cauchy_parameters<Real>, Real>(parameters) {}
};

template <class Real> struct chi_squared_distribution;
template <class Real> struct __chi_squared_parameters : __parameters<Real, false> {
  typedef chi_squared_distribution<Real> distribution_type;
  explicit __chi_squared_parameters(Real n = 1) : __parameters<Real, false>(n, 0) {}
  Real n() const { return this->one; }
  template <class G> Real __generate(G& generator, __unit_normal<Real>& normal) const {
    return std::__gamma(generator, normal, n() / 2, Real(2));
  }
};
template <class Real = double>
struct chi_squared_distribution : __distribution<__chi_squared_parameters<Real>, Real, __unit_normal<Real>> {
  chi_squared_distribution() : chi_squared_distribution(__chi_squared_parameters<Real>()) {}
  explicit chi_squared_distribution(Real n) : chi_squared_distribution(__chi_squared_parameters<Real>(n)) {}
  explicit chi_squared_distribution(const __chi_squared_parameters<Real>& parameters)
      : __distribution<__chi_squared_parameters<Real>, Real, __unit_normal<Real>>(parameters) {}
};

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
template <class Real = double>
struct student_t_distribution : __distribution<__student_t_parameters<Real>, Real, __two_normals<Real>> {
  student_t_distribution() : student_t_distribution(__student_t_parameters<Real>()) {}
  explicit student_t_distribution(Real n) : student_t_distribution(__student_t_parameters<Real>(n)) {}
  explicit student_t_distribution(const __student_t_parameters<Real>& parameters)
      : __distribution<__student_t_parameters<Real>, Real, __two_normals<Real>>(parameters) {}
};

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
template <class Real = double>
struct fisher_f_distribution : __distribution<__fisher_f_parameters<Real>, Real, __two_normals<Real>> {
  fisher_f_distribution() : fisher_f_distribution(__fisher_f_parameters<Real>()) {}
  explicit fisher_f_distribution(Real m, Real n = 1) : fisher_f_distribution(__fisher_f_parameters<Real>(m, n)) {}
  explicit fisher_f_distribution(const __fisher_f_parameters<Real>& parameters)
      : __distribution<__fisher_f_parameters<Real>, Real, __two_normals<Real>>(parameters) {}
};

}  // namespace std
