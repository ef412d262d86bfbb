// Writes and reads the state of a distribution, in libstdc++'s form. The checker reads this when that is first done.
#pragma once
#include <istream>
#include <ostream>
#include <random>

namespace std {

// Both of these are called with each number of the state in turn.
template <class Stream> struct __number_writer {
  Stream& out;
  bool isFirst = true;

  template <class... T> void operator()(T&... numbers) { (write(numbers), ...); }
  template <class T> void write(const T& number) {
    if (!std::exchange(isFirst, false)) out << ' ';
    if constexpr (is_floating_point_v<T>) out.precision(numeric_limits<T>::max_digits10);
    out << number;
  }
};
template <class Stream> struct __number_reader {
  Stream& in;

  template <class... T> void operator()(T&... numbers) { (in >> ... >> numbers); }
};

// Passes numbers to `each`, and makes the parameters from what they are then.
template <class Each, class Parameters, class... T> void __remake(Each& each, Parameters& p, T... numbers) {
  each(numbers...);
  p = Parameters(numbers...);
}
template <class Each, class Real> void __saved_value(Each& each, __unit_normal<Real>& normal) {
  each(normal.hasSpare);
  if (normal.hasSpare) each(normal.spare);
}

// libstdc++ writes out the distributions that another draws from, though their parameters follow from its own.
template <class Each, class Real> void __inner_normal(Each& each, __unit_normal<Real>& normal) {
  Real mean = 0, deviation = 1;
  each(mean, deviation);
  std::__saved_value(each, normal);
}
template <class Each, class Real>
void __inner_gamma(Each& each, __unit_normal<Real>& normal, __given<Real> shape, __given<Real> scale) {
  each(shape, scale);
  std::__inner_normal(each, normal);
}

#define __STATE(name, memory) \
  template <class Each, class T, class Memory> void __state(Each& each, __##name##_parameters<T>& p, Memory& memory)
__STATE(uniform_int, ) { std::__remake(each, p, p.a(), p.b()); }
__STATE(uniform_real, ) { std::__remake(each, p, p.a(), p.b()); }
__STATE(weibull, ) { std::__remake(each, p, p.a(), p.b()); }
__STATE(extreme_value, ) { std::__remake(each, p, p.a(), p.b()); }
__STATE(cauchy, ) { std::__remake(each, p, p.a(), p.b()); }
__STATE(geometric, ) { std::__remake(each, p, p.p()); }
__STATE(exponential, ) { std::__remake(each, p, p.lambda()); }
__STATE(normal, normal) { std::__remake(each, p, p.mean(), p.stddev()), std::__saved_value(each, normal); }
__STATE(lognormal, normal) { std::__remake(each, p, p.m(), p.s()), std::__inner_normal(each, normal); }
__STATE(gamma, normal) { std::__remake(each, p, p.alpha(), p.beta()), std::__inner_normal(each, normal); }
__STATE(poisson, normal) { std::__remake(each, p, p.mean()), std::__inner_normal(each, normal); }
__STATE(binomial, normal) { std::__remake(each, p, p.t(), p.p()), std::__inner_normal(each, normal); }
__STATE(chi_squared, normal) { std::__remake(each, p, p.n()), std::__inner_gamma(each, normal, p.n() / 2, 1); }
__STATE(negative_binomial, normal) {
  std::__remake(each, p, p.k(), p.p());
  std::__inner_gamma(each, normal, p.k(), (1 - p.p()) / p.p());
}
__STATE(student_t, normals) {
  std::__remake(each, p, p.n());
  std::__inner_normal(each, normals.first);
  std::__inner_gamma(each, normals.second, p.n() / 2, 2);
}
__STATE(fisher_f, normals) {
  std::__remake(each, p, p.m(), p.n());
  std::__inner_gamma(each, normals.first, p.m() / 2, 1);
  std::__inner_gamma(each, normals.second, p.n() / 2, 1);
}
template <class Each> void __state(Each& each, __bernoulli_parameters& p, __no_memory) { std::__remake(each, p, p.p()); }

template <class Each, class T> void __numbers(Each& each, vector<T>& numbers, size_t count) {
  numbers.resize(count);
  for (T& number : numbers) each(number);
}
__STATE(discrete, ) {
  vector<double> shares = p.probabilities();
  size_t count = shares.size();
  each(count);
  std::__numbers(each, shares, count);
  p = __discrete_parameters<T>(shares.begin(), shares.end());
}
#undef __STATE
template <class Each, class Real, bool Linear>
void __state(Each& each, __piecewise_parameters<Real, Linear>& p, __no_memory) {
  vector<Real> bounds = p.intervals();
  vector<double> weights = p.densities();
  size_t count = bounds.size() - 1;
  each(count);
  std::__numbers(each, bounds, count + 1);
  std::__numbers(each, weights, count + Linear);
  for (size_t i = 0; !Linear && i < count; ++i) weights[i] *= bounds[i + 1] - bounds[i];
  p = __piecewise_parameters<Real, Linear>(bounds.begin(), bounds.end(), weights.begin());
}

template <class Stream, class Parameters, class Memory>
void __write_distribution(Stream& out, Parameters parameters, Memory memory) {
  __saved_format<Stream> saved(out, ios_base::dec | ios_base::scientific | ios_base::left);
  __number_writer<Stream> writer{out};
  std::__state(writer, parameters, memory);
}
// Nothing changes unless all of it can be read.
template <class Stream, class Parameters, class Memory>
void __read_distribution(Stream& in, Parameters& parameters, Memory& memory) {
  __saved_format<Stream> saved(in, ios_base::dec | ios_base::skipws);
  __number_reader<Stream> reader{in};
  pair<Parameters, Memory> read(parameters, memory);
  std::__state(reader, read.first, read.second);
  if (in) parameters = read.first, memory = read.second;
}

}  // namespace std
