// Sets errno as glibc's <cmath> does, from a function's result and its arguments. The compiler includes this file itself,
// in a model that can read errno: see compiler/floating/math-errors.ts.
#pragma once
#include <cerrno>
#include <cmath>

template <class Result, class... Arguments> constexpr Result __reportMathError(Result result, Arguments... arguments) {
  // Only ilogb gives an integer.
  if constexpr (__is_same(Result, int)) {
    if (result == FP_ILOGB0 || result == __INT_MAX__) __setErrno(EDOM);
  } else if (!isfinite(result)) {
    if (isnan(result) && !(isnan(arguments) || ...)) __setErrno(EDOM);
    if (isinf(result) && (isfinite(arguments) && ...)) __setErrno(ERANGE);
  }
  return result;
}

// For a function whose exact result isn't zero unless its first argument is, or some argument is infinite.
template <class Result, class First, class... Rest>
constexpr Result __reportUnderflow(Result result, First first, Rest... rest) {
  if (result == 0 && first != 0 && isfinite(first) && (isfinite(rest) && ...)) __setErrno(ERANGE);
  return __reportMathError(result, first, rest...);
}
