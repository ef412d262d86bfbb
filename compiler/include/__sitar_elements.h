// Support for arrays of modules: an element's own subscripts, and the order in which main runs the elements.
#pragma once
#include <__sitar_tree.h>
#include <type_traits>

namespace sitar {

struct __subscripts {
  int __index, __row, __column;
};

// The subscripts of the module being constructed, or for a procedure those of its module. All are 0 outside an array.
inline __subscripts __element_being_made() {
  for (unsigned level = __unfinished_count - 1; level > 0; level--) {
    const __extent& parent = __unfinished[level - 1];
    if (!parent.holds(__unfinished[level].start)) break;
    unsigned offset = static_cast<unsigned>(__unfinished[level].start - parent.start);
    const __component* component = __component_at(parent.describe(), offset);
    if (!component) break;
    if (component->kind == __PROCEDURE) continue;
    int index = (offset - component->offset) / component->size;
    int columns = component->columns;
    return {index, index / columns, index % columns};
  }
  return {0, 0, 0};
}

template <bool IsFinal, class Module>
void __run_each(Module& whole) {
  if constexpr (!std::is_array<Module>::value) {
    if constexpr (IsFinal) whole.runFinal();
    else Module::__step_all(&whole);
  } else if constexpr (sizeof(Module) > 0) {
    constexpr unsigned count = sizeof(whole) / sizeof(whole[0]);
    for (unsigned index = 0; index < count; index = __next_by_name(index, count)) __run_each<IsFinal>(whole[index]);
  }
}

}  // namespace sitar
