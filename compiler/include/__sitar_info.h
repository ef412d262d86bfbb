// The text of module::getInfo.
#pragma once
#include <__sitar_port.h>

namespace sitar {

inline const char* __type_name(__describer describe) { return describe ? describe()->name : "NONE"; }

inline void __append_details(std::string& text, const __component& component, const void* element) {
  std::string width = std::to_string(static_cast<unsigned long>(component.width));
  if (component.describe) {
    text += " of type ";
    text += __type_name(component.describe);
  } else if (component.kind == __NET) {
    text += " of capacity ";
    text += std::to_string(static_cast<unsigned long>(static_cast<const base_net*>(element)->capacity()));
    text += ", width ";
    text += width;
  } else {
    const base_net* link = static_cast<const __port*>(element)->getNet();
    text += " of width ";
    text += width;
    text += ", connected to net ";
    text += link ? link->hierarchicalId().c_str() : "NONE";
  }
}

inline void __append_info(std::string& text, const void* owner, __describer describe) {
  const char* headings[] = {"nets       : ", "inports    : ", "outports   : ", "submodules : ", "procedures : "};
  text += "---------------------\n module ID  : ";
  text += __names_of(owner)->hierarchical;
  text += "\n type       : ";
  text += __type_name(describe);
  for (int kind = __NET; kind <= __PROCEDURE; kind++) {
    text += "\n ";
    text += headings[kind];
    size_t sizeIfNone = text.size();
    for (__component_walk walk(owner, describe, static_cast<__component_kind>(kind)); walk.next();) {
      text += "\n\t    - ";
      text += __names_of(walk.element())->instance;
      __append_details(text, *walk.component, walk.element());
    }
    if (text.size() == sizeIfNone) text += "NONE";
  }
  for (int kind = __SUBMODULE; kind <= __PROCEDURE; kind++) {
    for (__component_walk walk(owner, describe, static_cast<__component_kind>(kind)); walk.next();) {
      text += '\n';
      __append_info(text, walk.element(), walk.component->describe);
    }
  }
}

}  // namespace sitar
