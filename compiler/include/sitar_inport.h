// The reading end of a net, to be used in phase 0.
#pragma once
#define SITAR_INPORT_H
#include <__sitar_port.h>

namespace sitar {

class base_inport : public __port {};

template <unsigned Width = 0>
class inport : public base_inport {
 public:
  [[sitar::effect("read_port"), sitar::effect("moves_token")]]
  bool pull(token<Width>& item) { return __link()->pull(item); }
  [[sitar::effect("read_port")]] bool peek(token<Width>& item) const { return __link()->peek(item); }
  [[sitar::effect("read_port")]] bool empty() const { return __link()->empty(); }
  [[sitar::effect("read_port"), sitar::effect("counts_tokens")]]
  unsigned numTokens() const { return __link()->numTokens(); }

  __PORT_MEMBERS(Width)
};

template <unsigned PortWidth, unsigned NetWidth>
void __connect(inport<PortWidth>& port, net<NetWidth>& link) {
  static_assert(PortWidth == NetWidth, "an inport and its net must have the same width");
  if constexpr (PortWidth == NetWidth) port.setNet(&link);
}

}  // namespace sitar
