// The names of modules, ports and nets. Each is computed when it is first asked for, and is then kept, because callers
// hold references to it. The reference implementation stores names, so the result of renaming depends on the order of
// the calls. To give the same result, each call is stamped with __naming_clock.
#pragma once
#include <__sitar_tree.h>
#include <string>

namespace sitar {

// One object's names. The members that end in `At` hold values of __naming_clock, with 0 for never.
struct __names {
  const char* address = nullptr;
  const __root* root = nullptr;
  __names* nextInBucket = nullptr;

  std::string instance;
  std::string hierarchical;
  unsigned cachedAt = 0;

  // Set by setInstanceId. Hierarchical names keep the earlier name until setHierarchicalId is called again.
  std::string givenInstance;
  std::string earlierInstance;
  unsigned renamedAt = 0;
  bool renamedInOwnInit = false;

  // Two members of the reference's modules that have no effect on a model, and so take no room in ours.
  bool useDefaultPrefix = false;
  bool reexecute = false;

  // Set by setHierarchicalId. It applies to this object and to all that is inside it.
  std::string givenHierarchical;
  unsigned pathSetAt = 0;

  // A module's maps of components, by kind, and then its type's name. Each is made when it is first asked for.
  void** lists = nullptr;
};

// A hash table from an object's address to its names. The caller must hold __kernel_lockShared.
class __name_table {
 public:
  __names* find(const char* address) const {
    if (!buckets) return nullptr;
    const __root* root = __root_of(address);
    __names* entry = buckets[bucketOf(address)];
    while (entry && (entry->address != address || entry->root != root)) entry = entry->nextInBucket;
    return entry;
  }

  __names* findOrAdd(const char* address) {
    if (__kernel_hasInheritedCaches()) copyEntries();
    __names* entry = find(address);
    if (entry) return entry;
    if (count++ == capacity) grow();
    entry = new (__on_kernel_heap()) __names;
    entry->address = address;
    entry->root = __root_of(address);
    insert(entry);
    return entry;
  }

  __names** buckets;
  unsigned capacity;
  unsigned count;

 private:
  unsigned bucketOf(const char* address) const {
    unsigned long mixed = reinterpret_cast<unsigned long>(address) * 0x9e3779b97f4a7c15UL;
    return static_cast<unsigned>(mixed >> 32) & (capacity - 1);
  }

  void insert(__names* entry) {
    __names** bucket = &buckets[bucketOf(entry->address)];
    entry->nextInBucket = *bucket;
    *bucket = entry;
  }

  // Under MPI, a checkpoint keeps the first rank's table, and whatever the others have allocated. So the others leave the
  // old entries alone, and the names that they hand out stay valid.
  void copyEntries() {
    __names** old = buckets;
    if (!old) return;
    buckets = static_cast<__names**>(__kernel_allocateZeroed(capacity * sizeof(__names*), __builtin_sitar_site()));
    for (unsigned index = 0; index < capacity; index++) {
      for (const __names* entry = old[index]; entry; entry = entry->nextInBucket) {
        __names* copy = new (__on_kernel_heap()) __names(*entry);
        if (entry->lists) {
          unsigned size = __kernel_blockSize(entry->lists);
          copy->lists = static_cast<void**>(__kernel_allocate(size, __builtin_sitar_site()));
          for (unsigned list = 0; list < size / sizeof(void*); list++) copy->lists[list] = entry->lists[list];
        }
        insert(copy);
      }
    }
  }

