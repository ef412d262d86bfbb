// Fixed, so that a run repeats.
#pragma once

struct utsname {
  char sysname[65], nodename[65], release[65], version[65], machine[65], domainname[65];
};

inline int uname(utsname* names) { return *names = {"Linux", "sitar", "6.1.0", "#1", "x86_64", "(none)"}, 0; }
