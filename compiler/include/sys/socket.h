// The names, for code that uses a socket only when it is asked to.
#pragma once
#include <sys/select.h>
#include <sys/uio.h>

#define AF_UNSPEC 0
#define AF_UNIX 1
#define AF_LOCAL 1
#define AF_INET 2
#define AF_INET6 10
#define PF_UNSPEC 0
#define PF_UNIX 1
#define PF_LOCAL 1
#define PF_INET 2
#define PF_INET6 10
#define SOCK_STREAM 1
#define SOCK_DGRAM 2
#define SOCK_RAW 3
#define SOCK_SEQPACKET 5
#define SOCK_NONBLOCK 04000
#define SOCK_CLOEXEC 02000000
#define SOL_SOCKET 1
#define SO_DEBUG 1
#define SO_REUSEADDR 2
#define SO_TYPE 3
#define SO_ERROR 4
#define SO_DONTROUTE 5
#define SO_BROADCAST 6
#define SO_SNDBUF 7
#define SO_RCVBUF 8
#define SO_KEEPALIVE 9
#define SO_OOBINLINE 10
#define SO_LINGER 13
#define SO_REUSEPORT 15
#define SO_RCVTIMEO 20
#define SO_SNDTIMEO 21
#define SOMAXCONN 4096
#define MSG_OOB 1
#define MSG_PEEK 2
#define MSG_TRUNC 0x20
#define MSG_DONTWAIT 0x40
#define MSG_WAITALL 0x100
#define MSG_NOSIGNAL 0x4000
#define MSG_MORE 0x8000
#define SHUT_RD 0
#define SHUT_WR 1
#define SHUT_RDWR 2

typedef unsigned short sa_family_t;
struct sockaddr {
  sa_family_t sa_family;
  char sa_data[14];
};
struct alignas(8) sockaddr_storage {
  sa_family_t ss_family;
  char __padding[126];
};
struct linger {
  int l_onoff, l_linger;
};
struct msghdr {
  void* msg_name;
  socklen_t msg_namelen;
  iovec* msg_iov;
  size_t msg_iovlen;
  void* msg_control;
  size_t msg_controllen;
  int msg_flags;
};

__NO_SOCKETS int socket(int family, int type, int protocol), socketpair(int family, int type, int protocol, int* ends),
    bind(int socket, const sockaddr* address, socklen_t size), listen(int socket, int backlog),
    accept(int socket, sockaddr* address, socklen_t* size), accept4(int socket, sockaddr* address, socklen_t* size, int flags),
    connect(int socket, const sockaddr* address, socklen_t size), shutdown(int socket, int how),
    getsockname(int socket, sockaddr* address, socklen_t* size), getpeername(int socket, sockaddr* address, socklen_t* size),
    getsockopt(int socket, int level, int name, void* value, socklen_t* size),
    setsockopt(int socket, int level, int name, const void* value, socklen_t size);
__NO_SOCKETS ssize_t send(int socket, const void* bytes, size_t count, int flags), recv(int socket, void* bytes, size_t count, int flags),
    sendto(int socket, const void* bytes, size_t count, int flags, const sockaddr* address, socklen_t size),
    recvfrom(int socket, void* bytes, size_t count, int flags, sockaddr* address, socklen_t* size),
    sendmsg(int socket, const msghdr* message, int flags), recvmsg(int socket, msghdr* message, int flags);
