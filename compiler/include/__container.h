// What the containers share: storage, failures, and the members that follow from begin() and end().
#pragma once
#include <__algobase.h>
#include <__checked.h>
#include <new>

namespace std {

// More bytes than a model's memory can have.
inline constexpr size_t __size_limit = 1UL << 32;

[[noreturn]] inline void __refuse_size(bool isAboveMaximum) {
  const char* message = "a container's size is negative or too large";
  if (isAboveMaximum) __throw_length_error("cannot create std::vector larger than max_size()", message);
  __throw_bad_alloc("", message);
}

template <class T> [[sitar::effect("allocates")]] T* __allocate(size_t count) {
  if (count >= __size_limit) __refuse_size(count > (~0UL >> 1) / sizeof(T));
  return count == 0 ? nullptr : static_cast<T*>(__kernel_allocate(count * sizeof(T), __builtin_sitar_site()));
}

template <class T> void __destroy(T* first, T* last) {
  if constexpr (!__has_trivial_destructor(T))
    for (; first != last; ++first) first->~T();
}

// Containers accept an allocator type, and don't use it.
template <class T> struct [[sitar::effect("policy")]] allocator {
  typedef T value_type;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;

  typedef T *pointer, &reference;
  typedef const T *const_pointer, &const_reference;
  template <class U> struct rebind {
    typedef allocator<U> other;
  };

  allocator() = default;
  template <class U> allocator(const allocator<U>&) {}
  T* allocate(size_t count) { return std::__allocate<T>(count); }
  void deallocate(T* block, size_t) { __kernel_free(block); }
  template <class U, class... Args> void construct(U* at, Args&&... args) {
    ::new ((void*)at) U(static_cast<Args&&>(args)...);
  }
  template <class U> void destroy(U* at) { at->~U(); }
  bool operator==(const allocator&) const { return true; }
  bool operator!=(const allocator&) const { return false; }
};

template <class Self, class T, class Iterator, class ConstIterator> class __container {
  const Self& whole() const { return static_cast<const Self&>(*this); }

 public:
  typedef T value_type;
  typedef T& reference;
  typedef const T& const_reference;
  typedef T* pointer;
  typedef const T* const_pointer;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;
  typedef std::reverse_iterator<Iterator> reverse_iterator;
  typedef std::reverse_iterator<ConstIterator> const_reverse_iterator;

  size_t max_size() const noexcept { return (~0UL >> 1) / sizeof(T); }
  ConstIterator cbegin() const noexcept { return whole().begin(); }
  ConstIterator cend() const noexcept { return whole().end(); }
  reverse_iterator rbegin() noexcept { return reverse_iterator(static_cast<Self*>(this)->end()); }
  reverse_iterator rend() noexcept { return reverse_iterator(static_cast<Self*>(this)->begin()); }
  const_reverse_iterator rbegin() const noexcept { return const_reverse_iterator(cend()); }
  const_reverse_iterator rend() const noexcept { return const_reverse_iterator(cbegin()); }
  const_reverse_iterator crbegin() const noexcept { return rbegin(); }
  const_reverse_iterator crend() const noexcept { return rend(); }

  bool operator==(const Self& other) const {
    return whole().size() == other.size() && std::equal(cbegin(), cend(), other.begin());
  }
  bool operator<(const Self& other) const {
    return std::lexicographical_compare(cbegin(), cend(), other.begin(), other.end());
  }
  bool operator!=(const Self& other) const { return !(whole() == other); }
  bool operator>(const Self& other) const { return other < whole(); }
  bool operator<=(const Self& other) const { return !(other < whole()); }
  bool operator>=(const Self& other) const { return !(whole() < other); }
};

}  // namespace std
