// All that one thread can do: see __one_thread.h.
#pragma once
#include <__one_thread.h>
#include <sched.h>

enum { PTHREAD_MUTEX_NORMAL, PTHREAD_MUTEX_RECURSIVE, PTHREAD_MUTEX_ERRORCHECK, PTHREAD_MUTEX_DEFAULT = 0,
       PTHREAD_MUTEX_RECURSIVE_NP };
enum { PTHREAD_CREATE_JOINABLE, PTHREAD_CREATE_DETACHED };
enum { PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED };
enum { PTHREAD_SCOPE_SYSTEM, PTHREAD_SCOPE_PROCESS };
enum { PTHREAD_CANCEL_ENABLE, PTHREAD_CANCEL_DISABLE, PTHREAD_CANCEL_DEFERRED = 0, PTHREAD_CANCEL_ASYNCHRONOUS };
#define PTHREAD_MUTEX_INITIALIZER {0, PTHREAD_MUTEX_NORMAL}
#define PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP {0, PTHREAD_MUTEX_RECURSIVE}
#define PTHREAD_COND_INITIALIZER {0}
#define PTHREAD_RWLOCK_INITIALIZER {0}
#define PTHREAD_ONCE_INIT 0
#define PTHREAD_BARRIER_SERIAL_THREAD (-1)
#define PTHREAD_CANCELED ((void*)-1)
#define PTHREAD_KEYS_MAX 1024
#define PTHREAD_STACK_MIN 16384

// Threads

typedef unsigned long pthread_t;
struct pthread_attr_t {
  size_t __stackSize;
  int __detachState, __scope;
};

inline int pthread_attr_init(pthread_attr_t* attributes) { return *attributes = {8 << 20}, 0; }
inline int pthread_attr_destroy(pthread_attr_t*) { return 0; }
inline int pthread_attr_setstacksize(pthread_attr_t* attributes, size_t value) { return attributes->__stackSize = value, 0; }
inline int pthread_attr_getstacksize(const pthread_attr_t* attributes, size_t* value) { return *value = attributes->__stackSize, 0; }
inline int pthread_attr_setdetachstate(pthread_attr_t* attributes, int value) { return attributes->__detachState = value, 0; }
inline int pthread_attr_getdetachstate(const pthread_attr_t* attributes, int* value) { return *value = attributes->__detachState, 0; }
inline int pthread_attr_setscope(pthread_attr_t* attributes, int value) { return attributes->__scope = value, 0; }
inline int pthread_attr_getscope(const pthread_attr_t* attributes, int* value) { return *value = attributes->__scope, 0; }

__NO_THREADS int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*run)(void*), void* argument),
    pthread_cancel(pthread_t thread), pthread_kill(pthread_t thread, int signal);
[[noreturn]] __NO_THREADS void pthread_exit(void* result);
inline pthread_t pthread_self() { return 1; }
inline int pthread_equal(pthread_t a, pthread_t b) { return a == b; }
inline int pthread_join(pthread_t thread, void**) { return thread == pthread_self() ? EDEADLK : ESRCH; }
inline int pthread_detach(pthread_t thread) { return thread == pthread_self() ? 0 : ESRCH; }
inline int pthread_yield() { return 0; }
inline int pthread_setname_np(pthread_t, const char* name) { return strlen(name) < 16 ? 0 : ERANGE; }
inline int pthread_setaffinity_np(pthread_t, size_t, const cpu_set_t* set) { return CPU_ISSET(0, set) ? 0 : EINVAL; }
inline int pthread_getaffinity_np(pthread_t, size_t size, cpu_set_t* set) { return sched_getaffinity(0, size, set); }
// Nothing can cancel the thread, or fork.
inline int pthread_setcancelstate(int, int* previous) { return previous && (*previous = PTHREAD_CANCEL_ENABLE); }
inline int pthread_setcanceltype(int, int* previous) { return previous && (*previous = PTHREAD_CANCEL_DEFERRED); }
inline void pthread_testcancel() {}
inline int pthread_atfork(void (*)(), void (*)(), void (*)()) { return 0; }

