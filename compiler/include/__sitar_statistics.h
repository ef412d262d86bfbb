// The types of member that `--stats` reports automatically, and the calls that mark a region of interest.
//
// Each statistic keeps two sets of numbers. The model sees its totals. The host reads its window, which covers the
// samples since the host last emptied it, and which the model can't read. So a warm-up or a time series is invisible to
// the model, and no earlier sample can affect a later window. All zeros is an empty statistic, as `memset` expects.
// host/core/observers/statistics/sources/ finds the fields by their names.
#pragma once

namespace sitar {
namespace __study {

// An argument that may be a C string or a `std::string`.
struct __text {
  const char* letters;
  __text(const char* given) : letters(given ? given : "") {}
  __text(const std::string& given) : letters(given.c_str()) {}
};

inline char* __recent_labels[64];

// Gives the address of a lasting copy of the two C strings, one after the other. It is a number, so that a statistic
// stays plain data, which can be copied between MPI ranks. Most statistics share theirs with many others.
[[sitar::effect("name")]] inline unsigned __label_of(const char* unit, const char* description) {
  size_t unitSize = strlen(unit) + 1, descriptionSize = strlen(description) + 1;
  __kernel_lockShared();
  char*& label = __recent_labels[(unitSize * 7 + descriptionSize + (unsigned char)*description) % 64];
  if (!label || strcmp(label, unit) != 0 || strcmp(label + unitSize, description) != 0) {
    label = static_cast<char*>(__kernel_allocate(unitSize + descriptionSize, __builtin_sitar_site()));
    memcpy(label, unit, unitSize);
    memcpy(label + unitSize, description, descriptionSize);
  }
  unsigned address = static_cast<unsigned>(reinterpret_cast<unsigned long>(label));
  __kernel_unlockShared();
  return address;
}

#define __ONLY_COUNTS_UP \
  "a sitar::counter only counts up; keep a level in an int, and add that to a sitar::average in each cycle"

class [[sitar::effect("counter")]] counter {
 public:
  counter() = default;
  counter(const counter&) = default;
  counter(__text unit, __text description = "") { describe(unit, description); }
  void describe(__text unit, __text description = "") { label = __label_of(unit.letters, description.letters); }

  // A fall in the value is a reset, and takes no event away from the window.
  counter& operator=(long value) {
    if (value < total) windowStart -= total - value;
    total = value;
    return *this;
  }
  counter& operator=(const counter& other) {
    if (other.label) label = other.label;
    return *this = other.total;
  }
  void reset() { *this = 0L; }

  counter& operator++() { return *this += 1; }
  void operator++(int) { total++; }
  counter& operator+=(long amount) {
    total += amount;
    return *this;
  }
  void add(long amount = 1) { total += amount; }
  template <class Amount> void operator-=(Amount) { static_assert(sizeof(Amount) == 0, __ONLY_COUNTS_UP); }
  template <class Dependent = int> void operator--() { static_assert(sizeof(Dependent) == 0, __ONLY_COUNTS_UP); }
  template <class Dependent = int> void operator--(int) { static_assert(sizeof(Dependent) == 0, __ONLY_COUNTS_UP); }
  [[sitar::effect("figure")]] long value() const { return total; }
  operator long() const { return total; }
  double __in_formula() const { return total; }

 private:
  long total = 0;
  long windowStart = 0;
  unsigned label = 0;
};

class [[sitar::effect("average")]] average {
 public:
  average() = default;
  average(const average&) = default;
  average(__text unit, __text description = "") { describe(unit, description); }
  void describe(__text unit, __text description = "") { label = __label_of(unit.letters, description.letters); }

  // The window keeps the samples that were added here.
  average& operator=(const average& other) {
    samples = other.samples;
    total = other.total;
    if (other.label) label = other.label;
    return *this;
  }
  void reset() { *this = average(); }

  void add(double sample) {
    samples++;
    total += sample;
    if (windowSamples++ == 0) origin = sample, least = __builtin_inf(), greatest = -__builtin_inf();
    windowTotal += sample;
    offsets += sample - origin;
    squares += (sample - origin) * (sample - origin);
    if (sample < least) least = sample;
    if (sample > greatest) greatest = sample;
  }
  [[sitar::effect("figure")]] unsigned long count() const { return samples; }
  double sum() const { return total; }
  double mean() const { return samples ? total / samples : 0; }
  double __in_formula() const { return total / samples; }

 private:
  unsigned long samples = 0;
  double total = 0;
  unsigned long windowSamples = 0;
  double windowTotal = 0;
  // The spread is measured about the window's first sample, so that a large mean doesn't swamp it.
  double origin = 0;
  double offsets = 0;
  double squares = 0;
  double least = 0;
  double greatest = 0;
  unsigned label = 0;
};

// Bins of equal width from `low` up to, but not including, `high`.
template <unsigned Bins = 20>
class [[sitar::effect("histogram")]] histogram {
  static_assert(Bins > 0, "a histogram needs at least one bin");

