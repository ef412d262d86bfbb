// Where a Crossbar or a MeshRouter sends a token: the `int` at the start of its payload.
#pragma once
#include <cstring>
#include <sitar_token.h>

namespace parts {

template <unsigned Width>
int destinationOf(const sitar::token<Width>& item) {
  static_assert(Width >= sizeof(int), "a token that has a destination needs a WIDTH of 4 or more");
  int destination;
  std::memcpy(&destination, item.data(), sizeof destination);
  return destination;
}

template <unsigned Width>
void setDestination(sitar::token<Width>& item, int destination) {
  static_assert(Width >= sizeof(int), "a token that has a destination needs a WIDTH of 4 or more");
  std::memcpy(item.data(), &destination, sizeof destination);
}

}  // namespace parts
