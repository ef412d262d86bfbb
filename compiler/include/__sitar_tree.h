// The hierarchy, found from addresses. Modules, ports and nets store no name and no parent: each module class has a
// constant table of its components, and an object is located by descending those tables from a root.
#pragma once
#include <__kernel.h>

namespace sitar {

class module;
struct __class_info;
typedef const __class_info* (*__describer)();

enum __component_kind { __NET, __INPORT, __OUTPORT, __SUBMODULE, __PROCEDURE };

struct __component {
  const char* name;
  __component_kind kind;
  unsigned offset;
  unsigned size;  // of one element
  unsigned dimensions;  // 0 for a single component, and 1 or 2 for an array
  unsigned rows;
  unsigned columns;
  unsigned width;
  __describer describe;  // of a submodule or procedure
#ifdef SITAR_HAS_CLOCKS
  unsigned cycles, per;  // of a submodule that has a clock
#endif
};

template <long Cycles, long Per>
struct __ratio {
  static constexpr unsigned cycles = Cycles, per = Per;
};

struct __class_info {
  const char* name;
  const __component* components;  // sorted by name
  unsigned count;
  // These run one phase of a module, and of all inside it too. Both are null unless the model may call run().
  void (*step)(module*);
  void (*stepAll)(void*);
};

struct __extent {
  const char* start;
  size_t size;
  __describer describe;

  [[sitar::effect("one_array")]]
  bool holds(const char* address) const { return address >= start && address < start + size; }
};

// A module that is inside no other. Roots are never removed: a newer one hides any older one at the same address.
struct __root {
  __extent extent;
  __root* older;
  unsigned namedTopAt;  // the value of __naming_clock when it became "TOP", or 0
  bool hasRun;
};

enum { __MAX_NESTING = 256 };

inline __root* __newest_root = nullptr;
// The modules whose constructors are running, outermost first.
inline __extent __unfinished[__MAX_NESTING];
inline unsigned __unfinished_count = 0;
// Counts changes of name, so that cached names can tell when they are out of date.
inline unsigned __naming_clock = 1;
// False when the model's own main makes the modules.
inline bool __has_default_main = false;
// The modules that main last ran on the workers, and without them. The next phase of either needs no search.
inline const module* __running_top = nullptr;
inline const module* __running_alone = nullptr;

inline void __add_root(const __extent& extent) {
  __running_top = __running_alone = nullptr;
  __root* root = static_cast<__root*>(__kernel_allocateZeroed(sizeof(__root), __builtin_sitar_site()));
  root->extent = extent;
  root->older = __newest_root;
  __newest_root = root;
}

[[sitar::effect("makes_module")]]
inline void __begin_construction(const void* object, size_t size, __describer describe) {
  __extent extent = {static_cast<const char*>(object), size, describe};
  if (__unfinished_count == __MAX_NESTING) __kernel_fail("modules are nested too deeply", __builtin_sitar_site());
  if (__unfinished_count == 0 || !__unfinished[__unfinished_count - 1].holds(extent.start)) __add_root(extent);
  __unfinished[__unfinished_count++] = extent;
}

inline void __end_construction() { __unfinished_count--; }

inline __root* __root_of(const char* address) {
  __root* root = __newest_root;
  while (root && !root->extent.holds(address)) root = root->older;
  return root;
}

// Where an object is in the hierarchy. With no parent, it is a root, is still under construction, or is no component.
struct __place {
  const char* parent;
  const __component* component;
  unsigned index;  // of the element, in row order
  __describer describe;
};

// The module from which to search for an address. One under construction has no parent yet, so it acts as a root.
inline const __extent* __search_start(const char* address) {
  for (unsigned level = __unfinished_count; level > 0; level--)
    if (__unfinished[level - 1].holds(address)) return &__unfinished[level - 1];
  __root* root = __root_of(address);
  return root ? &root->extent : nullptr;
}

inline const __component* __component_at(const __class_info* info, unsigned offset) {
  for (unsigned index = 0; index < info->count; index++) {
    const __component* component = &info->components[index];
    if (offset - component->offset < component->size * component->rows * component->columns) return component;
  }
  return nullptr;
}

inline __place __locate(const void* object) {
  const char* address = static_cast<const char*>(object);
  const __place nowhere = {nullptr, nullptr, 0, nullptr};
  const __extent* start = __search_start(address);
  if (!start) return nowhere;
  __place place = {nullptr, nullptr, 0, start->describe};
  for (const char* here = start->start; here != address;) {
    unsigned offset = static_cast<unsigned>(address - here);
    const __component* component = place.describe ? __component_at(place.describe(), offset) : nullptr;
    if (!component) return nowhere;
    place.parent = here;
    place.component = component;
    place.index = (offset - component->offset) / component->size;
    place.describe = component->describe;
    here += component->offset + place.index * component->size;
  }
  return place;
}

// The index after `index` when names sort as strings ("[10]" before "[1]"), or `count` after the last. 0 is first.
inline unsigned __next_by_name(unsigned index, unsigned count) {
  if (index % 10 == 9 || index + 1 == count) return index < 10 ? count : index / 10;
  unsigned next = index + 1;
  while (next * 10UL < count) next *= 10;
  return next;
}

// Goes through a module's components of one kind, element by element, in the order of their names.
class __component_walk {
 public:
  __component_walk(const void* owner, __describer describe, __component_kind kind)
      : base(static_cast<const char*>(owner)), info(describe ? describe() : nullptr), wanted(kind) {}

  bool next() {
    if (component) {
      column = __next_by_name(column, component->columns);
      if (column < component->columns) return true;
      column = 0;
      row = __next_by_name(row, component->rows);
      if (row < component->rows) return true;
      row = 0;
    }
    while (info && nextComponent < info->count) {
      component = &info->components[nextComponent++];
      if (component->kind == wanted && component->rows > 0 && component->columns > 0) return true;
    }
    return false;
  }

  unsigned index() const { return row * component->columns + column; }
  void* element() const { return const_cast<char*>(base) + component->offset + index() * component->size; }

  const __component* component = nullptr;

 private:
  const char* base;
  const __class_info* info;
  __component_kind wanted;
  unsigned nextComponent = 0;
  unsigned row = 0;
  unsigned column = 0;
};

}  // namespace sitar
