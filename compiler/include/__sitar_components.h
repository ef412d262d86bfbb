// A module's `_submodules` and the like, and its `_type`. They are made when they are first asked for, and then kept.
#pragma once
#include <__sitar_info.h>
#include <__container_names.h>

namespace sitar {

enum { __TYPE_LIST = __PROCEDURE + 1 };

// The cache slot for one of a module's maps, or for its type's name. The caller must hold __kernel_lockShared.
inline void*& __list_of(const void* owner, int which) {
  __names* entry = __all_names.findOrAdd(static_cast<const char*>(owner));
  if (!entry->lists) entry->lists = (void**)__kernel_allocateZeroed((__TYPE_LIST + 1) * sizeof(void*), 0);
  return entry->lists[which];
}

inline const std::string& __type_of(const void* owner) {
  __kernel_lockShared();
  void*& name = __list_of(owner, __TYPE_LIST);
  if (!name) name = new (__on_kernel_heap()) std::string(__type_name(__locate(owner).describe));
  __kernel_unlockShared();
  return *static_cast<std::string*>(name);
}

// A model's structure is static, so adding to `_submodules` would silently have no effect. Each map that is handed out
// is therefore recorded, and the run fails if one has been changed.
struct __made_map {
  __made_map* older;
  virtual bool isIntact() const = 0;
};

inline __made_map* __unchecked_maps = nullptr;

inline void __check_components() {
  for (; __unchecked_maps; __unchecked_maps = __unchecked_maps->older)
    if (!__unchecked_maps->isIntact())
      __kernel_fail("a module's _submodules, or another of its maps, was changed; declare components in Sitar",
                    __builtin_sitar_site());
}

template <class Component>
struct __component_map : __made_map {
  std::map<std::string, Component*> byName;
  size_t count = 0;

  // Looking up a missing name with [] adds a null, which changes nothing.
  bool isIntact() const override {
    size_t present = 0;
    for (const auto& entry : byName) present += entry.second != nullptr;
    return present == count;
  }
};

// This needs no lock, because a behavior that can reach it keeps the whole model on one worker.
template <class Component>
std::map<std::string, Component*>& __components(const void* owner, __component_kind kind) {
  void*& list = __list_of(owner, kind);
  if (!list) {
    auto* made = new __component_map<Component>;
    for (__component_walk walk(owner, __locate(owner).describe, kind); walk.next(); made->count++)
      made->byName[__declared_name(*walk.component, walk.index())] = static_cast<Component*>(walk.element());
    made->older = __unchecked_maps;
    __unchecked_maps = made;
    list = made;
  }
  return static_cast<__component_map<Component>*>(list)->byName;
}

}  // namespace sitar
