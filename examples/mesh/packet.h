#ifndef PACKET_H
#define PACKET_H

#include <cstdint>

// A router's ports, by the way that a packet is heading.
enum Way { EAST, WEST, SOUTH, NORTH, LOCAL, WAYS };

struct Place {
  short row, column;
};

struct Packet {
  Place from, to;
  uint64_t departure;
};

#endif
