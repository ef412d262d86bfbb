// What the functions whose names end in "at" share.
#pragma once
#include <__kernel.h>

#define AT_FDCWD (-100)
#define AT_SYMLINK_NOFOLLOW 0x100
#define AT_REMOVEDIR 0x200
#define AT_EACCESS 0x200
#define AT_EMPTY_PATH 0x1000

inline const char* __fromWorkingDirectory(int folder, const char* path) {
  if (folder != AT_FDCWD && *path != '/')
    __kernel_fail("a path can't start from an open folder: give AT_FDCWD, and the whole path", __builtin_sitar_site());
  return path;
}
