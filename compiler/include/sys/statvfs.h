// Facts about a file system: declared so that programs build, but unsupported.
#pragma once
#include <cstdlib>

struct statvfs {
  unsigned long f_bsize, f_frsize;
  fsblkcnt_t f_blocks, f_bfree, f_bavail;
  fsfilcnt_t f_files, f_ffree, f_favail;
  unsigned long f_fsid, f_flag, f_namemax;
};

__NO_SYSTEM int statvfs(const char* path, struct statvfs* result), fstatvfs(int file, struct statvfs* result);
