// The traits of <type_traits> that few programs use. The checker reads this when one of them is named.
#pragma once
#include <type_traits>

namespace std {

template <class T, class... Args>
inline constexpr bool is_trivially_constructible_v = __is_trivially_constructible(T, Args...);
template <class T, class... Args>
struct is_trivially_constructible : bool_constant<is_trivially_constructible_v<T, Args...>> {};
template <class T> inline constexpr bool is_trivially_default_constructible_v = __is_trivially_constructible(T);
template <class T>
struct is_trivially_default_constructible : bool_constant<is_trivially_default_constructible_v<T>> {};
template <class T>
inline constexpr bool is_trivially_copy_constructible_v =
    __is_trivially_constructible(T, add_lvalue_reference_t<const T>);
template <class T> struct is_trivially_copy_constructible : bool_constant<is_trivially_copy_constructible_v<T>> {};
template <class T>
inline constexpr bool is_trivially_move_constructible_v = __is_trivially_constructible(T, add_rvalue_reference_t<T>);
template <class T> struct is_trivially_move_constructible : bool_constant<is_trivially_move_constructible_v<T>> {};

template <class T, class U> inline constexpr bool is_trivially_assignable_v = __is_trivially_assignable(T, U);
template <class T, class U> struct is_trivially_assignable : bool_constant<is_trivially_assignable_v<T, U>> {};
template <class T>
inline constexpr bool is_trivially_copy_assignable_v =
    __is_trivially_assignable(add_lvalue_reference_t<T>, add_lvalue_reference_t<const T>);
template <class T> struct is_trivially_copy_assignable : bool_constant<is_trivially_copy_assignable_v<T>> {};
template <class T>
inline constexpr bool is_trivially_move_assignable_v =
    __is_trivially_assignable(add_lvalue_reference_t<T>, add_rvalue_reference_t<T>);
template <class T> struct is_trivially_move_assignable : bool_constant<is_trivially_move_assignable_v<T>> {};

template <class T, bool = is_destructible_v<T>> inline constexpr bool __destroys_quietly = false;
template <class T> inline constexpr bool __destroys_quietly<T, true> = noexcept(declval<T&>().~T());
template <class T>
inline constexpr bool is_nothrow_destructible_v =
    is_destructible_v<T> && __destroys_quietly<conditional_t<is_reference_v<T>, int, remove_all_extents_t<T>>>;
template <class T> struct is_nothrow_destructible : bool_constant<is_nothrow_destructible_v<T>> {};

template <class T> inline constexpr bool has_virtual_destructor_v = __has_virtual_destructor(T);
template <class T> struct has_virtual_destructor : bool_constant<has_virtual_destructor_v<T>> {};
template <class T> inline constexpr bool has_unique_object_representations_v = __has_unique_object_representations(T);
template <class T> struct has_unique_object_representations : bool_constant<has_unique_object_representations_v<T>> {};
template <class T> inline constexpr bool is_literal_type_v = __is_literal_type(T);
template <class T> struct is_literal_type : bool_constant<is_literal_type_v<T>> {};

template <class T, class U, class = void> struct __swap_test {
  static constexpr bool valid = false, quiet = false;
};
template <class T, class U> struct __swap_test<T, U, void_t<decltype(swap(declval<T>(), declval<U>()))>> {
  static constexpr bool valid = true, quiet = noexcept(swap(declval<T>(), declval<U>()));
};
template <class T, class U>
inline constexpr bool is_swappable_with_v = __swap_test<T, U>::valid && __swap_test<U, T>::valid;
template <class T, class U> struct is_swappable_with : bool_constant<is_swappable_with_v<T, U>> {};
template <class T, class U>
inline constexpr bool is_nothrow_swappable_with_v = __swap_test<T, U>::quiet && __swap_test<U, T>::quiet;
template <class T, class U> struct is_nothrow_swappable_with : bool_constant<is_nothrow_swappable_with_v<T, U>> {};
template <class T>
inline constexpr bool is_swappable_v = is_swappable_with_v<add_lvalue_reference_t<T>, add_lvalue_reference_t<T>>;
template <class T> struct is_swappable : bool_constant<is_swappable_v<T>> {};
template <class T>
inline constexpr bool is_nothrow_swappable_v =
    is_nothrow_swappable_with_v<add_lvalue_reference_t<T>, add_lvalue_reference_t<T>>;
template <class T> struct is_nothrow_swappable : bool_constant<is_nothrow_swappable_v<T>> {};

template <class... Rest> constexpr size_t __greatest_size(size_t greatest, Rest... rest) {
  ((greatest = rest > greatest ? rest : greatest), ...);
  return greatest;
}
template <size_t Size, class... Types> struct aligned_union {
  static constexpr size_t alignment_value = std::__greatest_size(alignof(Types)...);
  typedef aligned_storage_t<std::__greatest_size(Size, sizeof(Types)...), alignment_value> type;
};
template <size_t Size, class... Types> using aligned_union_t = typename aligned_union<Size, Types...>::type;

}  // namespace std
