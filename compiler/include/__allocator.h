// std::allocator, and the heap from which a container gets its memory and makes its elements. A container derives from
// its heap. That of std::allocator is one empty class that calls `operator new`; __allocator_heap.h has the other kind.
#pragma once
#include <__move.h>
#include <__throw.h>
#include <new>

namespace std {

template <class T, T Value> struct integral_constant;

inline constexpr char __wrong_size[] = "a container's size is negative or too large";

// In a model that catches, the function of this name in __unwinding.h runs instead, and chooses the exception.
[[noreturn, sitar::effect("may_be_caught")]]
inline void __refuse_allocation(size_t count, size_t elementSize, const char* tooLong = nullptr) {
  __kernel_fail(__wrong_size, __builtin_sitar_site());
}

struct __default_heap {
  // The type of the member through which a guard object, such as __raw_block, reaches a container's heap.
  typedef __default_heap __link_to_heap;
  // Whether any heap of this type can free what another has given; and whether assignment always leaves it so.
  static constexpr bool __always_equal = true, __equal_after_move = true;
  static constexpr bool __follows_copies = false;
  // Whether elements of plain data may be moved as bytes.
  static constexpr bool __moves_bytes = true;

  // With `tooLong`, a count above the maximum throws a length_error that says so.
  template <class T> static T* __allocate(size_t count, const char* tooLong = nullptr) {
    if (count >= __size_limit) __refuse_allocation(count, sizeof(T), tooLong);
    if constexpr (alignof(T) <= 16) return static_cast<T*>(::operator new(count * sizeof(T)));
    else return static_cast<T*>(::operator new(count * sizeof(T), align_val_t(alignof(T))));
  }
  // Null is allowed.
  template <class T> static void __deallocate(T* block, size_t count) {
    if (!block) return;
    if constexpr (alignof(T) <= 16) ::operator delete((void*)block, count * sizeof(T));
    else ::operator delete((void*)block, count * sizeof(T), align_val_t(alignof(T)));
  }
  template <class T, class... Args> static void __construct(T* at, Args&&... args) {
    ::new ((void*)at) T(static_cast<Args&&>(args)...);
  }
  template <class T> static void __destroy(T* at) { at->~T(); }
  template <class T> static void __destroy(T* first, T* last) {
    if constexpr (!__has_trivial_destructor(T))
      for (; first != last; ++first) first->~T();
  }

  template <class Allocator> static Allocator __allocator() { return Allocator(); }
  static size_t __max_count(size_t elementSize) { return (~0UL >> 1) / elementSize; }
  static __default_heap __for_copy() { return __default_heap(); }
  static void __follow_move(__default_heap&) {}
  static void __follow_swap(__default_heap&) {}
};

template <class T> struct [[sitar::effect("policy")]] allocator : __default_heap {
  typedef T value_type;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;
  typedef T *pointer, &reference;
  typedef const T *const_pointer, &const_reference;
  typedef integral_constant<bool, true> propagate_on_container_move_assignment, is_always_equal;
  template <class U> struct rebind {
    typedef allocator<U> other;
  };

  allocator() = default;
  template <class U> constexpr allocator(const allocator<U>&) noexcept {}

  T* allocate(size_t count, const void* = nullptr) { return __allocate<T>(count); }
  void deallocate(T* block, size_t count) { __deallocate(block, count); }
  size_t max_size() const noexcept { return __max_count(sizeof(T)); }
  template <class U, class... Args>
  void construct(U* at, Args&&... args) noexcept(__is_nothrow_constructible(U, Args...)) {
    __construct(at, static_cast<Args&&>(args)...);
  }
  template <class U> void destroy(U* at) { at->~U(); }
  template <class U> U* address(U& object) const noexcept { return __builtin_addressof(object); }
};
template <> struct allocator<void> {
  typedef void value_type;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;
  typedef void* pointer;
  typedef const void* const_pointer;
  typedef integral_constant<bool, true> propagate_on_container_move_assignment, is_always_equal;
  template <class U> struct rebind {
    typedef allocator<U> other;
  };

  allocator() = default;
  template <class U> constexpr allocator(const allocator<U>&) noexcept {}
};
template <class T, class U> constexpr bool operator==(const allocator<T>&, const allocator<U>&) noexcept {
  return true;
}
template <class T, class U> constexpr bool operator!=(const allocator<T>&, const allocator<U>&) noexcept {
  return false;
}

template <class Allocator> struct __allocator_heap;
template <class Allocator> struct __heap_choice {
  typedef __allocator_heap<Allocator> type;
};
template <class T> struct __heap_choice<allocator<T>> {
  typedef __default_heap type;
};
template <class Allocator> using __heap_of = typename __heap_choice<Allocator>::type;

// Two scope guards, which free a block and destroy elements if an exception is thrown. To keep the block, set `first`
// to null. To keep the elements, set `last` to `first`.
template <class Heap, class T> struct __raw_block {
  typename Heap::__link_to_heap heap;
  T* first;
  size_t room;

  ~__raw_block() { heap.__deallocate(first, room); }
};
template <class Heap, class T> struct __made_elements {
  typename Heap::__link_to_heap heap;
  T* first;
  T* last;

  ~__made_elements() { heap.__destroy(first, last); }
};

}  // namespace std
