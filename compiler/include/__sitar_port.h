// What inports and outports share. The layout is PORT in contract/layout.ts.
#pragma once
#include <sitar_net.h>

namespace sitar {

class [[sitar::effect("port")]] __port : public object {
 public:
  [[sitar::effect("any_port")]] base_net* getNet() const { return static_cast<base_net*>(__whole_net()); }
  [[sitar::effect("name")]] bool connected() const { return __net != 0; }
  [[sitar::effect("name")]] unsigned width() const {
    const __component* component = __locate(this).component;
    if (component) return component->width;
    return __net ? getNet()->width() : 0;
  }

 protected:
  void* __connected() const {
    if (__net == 0) __kernel_failUnconnected(this, __builtin_sitar_site());
    return __from_address(__net);
  }

  // With lookahead, a port may point to its own end of a cut net: see NET_END in contract/lookahead.ts. Such an end is
  // recognised by its impossible width, and holds the address of the net itself.
  void* __whole_net() const {
    struct NetEnd : base_net {
      char __skipped[__NET_END_WHOLE - sizeof(base_net)];
      unsigned __whole;
    };
    NetEnd* end = static_cast<NetEnd*>(__from_address(__net));
    return end && end->__width == __NET_END_MARK ? __from_address(end->__whole) : end;
  }

  [[sitar::effect("unaliased")]] unsigned __net = 0;
};

// The members that inport<Width> and outport<Width> share. A common base would be one more template for each build to
// instantiate, and would show in error messages.
#define __PORT_MEMBERS(Width)                                                                                  \
  [[sitar::effect("any_port"), sitar::effect("connects")]]                                                     \
  void setNet(net<Width>* link) { __net = __to_address(link); }                                                \
  [[sitar::effect("any_port")]] net<Width>* getNet() const { return static_cast<net<Width>*>(__whole_net()); } \
  unsigned width() const { return Width; }                                                                     \
                                                                                                               \
 private:                                                                                                      \
  net<Width>* __link() const { return static_cast<net<Width>*>(__connected()); }

// Indexes an array in a connection, with a bounds check. It is for an index that depends on C++, which the Sitar
// checker couldn't evaluate.
template <class Array>
auto& __element(Array& array, long index, const char* message, unsigned site) {
  if (static_cast<size_t>(index) >= sizeof(array) || index * sizeof(array[0]) >= sizeof(array))
    __kernel_fail(message, site);
  return array[index];
}

}  // namespace sitar
