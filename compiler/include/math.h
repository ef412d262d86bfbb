// <cmath>, with its overloads in the global namespace.
#pragma once
#include <cmath>

using std::abs, std::acos, std::acosh, std::asin, std::asinh, std::atan, std::atan2, std::atanh, std::cbrt, std::ceil,
    std::copysign, std::cos, std::cosh, std::erf, std::erfc, std::exp, std::exp2, std::expm1, std::fabs, std::fdim,
    std::floor, std::fma, std::fmax, std::fmin, std::fmod, std::fpclassify, std::frexp, std::hypot, std::ilogb,
    std::isfinite, std::isgreater, std::isgreaterequal, std::isinf, std::isless, std::islessequal, std::islessgreater,
    std::isnan, std::isnormal, std::isunordered, std::ldexp, std::lgamma, std::llrint, std::llround, std::log,
    std::log10, std::log1p, std::log2, std::logb, std::lrint, std::lround, std::modf, std::nearbyint, std::nextafter,
    std::nexttoward, std::pow, std::remainder, std::remquo, std::rint, std::round, std::scalbln, std::scalbn,
    std::signbit, std::sin, std::sinh, std::sqrt, std::tan, std::tanh, std::tgamma, std::trunc;
