// Waiting for descriptors: declared so that programs build, but unsupported.
#pragma once
#include <cstdlib>

#define EPOLLIN 1
#define EPOLLPRI 2
#define EPOLLOUT 4
#define EPOLLERR 8
#define EPOLLHUP 16
#define EPOLLRDHUP 0x2000
#define EPOLLONESHOT (1U << 30)
#define EPOLLET (1U << 31)
#define EPOLL_CTL_ADD 1
#define EPOLL_CTL_DEL 2
#define EPOLL_CTL_MOD 3
#define EPOLL_CLOEXEC 02000000

union epoll_data_t {
  void* ptr;
  int fd;
  uint32_t u32;
  uint64_t u64;
};
struct epoll_event {
  uint32_t events;
  epoll_data_t data;
};

__NO_WAITING int epoll_create(int size), epoll_create1(int flags), epoll_ctl(int set, int request, int file, epoll_event* event),
    epoll_wait(int set, epoll_event* events, int room, int timeout);
