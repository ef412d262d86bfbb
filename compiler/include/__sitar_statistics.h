// The types of member that `--stats` reports automatically. Their totals only ever grow, and the host resets only the
// window's minimum and maximum, which a model can't read. So a warm-up or a time series is invisible to the model.
#pragma once

namespace sitar {
namespace __study {

class [[sitar::effect("counter")]] counter {
 public:
  counter& operator++() { return *this += 1; }
  void operator++(int) { total++; }
  counter& operator+=(long amount) {
    total += amount;
    return *this;
  }
  void add(long amount = 1) { total += amount; }
  long value() const { return total; }
  operator long() const { return total; }

 private:
  long total = 0;
};

class [[sitar::effect("average")]] average {
 public:
  void add(double sample) {
    if (samples++ == 0) origin = sample;
    total += sample;
    squares += (sample - origin) * (sample - origin);
    if (sample < windowMin) windowMin = sample;
    if (sample > windowMax) windowMax = sample;
  }
  unsigned long count() const { return samples; }
  double sum() const { return total; }
  double mean() const { return samples ? total / samples : 0; }

 private:
  unsigned long samples = 0;
  double total = 0;
  // Squares are taken about the first sample, so that a large mean doesn't swamp a small spread.
  double origin = 0;
  double squares = 0;
  double windowMin = 1.7976931348623157e308;
  double windowMax = -1.7976931348623157e308;
};

// Bins of equal width from `low` up to, but not including, `high`.
template <unsigned Bins = 20>
class [[sitar::effect("histogram")]] histogram {
  static_assert(Bins > 0, "a histogram needs at least one bin");

 public:
  histogram() : histogram(0, Bins) {}
  histogram(double from, double to) : low(from), high(to) {
    if (!(from < to)) __kernel_fail("a histogram's low end must be below its high end", __builtin_sitar_site());
  }

  void add(double sample) {
    moments.add(sample);
    double place = (sample - low) * Bins / (high - low);
    counts[place < 0 ? 0 : place < Bins ? 1 + static_cast<unsigned>(place) : Bins + 1]++;
  }
  unsigned long count() const { return moments.count(); }
  double sum() const { return moments.sum(); }
  double mean() const { return moments.mean(); }

 private:
  average moments;
  double low;
  double high;
  // The count of samples below `low`, then one for each bin, and then the count at or above `high`.
  unsigned long counts[Bins + 2] = {};
};

}  // namespace __study

// The compiler finds these as `sitar::counter` and so on. A bare `counter` stays the model's own.
using __qualified_counter = __study::counter;
using __qualified_average = __study::average;
template <unsigned Bins = 20>
using __qualified_histogram = __study::histogram<Bins>;

}  // namespace sitar
