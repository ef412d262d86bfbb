// g++'s __sync and __atomic builtins. The checker reads this header when one of them is named. Modules that share a
// variable are run one after another, so each is a plain operation, and the memory orders count for nothing.
#pragma once
#include <__move.h>

template <class T> struct __atomic_operand {
  typedef T type;
  static T plus(T old, T step) { return old + step; }
};
// A pointer is stepped by bytes.
template <class T> struct __atomic_operand<T*> {
  typedef long type;
  static T* plus(T* old, long step) { return (T*)((char*)old + step); }
};
template <class T> using __atomic_value = std::remove_cv_t<T>;
template <class T> using __atomic_step = typename __atomic_operand<__atomic_value<T>>::type;

template <class T> __atomic_value<T> __atomic_load_n(T* at, int) { return *at; }
template <class T> void __atomic_store_n(T* at, __atomic_value<T> value, int) { *at = value; }
template <class T> __atomic_value<T> __atomic_exchange_n(T* at, __atomic_value<T> value, int) {
  __atomic_value<T> old = *at;
  *at = value;
  return old;
}
template <class T> bool __atomic_compare_exchange_n(T* at, __atomic_value<T>* expected, __atomic_value<T> value, bool, int, int) {
  bool matches = *at == *expected;
  if (matches) *at = value;
  else *expected = *at;
  return matches;
}

template <class T> void __atomic_load(const volatile T* at, T* result, int) { *result = *(const T*)at; }
template <class T> void __atomic_store(volatile T* at, const __atomic_value<T>* value, int) { *(T*)at = *value; }
template <class T> void __atomic_exchange(volatile T* at, const __atomic_value<T>* value, T* result, int) {
  *result = std::exchange(*(T*)at, *value);
}
template <class T> bool __atomic_compare_exchange(volatile T* at, T* expected, const __atomic_value<T>* value, bool, int, int) {
  bool matches = true;
  for (unsigned i = 0; i < sizeof(T); i++) matches &= ((const char*)at)[i] == ((const char*)expected)[i];
  if (matches) *(T*)at = *value;
  else *expected = *(T*)at;
  return matches;
}

inline bool __atomic_test_and_set(volatile void* at, int) { return __atomic_exchange_n((char*)at, 1, 0); }
inline void __atomic_clear(volatile void* at, int) { *(char*)at = 0; }
inline void __atomic_thread_fence(int) {}
inline void __atomic_signal_fence(int) {}
constexpr bool __atomic_always_lock_free(unsigned long size, const volatile void*) {
  return size == 1 || size == 2 || size == 4 || size == 8;
}
constexpr bool __atomic_is_lock_free(unsigned long size, const volatile void*) {
  return __atomic_always_lock_free(size, 0);
}

template <class T> bool __sync_bool_compare_and_swap(T* at, __atomic_value<T> expected, __atomic_value<T> value) {
  return __atomic_compare_exchange_n(at, &expected, value, false, 0, 0);
}
template <class T> __atomic_value<T> __sync_val_compare_and_swap(T* at, __atomic_value<T> expected, __atomic_value<T> value) {
  __atomic_compare_exchange_n(at, &expected, value, false, 0, 0);
  return expected;
}
template <class T> __atomic_value<T> __sync_lock_test_and_set(T* at, __atomic_value<T> value) { return __atomic_exchange_n(at, value, 0); }
template <class T> void __sync_lock_release(T* at) { *at = 0; }
inline void __sync_synchronize() {}

// Defines the four builtins of an operation. Two return the value that they store, and two the value before.
#define __DEFINE_ATOMIC(op, result)                                                                                    \
  template <class T> __atomic_value<T> __sync_##op##_and_fetch(T* at, __atomic_step<T> value) { return *at = result; } \
  template <class T> __atomic_value<T> __sync_fetch_and_##op(T* at, __atomic_step<T> value) {                          \
    __atomic_value<T> old = *at;                                                                                       \
    __sync_##op##_and_fetch(at, value);                                                                                \
    return old;                                                                                                        \
  }                                                                                                                    \
  template <class T> auto __atomic_##op##_fetch(T* at, __atomic_step<T> value, int) {                                  \
    return __sync_##op##_and_fetch(at, value);                                                                         \
  }                                                                                                                    \
  template <class T> auto __atomic_fetch_##op(T* at, __atomic_step<T> value, int) {                                    \
    return __sync_fetch_and_##op(at, value);                                                                           \
  }
__DEFINE_ATOMIC(add, __atomic_operand<__atomic_value<T>>::plus(*at, value))
__DEFINE_ATOMIC(sub, __atomic_operand<__atomic_value<T>>::plus(*at, -value))
__DEFINE_ATOMIC(and, *at & value)
__DEFINE_ATOMIC(or, *at | value)
__DEFINE_ATOMIC(xor, *at ^ value)
__DEFINE_ATOMIC(nand, ~(*at & value))
