// A model sees no users.
#pragma once
#include <sys/types.h>

struct passwd {
  char *pw_name, *pw_passwd;
  uid_t pw_uid;
  gid_t pw_gid;
  char *pw_gecos, *pw_dir, *pw_shell;
};

inline passwd* getpwuid(uid_t) { return nullptr; }
inline passwd* getpwnam(const char*) { return nullptr; }
inline int getpwuid_r(uid_t, passwd*, char*, size_t, passwd** found) { return *found = nullptr, 0; }
inline int getpwnam_r(const char*, passwd*, char*, size_t, passwd** found) { return *found = nullptr, 0; }
