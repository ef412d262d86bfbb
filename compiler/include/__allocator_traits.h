// pointer_traits and allocator_traits, for <memory>.
#pragma once
#include <__allocator.h>
#include <type_traits>

namespace std {

// `Member<T>`, or the fallback if T has no such member.
template <class Void, class Fallback, template <class> class Member, class T> struct __detected {
  typedef Fallback type;
};
template <class Fallback, template <class> class Member, class T>
struct __detected<void_t<Member<T>>, Fallback, Member, T> {
  typedef Member<T> type;
};
template <class Fallback, template <class> class Member, class T>
using __member_or = typename __detected<void, Fallback, Member, T>::type;

namespace __members {
template <class T> using pointer = typename T::pointer;
template <class T> using const_pointer = typename T::const_pointer;
template <class T> using void_pointer = typename T::void_pointer;
template <class T> using const_void_pointer = typename T::const_void_pointer;
template <class T> using difference_type = typename T::difference_type;
template <class T> using size_type = typename T::size_type;
template <class T> using follows_copy = typename T::propagate_on_container_copy_assignment;
template <class T> using follows_move = typename T::propagate_on_container_move_assignment;
template <class T> using follows_swap = typename T::propagate_on_container_swap;
template <class T> using is_always_equal = typename T::is_always_equal;
}  // namespace __members

template <class Instance> struct __first_argument {};
template <template <class, class...> class Template, class T, class... Rest>
struct __first_argument<Template<T, Rest...>> {
  typedef T type;
  template <class U> using replaced = Template<U, Rest...>;
};

template <class Pointer, class = void> struct __element_of : __first_argument<Pointer> {};
template <class Pointer> struct __element_of<Pointer, void_t<typename Pointer::element_type>> {
  typedef typename Pointer::element_type type;
};
template <class Pointer, class U, class = void> struct __rebound_pointer {
  typedef typename __first_argument<Pointer>::template replaced<U> type;
};
template <class Pointer, class U> struct __rebound_pointer<Pointer, U, void_t<typename Pointer::template rebind<U>>> {
  typedef typename Pointer::template rebind<U> type;
};

template <class Pointer, class = void> struct __traits_of_pointer {};
template <class Pointer> struct __traits_of_pointer<Pointer, void_t<typename __element_of<Pointer>::type>> {
  typedef Pointer pointer;
  typedef typename __element_of<Pointer>::type element_type;
  typedef __member_or<ptrdiff_t, __members::difference_type, Pointer> difference_type;
  template <class U> using rebind = typename __rebound_pointer<Pointer, U>::type;

  static pointer pointer_to(conditional_t<is_void_v<element_type>, char, element_type>& object) {
    return Pointer::pointer_to(object);
  }
};
template <class Pointer> struct pointer_traits : __traits_of_pointer<Pointer> {};
template <class T> struct pointer_traits<T*> {
  typedef T* pointer;
  typedef T element_type;
  typedef ptrdiff_t difference_type;
  template <class U> using rebind = U*;

  static constexpr T* pointer_to(conditional_t<is_void_v<T>, char, T>& object) noexcept {
    return __builtin_addressof(object);
  }
};

template <class Allocator, class U, class = void> struct __rebound_allocator {
  typedef typename __first_argument<Allocator>::template replaced<U> type;
};
template <class Allocator, class U>
struct __rebound_allocator<Allocator, U, void_t<typename Allocator::template rebind<U>::other>> {
  typedef typename Allocator::template rebind<U>::other type;
};

// Whether an allocator has each of the functions that it may leave out.
template <class Void, class A, class... Args> inline constexpr bool __has_construct = false;
template <class A, class... Args>
inline constexpr bool __has_construct<void_t<decltype(declval<A&>().construct(declval<Args>()...))>, A, Args...> = true;
template <class A, class T, class = void> inline constexpr bool __has_destroy = false;
template <class A, class T>
inline constexpr bool __has_destroy<A, T, void_t<decltype(declval<A&>().destroy(declval<T*>()))>> = true;
template <class A, class Hint, class = void> inline constexpr bool __takes_hint = false;
template <class A, class Hint>
inline constexpr bool __takes_hint<A, Hint, void_t<decltype(declval<A&>().allocate(1, declval<Hint>()))>> = true;
template <class A, class = void> inline constexpr bool __has_max_size = false;
template <class A> inline constexpr bool __has_max_size<A, void_t<decltype(declval<const A&>().max_size())>> = true;
template <class A, class = void> inline constexpr bool __selects_copy = false;
template <class A>
inline constexpr bool
    __selects_copy<A, void_t<decltype(declval<const A&>().select_on_container_copy_construction())>> = true;

template <class Allocator> struct allocator_traits {
  typedef Allocator allocator_type;
  typedef typename Allocator::value_type value_type;
  typedef __member_or<value_type*, __members::pointer, Allocator> pointer;
  template <class U> using __pointer_to = typename pointer_traits<pointer>::template rebind<U>;
  typedef __member_or<__pointer_to<const value_type>, __members::const_pointer, Allocator> const_pointer;
  typedef __member_or<__pointer_to<void>, __members::void_pointer, Allocator> void_pointer;
  typedef __member_or<__pointer_to<const void>, __members::const_void_pointer, Allocator> const_void_pointer;
  typedef __member_or<typename pointer_traits<pointer>::difference_type, __members::difference_type, Allocator>
      difference_type;
  typedef __member_or<make_unsigned_t<difference_type>, __members::size_type, Allocator> size_type;
  typedef __member_or<false_type, __members::follows_copy, Allocator> propagate_on_container_copy_assignment;
  typedef __member_or<false_type, __members::follows_move, Allocator> propagate_on_container_move_assignment;
  typedef __member_or<false_type, __members::follows_swap, Allocator> propagate_on_container_swap;
  typedef __member_or<bool_constant<__is_empty(Allocator)>, __members::is_always_equal, Allocator> is_always_equal;
  template <class U> using rebind_alloc = typename __rebound_allocator<Allocator, U>::type;
  template <class U> using rebind_traits = allocator_traits<rebind_alloc<U>>;

  static pointer allocate(Allocator& from, size_type count) { return from.allocate(count); }
  static pointer allocate(Allocator& from, size_type count, const_void_pointer hint) {
    if constexpr (__takes_hint<Allocator, const_void_pointer>) return from.allocate(count, hint);
    else return from.allocate(count);
  }
  static void deallocate(Allocator& to, pointer block, size_type count) { to.deallocate(block, count); }
  template <class T, class... Args> static void construct(Allocator& maker, T* at, Args&&... args) {
    if constexpr (__has_construct<void, Allocator, T*, Args...>) maker.construct(at, static_cast<Args&&>(args)...);
    else ::new ((void*)at) T(static_cast<Args&&>(args)...);
  }
  template <class T> static void destroy(Allocator& maker, T* at) {
    if constexpr (__has_destroy<Allocator, T>) maker.destroy(at);
    else at->~T();
  }
  static size_type max_size(const Allocator& allocator) noexcept {
    if constexpr (__has_max_size<Allocator>) return allocator.max_size();
    else return size_type(-1) / sizeof(value_type);
  }
  static Allocator select_on_container_copy_construction(const Allocator& allocator) {
    if constexpr (__selects_copy<Allocator>) return allocator.select_on_container_copy_construction();
    else return allocator;
  }
};

}  // namespace std
