// Modules that share a variable run on one worker, so no order needs a fence.
#ifndef __STDATOMIC_H
#define __STDATOMIC_H

typedef enum {
  memory_order_relaxed,
  memory_order_consume,
  memory_order_acquire,
  memory_order_release,
  memory_order_acq_rel,
  memory_order_seq_cst
} memory_order;

typedef _Atomic _Bool atomic_bool;
typedef _Atomic char atomic_char;
typedef _Atomic signed char atomic_schar;
typedef _Atomic unsigned char atomic_uchar;
typedef _Atomic short atomic_short;
typedef _Atomic unsigned short atomic_ushort;
typedef _Atomic int atomic_int;
typedef _Atomic unsigned atomic_uint;
typedef _Atomic long atomic_long;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
typedef _Atomic __CHAR16_TYPE__ atomic_char16_t;
typedef _Atomic __CHAR32_TYPE__ atomic_char32_t;
typedef _Atomic __WCHAR_TYPE__ atomic_wchar_t;
typedef _Atomic __INTPTR_TYPE__ atomic_intptr_t;
typedef _Atomic __UINTPTR_TYPE__ atomic_uintptr_t;
typedef _Atomic __SIZE_TYPE__ atomic_size_t;
typedef _Atomic __PTRDIFF_TYPE__ atomic_ptrdiff_t;
typedef _Atomic __INTMAX_TYPE__ atomic_intmax_t;
typedef _Atomic __UINTMAX_TYPE__ atomic_uintmax_t;
typedef _Atomic __INT_LEAST8_TYPE__ atomic_int_least8_t;
typedef _Atomic __INT_LEAST16_TYPE__ atomic_int_least16_t;
typedef _Atomic __INT_LEAST32_TYPE__ atomic_int_least32_t;
typedef _Atomic __INT_LEAST64_TYPE__ atomic_int_least64_t;
typedef _Atomic __UINT_LEAST8_TYPE__ atomic_uint_least8_t;
typedef _Atomic __UINT_LEAST16_TYPE__ atomic_uint_least16_t;
typedef _Atomic __UINT_LEAST32_TYPE__ atomic_uint_least32_t;
typedef _Atomic __UINT_LEAST64_TYPE__ atomic_uint_least64_t;
typedef _Atomic __INT_FAST8_TYPE__ atomic_int_fast8_t;
typedef _Atomic __INT_FAST16_TYPE__ atomic_int_fast16_t;
typedef _Atomic __INT_FAST32_TYPE__ atomic_int_fast32_t;
typedef _Atomic __INT_FAST64_TYPE__ atomic_int_fast64_t;
typedef _Atomic __UINT_FAST8_TYPE__ atomic_uint_fast8_t;
typedef _Atomic __UINT_FAST16_TYPE__ atomic_uint_fast16_t;
typedef _Atomic __UINT_FAST32_TYPE__ atomic_uint_fast32_t;
typedef _Atomic __UINT_FAST64_TYPE__ atomic_uint_fast64_t;
typedef struct {
  _Bool __isSet;
} atomic_flag;

#define ATOMIC_BOOL_LOCK_FREE 2
#define ATOMIC_CHAR_LOCK_FREE 2
#define ATOMIC_CHAR16_T_LOCK_FREE 2
#define ATOMIC_CHAR32_T_LOCK_FREE 2
#define ATOMIC_WCHAR_T_LOCK_FREE 2
#define ATOMIC_SHORT_LOCK_FREE 2
#define ATOMIC_INT_LOCK_FREE 2
#define ATOMIC_LONG_LOCK_FREE 2
#define ATOMIC_LLONG_LOCK_FREE 2
#define ATOMIC_POINTER_LOCK_FREE 2
#define ATOMIC_VAR_INIT(value) (value)
#define ATOMIC_FLAG_INIT {0}

#define kill_dependency(value) (value)
#define atomic_thread_fence(order) ((void)(order))
#define atomic_signal_fence(order) ((void)(order))
#define atomic_is_lock_free(object) __atomic_always_lock_free(sizeof *(object), 0)
#define atomic_init(object, value) atomic_store(object, value)

#define atomic_load(object) ((void)0, *(object))
#define atomic_store(object, value) ((void)(*(object) = (value)))
#define atomic_exchange(object, value)                                   \
  ({                                                                     \
    __auto_type __object = (object);                                     \
    __typeof__((void)0, *__object) __new = (value), __old = *__object;   \
    *__object = __new;                                                   \
    __old;                                                               \
  })
#define atomic_compare_exchange_strong(object, expected, value)          \
  ({                                                                     \
    __auto_type __object = (object);                                     \
    __typeof__((void)0, *__object) __new = (value);                      \
    __atomic_compare_exchange(__object, expected, &__new, 0, 0, 0);      \
  })
#define atomic_compare_exchange_weak(object, expected, value) atomic_compare_exchange_strong(object, expected, value)
#define atomic_flag_test_and_set(flag) __atomic_test_and_set(flag, 0)
#define atomic_flag_clear(flag) __atomic_clear(flag, 0)
#define atomic_fetch_add(object, value) __atomic_fetch_add(object, value, 0)
#define atomic_fetch_sub(object, value) __atomic_fetch_sub(object, value, 0)
#define atomic_fetch_and(object, value) __atomic_fetch_and(object, value, 0)
#define atomic_fetch_or(object, value) __atomic_fetch_or(object, value, 0)
#define atomic_fetch_xor(object, value) __atomic_fetch_xor(object, value, 0)

#define atomic_load_explicit(object, order) ((void)(order), atomic_load(object))
#define atomic_store_explicit(object, value, order) ((void)(order), atomic_store(object, value))
#define atomic_exchange_explicit(object, value, order) ((void)(order), atomic_exchange(object, value))
#define atomic_flag_test_and_set_explicit(flag, order) ((void)(order), atomic_flag_test_and_set(flag))
#define atomic_flag_clear_explicit(flag, order) ((void)(order), atomic_flag_clear(flag))
#define atomic_fetch_add_explicit(object, value, order) ((void)(order), atomic_fetch_add(object, value))
#define atomic_fetch_sub_explicit(object, value, order) ((void)(order), atomic_fetch_sub(object, value))
#define atomic_fetch_and_explicit(object, value, order) ((void)(order), atomic_fetch_and(object, value))
#define atomic_fetch_or_explicit(object, value, order) ((void)(order), atomic_fetch_or(object, value))
#define atomic_fetch_xor_explicit(object, value, order) ((void)(order), atomic_fetch_xor(object, value))
#define atomic_compare_exchange_strong_explicit(object, expected, value, order, otherwise) \
  ((void)(order), (void)(otherwise), atomic_compare_exchange_strong(object, expected, value))
#define atomic_compare_exchange_weak_explicit(object, expected, value, order, otherwise) \
  ((void)(order), (void)(otherwise), atomic_compare_exchange_weak(object, expected, value))

#endif
