// A base that holds a deleter or an allocator, and takes no room if that is empty.
#pragma once
#include <utility>

namespace std {

template <class T, bool Class = __is_class(T)> inline constexpr bool __holds_nothing = false;
template <class T> inline constexpr bool __holds_nothing<T, true> = __is_empty(T) && __is_trivially_copyable(T);

template <class T, bool Empty = __holds_nothing<T>> struct __compact {
  T __held;

  constexpr __compact() : __held() {}
  template <class U> constexpr __compact(in_place_t, U&& value) : __held(static_cast<U&&>(value)) {}
  T& __get() noexcept { return __held; }
  const T& __get() const noexcept { return __held; }
};

// Deriving from T would show its members in the holder. It has no bytes of its own, so any address will do for it.
template <class T> struct __compact<T, true> {
  constexpr __compact() { (void)T(); }
  template <class U> constexpr __compact(in_place_t, U&& value) { (void)T(static_cast<U&&>(value)); }
  T& __get() noexcept { return *(T*)(void*)this; }
  const T& __get() const noexcept { return *(const T*)(const void*)this; }
};

}  // namespace std
