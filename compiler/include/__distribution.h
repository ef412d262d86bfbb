// What the distributions of <random> are built on. Each draws as often, and rounds in the same order, as libstdc++'s.
#pragma once
#include <__uniform.h>
#include <cmath>
#include <iosfwd>
#include <limits>

namespace std {

// An engine converts an unsigned number with a branch, which is mispredicted for half of all 64-bit draws.
template <class Real, class G> Real __real_draw(G& generator) {
  const size_t drawn = std::__draw(generator);
  if (std::__span_of(generator) >> 63 == 0) return Real(long(drawn));
  if constexpr (__is_same(Real, double)) return double(long(drawn >> 32)) * 0x1p32 + double(long(drawn & 0xffffffff));
  else return Real(drawn);
}

// The first two draws, which are all that the usual engines need, are outside the loop so that their scales are constants.
template <class Real, size_t Bits, class G> Real generate_canonical(G& generator) {
  const size_t span = std::__span_of(generator);
  const int wanted = Bits < numeric_limits<Real>::digits ? int(Bits) : numeric_limits<Real>::digits;
  const int bitsPerDraw = span == ~0UL ? 64 : 63 - __builtin_clzl(span + 1);
  const double range = double(span) + 1;
  Real sum = std::__real_draw<Real>(generator), scale = Real(range);
  auto drawAgain = [&] {
    sum += std::__real_draw<Real>(generator) * scale;
    scale = Real(scale * range);
  };
  if (bitsPerDraw < wanted) drawAgain();
  if (2 * bitsPerDraw < wanted)
    for (int drawn = 2 * bitsPerDraw; drawn < wanted; drawn += bitsPerDraw) drawAgain();
  Real value = sum / scale;
  return value < 1 ? value : 1 - numeric_limits<Real>::epsilon() / 2;
}

template <class Real, class G> Real __unit(G& generator) { return std::generate_canonical<Real, 64>(generator); }
template <class Real, class G> [[sitar::effect("unit_exponential")]] Real __unit_exponential(G& generator) {
  return -std::log(1 - std::__unit<Real>(generator));
}

// Marsaglia's polar method. It makes two values at a time, and keeps one for the next call.
template <class Real> struct __unit_normal {
  Real spare = 0;
  bool hasSpare = false;

  bool operator==(const __unit_normal& other) const {
    return hasSpare == other.hasSpare && (!hasSpare || spare == other.spare);
  }
  template <class G> Real operator()(G& generator) {
    hasSpare = !hasSpare;
    if (!hasSpare) return spare;
    for (;;) {
      Real x = 2 * std::__unit<Real>(generator) - 1;
      Real y = 2 * std::__unit<Real>(generator) - 1;
      Real square = x * x + y * y;
      if (square > 1 || square == 0) continue;
      Real factor = std::sqrt(-2 * std::log(square) / square);
      spare = x * factor;
      return y * factor;
    }
  }
};

// Marsaglia and Tsang's method.
template <class Real, class G> Real __gamma(G& generator, __unit_normal<Real>& normal, Real shape, Real scale) {
  const Real d = (shape < 1 ? shape + 1 : shape) - Real(1) / Real(3);
  const Real c = 1 / std::sqrt(9 * d);
  Real v, u;
  for (;;) {
    Real n = normal(generator);
    v = 1 + c * n;
    if (v <= 0) continue;
    v = v * v * v;
    u = std::__unit<Real>(generator);
    if (u <= 1 - 0.0331 * n * n * n * n || std::log(u) <= 0.5 * n * n + d * (1.0 - v + std::log(v))) break;
  }
  if (shape >= 1) return d * v * scale;
  do u = std::__unit<Real>(generator);
  while (u == 0);
  return std::pow(u, 1 / shape) * d * v * scale;
}

// The state of a distribution that keeps nothing between draws.
struct __no_memory {
  bool operator==(__no_memory) const { return true; }
};

// The base of every distribution. `Parameters` does the drawing, and `Memory` is the state that is kept between draws.
template <class Parameters, class Result, class Memory = __no_memory> class __distribution : public Parameters {
  Memory memory;

 public:
  typedef Result result_type;
  typedef Parameters param_type;

  explicit __distribution(const Parameters& parameters) : Parameters(parameters) {}
  Parameters param() const { return *this; }
  void param(const Parameters& parameters) { static_cast<Parameters&>(*this) = parameters; }
  void reset() { memory = Memory(); }
  template <class G> Result operator()(G& generator) { return this->__generate(generator, memory); }
  template <class G> Result operator()(G& generator, const Parameters& parameters) {
    return parameters.__generate(generator, memory);
  }

  using Parameters::operator==;
  using Parameters::operator!=;
  bool operator==(const __distribution& other) const { return Parameters::operator==(other) && memory == other.memory; }
  bool operator!=(const __distribution& other) const { return !(*this == other); }
  template <class C, class Traits>
  friend basic_ostream<C, Traits>& operator<<(basic_ostream<C, Traits>& out, const __distribution& written) {
    return std::__write_distribution(out, written.param(), written.memory), out;
  }
  template <class C, class Traits>
  friend basic_istream<C, Traits>& operator>>(basic_istream<C, Traits>& in, __distribution& read) {
    return std::__read_distribution(in, static_cast<Parameters&>(read), read.memory), in;
  }
};

// The base of a distribution's parameters, for one or two numbers. With `Signed`, the results may be negative.
template <class Result, bool Signed, class First = Result, class Second = Result> class __parameters {
 protected:
  First one;
  Second two;

  __parameters(First first, Second second) : one(first), two(second) {}

 public:
  Result min() const { return Signed ? numeric_limits<Result>::lowest() : Result(0); }
  Result max() const { return numeric_limits<Result>::max(); }
  bool operator==(const __parameters& other) const { return one == other.one && two == other.two; }
  bool operator!=(const __parameters& other) const { return !(*this == other); }
};

// Defines `name_distribution` over the class `__name_parameters`. `declared` is its constructor's parameter list, and
// `passed` has the same names as arguments. Inherited constructors wouldn't let `normal_distribution(0.0, 1.0)` deduce.
#define __DEFINE_DISTRIBUTION(name, T, Default, Memory, declared, passed)                                         \
  template <class T = Default> struct name##_distribution : __distribution<__##name##_parameters<T>, T, Memory> { \
    name##_distribution() : name##_distribution(__##name##_parameters<T>()) {}                                    \
    explicit name##_distribution declared : name##_distribution(__##name##_parameters<T> passed) {}               \
    explicit name##_distribution(const __##name##_parameters<T>& parameters)                                      \
        : __distribution<__##name##_parameters<T>, T, Memory>(parameters) {}                                      \
  }

}  // namespace std
