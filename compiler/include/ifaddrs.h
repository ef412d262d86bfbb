// Listing network interfaces: declared so that programs build, but unsupported.
#pragma once
#include <sys/socket.h>

struct ifaddrs {
  ifaddrs* ifa_next;
  char* ifa_name;
  unsigned ifa_flags;
  sockaddr *ifa_addr, *ifa_netmask;
  void* ifa_data;
};

__NO_SOCKETS int getifaddrs(ifaddrs** found);
__NO_SOCKETS void freeifaddrs(ifaddrs* found);
