// All that one thread can do: see __one_thread.h.
#pragma once
#include <__one_thread.h>
#include <ctime>

#define SEM_FAILED ((sem_t*)0)

struct sem_t {
  unsigned __count;
};

inline int sem_init(sem_t* semaphore, int, unsigned count) { return semaphore->__count = count, 0; }
inline int sem_destroy(sem_t*) { return 0; }
inline int sem_getvalue(sem_t* semaphore, int* count) { return *count = semaphore->__count, 0; }
inline int sem_post(sem_t* semaphore) { return semaphore->__count++, 0; }
inline int sem_trywait(sem_t* semaphore) { return semaphore->__count ? (semaphore->__count--, 0) : __failWith(EAGAIN); }
inline int sem_timedwait(sem_t* semaphore, const timespec*) { return sem_trywait(semaphore) ? __failWith(ETIMEDOUT) : 0; }
inline int sem_wait(sem_t* semaphore) {
  if (!semaphore->__count) __failWaiting();
  return semaphore->__count--, 0;
}

__NO_SHARED_MEMORY sem_t* sem_open(const char* name, int flags, ...);
__NO_SHARED_MEMORY int sem_close(sem_t* semaphore), sem_unlink(const char* name);
