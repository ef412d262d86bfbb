// alloca, whose blocks are freed when the calling function returns.
#pragma once
#include <new>

// The blocks are on the heap. The compiler declares one of these at the top of each function that names it.
struct __AllocaBlocks {
  void* newest = nullptr;

  void* add(size_t size) {
    void** block = (void**)__kernel_allocate(size + 16, __builtin_sitar_site());
    *block = newest;
    newest = block;
    return block + 2;
  }
  ~__AllocaBlocks() {
    while (void* block = newest) newest = *(void**)block, __kernel_free(block);
  }
};
#define alloca(size) (__alloca_blocks.add(size))
