// The format of <__soft_float.h> that each floating-point type has, and the way between a value and its bits.
#pragma once
#include <__soft_formats.h>

namespace __soft {
template <class T> struct FormatOfType {
  typedef void type;
};
template <> struct FormatOfType<float> {
  typedef Binary32 type;
};
template <> struct FormatOfType<double> {
  typedef Binary64 type;
};
template <> struct FormatOfType<long double> {
  typedef Extended80 type;
};
template <> struct FormatOfType<__float128> {
  typedef Binary128 type;
};
template <class T> using FormatOf = typename FormatOfType<T>::type;

template <class T> constexpr Bits<FormatOf<T>> bitsOf(T x) { return __builtin_bit_cast(Bits<FormatOf<T>>, x); }
template <class T> constexpr T fromBits(Bits<FormatOf<T>> bits) { return __builtin_bit_cast(T, bits); }
}  // namespace __soft
