// The base of stack and queue, which differ only in the end of their container that they read and pop.
#pragma once
#include <__uses_allocator.h>
#include <deque>

namespace std {

template <class Self, class Container> class __adaptor {
  template <class A> using IfTakes = enable_if_t<uses_allocator_v<Container, A>, int>;

 protected:
  Container c;

 public:
  typedef Container container_type;
  typedef typename Container::value_type value_type;
  typedef typename Container::reference reference;
  typedef typename Container::const_reference const_reference;
  typedef size_t size_type;

  __adaptor() : c() {}
  explicit __adaptor(const Container& elements) : c(elements) {}
  explicit __adaptor(Container&& elements) : c(std::move(elements)) {}
  template <class A, IfTakes<A> = 0> explicit __adaptor(const A& allocator) : c(allocator) {}
  template <class A, IfTakes<A> = 0>
  __adaptor(const Container& elements, const A& allocator) : c(elements, allocator) {}
  template <class A, IfTakes<A> = 0>
  __adaptor(Container&& elements, const A& allocator) : c(std::move(elements), allocator) {}
  template <class A, IfTakes<A> = 0> __adaptor(const Self& other, const A& allocator) : c(other.c, allocator) {}
  template <class A, IfTakes<A> = 0> __adaptor(Self&& other, const A& allocator) : c(std::move(other.c), allocator) {}

  bool empty() const { return c.empty(); }
  size_t size() const { return c.size(); }
  void push(const value_type& value) { c.push_back(value); }
  void push(value_type&& value) { c.push_back(std::move(value)); }
  template <class... Args> decltype(auto) emplace(Args&&... args) {
    return c.emplace_back(static_cast<Args&&>(args)...);
  }
  void swap(Self& other) noexcept(is_nothrow_swappable<Container>::value) { std::__swap_values(c, other.c); }

#define __ADAPTOR_COMPARISON(op) bool operator op(const Self& other) const { return c op other.c; }
  __EACH_COMPARISON(__ADAPTOR_COMPARISON)
};

}  // namespace std
