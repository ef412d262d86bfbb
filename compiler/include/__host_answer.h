// Questions to the host about files and the environment: `QUESTION` in contract/imports.ts.
#pragma once
#include <cstring>

struct __FileStatus {
  long mode, size, nanoseconds, identity;

  // These give 0, or a value of errno.
  int ask(const char* path, bool followsLink = true) { return ask(followsLink ? __ASK_STATUS : __ASK_LINK_STATUS, path, 0); }
  int ask(int question, const char* path, int file) {
    int result = __kernel_ask(question, path, file, this, sizeof *this);
    return result < 0 ? __codeOf(result, ENOENT) : 0;
  }
  bool isFolder() const { return (mode & 0170000) == 0040000; }
};

// Texts that each end in a zero byte.
struct __HostTexts {
  char* bytes = nullptr;
  int length = 256;
  int error = 0;

  explicit __HostTexts(int question, const char* path = nullptr) {
    for (int room = 0; length > room;) {
      __kernel_free(bytes);
      bytes = (char*)__kernel_allocateZeroed(room = length, __builtin_sitar_site());
      length = __kernel_ask(question, path, 0, bytes, room);
    }
    if (length < 0) error = __codeOf(length, ENOENT), length = 0;
  }
  __HostTexts(const __HostTexts&) = delete;
  ~__HostTexts() { __kernel_free(bytes); }

  // Each is null after the last.
  const char* first() const { return length > 0 ? bytes : nullptr; }
  const char* after(const char* text) const {
    long next = text - bytes + strlen(text) + 1;
    return next < length ? bytes + next : nullptr;
  }
};
