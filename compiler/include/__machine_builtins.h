// gcc's builtins that ask about the machine. The checker reads this header when one of them is named.
#pragma once

// Interpreters compare these to see how deep their recursion is. No caller's frame can be found.
inline void* __builtin_frame_address(unsigned level) {
  char place = 0;
  void* address = &place;
  return level == 0 ? address : nullptr;
}
inline void* __builtin_return_address(unsigned) { return nullptr; }

// These are gcc's answers for an object whose size it doesn't know, which a caller must always allow for.
constexpr unsigned long __builtin_object_size(const void*, int kind) { return kind & 2 ? 0 : ~0UL; }
constexpr unsigned long __builtin_dynamic_object_size(const void*, int kind) { return kind & 2 ? 0 : ~0UL; }

// There are no intrinsics, so code that asks must take its portable path.
inline void __builtin_cpu_init() {}
inline int __builtin_cpu_supports(const char*) { return 0; }
inline int __builtin_cpu_is(const char*) { return 0; }
inline void __builtin_ia32_pause() {}
inline void __builtin___clear_cache(void*, void*) {}
[[sitar::unsupported("use <chrono>")]] unsigned long long __builtin_ia32_rdtsc();
