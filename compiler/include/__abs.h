// <cstdlib> and <cmath> both declare every abs. Only their .h forms make the overloads global.
#pragma once

extern "C" [[sitar::effect("pure")]] double __kernel_abs(double);

constexpr int abs(int value) { return value < 0 ? -value : value; }
constexpr long labs(long value) { return value < 0 ? -value : value; }
constexpr long long llabs(long long value) { return labs(value); }

namespace std {
using ::abs, ::labs, ::llabs;
constexpr long abs(long value) { return labs(value); }
constexpr long long abs(long long value) { return labs(value); }
constexpr double abs(double value) { return __kernel_abs(value); }
constexpr long double abs(long double value) {
  return __builtin_bit_cast(long double, __builtin_bit_cast(unsigned __int128, value) << 49 >> 49);
}
constexpr __float128 abs(__float128 value) {
  return __builtin_bit_cast(__float128, __builtin_bit_cast(unsigned __int128, value) << 1 >> 1);
}
constexpr __int128 abs(__int128 value) { return value < 0 ? -value : value; }
[[sitar::effect("native_floats")]] constexpr float abs(float value) { return (float)__kernel_abs(value); }
}  // namespace std
