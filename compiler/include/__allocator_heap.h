// The heap of a container whose allocator isn't std::allocator. __default_heap says what the members mean. The checker
// reads this when the first such container is needed.
#pragma once
#include <__allocator_traits.h>
#include <__compact.h>
#include <tuple>

namespace std {

template <class T> T* __raw_pointer(T* pointer) { return pointer; }
template <class Pointer> auto* __raw_pointer(const Pointer& fancy) { return std::__raw_pointer(fancy.operator->()); }

template <class Allocator> struct __allocator_heap : __compact<Allocator> {
  typedef allocator_traits<Allocator> __Traits;
  template <class T> using __For = typename __Traits::template rebind_alloc<T>;
  typedef __allocator_heap& __link_to_heap;
  static constexpr bool __always_equal = __Traits::is_always_equal::value;
  static constexpr bool __follows_copies = __Traits::propagate_on_container_copy_assignment::value;
  static constexpr bool __follows_moves = __Traits::propagate_on_container_move_assignment::value;
  static constexpr bool __equal_after_move = __always_equal || __follows_moves;
  static constexpr bool __moves_bytes = false;

  __allocator_heap() {}
  __allocator_heap(const Allocator& allocator) : __compact<Allocator>(in_place, allocator) {}

  template <class T> T* __allocate(size_t count, const char* tooLong = nullptr) {
    if (tooLong && count > __max_count(sizeof(T))) __throw_length_error(tooLong, __wrong_size);
    return __as<T>([count](__For<T>& from) { return std::__raw_pointer(from.allocate(count)); });
  }
  template <class T> void __deallocate(T* block, size_t count) {
    typedef pointer_traits<typename allocator_traits<__For<T>>::pointer> Pointers;
    if (block) __as<T>([block, count](__For<T>& to) { to.deallocate(Pointers::pointer_to(*block), count); });
  }
  template <class T, class... Args> void __construct(T* at, Args&&... args) {
    __Traits::construct(this->__get(), at, static_cast<Args&&>(args)...);
  }
  // A user's allocator doesn't know __key_then_arguments, so the pair is made with piecewise_construct.
  template <class T, class Key, class... Args> void __construct(T* at, __key_then_arguments, Key&& key, Args&&... args) {
    __construct(at, piecewise_construct, std::forward_as_tuple(static_cast<Key&&>(key)),
                std::forward_as_tuple(static_cast<Args&&>(args)...));
  }
  template <class T> void __destroy(T* at) { __Traits::destroy(this->__get(), at); }
  template <class T> void __destroy(T* first, T* last) {
    for (; first != last; ++first) __destroy(first);
  }

  template <class> Allocator __allocator() const { return this->__get(); }
  size_t __max_count(size_t elementSize) const {
    size_t allowed = __Traits::max_size(this->__get()), possible = __default_heap::__max_count(elementSize);
    return allowed < possible ? allowed : possible;
  }
  __allocator_heap __for_copy() const { return __Traits::select_on_container_copy_construction(this->__get()); }
  bool __equals(const __allocator_heap& other) const { return this->__get() == other.__get(); }

  // Memory goes back to the allocator that gave it, before another takes that one's place.
  template <class Container> void __follow_copy(Container& own, const __allocator_heap& other) {
    if constexpr (!__always_equal)
      if (!__equals(other)) Container released(std::move(own));
    this->__get() = other.__get();
  }
  void __follow_move(__allocator_heap& other) {
    if constexpr (__follows_moves) this->__get() = std::move(other.__get());
  }
  void __follow_swap(__allocator_heap& other) {
    if constexpr (__Traits::propagate_on_container_swap::value) std::__swap_values(this->__get(), other.__get());
  }

 private:
  // Calls `use` with an allocator of T. For the elements that is the container's own, which may keep counts in itself.
  template <class T, class Use> auto __as(Use use) {
    if constexpr (__is_same(__For<T>, Allocator)) {
      return use(this->__get());
    } else {
      __For<T> rebound(this->__get());
      return use(rebound);
    }
  }
};

}  // namespace std
