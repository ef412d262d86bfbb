// What modules, ports and nets have in common. It takes no space: all of it is worked out from the address.
#pragma once
#include <__sitar_names.h>

namespace sitar {

class object {
 public:
  [[sitar::effect("name")]] const std::string& instanceId() const { return __names_of(this)->instance; }
  [[sitar::effect("name")]] const std::string& hierarchicalId() const { return __names_of(this)->hierarchical; }
  [[sitar::effect("parent")]] module* parent() const {
    return reinterpret_cast<module*>(const_cast<char*>(__locate(this).parent));
  }

  [[sitar::effect("everything")]] void setInstanceId(const std::string& name) { __set_instance_name(this, name); }
  // Names this object, and all that is inside it, as being in a module of the given hierarchical name.
  [[sitar::effect("everything")]] void setHierarchicalId(const std::string& parentName) {
    __set_hierarchical_name(this, parentName);
  }
};

}  // namespace sitar
