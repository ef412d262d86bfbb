// The distributions of <random> that are given by a table of weights.
#pragma once
#include <__distribution.h>
#include <vector>

namespace std {

// Picks an index with a probability in proportion to its weight.
struct __weight_table {
  vector<double> shares;
  vector<double> cumulative;
  double total = 0;

  __weight_table() {}
  explicit __weight_table(vector<double> weights) : shares(std::move(weights)) {
    if (shares.empty()) shares.push_back(1);
    for (double weight : shares) total += weight;
    double sum = 0;
    for (double& share : shares) {
      share /= total;
      cumulative.push_back(sum += share);
    }
    cumulative.back() = 1;
  }
  size_t indexOf(double unit) const {
    return std::lower_bound(cumulative.data(), cumulative.data() + cumulative.size(), unit) - cumulative.data();
  }
  double before(size_t index) const { return index == 0 ? 0 : cumulative[index - 1]; }
};

template <class Int> struct discrete_distribution;
template <class Int> class __discrete_parameters {
  __weight_table table;

 public:
  typedef discrete_distribution<Int> distribution_type;

  __discrete_parameters() : table(vector<double>()) {}
  template <class It> __discrete_parameters(It from, It to) : table(vector<double>(from, to)) {}
  __discrete_parameters(initializer_list<double> weights) : table(vector<double>(weights)) {}
  template <class F> __discrete_parameters(size_t count, double low, double high, F weightAt) {
    vector<double> weights;
    const double step = (high - low) / count;
    for (size_t i = 0; i < count; ++i) weights.push_back(weightAt(low + i * step + 0.5 * step));
    table = __weight_table(std::move(weights));
  }

  vector<double> probabilities() const { return table.shares; }
  Int min() const { return 0; }
  Int max() const { return Int(table.shares.size() - 1); }
  bool operator==(const __discrete_parameters& other) const { return table.shares == other.table.shares; }
  bool operator!=(const __discrete_parameters& other) const { return !(*this == other); }
  template <class G> Int __generate(G& generator, __no_memory) const {
    return table.shares.size() == 1 ? 0 : Int(table.indexOf(std::__unit<double>(generator)));
  }
};
template <class Int = int> struct discrete_distribution : __distribution<__discrete_parameters<Int>, Int> {
  typedef __discrete_parameters<Int> param_type;

  discrete_distribution() : discrete_distribution(param_type()) {}
  template <class It> discrete_distribution(It from, It to) : discrete_distribution(param_type(from, to)) {}
  discrete_distribution(initializer_list<double> weights) : discrete_distribution(param_type(weights)) {}
  template <class F>
  discrete_distribution(size_t count, double low, double high, F weightAt)
      : discrete_distribution(param_type(count, low, high, weightAt)) {}
  explicit discrete_distribution(const param_type& parameters) : __distribution<param_type, Int>(parameters) {}
};

template <class Real> struct piecewise_constant_distribution;
template <class Real> struct piecewise_linear_distribution;

// With Linear, there is a density for each boundary. Otherwise there is one for each interval.
template <class Real, bool Linear> class __piecewise_parameters {
  vector<Real> bounds;
  vector<double> heights;
  __weight_table table;

 public:
  typedef conditional_t<Linear, piecewise_linear_distribution<Real>, piecewise_constant_distribution<Real>>
      distribution_type;

  template <class It, class Weights> __piecewise_parameters(It from, It to, Weights weight) : bounds(from, to) {
    if (bounds.size() < 2) {
      bounds = {0, 1};
      heights.assign(1 + Linear, 1.0);
    }
    for (; heights.size() < bounds.size() - 1 + Linear; ++weight) heights.push_back(*weight);
    vector<double> areas;
    for (size_t i = 0; i + 1 < bounds.size(); ++i)
      areas.push_back(Linear ? 0.5 * (heights[i + 1] + heights[i]) * widthOf(i) : heights[i]);
    table = __weight_table(std::move(areas));
    for (size_t i = 0; i < heights.size(); ++i)
      heights[i] = Linear ? heights[i] / table.total : table.shares[i] / widthOf(i);
  }
  // A weight is the function's value at a boundary, or in the middle of an interval.
  template <class F> static __piecewise_parameters __sampled(const vector<Real>& bounds, F weightAt) {
    vector<double> weights;
    for (size_t i = 0; i + !Linear < bounds.size(); ++i)
      weights.push_back(Linear ? weightAt(bounds[i]) : weightAt(0.5 * (bounds[i + 1] + bounds[i])));
    return __piecewise_parameters(bounds.begin(), bounds.end(), weights.begin());
  }
  static vector<Real> __evenly(size_t count, Real low, Real high) {
    vector<Real> bounds;
    count += count == 0;
    for (size_t i = 0; i <= count; ++i) bounds.push_back(low + i * ((high - low) / count));
    return bounds;
  }
  template <class F>
  __piecewise_parameters(initializer_list<Real> given, F weightAt) : __piecewise_parameters(__sampled(given, weightAt)) {}
  template <class F>
  __piecewise_parameters(size_t count, Real low, Real high, F weightAt)
      : __piecewise_parameters(__sampled(__evenly(count, low, high), weightAt)) {}
  __piecewise_parameters() : __piecewise_parameters((Real*)nullptr, (Real*)nullptr, (double*)nullptr) {}

  vector<Real> intervals() const { return bounds; }
  vector<double> densities() const { return heights; }
  Real min() const { return bounds.front(); }
  Real max() const { return bounds.back(); }
  bool operator==(const __piecewise_parameters& other) const {
    return bounds == other.bounds && heights == other.heights;
  }
  bool operator!=(const __piecewise_parameters& other) const { return !(*this == other); }

  template <class G> Real __generate(G& generator, __no_memory) const {
    const double unit = std::__unit<double>(generator);
    const size_t i = table.indexOf(unit);
    const double area = unit - table.before(i), height = heights[i];
    const double slope = Linear ? (heights[i + 1] - height) / widthOf(i) : 0;
    return Real(bounds[i] +
                (slope == 0 ? area / height : (std::sqrt(height * height + 2 * slope * area) - height) / slope));
  }

 private:
  double widthOf(size_t i) const { return bounds[i + 1] - bounds[i]; }
};

#define __DEFINE_PIECEWISE(Name, isLinear)                                                                            \
  template <class Real = double> struct Name : __distribution<__piecewise_parameters<Real, isLinear>, Real> {         \
    typedef __piecewise_parameters<Real, isLinear> param_type;                                                        \
                                                                                                                      \
    Name() : Name(param_type()) {}                                                                                    \
    template <class It, class Weights> Name(It from, It to, Weights weights) : Name(param_type(from, to, weights)) {} \
    template <class F> Name(initializer_list<Real> bounds, F weightAt) : Name(param_type(bounds, weightAt)) {}        \
    template <class F>                                                                                                \
    Name(size_t count, Real low, Real high, F weightAt) : Name(param_type(count, low, high, weightAt)) {}             \
    explicit Name(const param_type& parameters) : __distribution<param_type, Real>(parameters) {}                     \
  }
__DEFINE_PIECEWISE(piecewise_constant_distribution, false);
__DEFINE_PIECEWISE(piecewise_linear_distribution, true);

}  // namespace std