typedef int pthread_once_t;
inline int pthread_once(pthread_once_t* isDone, void (*run)()) {
  if (!*isDone) *isDone = 1, run();
  return 0;
}

// A key's destructor runs only when a thread other than the first ends.
typedef unsigned pthread_key_t;
struct __ThreadValue {
  bool isTaken;
  void* value;
};
[[sitar::called("the values of pthread_setspecific()"), sitar::way_out("keep the value in a member")]]
inline __ThreadValue __thread_values[PTHREAD_KEYS_MAX];
inline bool __isThreadKey(pthread_key_t key) { return key < PTHREAD_KEYS_MAX && __thread_values[key].isTaken; }
inline int pthread_key_create(pthread_key_t* key, void (*)(void*)) {
  for (pthread_key_t next = 0; next < PTHREAD_KEYS_MAX; next++)
    if (!__isThreadKey(next)) return __thread_values[*key = next] = {true, nullptr}, 0;
  return EAGAIN;
}
inline int pthread_key_delete(pthread_key_t key) { return __isThreadKey(key) ? (__thread_values[key] = {}, 0) : EINVAL; }
inline void* pthread_getspecific(pthread_key_t key) { return __isThreadKey(key) ? __thread_values[key].value : nullptr; }
inline int pthread_setspecific(pthread_key_t key, const void* value) {
  return __isThreadKey(key) ? (__thread_values[key].value = (void*)value, 0) : EINVAL;
}

// Mutexes

struct pthread_mutexattr_t {
  int __type, __sharing;
};
struct pthread_mutex_t {
  int __depth, __type;
};

inline int pthread_mutexattr_init(pthread_mutexattr_t* attributes) { return *attributes = {}, 0; }
inline int pthread_mutexattr_destroy(pthread_mutexattr_t*) { return 0; }
inline int pthread_mutexattr_settype(pthread_mutexattr_t* attributes, int value) { return attributes->__type = value, 0; }
inline int pthread_mutexattr_gettype(const pthread_mutexattr_t* attributes, int* value) { return *value = attributes->__type, 0; }
inline int pthread_mutexattr_setpshared(pthread_mutexattr_t* attributes, int value) { return attributes->__sharing = value, 0; }
inline int pthread_mutexattr_getpshared(const pthread_mutexattr_t* attributes, int* value) { return *value = attributes->__sharing, 0; }
inline int pthread_mutex_init(pthread_mutex_t* mutex, const pthread_mutexattr_t* attributes) {
  return *mutex = {0, attributes ? attributes->__type : 0}, 0;
}
inline int pthread_mutex_destroy(pthread_mutex_t* mutex) { return mutex->__depth ? EBUSY : 0; }
inline int pthread_mutex_trylock(pthread_mutex_t* mutex) {
  return mutex->__depth && mutex->__type != PTHREAD_MUTEX_RECURSIVE ? EBUSY : (mutex->__depth++, 0);
}
inline int pthread_mutex_timedlock(pthread_mutex_t* mutex, const timespec*) {
  return !pthread_mutex_trylock(mutex) ? 0 : mutex->__type == PTHREAD_MUTEX_ERRORCHECK ? EDEADLK : ETIMEDOUT;
}
inline int pthread_mutex_lock(pthread_mutex_t* mutex) {
  int result = pthread_mutex_timedlock(mutex, nullptr);
  if (result == ETIMEDOUT) __failLocked();
  return result;
}
inline int pthread_mutex_unlock(pthread_mutex_t* mutex) {
  return mutex->__depth ? (mutex->__depth--, 0) : mutex->__type == PTHREAD_MUTEX_NORMAL ? 0 : EPERM;
}

