// gettimeofday, and its types.
#pragma once
#include <ctime>
#include <sys/select.h>

#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2

struct timezone {
  int tz_minuteswest, tz_dsttime;
};
struct itimerval {
  timeval it_interval, it_value;
};

inline int gettimeofday(timeval* result, void* zone) {
  long now = __kernel_wallClock() / 1000;
  if (result) *result = {now / 1000000, now % 1000000};
  if (zone) memset(zone, 0, sizeof(struct timezone));
  return 0;
}

inline void __addTimes(const timeval* a, int sign, const timeval* b, timeval* result) {
  long micro = a->tv_usec + sign * b->tv_usec, carry = __floorDivide(micro, 1000000);
  *result = {a->tv_sec + sign * b->tv_sec + carry, micro - carry * 1000000};
}
#define timeradd(a, b, result) __addTimes(a, 1, b, result)
#define timersub(a, b, result) __addTimes(a, -1, b, result)
#define timerclear(t) ((t)->tv_sec = (t)->tv_usec = 0)
#define timerisset(t) ((t)->tv_sec || (t)->tv_usec)
#define timercmp(a, b, order) ((a)->tv_sec == (b)->tv_sec ? (a)->tv_usec order(b)->tv_usec : (a)->tv_sec order(b)->tv_sec)

__NO_SIGNALS int setitimer(int which, const itimerval* value, itimerval* old), getitimer(int which, itimerval* value);
__NO_FILE_ATTRIBUTES int utimes(const char* path, const timeval* times);
