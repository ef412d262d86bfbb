// Only whether a file can be read, and its size.
#pragma once
#include <cerrno>
#include <sys/types.h>

struct stat {
  off_t st_size;
};

inline int stat(const char* path, struct stat* result) {
  int file = __kernel_fileOpen(path, __kernel_READ);
  if (file < 0) return __setErrno(ENOENT), -1;
  result->st_size = __kernel_fileSeek(file, 0, 2);
  __kernel_fileClose(file);
  return 0;
}
