// The buffers of nets in a model in which some net has latency. The layout is RING in contract/layout.ts.
#pragma once
#include <sitar_net.h>

namespace sitar {

constexpr size_t __ring_header(size_t capacity, long latency) {
  return latency != 1 ? __RING_FIRST_TIME + (capacity - 1) * __RING_TIME_SIZE : __RING_LATENCY;
}

template <unsigned Width, size_t Capacity, long Latency>
struct __ring {
  alignas(Latency != 1 ? 8 : 4) uint8_t bytes[__ring_header(Capacity, Latency) + Capacity * sizeof(__slot<Width>)];
};

// Gives each net of one declaration its ring. Sizes are in bytes.
[[sitar::trusted]] inline void __attach_rings(void* nets, size_t netsSize, void* rings, size_t ringsSize,
                                              unsigned capacity, unsigned latency) {
  size_t header = __ring_header(capacity, latency);
#ifdef SITAR_HAS_CLOCKS
  unsigned clock = __clock_being_made();
  if (latency == __RING_ONE_OWN_CYCLE && !clock) latency = 1;
#endif
  __attach_buffers(nets, netsSize, static_cast<char*>(rings) + header, ringsSize, capacity);
  for (size_t index = 0; index < netsSize / sizeof(base_net); index++) {
    char* buffer = static_cast<char*>(__from_address(static_cast<base_net*>(nets)[index].__buffer));
    __builtin_memset(buffer - header, 0, header);
    *reinterpret_cast<unsigned*>(buffer - __RING_LATENCY) = latency;
#ifdef SITAR_HAS_CLOCKS
    if (latency != 1) *reinterpret_cast<unsigned*>(buffer - __RING_CLOCK) = clock;
#endif
  }
}

}  // namespace sitar
