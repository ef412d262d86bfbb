// Waiting for descriptors: declared so that programs build, but unsupported.
#pragma once
#include <__unsupported.h>

#define POLLIN 1
#define POLLPRI 2
#define POLLOUT 4
#define POLLERR 8
#define POLLHUP 16
#define POLLNVAL 32
#define POLLRDNORM 64
#define POLLWRNORM 256
#define POLLRDHUP 8192

typedef unsigned long nfds_t;
struct pollfd {
  int fd;
  short events, revents;
};

__NO_WAITING int poll(pollfd* files, nfds_t count, int timeout);
