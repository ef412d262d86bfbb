// The base class of modules, ports and nets. It has no data: an object's name and parent are found from its address.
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
  // Renames this object, and all that is inside it, as if its parent had the given hierarchical name.
  [[sitar::effect("everything")]] void setHierarchicalId(const std::string& parentName) {
    __set_hierarchical_name(this, parentName);
  }
};

}  // namespace sitar
