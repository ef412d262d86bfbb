// Only the byte order: a model has no sockets.
#pragma once
#include <sys/types.h>

typedef uint32_t in_addr_t;
typedef uint16_t in_port_t;

constexpr uint32_t htonl(uint32_t x) { return __builtin_bswap32(x); }
constexpr uint32_t ntohl(uint32_t x) { return __builtin_bswap32(x); }
constexpr uint16_t htons(uint16_t x) { return __builtin_bswap16(x); }
constexpr uint16_t ntohs(uint16_t x) { return __builtin_bswap16(x); }
