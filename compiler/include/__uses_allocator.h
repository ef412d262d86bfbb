// How an object that takes an allocator is given one: after its other arguments, or first, behind allocator_arg.
#pragma once
#include <type_traits>

namespace std {

struct allocator_arg_t {
  explicit allocator_arg_t() = default;
};
inline constexpr allocator_arg_t allocator_arg{};

template <class T, class Allocator, class = void> inline constexpr bool __takes_allocator = false;
template <class T, class Allocator>
inline constexpr bool __takes_allocator<T, Allocator, void_t<typename T::allocator_type>> =
    is_convertible_v<Allocator, typename T::allocator_type>;
template <class T, class Allocator> struct uses_allocator : bool_constant<__takes_allocator<T, Allocator>> {};
template <class T, class Allocator> inline constexpr bool uses_allocator_v = uses_allocator<T, Allocator>::value;

template <class T, class Allocator, class... Args> T __make_with(const Allocator& allocator, Args&&... args) {
  if constexpr (!uses_allocator_v<remove_cv_t<T>, Allocator>) return T(static_cast<Args&&>(args)...);
  else if constexpr (__is_constructible(T, allocator_arg_t, const Allocator&, Args...))
    return T(allocator_arg, allocator, static_cast<Args&&>(args)...);
  else return T(static_cast<Args&&>(args)..., allocator);
}

}  // namespace std
