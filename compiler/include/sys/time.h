#pragma once
#include <ctime>

struct timeval {
  time_t tv_sec;
  long tv_usec;
};

inline int gettimeofday(timeval* result, void*) {
  long now = __kernel_wallClock() / 1000;
  result->tv_sec = now / 1000000;
  result->tv_usec = now % 1000000;
  return 0;
}
