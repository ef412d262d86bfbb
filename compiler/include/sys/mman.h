// A mapping is a block of the heap that is aligned to a page. That of a file is a copy, and nothing protects a page.
#pragma once
#include <unistd.h>

#define PROT_NONE 0
#define PROT_READ 1
#define PROT_WRITE 2
#define PROT_EXEC 4
#define MAP_FILE 0
#define MAP_SHARED 1
#define MAP_PRIVATE 2
#define MAP_FIXED 0x10
#define MAP_ANONYMOUS 0x20
#define MAP_ANON MAP_ANONYMOUS
#define MAP_32BIT 0x40
#define MAP_GROWSDOWN 0x100
#define MAP_LOCKED 0x2000
#define MAP_NORESERVE 0x4000
#define MAP_POPULATE 0x8000
#define MAP_STACK 0x20000
#define MAP_HUGETLB 0x40000
#define MAP_FAILED ((void*)-1)
#define MS_ASYNC 1
#define MS_INVALIDATE 2
#define MS_SYNC 4
#define MCL_CURRENT 1
#define MCL_FUTURE 2
#define MREMAP_MAYMOVE 1
#define MADV_NORMAL 0
#define MADV_RANDOM 1
#define MADV_SEQUENTIAL 2
#define MADV_WILLNEED 3
#define MADV_DONTNEED 4
#define MADV_HUGEPAGE 14
#define MADV_NOHUGEPAGE 15
#define POSIX_MADV_NORMAL 0
#define POSIX_MADV_RANDOM 1
#define POSIX_MADV_SEQUENTIAL 2
#define POSIX_MADV_WILLNEED 3
#define POSIX_MADV_DONTNEED 4

// It ends the page before a mapping, and so tells the start of one from a page within it.
struct __MappingHead {
  static constexpr unsigned long markOfMapping = 0x9e3779b97f4a7c15;
  unsigned long mark;
  size_t length;
  bool isAnonymous;
};
constexpr size_t __wholePages(size_t length) { return (length + 4095) & ~4095UL; }
inline __MappingHead* __headOfMapping(void* start) {
  __MappingHead* head = (__MappingHead*)start - 1;
  return head->mark == head->markOfMapping ? head : nullptr;
}

inline void* mmap(void* wanted, size_t length, int protection, int flags, int file, off_t offset) {
  bool isAnonymous = flags & MAP_ANONYMOUS;
  if (flags & MAP_FIXED) __kernel_fail("mmap() can't choose the address: leave out MAP_FIXED", __builtin_sitar_site());
  if (!isAnonymous && flags & MAP_SHARED && protection & PROT_WRITE)
    __kernel_fail("mmap() can't change a file: use MAP_PRIVATE, or write()", __builtin_sitar_site());
  if (length == 0 || offset % 4096 || !(flags & (MAP_SHARED | MAP_PRIVATE))) return __setErrno(EINVAL), MAP_FAILED;
  if (__isImpossibleSize(length)) return __setErrno(ENOMEM), MAP_FAILED;
  length = __wholePages(length);
  char* start = (char*)__kernel_allocateAligned(length + 4096, 4096, __builtin_sitar_site()) + 4096;
  ((__MappingHead*)start)[-1] = {__MappingHead::markOfMapping, length, isAnonymous};
  for (size_t done = 0; !isAnonymous && done < length;) {
    ssize_t count = pread(file, start + done, length - done, offset + done);
    if (count < 0) return free(start - 4096), MAP_FAILED;
    done = count ? done + count : length;
  }
  return start;
}
inline void* mmap64(void* wanted, size_t length, int protection, int flags, int file, off_t offset) {
  return mmap(wanted, length, protection, flags, file, offset);
}
// The memory is freed only if the whole mapping goes at once.
inline int munmap(void* start, size_t length) {
  if (length == 0) return __failWith(EINVAL);
  __MappingHead* head = start ? __headOfMapping(start) : nullptr;
  if (head && __wholePages(length) >= head->length) head->mark = 0, free((char*)start - 4096);
  return 0;
}
inline int madvise(void* start, size_t length, int advice) {
  if (advice != MADV_DONTNEED) return 0;
  // Linux gives such pages their first contents again.
  __MappingHead* head = __headOfMapping(start);
  if (!head) __kernel_fail("MADV_DONTNEED needs the start of a mapping: use memset()", __builtin_sitar_site());
  if (head->isAnonymous) memset(start, 0, __wholePages(length));
  return 0;
}
inline int posix_madvise(void*, size_t, int) { return 0; }
inline int mprotect(void*, size_t, int) { return 0; }
inline int msync(void*, size_t, int) { return 0; }
inline int mlock(const void*, size_t) { return 0; }
inline int munlock(const void*, size_t) { return 0; }
inline int mlockall(int) { return 0; }
inline int munlockall() { return 0; }

[[sitar::unsupported("a mapping keeps its size; map a new one, and copy")]]
void* mremap(void* start, size_t oldLength, size_t length, int flags, ...);
__NO_SHARED_MEMORY int shm_open(const char* name, int flags, mode_t mode), shm_unlink(const char* name);
