// What every translation unit has without asking: g++'s builtins, and what the compiler calls for new, throw and casts.
#pragma once
#include <__throw.h>
#include <initializer_list>
#include <new>

typedef __int128 __int128_t;
typedef unsigned __int128 __uint128_t;
typedef __float128 _Float128;

// The constant evaluator returns true for this, without reading the body.
constexpr bool __builtin_is_constant_evaluated() noexcept { return false; }
template <class T> constexpr T* __builtin_launder(T* pointer) noexcept { return pointer; }

constexpr unsigned short __builtin_bswap16(unsigned short x) { return x << 8 | x >> 8; }
constexpr unsigned __builtin_bswap32(unsigned x) { return x << 24 | (x & 0xff00) << 8 | (x >> 8 & 0xff00) | x >> 24; }
constexpr unsigned long __builtin_bswap64(unsigned long x) {
  return (unsigned long)__builtin_bswap32(x) << 32 | __builtin_bswap32(x >> 32);
}

// The exact result is a sign and a magnitude, which may have overflowed too. Magnitudes have 64 bits unless a type has more.
template <class U, class R> constexpr bool __store_checked(bool negative, U magnitude, bool huge, R* result) {
  U bits = negative ? 0 - magnitude : magnitude;
  *result = (R)bits;
  return huge || (U)*result != bits || (*result < 0) != (negative && magnitude != 0);
}
template <class... Others, class T> constexpr auto __magnitude(T x) {
  if constexpr (((sizeof(T) > 8) || ... || (sizeof(Others) > 8))) return x < 0 ? 0 - (__uint128_t)x : (__uint128_t)x;
  else return x < 0 ? 0 - (unsigned long)x : (unsigned long)x;
}
template <class U, class R> constexpr bool __add_checked(bool aNegative, U a, bool bNegative, U b, R* result) {
  if (aNegative == bNegative) return __store_checked(aNegative, a + b, a + b < a, result);
  return a >= b ? __store_checked(aNegative, a - b, false, result) : __store_checked(bNegative, b - a, false, result);
}
template <class A, class B, class R> constexpr bool __builtin_add_overflow(A a, B b, R* result) {
  return __add_checked(a < 0, __magnitude<B, R>(a), b < 0, __magnitude<A, R>(b), result);
}
template <class A, class B, class R> constexpr bool __builtin_sub_overflow(A a, B b, R* result) {
  return __add_checked(a < 0, __magnitude<B, R>(a), !(b < 0), __magnitude<A, R>(b), result);
}
template <class A, class B, class R> constexpr bool __builtin_mul_overflow(A a, B b, R* result) {
  auto x = __magnitude<B, R>(a), y = __magnitude<A, R>(b);
  return __store_checked((a < 0) != (b < 0), x * y, (x | y) >> 4 * sizeof x && x && x * y / x != y, result);
}

#define __CHECKED(name, T, operation)                               \
  constexpr bool __builtin_##name##_overflow(T a, T b, T* result) { \
    return __builtin_##operation##_overflow(a, b, result);          \
  }
#define __FOR_WIDTH(l, T)                                                                            \
  constexpr int __builtin_ffs##l(T x) { return x ? __builtin_ctz##l(x) + 1 : 0; }                    \
  constexpr int __builtin_parity##l(unsigned T x) { return __builtin_popcount##l(x) & 1; }           \
  constexpr int __builtin_clrsb##l(T x) { return __builtin_clz##l((x < 0 ? ~x : x) * 2ul | 1); }     \
  __CHECKED(sadd##l, T, add)                                                                         \
  __CHECKED(uadd##l, unsigned T, add) __CHECKED(ssub##l, T, sub) __CHECKED(usub##l, unsigned T, sub) \
      __CHECKED(smul##l, T, mul) __CHECKED(umul##l, unsigned T, mul)
__FOR_WIDTH(, int)
__FOR_WIDTH(l, long)
__FOR_WIDTH(ll, long long)
#undef __FOR_WIDTH
#undef __CHECKED

[[noreturn]] inline void __builtin_trap() { __kernel_fail("__builtin_trap() was called", __builtin_sitar_site()); }
[[noreturn]] inline void __builtin_unreachable() {
  __kernel_fail("__builtin_unreachable() was reached", __builtin_sitar_site());
}
[[sitar::called("inline assembly"), sitar::unsupported("write the operation in C++")]] void __inline_assembly();
[[noreturn]] inline void __no_such_label() {
  __kernel_fail("this goto's address is no label's in its function", __builtin_sitar_site());
}
[[noreturn]] inline void __absent_function() {
  __kernel_fail("this weak function is called, but nothing defines it", __builtin_sitar_site());
}
inline void __builtin_prefetch(const void*, int = 0, int = 0) {}
inline void* __builtin_assume_aligned(const void* pointer, size_t, size_t = 0) { return (void*)pointer; }

[[noreturn]] inline void __refuse_array(bool isNegative) {
  const char* message = "the length of this array is negative or too large";
  if (isNegative) std::__throw_bad_array_new_length("", message);
  std::__throw_bad_alloc("", message);
}
inline size_t __array_bytes(long length, long elementSize, long header) {
  if (length >> 32) __refuse_array(length < 0);
  return length * elementSize + header;
}

inline void* __require_cast(const void* found) {
  if (!found) std::__throw_bad_cast("std::bad_cast", "exception thrown: std::bad_cast");
  return (void*)found;
}

[[noreturn, sitar::trusted]] inline void __throw_text(const char* text, unsigned site) {
  char message[1024] = "exception thrown: ";
  for (int used = 18; *text && used < 1023;) message[used++] = *text++;
  __kernel_fail(message, site);
}

[[noreturn, sitar::trusted]] inline void __throw_number(long value, unsigned site) {
  char digits[24] = {};
  char* first = digits + 23;
  unsigned long rest = __magnitude(value);
  do *--first = '0' + rest % 10;
  while (rest /= 10);
  if (value < 0) *--first = '-';
  __throw_text(first, site);
}

// The caller passes 0 as the third argument, so this overload is preferred for an object that has what().
template <class T>
auto __throw_described(const T& value, unsigned site, int) -> decltype(void(value.what()[0] + 0)) {
  if constexpr (__is_class(decltype(value.what())))
    __throw_text(value.what().c_str(), site);
  else
    __throw_text(value.what(), site);
}
template <class T>
auto __throw_described(const T& value, unsigned site, long) -> decltype(void(value.c_str())) {
  __throw_text(value.c_str(), site);
}
template <class T>
void __throw_described(const T& value, unsigned site, ...) {
  if constexpr (__is_class(T) || __is_union(T))
    __throw_text("an object without what()", site);
  else if constexpr (__is_same(T, const char*) || __is_same(T, char*))
    __throw_text(value, site);
  else
    __throw_number((long)value, site);
}
template <class T>
[[noreturn, sitar::effect("throws")]] void __throw_value(const T& value, unsigned site) {
  __throw_described(value, site, 0);
}
[[noreturn, sitar::effect("may_be_caught")]] inline void __rethrow(unsigned site) {
  __kernel_fail("'throw;' has no exception to throw again", site);
}
