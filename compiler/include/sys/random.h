// The system's random bytes: declared so that programs build, but unsupported.
#pragma once
#include <sys/types.h>

#define GRND_NONBLOCK 1
#define GRND_RANDOM 2

[[sitar::unsupported("a run must repeat; use a generator with a seed")]]
ssize_t getrandom(void* bytes, size_t count, unsigned flags);