 public:
  histogram() : histogram(0, Bins) {}
  histogram(const histogram&) = default;
  histogram(double from, double to) : low(from), high(to) {
    if (!(from < to)) __kernel_fail("a histogram's low end must be below its high end", __builtin_sitar_site());
  }
  histogram(double from, double to, __text unit, __text description = "") : histogram(from, to) {
    describe(unit, description);
  }
  void describe(__text unit, __text description = "") { moments.describe(unit, description); }

  // Counts mean nothing in another range. The host notices that they no longer add up.
  histogram& operator=(const histogram& other) {
    if (low != other.low || high != other.high)
      for (unsigned long& count : counts) count = 0;
    moments = other.moments;
    low = other.low;
    high = other.high;
    return *this;
  }
  void reset() { moments.reset(); }

  void add(double sample) {
    moments.add(sample);
    double place = (sample - low) * Bins / (high - low);
    if (place == place) counts[place < 0 ? 0 : place < Bins ? 1 + static_cast<unsigned>(place) : Bins + 1]++;
  }
  [[sitar::effect("figure")]] unsigned long count() const { return moments.count(); }
  double sum() const { return moments.sum(); }
  double mean() const { return moments.mean(); }
  double __in_formula() const { return moments.__in_formula(); }

 private:
  average moments;
  double low;
  double high;
  // In the window: the samples below `low`, then those in each bin, and then those at or above `high`.
  unsigned long counts[Bins + 2] = {};
};

// Counts the samples that agree in their sign, exponent and first 8 significant bits, in a hash table. Cutting off the
// other bits changes a number by less than 1 part in 128. `BUCKET` in contract/layout.ts defines the keys.
class [[sitar::effect("distribution"), sitar::effect("container")]] distribution {
 public:
  distribution() = default;
  distribution(__text unit, __text description = "") { describe(unit, description); }
  distribution(const distribution& other) : moments(other.moments), lowest(other.lowest), highest(other.highest) {
    adopt(other.buckets, other.room, other.room);
  }
  ~distribution() { __kernel_free(buckets); }
  void describe(__text unit, __text description = "") { moments.describe(unit, description); }

  distribution& operator=(const distribution& other) {
    if (this == &other) return *this;
    reset();
    moments = other.moments;
    lowest = other.lowest;
    highest = other.highest;
    for (unsigned slot = 0; slot < other.room; slot++)
      if (other.buckets[slot].isUsed) bucketOf(other.buckets[slot].key).total = other.buckets[slot].total;
    return *this;
  }
  void reset() {
    moments.reset();
    for (unsigned slot = 0; slot < room; slot++) buckets[slot].total = 0;
  }

  void add(double sample) {
    moments.add(sample);
    if (sample != sample) return;
    if (count() == 1 || sample < lowest) lowest = sample;
    if (count() == 1 || sample > highest) highest = sample;
    __bucket& bucket = bucketOf(sample < 0 ? -keyOf(-sample) : sample > 0 ? keyOf(sample) : 0);
    bucket.total++;
    bucket.window++;
  }
  [[sitar::effect("figure")]] unsigned long count() const { return moments.count(); }
  double sum() const { return moments.sum(); }
  double mean() const { return moments.mean(); }
  double __in_formula() const { return moments.__in_formula(); }

  // The least sample that `percent` of the samples don't exceed. It is NaN if there is no sample, or if one is NaN.
  // It gives what `percentileOfBuckets` gives in the host, so that a formula agrees with the report.
  double percentile(double percent) const {
    if (!(percent >= 0 && percent <= 100)) __kernel_fail("a percentile is from 0 to 100", __builtin_sitar_site());
    int low = -__BUCKET_LARGEST_KEY, high = __BUCKET_LARGEST_KEY;
    if (count() == 0 || countUpTo(high) != count()) return __builtin_nan("");
    // The factor keeps the rounding of a percentage such as 99.9 from asking for one sample too many.
    double wanted = percent * count() / 100 * (1 - 0x1p-50);
    if (wanted > count() - 1) return highest;
    while (low < high) {
      int middle = low + (high - low) / 2;
      unsigned long found = countUpTo(middle);
      if (found > 0 && found >= wanted) high = middle;
      else low = middle + 1;
    }
    double value = low < 0 ? -valueOf(-low) : valueOf(low);
    return value < lowest ? lowest : value > highest ? highest : value;
  }

 private:
  struct __bucket {
    unsigned long total;
    unsigned long window;
    int key;
    bool isUsed;
  };

  static int keyOf(double positive) {
    bool isSubnormal = positive < 0x1p-1022;
    if (isSubnormal) positive *= 0x1p64;
    unsigned long bits;
    __builtin_memcpy(&bits, &positive, sizeof bits);
    return static_cast<int>(bits >> __BUCKET_DROPPED_BITS) + (isSubnormal ? 0 : __BUCKET_BIAS);
  }

