// Waiting for descriptors: declared so that programs build, but unsupported.
#pragma once
#include <ctime>

#define FD_SETSIZE 1024

struct timeval {
  time_t tv_sec;
  suseconds_t tv_usec;
};
struct fd_set {
  long fds_bits[FD_SETSIZE / 64];
};

#define FD_ZERO(set) ((void)memset(set, 0, sizeof(fd_set)))
#define FD_SET(file, set) ((void)((set)->fds_bits[(file) / 64] |= 1UL << (file) % 64))
#define FD_CLR(file, set) ((void)((set)->fds_bits[(file) / 64] &= ~(1UL << (file) % 64)))
#define FD_ISSET(file, set) (((set)->fds_bits[(file) / 64] >> (file) % 64 & 1) != 0)

__NO_WAITING int select(int count, fd_set* readable, fd_set* writable, fd_set* failed, timeval* timeout);
