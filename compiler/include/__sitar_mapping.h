// Ports that are mapped to submodules' ports with `=>>`, and the connections that are written inside an `if`.
#pragma once
#include <sitar_inport.h>
#include <sitar_outport.h>

namespace sitar {

// A mapped port only passes its net on to the ports that it is mapped to. It can't move tokens, and the host ignores
// it.
template <unsigned Width, class Base, class Plain>
class __mapped_port : public Base {
 public:
  [[sitar::effect("any_port"), sitar::effect("connects")]] void setNet(net<Width>* link) {
    this->__net = __to_address(link);
    for (const __target* target = __first(); target; target = target->next) target->connect(link);
  }
  [[sitar::effect("any_port")]] net<Width>* getNet() const {
    return static_cast<net<Width>*>(__from_address(this->__net));
  }
  unsigned width() const { return Width; }

  void __map_to(Plain& port) { __add(&port, nullptr); }
  void __map_to(__mapped_port& port) { __add(nullptr, &port); }

  template <class Token> bool pull(Token&) { return __refuse<Token>(); }
  template <class Token> bool peek(Token&) const { return __refuse<Token>(); }
  template <class Token> bool push(const Token&) { return __refuse<Token>(); }
  template <class Any = int> bool empty() const { return __refuse<Any>(); }
  template <class Any = int> bool full() const { return __refuse<Any>(); }
  template <class Any = int> unsigned numTokens() const { return __refuse<Any>(); }

 private:
  struct __target {
    Plain* plain;
    __mapped_port* mapped;
    const __target* next;

    void connect(net<Width>* link) const { plain ? plain->setNet(link) : mapped->setNet(link); }
  };

  unsigned __targets = 0;

  [[sitar::effect("name")]] const __target* __first() const {
    return static_cast<const __target*>(__from_address(__targets));
  }

  [[sitar::effect("everything")]] void __add(Plain* plain, __mapped_port* mapped) {
    __targets = __to_address(new (__on_kernel_heap()) __target{plain, mapped, __first()});
    if (this->__net) __first()->connect(getNet());
  }

  template <class Dependent>
  static bool __refuse() {
    static_assert(sizeof(Dependent) == 0,
                  "this port is mapped with '=>>', so only the submodule uses it; give this module a port of its own");
    return false;
  }
};

template <unsigned Width>
using __mapped_inport = __mapped_port<Width, base_inport, inport<Width>>;
template <unsigned Width>
using __mapped_outport = __mapped_port<Width, base_outport, outport<Width>>;

// `sizeof(__width_tag(x))` is one more than the width of a port or net, since no array can have size 0.
template <unsigned Width> char (&__width_tag(const inport<Width>&))[Width + 1];
template <unsigned Width> char (&__width_tag(const outport<Width>&))[Width + 1];
template <unsigned Width> char (&__width_tag(const net<Width>&))[Width + 1];
template <unsigned Width, class Base, class Plain> char (&__width_tag(const __mapped_port<Width, Base, Plain>&))[Width + 1];

template <unsigned PortWidth, class Base, class Plain, unsigned NetWidth>
void __connect(__mapped_port<PortWidth, Base, Plain>& port, net<NetWidth>& link) {
  static_assert(PortWidth == NetWidth, "a port and its net must have the same width");
  if constexpr (PortWidth == NetWidth) port.setNet(&link);
}

template <class Outer, class Inner>
void __map(Outer& outer, Inner& inner) {
  constexpr bool fits = sizeof(__width_tag(outer)) == sizeof(__width_tag(inner));
  static_assert(fits, "the two ports of a mapping must have the same width");
  if constexpr (fits) outer.__map_to(inner);
}

// Inside an `if`, the widths must agree only if the line is reached, so a mismatch fails the run and not the build.

template <class Port, class Net>
void __connect_if_fitting(Port& port, Net& link, unsigned site) {
  if constexpr (sizeof(__width_tag(port)) == sizeof(__width_tag(link))) port.setNet(&link);
  else __kernel_fail("a port and its net must have the same width", site);
}

template <class Outer, class Inner>
void __map_if_fitting(Outer& outer, Inner& inner, unsigned site) {
  if constexpr (sizeof(__width_tag(outer)) == sizeof(__width_tag(inner))) outer.__map_to(inner);
  else __kernel_fail("the two ports of a mapping must have the same width", site);
}

}  // namespace sitar
