// The nodes of lists, trees and hash tables. `Links` is the part that doesn't depend on the element's type.
#pragma once
#include <__container.h>

namespace std {

// Only `value` is constructed, since an allocator's `construct` must be given just the element. The container sets the
// links.
template <class Links, class T> struct __node : Links {
  T value;

  template <class Heap, class... Args> static Links* make(Heap& heap, Args&&... args) {
    __node* node = heap.template __allocate<__node>(1);
    __raw_block<Heap, __node> block{heap, node, 1};
    heap.__construct(__builtin_addressof(node->value), static_cast<Args&&>(args)...);
    block.first = nullptr;
    return node;
  }
  static T& valueOf(Links* links) { return static_cast<__node*>(links)->value; }
  template <class Heap> static void destroy(Heap& heap, Links* links) {
    __node* node = static_cast<__node*>(links);
    heap.__destroy(__builtin_addressof(node->value));
    heap.__deallocate(node, 1);
  }
};

// Iterators compare through this base, so const and mutable ones mix.
template <class Links> struct __node_position {
  Links* __links;
  bool operator==(const __node_position& other) const { return __links == other.__links; }
  bool operator!=(const __node_position& other) const { return __links != other.__links; }
};

// Element is T or const T.
template <class Links, class T, class Element>
struct [[sitar::effect("iterator")]] __node_iterator : __node_position<Links> {
  typedef typename Links::iterator_category iterator_category;
  typedef T value_type;
  typedef ptrdiff_t difference_type;
  typedef Element* pointer;
  typedef Element& reference;

  __node_iterator() { this->__links = nullptr; }
  explicit __node_iterator(const Links* links) { this->__links = const_cast<Links*>(links); }
  template <class Other, enable_if_t<__is_same(const Other, Element), int> = 0>
  __node_iterator(const __node_iterator<Links, T, Other>& other) {
    this->__links = other.__links;
  }

  Element& operator*() const { return __node<Links, T>::valueOf(this->__links); }
  Element* operator->() const { return __builtin_addressof(**this); }
  __node_iterator& operator++() {
    this->__links = this->__links->successor();
    return *this;
  }
  __node_iterator& operator--() {
    this->__links = this->__links->predecessor();
    return *this;
  }
  __node_iterator operator++(int) {
    __node_iterator old = *this;
    ++*this;
    return old;
  }
  __node_iterator operator--(int) {
    __node_iterator old = *this;
    --*this;
    return old;
  }
};

}  // namespace std
