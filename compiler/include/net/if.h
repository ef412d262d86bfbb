// Network interfaces: declared so that programs build, but unsupported.
#pragma once
#include <sys/socket.h>

#define IF_NAMESIZE 16
#define IFNAMSIZ 16
#define IFF_UP 1
#define IFF_BROADCAST 2
#define IFF_LOOPBACK 8
#define IFF_RUNNING 0x40

struct ifreq {
  char ifr_name[IFNAMSIZ];
  union {
    sockaddr ifr_addr, ifr_hwaddr;
    short ifr_flags;
    int ifr_ifindex, ifr_mtu;
  };
};

__NO_SOCKETS unsigned if_nametoindex(const char* name);
__NO_SOCKETS char* if_indextoname(unsigned index, char* name);
