// Wall time stands in for processor time, as in clock(). The other counts are zero, since they would show the workers.
#pragma once
#include <sys/time.h>

#define RUSAGE_SELF 0
#define RUSAGE_CHILDREN (-1)
#define RUSAGE_THREAD 1
#define PRIO_PROCESS 0
#define RLIM_INFINITY (~0UL)
#define RLIMIT_CPU 0
#define RLIMIT_FSIZE 1
#define RLIMIT_DATA 2
#define RLIMIT_STACK 3
#define RLIMIT_CORE 4
#define RLIMIT_RSS 5
#define RLIMIT_NPROC 6
#define RLIMIT_NOFILE 7
#define RLIMIT_MEMLOCK 8
#define RLIMIT_AS 9

typedef unsigned long rlim_t;
struct rlimit {
  rlim_t rlim_cur, rlim_max;
};
struct rusage {
  timeval ru_utime, ru_stime;
  long ru_maxrss, ru_ixrss, ru_idrss, ru_isrss, ru_minflt, ru_majflt, ru_nswap, ru_inblock, ru_oublock, ru_msgsnd,
      ru_msgrcv, ru_nsignals, ru_nvcsw, ru_nivcsw;
};

inline int getrusage(int who, rusage* usage) {
  if (who < RUSAGE_CHILDREN || who > RUSAGE_THREAD) return __failWith(EINVAL);
  long used = who == RUSAGE_CHILDREN ? 0 : clock();
  *usage = {{used / 1000000, used % 1000000}};
  return 0;
}

inline int getrlimit(int resource, rlimit* limit) {
  if (resource < 0 || resource > RLIMIT_AS) return __failWith(EINVAL);
  rlim_t most = resource == RLIMIT_STACK ? 8 << 20 : resource == RLIMIT_NOFILE ? 1024 : RLIM_INFINITY;
  *limit = {most, most};
  return 0;
}
// A model's limits and priority are fixed, which callers must be ready for anyway.
inline int setrlimit(int, const rlimit*) { return __failWith(EPERM); }
inline int getpriority(int, id_t) { return 0; }
inline int setpriority(int, id_t, int) { return __failWith(EACCES); }
