// The owner of an entry that has been extracted from a map or a set. The checker reads this when one is needed.
#pragma once
#include <__associative.h>

namespace std {

template <class Key, class Mapped> struct __handle_types {
  typedef Key key_type;
  typedef Mapped mapped_type;
};
template <class Key> struct __handle_types<Key, __unmapped> {
  typedef Key value_type;
};

template <class Links, class Key, class Mapped, class Allocator>
class __node_handle : public __handle_types<Key, Mapped> {
  typedef __node<Links, typename __entry<Links, Key, Mapped>::type> Node;
  typedef __heap_of<Allocator> Heap;
  // It exists while there is an entry.
  union {
    Heap heap;
  };

  void take(__node_handle& other) {
    if (!other.__links) return;
    ::new ((void*)&heap) Heap(other.heap);
    __links = other.__release();
  }
  void reset() {
    if (!__links) return;
    Node::destroy(heap, __links);
    __release();
  }

 public:
  typedef Allocator allocator_type;
  Links* __links = nullptr;

  __node_handle() noexcept {}
  __node_handle(Links* links, const Heap& from) : heap(from), __links(links) {}
  __node_handle(__node_handle&& other) noexcept { take(other); }
  __node_handle& operator=(__node_handle&& other) noexcept {
    reset();
    take(other);
    return *this;
  }
  ~__node_handle() { reset(); }

  bool empty() const noexcept { return !__links; }
  explicit operator bool() const noexcept { return __links != nullptr; }
  Allocator get_allocator() const { return heap.template __allocator<Allocator>(); }
  Key& key() const { return const_cast<Key&>(Node::valueOf(__links).first); }
  Mapped& mapped() const { return Node::valueOf(__links).second; }
  Key& value() const { return Node::valueOf(__links); }
  void swap(__node_handle& other) noexcept { std::swap(*this, other); }

  Links* __release() {
    heap.~Heap();
    return std::exchange(__links, nullptr);
  }
};

template <class Iterator, class Handle> struct __node_insertion {
  Iterator position;
  bool inserted;
  Handle node;
};

}  // namespace std
