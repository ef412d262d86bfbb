// A model sees no groups of users.
#pragma once
#include <sys/types.h>

struct group {
  char *gr_name, *gr_passwd;
  gid_t gr_gid;
  char** gr_mem;
};

inline group* getgrgid(gid_t) { return nullptr; }
inline group* getgrnam(const char*) { return nullptr; }
