// The rest of <new>. The handler is kept for a program's own `operator new`: when the library's runs out of memory,
// nothing that a handler could free would help it.
#pragma once
#include <new>

namespace std {

typedef void (*new_handler)();
inline new_handler __new_handler = nullptr;

inline new_handler get_new_handler() noexcept { return __new_handler; }
inline new_handler set_new_handler(new_handler handler) noexcept {
  new_handler before = __new_handler;
  __new_handler = handler;
  return before;
}

inline constexpr size_t hardware_destructive_interference_size = 64;
inline constexpr size_t hardware_constructive_interference_size = 64;

}  // namespace std
