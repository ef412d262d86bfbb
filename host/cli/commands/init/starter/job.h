#pragma once
#include <cstdint>

// What a token carries from the client to the server.
struct Job {
  uint32_t number;
  uint32_t cycles;  // how long the server needs for it
};
