// Dynamic loading. A model can't open a library.
#pragma once
#include <cstddef>

#define RTLD_LOCAL 0
#define RTLD_LAZY 1
#define RTLD_NOW 2
#define RTLD_NOLOAD 4
#define RTLD_DEEPBIND 8
#define RTLD_GLOBAL 0x100
#define RTLD_NODELETE 0x1000
#define RTLD_DEFAULT ((void*)0)
#define RTLD_NEXT ((void*)-1)

struct Dl_info {
  const char* dli_fname;
  void* dli_fbase;
  const char* dli_sname;
  void* dli_saddr;
};

[[sitar::unsupported("a model is one program; put the library's sources on the command line, and call it directly")]]
void *dlopen(const char* path, int flags), *dlsym(void* library, const char* name);
// No library can be open, and no address lies in one.
inline int dlclose(void*) { return -1; }
inline char* dlerror() { return nullptr; }
inline int dladdr(const void*, Dl_info*) { return 0; }
