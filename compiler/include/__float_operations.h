// What the compiler calls in place of a floating-point operation that WebAssembly can't do: any on long double or
// __float128, and those on float and double in a model that uses <cfenv>. The compiler includes this file itself, and
// only in such a model. See compiler/floating/.
#pragma once
#include <__float_environment.h>
#include <__float_short_cuts.h>
#include <__soft_float.h>
#include <__soft_math.h>

namespace __with_environment {
inline int __roundingMode() { return __float_rounding; }
inline void __raiseFloatFlags(int flags) { __float_flags |= flags; }
inline void __clearFloatFlags(int flags) { __float_flags &= ~flags; }
inline bool __wouldNoticeFloatFlags(int flags) { return (flags & ~__float_flags) != 0; }
}  // namespace __with_environment

namespace __float_operations {
using __soft::bitsOf, __soft::fromBits;

template <class T> struct Traits;
template <> struct Traits<float> {
  static constexpr float least = __FLT_MIN__, greatest = __FLT_MAX__;
};
template <> struct Traits<double> {
  static constexpr double least = __DBL_MIN__, greatest = __DBL_MAX__;
};
template <class T> using Format = __soft::FormatOf<T>;
template <class T> constexpr bool isInteger = __is_same(Format<T>, void);
template <class T> constexpr bool isNative = sizeof(T) <= sizeof(double);

// One operation's view of the environment, which gets the operation's flags when this ends.
struct Operation : __soft::Environment {
  Operation() { rounding = __roundingMode(); }
  ~Operation() { __raiseFloatFlags(flags); }
};

// Whether WebAssembly's own result will do. One that is well inside the normal range can only be inexact, and in most
// models that flag soon stays raised.
template <class T> [[sitar::effect("native_floats")]] bool isPlain(T result) {
  T magnitude = result < 0 ? -result : result;
  return magnitude > Traits<T>::least && magnitude <= Traits<T>::greatest && __roundingMode() == __soft::ToNearest &&
         !__wouldNoticeFloatFlags(__soft::Inexact);
}

#define __FLOAT_ARITHMETIC(name, symbol)                                          \
  template <class T> [[gnu::noinline]] T name##InSoftware(T a, T b) {             \
    Operation operation;                                                          \
    return fromBits<T>(__soft::name<Format<T>>(bitsOf(a), bitsOf(b), operation)); \
  }                                                                               \
  template <class T> [[sitar::effect("native_floats")]] T name(T a, T b) {        \
    if constexpr (isNative<T>)                                                    \
      if (T result = a symbol b; isPlain(result)) return result;                  \
    return name##InSoftware(a, b);                                                \
  }
__FLOAT_ARITHMETIC(add, +)
__FLOAT_ARITHMETIC(subtract, -)
__FLOAT_ARITHMETIC(multiply, *)
__FLOAT_ARITHMETIC(divide, /)
#undef __FLOAT_ARITHMETIC

template <> inline long double add(long double a, long double b) {
  if (long double result; __float_short_cuts::add(a, b, result)) return result;
  return addInSoftware(a, b);
}

template <class T> T negate(T a) { return fromBits<T>(__soft::negate<Format<T>>(bitsOf(a))); }

// A comparison doesn't round, so it leaves the mode unread.
template <class T> int orderOf(T a, T b, bool signals) {
  __soft::Environment environment;
  int order = signals ? __soft::compareSignaling<Format<T>>(bitsOf(a), bitsOf(b), environment)
                      : __soft::compareQuiet<Format<T>>(bitsOf(a), bitsOf(b), environment);
  __raiseFloatFlags(environment.flags);
  return order;
}

#define __FLOAT_COMPARISON(name, symbol, orders, signals)                     \
  template <class T> [[sitar::effect("native_floats")]] bool name(T a, T b) { \
    using namespace __soft;                                                   \
    if constexpr (isNative<T>)                                                \
      if (a == a && b == b) return a symbol b;                                \
    return (orderOf(a, b, signals) & (orders)) != 0;                          \
  }
__FLOAT_COMPARISON(isEqual, ==, Equal, false)
__FLOAT_COMPARISON(isUnequal, !=, Less | Greater | Unordered, false)
__FLOAT_COMPARISON(isLess, <, Less, true)
__FLOAT_COMPARISON(isLessOrEqual, <=, Less | Equal, true)
__FLOAT_COMPARISON(isGreater, >, Greater, true)
__FLOAT_COMPARISON(isGreaterOrEqual, >=, Greater | Equal, true)
#undef __FLOAT_COMPARISON

template <class From, class To> [[gnu::noinline]] To convertInSoftware(From a) {
  Operation operation;
  if constexpr (isInteger<From>) return fromBits<To>(__soft::fromInteger<Format<To>>(a, operation));
  else if constexpr (isInteger<To>) return __soft::toInteger<To, Format<From>>(bitsOf(a), operation);
  else return fromBits<To>(__soft::convert<Format<To>, Format<From>>(bitsOf(a), operation));
}

// The second parameter only carries the type of the result.
template <class From, class To> To convert(From a, To*) {
  if (To result; __float_short_cuts::convert(a, result)) return result;
  return convertInSoftware<From, To>(a);
}
}  // namespace __float_operations
