#include "packet.h"

void swapHalves(struct Packet* packet) {
  unsigned short low = packet->low;
  packet->low = packet->high;
  packet->high = low;
}