  void grow() {
    __names** old = buckets;
    unsigned oldCapacity = capacity;
    capacity = capacity ? 2 * capacity : 64;
    buckets = static_cast<__names**>(__kernel_allocateZeroed(capacity * sizeof(__names*), __builtin_sitar_site()));
    for (unsigned index = 0; index < oldCapacity; index++) {
      while (__names* entry = old[index]) {
        old[index] = entry->nextInBucket;
        insert(entry);
      }
    }
    __kernel_free(old);
  }
};

inline __name_table __all_names;

inline unsigned __named_top_at(const char* address) {
  const __root* root = __root_of(address);
  return root && root->extent.start == address ? root->namedTopAt : 0;
}

inline void __append_index(std::string& name, unsigned long index) {
  name += '[';
  name += std::to_string(index);
  name += ']';
}

inline std::string __declared_name(const __component& component, unsigned index) {
  std::string name(component.name);
  if (component.dimensions > 0) __append_index(name, index / component.columns);
  if (component.dimensions > 1) __append_index(name, index % component.columns);
  return name;
}

// An object's own name, as it was just before the time `before`.
inline std::string __instance_name(const char* address, unsigned before) {
  __place place = __locate(address);
  const __names* entry = __all_names.find(address);
  unsigned topAt = __named_top_at(address);
  // A name that a child gives itself in its own init is lost, because its parent names it afterwards.
  if (entry && entry->renamedAt > topAt && !(entry->renamedInOwnInit && place.parent))
    return entry->renamedAt < before ? entry->givenInstance : entry->earlierInstance;
  if (!place.parent) return std::string(topAt ? "TOP" : "NONE");
  return __declared_name(*place.component, place.index);
}

inline unsigned __path_set_at(const char* address) {
  const __names* entry = __all_names.find(address);
  unsigned topAt = __named_top_at(address);
  return entry && entry->pathSetAt > topAt ? entry->pathSetAt : topAt;
}

// When the object, or a module around it, was last given a hierarchical name.
inline unsigned __last_path_set_at(const char* address) {
  unsigned latest = 0;
  for (; address; address = __locate(address).parent) {
    unsigned pathSetAt = __path_set_at(address);
    if (pathSetAt > latest) latest = pathSetAt;
  }
  return latest;
}

inline std::string __hierarchical_name(const char* address, unsigned pathSetAt) {
  if (pathSetAt == 0) return std::string("NONE");
  if (pathSetAt == __named_top_at(address)) return std::string("TOP");
  if (pathSetAt == __path_set_at(address)) return __all_names.find(address)->givenHierarchical;
  std::string name = __hierarchical_name(__locate(address).parent, pathSetAt);
  if (!name.empty()) name += '.';
  name += __instance_name(address, pathSetAt);
  return name;
}

[[sitar::effect("name")]] inline const __names* __names_of(const void* object) {
  const char* address = static_cast<const char*>(object);
  __kernel_lockShared();
  __names* entry = __all_names.findOrAdd(address);
  if (entry->cachedAt != __naming_clock) {
    entry->instance = __instance_name(address, __naming_clock + 1);
    entry->hierarchical = __hierarchical_name(address, __last_path_set_at(address));
    // Nothing is cached during construction, since the end of a constructor changes names without advancing the clock.
    entry->cachedAt = __unfinished_count == 0 ? __naming_clock : 0;
  }
  __kernel_unlockShared();
  return entry;
}

inline void __set_instance_name(const void* object, const std::string& name) {
  const char* address = static_cast<const char*>(object);
  __kernel_lockShared();
  __names* entry = __all_names.findOrAdd(address);
  entry->earlierInstance = __instance_name(address, __last_path_set_at(address));
  entry->givenInstance = name;
  entry->renamedInOwnInit = __unfinished_count > 0 && __unfinished[__unfinished_count - 1].start == address;
  entry->renamedAt = ++__naming_clock;
  __kernel_unlockShared();
}

inline void __set_hierarchical_name(const void* object, const std::string& parentName) {
  const char* address = static_cast<const char*>(object);
  __kernel_lockShared();
  __names* entry = __all_names.findOrAdd(address);
  entry->pathSetAt = ++__naming_clock;
  entry->givenHierarchical = parentName;
  if (!parentName.empty()) entry->givenHierarchical += '.';
  entry->givenHierarchical += __instance_name(address, entry->pathSetAt);
  __kernel_unlockShared();
}

}  // namespace sitar
