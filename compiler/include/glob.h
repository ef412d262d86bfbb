// Finding files by a pattern: declared so that programs build, but unsupported.
#pragma once
#include <cstddef>

#define GLOB_ERR 1
#define GLOB_MARK 2
#define GLOB_NOSORT 4
#define GLOB_DOOFFS 8
#define GLOB_NOCHECK 16
#define GLOB_APPEND 32
#define GLOB_NOESCAPE 64
#define GLOB_BRACE 1024
#define GLOB_TILDE 4096
#define GLOB_NOSPACE 1
#define GLOB_ABORTED 2
#define GLOB_NOMATCH 3

struct glob_t {
  size_t gl_pathc;
  char** gl_pathv;
  size_t gl_offs;
};

[[sitar::unsupported("the library doesn't expand patterns; use opendir() and fnmatch()")]]
int glob(const char* pattern, int flags, int (*onError)(const char*, int), glob_t* found);
// Nothing can have come from glob.
inline void globfree(glob_t*) {}
