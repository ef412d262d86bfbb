// The writing end of a net, to be used in phase 1.
#pragma once
#define SITAR_OUTPORT_H
#include <__sitar_port.h>

namespace sitar {

class base_outport : public __port {};

template <unsigned Width = 0>
class outport : public base_outport {
 public:
  [[sitar::effect("write_port"), sitar::effect("moves_token")]]
  bool push(const token<Width>& item) { return __link()->push(item); }
  [[sitar::effect("write_port")]] bool full() const { return __link()->full(); }

  __PORT_MEMBERS(Width)
};

template <unsigned PortWidth, unsigned NetWidth>
void __connect(outport<PortWidth>& port, net<NetWidth>& link) {
  static_assert(PortWidth == NetWidth, "an outport and its net must have the same width");
  if constexpr (PortWidth == NetWidth) port.setNet(&link);
}

}  // namespace sitar