  static double valueOf(int key) {
    bool isSubnormal = key < __BUCKET_LEAST_NORMAL_KEY;
    unsigned long bits = static_cast<unsigned long>(key - (isSubnormal ? 0 : __BUCKET_BIAS)) << __BUCKET_DROPPED_BITS;
    double value;
    __builtin_memcpy(&value, &bits, sizeof value);
    return isSubnormal ? value * 0x1p-64 : value;
  }

  unsigned long countUpTo(int key) const {
    unsigned long found = 0;
    for (unsigned slot = 0; slot < room; slot++)
      if (buckets[slot].key <= key) found += buckets[slot].total;
    return found;
  }

  __bucket& slotFor(int key) {
    unsigned slot = static_cast<unsigned>(static_cast<unsigned long>(key) * 0x9e3779b97f4a7c15UL >> 40) & (room - 1);
    while (buckets[slot].isUsed && buckets[slot].key != key) slot = (slot + 1) & (room - 1);
    return buckets[slot];
  }

  // No key is ever removed, so the table grows in the same way whether or not the host empties the window.
  __bucket& bucketOf(int key) {
    if (2 * used >= room) {
      __bucket* old = buckets;
      adopt(old, room, room ? 2 * room : 16);
      __kernel_free(old);
    }
    __bucket& bucket = slotFor(key);
    if (!bucket.isUsed) bucket.key = key, bucket.isUsed = true, used++;
    return bucket;
  }

  [[gnu::cold]] void adopt(const __bucket* from, unsigned count, unsigned newRoom) {
    static_assert(sizeof(__bucket) == __BUCKET_SIZE);
    if (newRoom == 0) return;
    buckets = static_cast<__bucket*>(__kernel_allocateZeroed(newRoom * sizeof(__bucket), __builtin_sitar_site()));
    room = newRoom;
    used = 0;
    for (unsigned slot = 0; slot < count; slot++)
      if (from[slot].isUsed) slotFor(from[slot].key) = from[slot], used++;
  }

  average moments;
  double lowest = 0;
  double highest = 0;
  __bucket* buckets = nullptr;
  unsigned room = 0;
  unsigned used = 0;
};

struct __definition {
  virtual double evaluate() const = 0;
  virtual __definition* copy() const = 0;
  virtual ~__definition() {}
};

template <class Lambda>
struct __lambda_definition final : __definition {
  Lambda lambda;
  __lambda_definition(const Lambda& given) : lambda(given) {}
  __definition* copy() const override { return new __lambda_definition(lambda); }
  [[sitar::effect("evaluates")]] double evaluate() const override {
    if constexpr (std::is_class<decltype(lambda())>::value) return lambda().__in_formula();
    else return lambda();
  }
};

// To evaluate it for a span of time, the host puts that span's numbers in the place of each statistic's totals. The
// checker makes the statistics in its lambda real numbers, and the analysis proves that the lambda writes nothing.
class [[sitar::effect("formula")]] formula {
 public:
  formula() = default;
  template <class Lambda, class = decltype(&Lambda::operator())>
  formula(Lambda lambda) : definition(new __lambda_definition<Lambda>(lambda)) {}
  template <class Lambda>
  formula(Lambda lambda, __text unit, __text description = "") : formula(lambda) {
    describe(unit, description);
  }
  // A copy of a struct would have a formula that still reads the original's members. For the same reason, assignment
  // only defines a formula that has no definition yet, and `stats = Stats()` leaves it alone.
  formula(const formula&) = delete;
  formula& operator=(const formula& other) {
    if (!definition && other.definition) definition = other.definition->copy();
    if (other.label) label = other.label;
    return *this;
  }
  ~formula() { delete definition; }
  void describe(__text unit, __text description = "") { label = __label_of(unit.letters, description.letters); }

  double value() const { return definition ? definition->evaluate() : __builtin_nan(""); }
  operator double() const { return value(); }

 private:
  __definition* definition = nullptr;
  unsigned label = 0;
};

namespace stats {

[[sitar::effect("marks_statistics")]] inline void reset() { __kernel_markStatistics(__MARK_RESET, "", 1); }

[[sitar::effect("marks_statistics")]] inline void dump(__text label = "") {
  __kernel_markStatistics(__MARK_DUMP, label.letters, strlen(label.letters) + 1);
}

// The length of the span for which a formula is being evaluated, or else of the run so far.
inline double cycles() {
  double span = __kernel_spanOfFormula();
  return span >= 0 ? span : (__kernel_globalNow() + 1) / 2;
}

}  // namespace stats
}  // namespace __study

// The compiler finds these as `sitar::counter` and so on. A bare `counter` stays the model's own.
using __qualified_counter = __study::counter;
using __qualified_average = __study::average;
template <unsigned Bins = 20>
using __qualified_histogram = __study::histogram<Bins>;
using __qualified_distribution = __study::distribution;
using __qualified_formula = __study::formula;
namespace __qualified_stats = __study::stats;

}  // namespace sitar

// The host calls this, in a model that defines a formula.
extern "C" double __sitar_evaluate(const sitar::__study::formula* formula) noexcept { return formula->value(); }
