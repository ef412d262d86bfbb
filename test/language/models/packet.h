#pragma once

struct Packet {
  int key, value;
};
