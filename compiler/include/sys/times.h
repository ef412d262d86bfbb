// Wall time stands in for processor time, as in clock().
#pragma once
#include <ctime>

struct tms {
  clock_t tms_utime, tms_stime, tms_cutime, tms_cstime;
};

// In hundredths of a second.
inline clock_t times(tms* used) {
  if (used) *used = {clock() / 10000, 0, 0, 0};
  return __kernel_wallClock() / 10000000;
}
