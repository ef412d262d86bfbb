#include <stdio.h>
#include "packet.h"

int main(void) {
  struct Packet packet = {.class = 7, .word = 0x12345678};
  swapHalves(&packet);
  printf("%d %x %x %u\n", packet.class, packet.word, packet.low, otherSum());
}