typedef int pthread_spinlock_t;
inline int pthread_spin_init(pthread_spinlock_t* lock, int) { return *lock = 0; }
inline int pthread_spin_destroy(pthread_spinlock_t*) { return 0; }
inline int pthread_spin_trylock(pthread_spinlock_t* lock) { return *lock ? EBUSY : (*lock = 1, 0); }
inline int pthread_spin_lock(pthread_spinlock_t* lock) { return pthread_spin_trylock(lock) ? (__failLocked(), 0) : 0; }
inline int pthread_spin_unlock(pthread_spinlock_t* lock) { return *lock = 0; }

struct pthread_rwlockattr_t {
  int __sharing;
};
struct pthread_rwlock_t {
  int __readers;  // -1 for a writer
};

inline int pthread_rwlockattr_init(pthread_rwlockattr_t* attributes) { return *attributes = {}, 0; }
inline int pthread_rwlockattr_destroy(pthread_rwlockattr_t*) { return 0; }
inline int pthread_rwlock_init(pthread_rwlock_t* lock, const pthread_rwlockattr_t*) { return lock->__readers = 0; }
inline int pthread_rwlock_destroy(pthread_rwlock_t*) { return 0; }
inline int pthread_rwlock_tryrdlock(pthread_rwlock_t* lock) { return lock->__readers < 0 ? EBUSY : (lock->__readers++, 0); }
inline int pthread_rwlock_trywrlock(pthread_rwlock_t* lock) { return lock->__readers ? EBUSY : (lock->__readers = -1, 0); }
inline int pthread_rwlock_rdlock(pthread_rwlock_t* lock) { return pthread_rwlock_tryrdlock(lock) ? EDEADLK : 0; }
inline int pthread_rwlock_wrlock(pthread_rwlock_t* lock) {
  if (lock->__readers > 0) __failLocked();
  return pthread_rwlock_trywrlock(lock) ? EDEADLK : 0;
}
inline int pthread_rwlock_unlock(pthread_rwlock_t* lock) { return lock->__readers = lock->__readers > 0 ? lock->__readers - 1 : 0, 0; }

// Waiting

struct pthread_condattr_t {
  int __clock, __sharing;
};
struct pthread_cond_t {
  int __unused;
};

inline int pthread_condattr_init(pthread_condattr_t* attributes) { return *attributes = {}, 0; }
inline int pthread_condattr_destroy(pthread_condattr_t*) { return 0; }
inline int pthread_condattr_setclock(pthread_condattr_t* attributes, int value) { return attributes->__clock = value, 0; }
inline int pthread_condattr_getclock(const pthread_condattr_t* attributes, int* value) { return *value = attributes->__clock, 0; }
inline int pthread_condattr_setpshared(pthread_condattr_t* attributes, int value) { return attributes->__sharing = value, 0; }
inline int pthread_condattr_getpshared(const pthread_condattr_t* attributes, int* value) { return *value = attributes->__sharing, 0; }
inline int pthread_cond_init(pthread_cond_t*, const pthread_condattr_t*) { return 0; }
inline int pthread_cond_destroy(pthread_cond_t*) { return 0; }
inline int pthread_cond_signal(pthread_cond_t*) { return 0; }
inline int pthread_cond_broadcast(pthread_cond_t*) { return 0; }
inline int pthread_cond_wait(pthread_cond_t*, pthread_mutex_t*) { __failWaiting(); }
inline int pthread_cond_timedwait(pthread_cond_t*, pthread_mutex_t*, const timespec*) { return ETIMEDOUT; }

struct pthread_barrierattr_t {
  int __sharing;
};
struct pthread_barrier_t {
  unsigned __count;
};

inline int pthread_barrier_init(pthread_barrier_t* barrier, const pthread_barrierattr_t*, unsigned count) {
  return (barrier->__count = count) ? 0 : EINVAL;
}
inline int pthread_barrier_destroy(pthread_barrier_t*) { return 0; }
inline int pthread_barrier_wait(pthread_barrier_t* barrier) {
  if (barrier->__count > 1) __failWaiting();
  return PTHREAD_BARRIER_SERIAL_THREAD;
}
