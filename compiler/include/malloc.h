// glibc's additions to malloc.
#pragma once
#include <cstdlib>

#define M_TRIM_THRESHOLD (-1)
#define M_TOP_PAD (-2)
#define M_MMAP_THRESHOLD (-3)
#define M_MMAP_MAX (-4)
#define M_ARENA_MAX (-8)

[[sitar::effect("allocates")]] inline void* memalign(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }
inline size_t malloc_usable_size(void* block) { return block ? __kernel_blockSize(block) : 0; }
// Both say that they changed nothing.
inline int malloc_trim(size_t) { return 0; }
inline int mallopt(int, int) { return 0; }
