// The base class of modules, ports and nets. It has no data: an object's name and parent are found from its address.
#pragma once
#define SITAR_OBJECT_H
#include <__sitar_names.h>

#define __STRUCTURE_IS_STATIC "a hierarchy can't be built by hand; declare submodules, procedures, ports and nets in Sitar"

namespace sitar {

class object {
 public:
  object() = default;
  [[sitar::effect("everything")]] object(const std::string& name) {
    setInstanceId(name);
    __names* entry = __all_names.find(reinterpret_cast<const char*>(this));
    entry->pathSetAt = ++__naming_clock;
    entry->givenHierarchical = "NOT_SET";
  }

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
  template <class Parent>
  void setParent(Parent) {
    static_assert(sizeof(Parent) == 0, __STRUCTURE_IS_STATIC);
  }

  // `_instanceId`, `_hierarchicalId` and `_parent`, which can only be read.
  [[sitar::effect("name")]] const std::string& __get__instanceId() const { return instanceId(); }
  [[sitar::effect("name")]] const std::string& __get__hierarchicalId() const { return hierarchicalId(); }
  [[sitar::effect("parent")]] module* __get__parent() const { return parent(); }
};

}  // namespace sitar
