// Walking a tree of files: declared so that programs build, but unsupported.
#pragma once
#include <sys/stat.h>

#define FTW_F 0
#define FTW_D 1
#define FTW_DNR 2
#define FTW_NS 3
#define FTW_SL 4
#define FTW_DP 5
#define FTW_SLN 6
#define FTW_PHYS 1
#define FTW_MOUNT 2
#define FTW_CHDIR 4
#define FTW_DEPTH 8

struct FTW {
  int base, level;
};

[[sitar::unsupported("the library doesn't walk folders this way; use opendir() or std::filesystem")]]
int ftw(const char* path, int (*visit)(const char*, const struct stat*, int), int descriptors),
    nftw(const char* path, int (*visit)(const char*, const struct stat*, int, FTW*), int descriptors, int flags);
