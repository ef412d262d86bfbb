// Event descriptors: declared so that programs build, but unsupported.
#pragma once
#include <cstdlib>

#define EFD_SEMAPHORE 1
#define EFD_NONBLOCK 04000
#define EFD_CLOEXEC 02000000

typedef uint64_t eventfd_t;

__NO_SYSTEM int eventfd(unsigned count, int flags);
