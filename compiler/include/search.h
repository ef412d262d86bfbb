// Searching an array. The tables and the trees are left to the containers of C++.
#pragma once
#include <cstdlib>

inline void* lfind(const void* key, const void* items, size_t* count, size_t size, __Comparison compare) {
  for (size_t i = 0; i < *count; i++)
    if (compare(key, (char*)items + i * size) == 0) return (char*)items + i * size;
  return nullptr;
}
inline void* lsearch(const void* key, void* items, size_t* count, size_t size, __Comparison compare) {
  return lfind(key, items, count, size, compare) ?: memcpy((char*)items + (*count)++ * size, key, size);
}

enum ACTION { FIND, ENTER };
enum VISIT { preorder, postorder, endorder, leaf };
typedef struct entry {
  char* key;
  void* data;
} ENTRY;

#define __NO_C_TABLES [[sitar::unsupported("the library lacks it; use std::map or std::unordered_map")]]
__NO_C_TABLES int hcreate(size_t count);
__NO_C_TABLES ENTRY* hsearch(ENTRY item, ACTION action);
__NO_C_TABLES void hdestroy(), twalk(const void* root, void (*visit)(const void*, VISIT, int)),
    *tsearch(const void* key, void** root, __Comparison compare), *tfind(const void* key, void* const* root, __Comparison compare),
    *tdelete(const void* key, void** root, __Comparison compare);
