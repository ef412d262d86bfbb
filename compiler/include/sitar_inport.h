// The reading end of a net, to be used in phase 0.
#pragma once
#include <__sitar_port.h>

namespace sitar {

class base_inport : public __port {};

template <unsigned Width = 0>
class inport : public base_inport {
 public:
  [[sitar::effect("read_port"), sitar::effect("moves_token")]]
  bool pull(token<Width>& item) { return __source()->pull(item); }
  [[sitar::effect("read_port")]] bool peek(token<Width>& item) const { return __source()->peek(item); }
  [[sitar::effect("read_port")]] bool empty() const { return __source()->empty(); }
  [[sitar::effect("read_port"), sitar::effect("counts_tokens")]]
  unsigned numTokens() const { return __source()->numTokens(); }

  [[sitar::effect("any_port"), sitar::effect("connects")]] void setNet(net<Width>* link) { __net = __to_address(link); }
  [[sitar::effect("any_port")]] net<Width>* getNet() const { return static_cast<net<Width>*>(__whole_net()); }
  unsigned width() const { return Width; }

 private:
  net<Width>* __source() const { return static_cast<net<Width>*>(__connected()); }
};

template <unsigned PortWidth, unsigned NetWidth>
void __connect(inport<PortWidth>& port, net<NetWidth>& link) {
  static_assert(PortWidth == NetWidth, "an inport and its net must have the same width");
  if constexpr (PortWidth == NetWidth) port.setNet(&link);
}

}  // namespace sitar
