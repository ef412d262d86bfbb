// The address of a local socket. A model has no sockets.
#pragma once
#include <sys/socket.h>

struct sockaddr_un {
  sa_family_t sun_family;
  char sun_path[108];
};
