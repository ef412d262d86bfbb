// The writing end of a net, to be used in phase 1.
#pragma once
#include <__sitar_port.h>

namespace sitar {

class base_outport : public __port {};

template <unsigned Width = 0>
class outport : public base_outport {
 public:
  [[sitar::effect("write_port"), sitar::effect("moves_token")]]
  bool push(const token<Width>& item) { return __target()->push(item); }
  [[sitar::effect("write_port")]] bool full() const { return __target()->full(); }

  [[sitar::effect("any_port"), sitar::effect("connects")]] void setNet(net<Width>* link) { __net = __to_address(link); }
  [[sitar::effect("any_port")]] net<Width>* getNet() const { return static_cast<net<Width>*>(__whole_net()); }
  unsigned width() const { return Width; }

 private:
  net<Width>* __target() const { return static_cast<net<Width>*>(__connected()); }
};

template <unsigned PortWidth, unsigned NetWidth>
void __connect(outport<PortWidth>& port, net<NetWidth>& link) {
  static_assert(PortWidth == NetWidth, "an outport and its net must have the same width");
  if constexpr (PortWidth == NetWidth) port.setNet(&link);
}

}  // namespace sitar
