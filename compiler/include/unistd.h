// The little of POSIX that needs no operating system.
#pragma once
#include <cstdio>
#include <getopt.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define R_OK 4

typedef unsigned useconds_t;

// A pause changes no result, so none is made.
inline unsigned sleep(unsigned) { return 0; }
inline int usleep(useconds_t) { return 0; }

// Fixed, so that a run repeats.
inline pid_t getpid() { return 1; }
inline int isatty(int) { return 0; }

inline int unlink(const char* path) { return remove(path); }
inline int access(const char* path, int mode) {
  if (mode & ~R_OK) __kernel_fail("access() can only test F_OK and R_OK", __builtin_sitar_site());
  int file = __kernel_fileOpen(path, __kernel_READ);
  if (file < 0) return __setErrno(ENOENT), -1;
  __kernel_fileClose(file);
  return 0;
}
[[noreturn]] inline void _exit(int status) { _Exit(status); }
