// The model's own code sees one processor.
#pragma once
#include <__unsupported.h>
#include <ctime>

#define SCHED_OTHER 0
#define SCHED_FIFO 1
#define SCHED_RR 2
#define CPU_SETSIZE 1024
#define CLONE_VM 0x100
#define CLONE_FS 0x200
#define CLONE_FILES 0x400
#define CLONE_SIGHAND 0x800

struct sched_param {
  int sched_priority;
};
struct cpu_set_t {
  unsigned long __bits[CPU_SETSIZE / 64];
};

inline int __countProcessors(const cpu_set_t* set) {
  int count = 0;
  for (unsigned long bits : set->__bits) count += __builtin_popcountl(bits);
  return count;
}
#define CPU_ZERO(set) ((void)memset(set, 0, sizeof(cpu_set_t)))
#define CPU_SET(cpu, set) ((void)((set)->__bits[(cpu) / 64] |= 1UL << (cpu) % 64))
#define CPU_CLR(cpu, set) ((void)((set)->__bits[(cpu) / 64] &= ~(1UL << (cpu) % 64)))
#define CPU_ISSET(cpu, set) ((int)((set)->__bits[(cpu) / 64] >> (cpu) % 64 & 1))
#define CPU_COUNT(set) __countProcessors(set)

__NO_PROCESSES int clone(int (*run)(void*), void* stack, int flags, void* argument, ...), unshare(int flags);

inline int sched_yield() { return 0; }
inline int sched_getcpu() { return 0; }
inline int sched_getaffinity(pid_t, size_t size, cpu_set_t* set) { return memset(set, 0, size), CPU_SET(0, set), 0; }
inline int sched_setaffinity(pid_t, size_t, const cpu_set_t* set) { return CPU_ISSET(0, set) ? 0 : __failWith(EINVAL); }
inline int sched_get_priority_min(int policy) { return policy != SCHED_OTHER; }
inline int sched_get_priority_max(int policy) { return policy != SCHED_OTHER ? 99 : 0; }
inline int sched_setscheduler(pid_t, int policy, const sched_param*) { return policy == SCHED_OTHER ? 0 : __failWith(EPERM); }
