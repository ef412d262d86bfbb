// The nodes of lists, trees and hash tables. `Links` is the part that doesn't depend on the element's type.
#pragma once
#include <__container.h>

namespace std {

template <class Links, class T> struct __node : Links {
  T value;

  template <class... Args> explicit __node(int, Args&&... args) : value(static_cast<Args&&>(args)...) {}
  template <class... Args> static Links* make(Args&&... args) {
    return ::new (__kernel_allocate(sizeof(__node), __builtin_sitar_site())) __node(0, static_cast<Args&&>(args)...);
  }
  static T& valueOf(Links* links) { return static_cast<__node*>(links)->value; }
  static void destroy(Links* links) {
    __node* node = static_cast<__node*>(links);
    node->~__node();
    __kernel_free(node);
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
