// Facts about the machine.
#pragma once
#include <__unsupported.h>

struct sysinfo {
  long uptime;
  unsigned long loads[3], totalram, freeram, sharedram, bufferram, totalswap, freeswap;
  unsigned short procs;
  unsigned mem_unit;
};

inline int get_nprocs() { return 1; }
inline int get_nprocs_conf() { return 1; }
__NO_SYSTEM int sysinfo(struct sysinfo* facts);
