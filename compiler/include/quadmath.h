// libquadmath's constants and real functions for __float128, and its conversions to and from text.
#pragma once
#include <__parse_float.h>
#include <__printf.h>
#include <__soft_math.h>
#include <cstdlib>

#define FLT128_MAX 0x1.ffffffffffffffffffffffffffffp+16383Q
#define FLT128_MIN 0x1p-16382Q
#define FLT128_EPSILON 0x1p-112Q
#define FLT128_DENORM_MIN 0x1p-16494Q
#define FLT128_MANT_DIG 113
#define FLT128_MIN_EXP (-16381)
#define FLT128_MAX_EXP 16384
#define FLT128_DIG 33
#define FLT128_MIN_10_EXP (-4931)
#define FLT128_MAX_10_EXP 4932
#define HUGE_VALQ (__builtin_huge_valq())

#define M_Eq 2.718281828459045235360287471352662497757Q
#define M_LOG2Eq 1.442695040888963407359924681001892137427Q
#define M_LOG10Eq 0.4342944819032518276511289189166050822944Q
#define M_LN2q 0.6931471805599453094172321214581765680755Q
#define M_LN10q 2.302585092994045684017991454684364207601Q
#define M_PIq 3.141592653589793238462643383279502884197Q
#define M_PI_2q 1.570796326794896619231321691639751442099Q
#define M_PI_4q 0.7853981633974483096156608458198757210493Q
#define M_1_PIq 0.3183098861837906715377675267450287240689Q
#define M_2_PIq 0.6366197723675813430755350534900574481378Q
#define M_2_SQRTPIq 1.128379167095512573896158903121545171688Q
#define M_SQRT2q 1.41421356237309504880168872420969807857Q
#define M_SQRT1_2q 0.7071067811865475244008443621048490392848Q

#define __QUAD_UNARY(name) \
  constexpr __float128 name##q(__float128 x) { return std::__in_software::name(x); }
#define __QUAD_BINARY(name) \
  constexpr __float128 name##q(__float128 x, __float128 y) { return std::__in_software::name(x, y); }
__QUAD_UNARY(acos)
__QUAD_UNARY(acosh)
__QUAD_UNARY(asin)
__QUAD_UNARY(asinh)
__QUAD_UNARY(atan)
__QUAD_UNARY(atanh)
__QUAD_UNARY(cbrt)
__QUAD_UNARY(ceil)
__QUAD_UNARY(cos)
__QUAD_UNARY(cosh)
__QUAD_UNARY(erf)
__QUAD_UNARY(erfc)
__QUAD_UNARY(exp)
__QUAD_UNARY(exp2)
__QUAD_UNARY(expm1)
__QUAD_UNARY(fabs)
__QUAD_UNARY(floor)
__QUAD_UNARY(lgamma)
__QUAD_UNARY(log)
__QUAD_UNARY(log10)
__QUAD_UNARY(log1p)
__QUAD_UNARY(log2)
__QUAD_UNARY(logb)
__QUAD_UNARY(nearbyint)
__QUAD_UNARY(rint)
__QUAD_UNARY(round)
__QUAD_UNARY(sin)
__QUAD_UNARY(sinh)
__QUAD_UNARY(sqrt)
__QUAD_UNARY(tan)
__QUAD_UNARY(tanh)
__QUAD_UNARY(tgamma)
__QUAD_UNARY(trunc)
__QUAD_BINARY(atan2)
__QUAD_BINARY(copysign)
__QUAD_BINARY(fdim)
__QUAD_BINARY(fmax)
__QUAD_BINARY(fmin)
__QUAD_BINARY(fmod)
__QUAD_BINARY(hypot)
__QUAD_BINARY(nextafter)
__QUAD_BINARY(pow)
__QUAD_BINARY(remainder)
#undef __QUAD_UNARY
#undef __QUAD_BINARY

inline __float128 fmaq(__float128 x, __float128 y, __float128 z) { return std::__in_software::fma(x, y, z); }
inline __float128 ldexpq(__float128 x, int exponent) { return std::__in_software::ldexp(x, exponent); }
inline __float128 scalbnq(__float128 x, int exponent) { return std::__in_software::ldexp(x, exponent); }
inline __float128 scalblnq(__float128 x, long exponent) { return std::__in_software::ldexp(x, exponent); }
inline __float128 frexpq(__float128 x, int* exponent) { return std::__in_software::frexp(x, exponent); }
inline __float128 modfq(__float128 x, __float128* whole) { return std::__in_software::modf(x, whole); }
inline __float128 remquoq(__float128 x, __float128 y, int* quotient) { return std::__in_software::remquo(x, y, quotient); }
inline __float128 nanq(const char*) { return __builtin_nanq(""); }
inline void sincosq(__float128 x, __float128* sine, __float128* cosine) { *sine = sinq(x), *cosine = cosq(x); }
inline int ilogbq(__float128 x) { return std::__in_software::ilogb(x); }
inline long lrintq(__float128 x) { return std::__in_software::lrint(x); }
inline long long llrintq(__float128 x) { return lrintq(x); }
inline long lroundq(__float128 x) { return std::__in_software::lround(x); }
inline long long llroundq(__float128 x) { return lroundq(x); }

inline int isnanq(__float128 x) { return std::__in_software::isnan(x); }
inline int issignalingq(__float128 x) { return std::__in_software::kindOf(x) == __soft::Kind::SignalingNan; }
inline int finiteq(__float128 x) { return std::__in_software::isfinite(x); }
inline int signbitq(__float128 x) { return std::__in_software::signbit(x); }
inline int isinfq(__float128 x) { return !std::__in_software::isinf(x) ? 0 : signbitq(x) ? -1 : 1; }

inline __float128 strtoflt128(const char* text, char** end) { return __parseFloat<__float128>(text, end); }

// The format is one conversion and nothing else, such as "%.30Qg".
inline int quadmath_snprintf(char* target, size_t size, const char* format, ...) {
  if (*format++ != '%') return -1;
  va_list arguments;
  va_start(arguments, format);
  __PrintField field;
  field.read(format, arguments);
  if (format[0] != 'Q' || !__isFloatConversion(format[1]) || format[2]) return -1;
  __Text text;
  field.addFloat(text, __FloatValue(va_arg(arguments, __float128)), format[1]);
  va_end(arguments);
  field.pad<false>(text, 0);
  return __storeText(target, size, text);
}
