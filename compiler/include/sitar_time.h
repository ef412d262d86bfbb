// Simulated time: a cycle, and one of its two phases.
#pragma once
#define SITAR_TIME_H
#include <__kernel.h>
#include <cstdint>
#include <ostream>
#include <string>

namespace sitar {

class time {
 public:
  time() : phases(0) {}
  time(uint64_t cycle, bool phase) : phases(2 * cycle + phase) {}
  [[sitar::effect("same_time")]] time(uint64_t count) : phases(count) {}

  [[sitar::effect("cycle")]] uint64_t cycle() const { return phases >> 1; }
  [[sitar::effect("phase")]] bool phase() const { return (phases & 1) != 0; }
  [[sitar::effect("same_time")]] uint64_t toUint64() const { return phases; }
  std::string toString() const {
    std::string text = "(";
    text += std::to_string(cycle());
    text += phase() ? ",1)" : ",0)";
    return text;
  }

  time operator+(const time& other) const { return time(phases + other.phases); }
  time operator-(const time& other) const {
    if (phases < other.phases) __kernel_fail("this subtraction gives a time before (0,0)", __builtin_sitar_site());
    return time(phases - other.phases);
  }
  time& operator+=(const time& other) { return *this = *this + other; }
  time& operator-=(const time& other) { return *this = *this - other; }
  time& operator++() { return *this += time(1); }
  time& operator--() { return *this -= time(1); }
  time operator++(int) {
    time before = *this;
    ++*this;
    return before;
  }
  time operator--(int) {
    time before = *this;
    --*this;
    return before;
  }

  bool operator==(const time& other) const { return phases == other.phases; }
  bool operator!=(const time& other) const { return phases != other.phases; }
  bool operator<(const time& other) const { return phases < other.phases; }
  bool operator<=(const time& other) const { return phases <= other.phases; }
  bool operator>(const time& other) const { return phases > other.phases; }
  bool operator>=(const time& other) const { return phases >= other.phases; }

 private:
  uint64_t phases;
};

// Each part is inserted separately, so `hex` applies to both numbers, and `setw` only to the opening bracket.
inline std::ostream& operator<<(std::ostream& stream, const time& moment) {
  return stream << "(" << moment.cycle() << "," << (moment.toUint64() & 1) << ")";
}

}  // namespace sitar
