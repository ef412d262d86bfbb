// Looking up hosts and services: declared so that programs build, but unsupported.
#pragma once
#include <netinet/in.h>

#define AI_PASSIVE 1
#define AI_CANONNAME 2
#define AI_NUMERICHOST 4
#define AI_V4MAPPED 8
#define AI_ADDRCONFIG 32
#define AI_NUMERICSERV 1024
#define NI_NUMERICHOST 1
#define NI_NUMERICSERV 2
#define NI_MAXHOST 1025
#define NI_MAXSERV 32
#define EAI_NONAME (-2)
#define EAI_AGAIN (-3)
#define EAI_FAIL (-4)
#define EAI_SYSTEM (-11)
#define h_addr h_addr_list[0]

struct addrinfo {
  int ai_flags, ai_family, ai_socktype, ai_protocol;
  socklen_t ai_addrlen;
  sockaddr* ai_addr;
  char* ai_canonname;
  addrinfo* ai_next;
};
struct hostent {
  char *h_name, **h_aliases;
  int h_addrtype, h_length;
  char** h_addr_list;
};
struct protoent {
  char *p_name, **p_aliases;
  int p_proto;
};
inline int h_errno;

__NO_SOCKETS int getaddrinfo(const char* host, const char* service, const addrinfo* hints, addrinfo** found),
    getnameinfo(const sockaddr* address, socklen_t size, char* host, socklen_t hostSize, char* service, socklen_t serviceSize, int flags);
__NO_SOCKETS void freeaddrinfo(addrinfo* found);
__NO_SOCKETS const char *gai_strerror(int code), *hstrerror(int code);
__NO_SOCKETS hostent *gethostbyname(const char* name), *gethostbyaddr(const void* address, socklen_t size, int family);
__NO_SOCKETS protoent* getprotobyname(const char* name);
