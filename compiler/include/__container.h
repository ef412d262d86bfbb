// What the containers share: their types, and the members that follow from begin() and end() or from the heap.
#pragma once
#include <__algobase.h>
#include <__allocator.h>
#include <__checked.h>

namespace std {

// A parameter of this type takes no part in deduction.
template <class T> using __given = typename enable_if<true, T>::type;

// For deduction guides, which must tell an allocator from a comparison or a count.
template <class A> using __if_allocator = void_t<typename A::value_type, decltype(declval<A&>().allocate(1))>;

// Self derives from its heap too. For `__take` it supplies __swap_storage(other) and __move_each(other).
template <class Self, class T, class Allocator, class Iterator, class ConstIterator> class __container {
  const Self& whole() const { return static_cast<const Self&>(*this); }

 public:
  typedef T value_type;
  typedef T &reference, *pointer;
  typedef const T &const_reference, *const_pointer;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;
  typedef Allocator allocator_type;
  typedef Iterator iterator;
  typedef ConstIterator const_iterator;
  typedef std::reverse_iterator<Iterator> reverse_iterator;
  typedef std::reverse_iterator<ConstIterator> const_reverse_iterator;

  Allocator get_allocator() const noexcept { return whole().template __allocator<Allocator>(); }
  size_t max_size() const noexcept { return whole().__max_count(sizeof(T)); }
  ConstIterator cbegin() const noexcept { return whole().begin(); }
  ConstIterator cend() const noexcept { return whole().end(); }
  reverse_iterator rbegin() noexcept { return reverse_iterator(static_cast<Self*>(this)->end()); }
  reverse_iterator rend() noexcept { return reverse_iterator(static_cast<Self*>(this)->begin()); }
  const_reverse_iterator rbegin() const noexcept { return const_reverse_iterator(cend()); }
  const_reverse_iterator rend() const noexcept { return const_reverse_iterator(cbegin()); }
  const_reverse_iterator crbegin() const noexcept { return rbegin(); }
  const_reverse_iterator crend() const noexcept { return rend(); }

  // They are templates so that nothing is converted to a container, which could hide another type's operators.
  template <class... P> bool operator==(const __container<Self, P...>& other) const {
    return whole().__same_as(static_cast<const Self&>(other));
  }
  template <class... P> bool operator<(const __container<Self, P...>& other) const {
    return std::lexicographical_compare(cbegin(), cend(), other.cbegin(), other.cend());
  }
  template <class... P> bool operator!=(const __container<Self, P...>& other) const { return !operator==(other); }
  template <class... P> bool operator>(const __container<Self, P...>& other) const { return other.operator<(*this); }
  template <class... P> bool operator<=(const __container<Self, P...>& other) const { return !other.operator<(*this); }
  template <class... P> bool operator>=(const __container<Self, P...>& other) const { return !operator<(other); }

  bool __same_as(const Self& other) const {
    return whole().size() == other.size() && std::equal(cbegin(), cend(), other.begin());
  }

  // Gives this container, which is empty, the elements of another. Only an equal heap can have its memory.
  template <bool KnownEqual> void __take(Self& other) {
    Self& self = static_cast<Self&>(*this);
    if constexpr (!KnownEqual)
      if (!self.__equals(other)) {
        self.__move_each(other);
        return other.clear();
      }
    self.__swap_storage(other);
  }
};

}  // namespace std
