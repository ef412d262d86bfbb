// Poisson and binomial numbers, from Devroye's "Non-Uniform Random Variate Generation", chapter X.
// For a large mean, a candidate offset from the mode comes from one piece of a hat over the probabilities, and is
// kept if a random height under the hat is also under them. Heights are logarithms.
#pragma once
#include <__distribution.h>

namespace std {

inline constexpr double __quarter_pi = 0.78539816339744830962;
inline constexpr double __root_half_pi = 1.25331413731550025121;

class __poisson_sampler {
  double mode = 0;  // 0 if the mean is small
  double threshold = 0;  // for a small mean
  double logMean = 0, logModeFactorial = 0;
  double reach = 0, width = 0;  // of the right half-normal
  double leftArea = 0, rightArea = 0, tailArea = 0;

 public:
  explicit __poisson_sampler(double mean) {
    if (mean < 12) {
      threshold = std::exp(-mean);
      return;
    }
    mode = std::floor(mean);
    logMean = std::log(mean);
    logModeFactorial = std::lgamma(mode + 1);
    reach = std::round(std::max(6.0, std::min(mode, std::sqrt(2 * mode * std::log(32 * mode / __quarter_pi)))));
    width = 2 * mode + reach;
    leftArea = std::sqrt(mode) * __root_half_pi;
    rightArea = std::sqrt(__quarter_pi * width) * std::exp(1 / width);
    tailArea = 2 * width * std::exp(-reach / width * (1 + reach / 2)) / reach;
  }

  template <class G> double draw(G& generator, __unit_normal<double>& normal, double most) const {
    if (mode != 0) return drawByRejection(generator, normal, most);
    int count = 0;
    for (double product = std::__unit<double>(generator); product > threshold; ++count)
      product *= std::__unit<double>(generator);
    return count;
  }

 private:
  template <class G> double drawByRejection(G& generator, __unit_normal<double>& normal, double most) const {
    // The pieces: two half-normals, the offsets -1, 0 and 1, and an exponential tail.
    const double normalsEnd = leftArea + rightArea, pointsEnd = normalsEnd + 2 + 1.01290304793200185832;  // e^(1/78)
    for (;;) {
      const double piece = (pointsEnd + tailArea) * std::__unit<double>(generator);
      const double depth = std::__unit_exponential<double>(generator);
      double offset, hat = 0;
      if (piece <= leftArea) {
        double n = normal(generator);
        offset = std::floor(-std::fabs(n) * std::sqrt(mode) - 1);
        hat = -n * n / 2;
        if (offset < -mode) continue;
      } else if (piece <= normalsEnd) {
        double y = 1 + std::fabs(normal(generator)) * std::sqrt(width / 2);
        offset = std::ceil(y);
        hat = y * (2 - y) / width;
        if (offset > reach) continue;
      } else if (piece <= normalsEnd + 2) {
        offset = piece <= normalsEnd + 1 ? -1 : 0;
      } else if (piece <= pointsEnd) {
        offset = 1;
        hat = 1.0 / 78;
      } else {
        double y = reach + std::__unit_exponential<double>(generator) * 2 * width / reach;
        offset = std::ceil(y);
        hat = -reach / width * (1 + y / 2);
      }
      const double value = mode + offset;
      if (hat - depth - offset * logMean <= logModeFactorial - std::lgamma(value + 1) && value <= most) return value;
    }
  }
};

// For a probability of at most one half.
class __binomial_sampler {
  // A half-normal up to `reach` from the mode, and an exponential tail beyond.
  struct Flank {
    double reach = 0, deviation = 0;

    Flank() {}
    Flank(double variance, double logArgument, double expected) {
      reach = std::round(std::max(1.0, std::sqrt(variance * std::log(logArgument))));
      deviation = std::sqrt(variance) * (1 + reach / (4 * expected));
    }
    double spread() const { return 2 * deviation * deviation; }
    double tailArea() const { return spread() / reach * std::exp(-reach * reach / spread()); }
  };

  double trials;
  double mode = 0;  // 0 if the mean is small
  double patience;  // for the trials that are counted by waiting times
  Flank right, left;
  double rightEnd = 0, leftEnd = 0, rightTailEnd = 0, area = 0;
  double logModeFactorials = 0, logOdds = 0;

 public:
  __binomial_sampler(double count, double probability) : trials(count) {
    if (trials * probability < 8) {
      patience = -std::log(1 - probability);
      return;
    }
    // Rejection needs a whole mean. The probability that this leaves over is added by waiting times.
    mode = std::floor(trials * probability);
    const double p = mode / trials, q = 1 - p;
    patience = -std::log(1 - (probability - p) / q);
    right = Flank(mode * q, 32 * mode / (81 * __quarter_pi * q), mode);
    left = Flank(mode * q, 32 * trials * q / (__quarter_pi * p), trials * q);
    rightEnd = std::exp(2 * right.reach / mode) * right.deviation * __root_half_pi;
    leftEnd = rightEnd + left.deviation * __root_half_pi;
    rightTailEnd = leftEnd + std::exp(right.reach / (trials * q)) * right.tailArea();
    area = rightTailEnd + left.tailArea();
    logModeFactorials = logFactorials(mode);
    logOdds = std::log(p / q);
  }

  template <class G> double draw(G& generator, __unit_normal<double>& normal) const {
    double successes = mode == 0 ? 0 : drawByRejection(generator, normal);
    for (double waited = 0; successes < trials; ++successes) {
      waited += std::__unit_exponential<double>(generator) / (trials - successes);
      if (waited > patience) break;
    }
    return successes;
  }

 private:
  double logFactorials(double successes) const {
    return std::lgamma(successes + 1) + std::lgamma(trials - successes + 1);
  }

  template <class G> double drawByRejection(G& generator, __unit_normal<double>& normal) const {
    for (;;) {
      const double piece = area * std::__unit<double>(generator);
      const bool onRight = piece <= rightEnd || (piece > leftEnd && piece <= rightTailEnd);
      const Flank& flank = onRight ? right : left;
      double distance, hat;
      if (piece <= leftEnd) {
        double n = normal(generator);
        distance = flank.deviation * std::fabs(n);
        if (distance >= flank.reach) continue;
        hat = -n * n / 2 + (onRight ? 2 * flank.reach / mode : 0);
      } else {
        distance = flank.reach + flank.spread() * std::__unit_exponential<double>(generator) / flank.reach;
        hat = flank.reach * ((onRight ? 1 / (trials - mode) : 0) - distance / flank.spread());
      }
      const double height = hat - std::__unit_exponential<double>(generator);
      const double offset = std::floor(onRight ? distance : -distance), value = mode + offset;
      if (value >= 0 && value <= trials && height <= logModeFactorials - logFactorials(value) + offset * logOdds)
        return value;
    }
  }
};

}  // namespace std
