// g++'s builtins that need no header: atomics, checked arithmetic on 128 bits, and the place of a call.
#include <cstdio>
#include <initializer_list>

void atomics() {
  volatile int counter = 1;
  long flags = 4, expected = 5;
  int numbers[4], *cursor = numbers;
  bool locked = false;
  printf("%d ", __sync_fetch_and_add(&counter, 2));
  printf("%d ", __sync_sub_and_fetch(&counter, 1));
  printf("%d ", __sync_bool_compare_and_swap(&counter, 2, 7));
  printf("%d ", __sync_val_compare_and_swap(&counter, 6, 8));
  printf("%d ", __sync_nand_and_fetch(&counter, 3));
  printf("%d\n", __sync_lock_test_and_set(&counter, 9));
  __sync_synchronize();
  printf("%ld ", __atomic_fetch_or(&flags, 3, __ATOMIC_ACQ_REL));
  printf("%d ", __atomic_compare_exchange_n(&flags, &expected, 1, false, __ATOMIC_SEQ_CST, __ATOMIC_RELAXED));
  printf("%ld ", __atomic_exchange_n(&flags, expected + 1, __ATOMIC_RELAXED));
  printf("%ld ", __atomic_load_n(&flags, __ATOMIC_ACQUIRE));
  printf("%ld ", __atomic_add_fetch(&cursor, 8, __ATOMIC_RELAXED) - numbers);
  for (int turn = 0; turn < 2; turn++) printf("%d ", __atomic_test_and_set(&locked, __ATOMIC_ACQUIRE));
  double stored = 1, given = 2.5, old;
  __atomic_exchange(&stored, &given, &old, __ATOMIC_RELAXED);
  printf("%g %g %d\n", stored, old, __atomic_always_lock_free(8, 0));
}

template <class R, class A, class B> void checked(A a, B b) {
  R sum, difference, product;
  int flags = __builtin_add_overflow(a, b, &sum) * 100 + __builtin_sub_overflow(a, b, &difference) * 10 +
              __builtin_mul_overflow(a, b, &product);
  __uint128_t mixed = sum * __uint128_t(3) + difference * __uint128_t(5) + product;
  printf("%03d:%lx ", flags, (unsigned long)(mixed >> 64) ^ (unsigned long)mixed);
}
template <class R> void checkedAtEdges() {
  const __int128 top = __int128(1) << 126, edges[] = {0, -1, 3, top, -top - top, __int128(1) << 64, -(__int128(1) << 63)};
  for (__int128 a : {edges[1], edges[3], edges[4], edges[5]}) {
    for (__int128 b : edges) checked<R>(a, b);
    checked<R>(__uint128_t(a), -2);
    checked<R>(~0ul, (unsigned long)a);
    printf("\n");
  }
}

int lineOf(int line = __builtin_LINE(), const char* function = __builtin_FUNCTION()) { return printf("%s ", function), line; }

int main() {
  atomics();
  checkedAtEdges<__int128>();
  checkedAtEdges<__uint128_t>();
  checkedAtEdges<long>();
  printf("%d\n", lineOf());
  volatile double half = 0.5, huge = 1e308;
  printf("%d %d %g %d\n", __builtin_add_overflow_p(1, 127, (signed char)0), (int)__builtin_bswap128(__uint128_t(7) << 120),
         __builtin_powi(half, -3), __builtin_isinf_sign(-huge * 10));
  printf("%d %d %d %g %g %zu\n", __builtin_fpclassify(0, 1, 2, 3, 4, half), __builtin_isnan(half), __builtin_isfinite(half),
         __builtin_fabs(-half), __builtin_sqrtf(half * 8), __builtin_strlen("four"));
}
