// The operators of a scoped enum whose values are sets of bits.
#pragma once

#define __BITMASK_OPERATORS(Enum)                                                                \
  constexpr Enum operator|(Enum a, Enum b) noexcept { return Enum(unsigned(a) | unsigned(b)); } \
  constexpr Enum operator&(Enum a, Enum b) noexcept { return Enum(unsigned(a) & unsigned(b)); } \
  constexpr Enum operator^(Enum a, Enum b) noexcept { return Enum(unsigned(a) ^ unsigned(b)); } \
  constexpr Enum operator~(Enum a) noexcept { return Enum(~unsigned(a)); }                      \
  constexpr Enum& operator|=(Enum& a, Enum b) noexcept { return a = a | b; }                    \
  constexpr Enum& operator&=(Enum& a, Enum b) noexcept { return a = a & b; }                    \
  constexpr Enum& operator^=(Enum& a, Enum b) noexcept { return a = a ^ b; }
