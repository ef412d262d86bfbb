// IEEE 754 arithmetic in software, on plain bits. WebAssembly has no rounding modes, no exception flags and no format
// wider than double, so these functions compute them. Where IEEE 754 leaves a choice, they give what a g++ program gets
// on x86-64: from SSE for float and double, from the x87 for long double, and from libgcc for __float128.
//
// Everything is constexpr and in the namespace __soft. A format F is one of these:
//
//   F            C++ type      F::Bits
//   Binary32     float         unsigned
//   Binary64     double        unsigned long
//   Extended80   long double   unsigned __int128, whose top 48 bits are ignored in an operand and zero in a result
//   Binary128    __float128    unsigned __int128
//
// The last argument of an operation is an Environment&. The operation reads its `rounding` and adds to its `flags`,
// both of which hold the values of <cfenv>'s macros. `Environment{}` rounds to nearest and has no flag set.
//
//   F::Bits   add<F>(a, b, env), subtract<F>, multiply<F>, divide<F>
//   F::Bits   squareRoot<F>(a, env)
//   F::Bits   fusedMultiplyAdd<F>(a, b, c, env)   a * b + c, rounded once
//   F::Bits   negate<F>(a), absolute<F>(a)        change the sign bit only, so they take no environment
//   Order     compareQuiet<F>(a, b, env)          for == and != and for a test against zero
//   Order     compareSignaling<F>(a, b, env)      for <, <=, > and >=, which are invalid on a quiet NaN too
//   To::Bits  convert<To, From>(a, env)
//   F::Bits   fromInteger<F>(n, env)              n has any integer type of up to 128 bits
//   Integer   toInteger<Integer, F>(a, env)       a cast to any integer type but bool
//   F::Bits   roundToIntegral<F>(a, env)          rint
//
// An Order is Less, Equal, Greater or Unordered. Each is a bit of its own, so a <= b is `order & (Less | Equal)`.
#pragma once
#include <__soft_arithmetic.h>
#include <__soft_conversions.h>
