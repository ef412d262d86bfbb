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
constexpr long double abs(long double value) { return __kernel_abs(value); }
constexpr __int128 abs(__int128 value) { return value < 0 ? -value : value; }
constexpr float abs(float value) { return (float)__kernel_abs(value); }
}  // namespace std
