// IPv4 addresses as text, which models of networks print.
#pragma once
#include <netinet/in.h>

// The last of fewer than four numbers fills the rest.
inline int inet_aton(const char* text, in_addr* address) {
  unsigned long value = 0;
  for (int bitsLeft = 32;; bitsLeft -= 8) {
    char* end = nullptr;
    if (!isdigit(*text)) return 0;
    unsigned long part = strtoul(text, &end, 0);
    if (*end != '.') {
      if ((*end && !isspace(*end)) || part >> bitsLeft) return 0;
      if (address) address->s_addr = htonl((uint32_t)(value << bitsLeft | part));
      return 1;
    }
    if (part > 255 || bitsLeft == 8) return 0;
    value = value << 8 | part;
    text = end + 1;
  }
}
inline in_addr_t inet_addr(const char* text) {
  in_addr address;
  return inet_aton(text, &address) ? address.s_addr : INADDR_NONE;
}

inline bool __isInet(int family) {
  if (family == AF_INET6) __kernel_fail("only IPv4 addresses can be turned into text and back", __builtin_sitar_site());
  return family == AF_INET || (__setErrno(EAFNOSUPPORT), false);
}
inline const char* inet_ntop(int family, const void* address, char* target, socklen_t size) {
  if (!__isInet(family)) return nullptr;
  const unsigned char* parts = (const unsigned char*)address;
  char text[INET_ADDRSTRLEN];
  unsigned length = sprintf(text, "%d.%d.%d.%d", parts[0], parts[1], parts[2], parts[3]);
  return length < size ? strcpy(target, text) : (__setErrno(ENOSPC), nullptr);
}
// It takes only the form that inet_ntop gives.
inline int inet_pton(int family, const char* text, void* address) {
  if (!__isInet(family)) return -1;
  in_addr read;
  char again[INET_ADDRSTRLEN];
  if (!inet_aton(text, &read) || strcmp(text, inet_ntop(family, &read, again, sizeof again)) != 0) return 0;
  memcpy(address, &read, sizeof read);
  return 1;
}
[[sitar::called("inet_ntoa()'s result"), sitar::way_out("use inet_ntop")]]
inline char __address_text[INET_ADDRSTRLEN];
inline char* inet_ntoa(in_addr address) { return (char*)inet_ntop(AF_INET, &address, __address_text, INET_ADDRSTRLEN); }
