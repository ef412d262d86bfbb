// ftime, an old way to read the wall clock.
#pragma once
#include <ctime>

struct timeb {
  time_t time;
  unsigned short millitm;
  short timezone, dstflag;
};

inline int ftime(timeb* result) {
  long now = __kernel_wallClock() / 1000000;
  *result = {now / 1000, (unsigned short)(now % 1000), 0, 0};
  return 0;
}
