// C11's names for <pthread.h>.
#pragma once
#include <pthread.h>

enum { thrd_success, thrd_busy, thrd_error, thrd_nomem, thrd_timedout };
enum { mtx_plain, mtx_recursive, mtx_timed };
#define ONCE_FLAG_INIT {0}
#define TSS_DTOR_ITERATIONS 4

typedef pthread_t thrd_t;
typedef pthread_mutex_t mtx_t;
typedef pthread_cond_t cnd_t;
typedef pthread_key_t tss_t;
typedef int (*thrd_start_t)(void*);
typedef void (*tss_dtor_t)(void*);
struct once_flag {
  pthread_once_t __isDone;
};

constexpr int __threadResult(int code) {
  return code == 0 ? thrd_success : code == EBUSY ? thrd_busy : code == ETIMEDOUT ? thrd_timedout : thrd_error;
}

__NO_THREADS int thrd_create(thrd_t* thread, thrd_start_t run, void* argument);
[[noreturn]] __NO_THREADS void thrd_exit(int result);
inline thrd_t thrd_current() { return pthread_self(); }
inline int thrd_equal(thrd_t a, thrd_t b) { return a == b; }
inline int thrd_join(thrd_t, int*) { return thrd_error; }
inline int thrd_detach(thrd_t thread) { return __threadResult(pthread_detach(thread)); }
inline int thrd_sleep(const timespec* length, timespec* left) { return nanosleep(length, left); }
inline void thrd_yield() {}
inline void call_once(once_flag* flag, void (*run)()) { pthread_once(&flag->__isDone, run); }

inline int mtx_init(mtx_t* mutex, int type) { return *mutex = {0, type & mtx_recursive}, thrd_success; }
inline void mtx_destroy(mtx_t*) {}
inline int mtx_lock(mtx_t* mutex) { return __threadResult(pthread_mutex_lock(mutex)); }
inline int mtx_trylock(mtx_t* mutex) { return __threadResult(pthread_mutex_trylock(mutex)); }
inline int mtx_timedlock(mtx_t* mutex, const timespec* end) { return __threadResult(pthread_mutex_timedlock(mutex, end)); }
inline int mtx_unlock(mtx_t* mutex) { return __threadResult(pthread_mutex_unlock(mutex)); }

inline int cnd_init(cnd_t*) { return thrd_success; }
inline void cnd_destroy(cnd_t*) {}
inline int cnd_signal(cnd_t*) { return thrd_success; }
inline int cnd_broadcast(cnd_t*) { return thrd_success; }
inline int cnd_wait(cnd_t*, mtx_t*) { __failWaiting(); }
inline int cnd_timedwait(cnd_t*, mtx_t*, const timespec*) { return thrd_timedout; }

inline int tss_create(tss_t* key, tss_dtor_t destroy) { return __threadResult(pthread_key_create(key, destroy)); }
inline void tss_delete(tss_t key) { pthread_key_delete(key); }
inline void* tss_get(tss_t key) { return pthread_getspecific(key); }
inline int tss_set(tss_t key, void* value) { return __threadResult(pthread_setspecific(key, value)); }
