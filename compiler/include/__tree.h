// The base of map, multimap, set and multiset.
#pragma once
#include <__associative.h>
#include <__compare.h>
#include <__red_black.h>
#include <iosfwd>

namespace std {

template <class Key, class Mapped, class Less, class Allocator, bool Unique>
class __tree : public __associative<__tree<Key, Mapped, Less, Allocator, Unique>, __tree_links, Key, Mapped, Allocator,
                                    Unique>,
               public __heap_of<Allocator> {
  typedef __associative<__tree, __tree_links, Key, Mapped, Allocator, Unique> Base;
  typedef __heap_of<Allocator> Heap;
  typedef typename Base::__Node Node;
  // One comparison of two strings tells whether they are equal too, so a search can stop at its key.
  static constexpr bool comparesThreeWays = Unique && __is_same(Key, string) && __is_same(Less, less<string>);
  __red_black_tree nodes;
  Less order;

 public:
  typedef Less key_compare;
  typedef typename Base::value_type value_type;
  typedef typename Base::iterator iterator;
  typedef typename Base::const_iterator const_iterator;

  __tree() : order() {}
  explicit __tree(const Less& compare, const Allocator& allocator = Allocator()) : Heap(allocator), order(compare) {}
  explicit __tree(const Allocator& allocator) : Heap(allocator), order() {}
  template <class It, class = __category_of<It>>
  __tree(It from, It to, const Less& compare = Less(), const Allocator& allocator = Allocator())
      : __tree(compare, allocator) {
    __insertAll(from, to);
  }
  template <class It, class = __category_of<It>>
  __tree(It from, It to, const Allocator& allocator) : __tree(from, to, Less(), allocator) {}
  __tree(const __tree& other) : __tree(other, other.__for_copy().template __allocator<Allocator>()) {}
  __tree(const __tree& other, const Allocator& allocator) : __tree(other.order, allocator) {
    if (other.empty()) return;
    clone(other.nodes.root(), &nodes.end, 0);
    nodes.reset(nodes.root(), other.size());
  }
  __tree(__tree&& other) noexcept : Heap(other), order(other.order) { nodes.swap(other.nodes); }
  __tree(__tree&& other, const Allocator& allocator) : __tree(other.order, allocator) {
    this->template __take<Heap::__always_equal>(other);
  }
  ~__tree() { destroy(nodes.root()); }

  __tree& operator=(const __tree& other) {
    if (this == &other) return *this;
    if constexpr (Heap::__follows_copies) Heap::__follow_copy(*this, other);
    __tree(other, this->get_allocator()).__swap_storage(*this);
    order = other.order;
    return *this;
  }
  __tree& operator=(__tree&& other) noexcept(Heap::__equal_after_move) {
    clear();
    order = other.order;
    Heap::__follow_move(other);
    this->template __take<Heap::__equal_after_move>(other);
    return *this;
  }

  iterator begin() noexcept { return iterator(nodes.first); }
  iterator end() noexcept { return iterator(&nodes.end); }
  const_iterator begin() const noexcept { return const_iterator(nodes.first); }
  const_iterator end() const noexcept { return const_iterator(&nodes.end); }
  bool empty() const noexcept { return nodes.count == 0; }
  size_t size() const noexcept { return nodes.count; }
  Less key_comp() const { return order; }
  struct __by_key {
    typedef value_type first_argument_type, second_argument_type;
    typedef bool result_type;
    Less comp;
    bool operator()(const value_type& a, const value_type& b) const { return comp(a.first, b.first); }
  };
  typedef conditional_t<__is_same(Mapped, __unmapped), Less, __by_key> value_compare;
  value_compare value_comp() const { return value_compare{order}; }

  void clear() noexcept {
    if (!nodes.root()) return;
    destroy(nodes.root());
    nodes.reset(nullptr, 0);
  }
  void swap(__tree& other) noexcept {
    Heap::__follow_swap(other);
    nodes.swap(other.nodes);
    std::__swap_values(order, other.order);
  }
  void __swap_storage(__tree& other) { nodes.swap(other.nodes); }

  iterator find(const Key& key) { return iterator(search(key)); }
  const_iterator find(const Key& key) const { return const_iterator(search(key)); }
  size_t count(const Key& key) const {
    if constexpr (Unique) return search(key) != &nodes.end;
    else return std::distance(lower_bound(key), upper_bound(key));
  }
  iterator lower_bound(const Key& key) { return iterator(lower(key)); }
  const_iterator lower_bound(const Key& key) const { return const_iterator(lower(key)); }
  iterator upper_bound(const Key& key) { return iterator(upper(key)); }
  const_iterator upper_bound(const Key& key) const { return const_iterator(upper(key)); }
  pair<iterator, iterator> equal_range(const Key& key) {
    return pair<iterator, iterator>(lower_bound(key), upper_bound(key));
  }
  pair<const_iterator, const_iterator> equal_range(const Key& key) const {
    return pair<const_iterator, const_iterator>(lower_bound(key), upper_bound(key));
  }

  // With a transparent comparison, such as less<>, any type that it takes will do for a key.
  template <class K, class L = Less, class = typename L::is_transparent> iterator find(const K& key) {
    return iterator(search(key));
  }
  template <class K, class L = Less, class = typename L::is_transparent> const_iterator find(const K& key) const {
    return const_iterator(search(key));
  }
  template <class K, class L = Less, class = typename L::is_transparent> size_t count(const K& key) const {
    return std::distance(iterator(lower(key)), iterator(upper(key)));
  }
  template <class K, class L = Less, class = typename L::is_transparent> iterator lower_bound(const K& key) {
    return iterator(lower(key));
  }
  template <class K, class L = Less, class = typename L::is_transparent>
  const_iterator lower_bound(const K& key) const {
    return const_iterator(lower(key));
  }
  template <class K, class L = Less, class = typename L::is_transparent> iterator upper_bound(const K& key) {
    return iterator(upper(key));
  }
  template <class K, class L = Less, class = typename L::is_transparent>
  const_iterator upper_bound(const K& key) const {
    return const_iterator(upper(key));
  }
  template <class K, class L = Less, class = typename L::is_transparent> auto equal_range(const K& key) {
    return pair<iterator, iterator>(lower_bound(key), upper_bound(key));
  }
  template <class K, class L = Less, class = typename L::is_transparent> auto equal_range(const K& key) const {
    return pair<const_iterator, const_iterator>(lower_bound(key), upper_bound(key));
  }

  // An equal key goes after those present, or as near to the hint as it can.
  __tree_place __locate(const Key& key, __tree_links* hint) {
    bool beforeEquals = hint && hint != &nodes.end && order(Base::__key_of(hint), key);
    if (hint && !beforeEquals && fitsBefore(hint, key)) {
      return hint->child[0] ? __tree_place{nullptr, hint->predecessor(), 1} : __tree_place{nullptr, hint, 0};
    }
    if constexpr (comparesThreeWays) return locateThreeWays(key);
    __tree_place place{nullptr, &nodes.end, 0};
    __tree_links* below = nullptr;
    for (__tree_links* node = nodes.root(); node; node = node->child[place.side]) {
      place.parent = node;
      if (!Unique && beforeEquals) place.side = order(Base::__key_of(node), key) ? 1 : 0;
      else place.side = order(key, Base::__key_of(node)) ? 0 : 1;
      if (place.side == 1) below = node;
    }
    if (Unique && below && !order(Base::__key_of(below), key)) place.match = below;
    return place;
  }
  void __link(__tree_place place, __tree_links* node) { nodes.insert(place.parent, place.side, node); }
  void __unlink(__tree_links* node) { nodes.remove(node); }
  template <class It> void __insertAll(It from, It to) {
    for (; from != to; ++from) {
      if constexpr (__is_same(__value_of<It>, value_type)) this->insert(end(), *from);
      else this->emplace_hint(end(), *from);
    }
  }

 private:
  bool inOrder(const Key& a, const Key& b) { return Unique ? order(a, b) : !order(b, a); }
  bool fitsBefore(__tree_links* node, const Key& key) {
    return (node == &nodes.end || inOrder(key, Base::__key_of(node))) &&
           (node == nodes.first || inOrder(Base::__key_of(node->predecessor()), key));
  }

  __tree_place locateThreeWays(const Key& key) const {
    __tree_place place{nullptr, const_cast<__tree_links*>(&nodes.end), 0};
    for (__tree_links* node = nodes.root(); node;) {
      const int difference = Base::__key_of(node).compare(key);
      place.parent = node;
      if (difference > 0) place.side = 0, node = node->child[0];
      else if (difference < 0) place.side = 1, node = node->child[1];
      else return {node, nullptr, 0};
    }
    return place;
  }
  template <class K> __tree_links* lower(const K& key) const {
    __tree_links* bound = const_cast<__tree_links*>(&nodes.end);
    for (__tree_links* node = nodes.root(); node;) {
      if (order(Base::__key_of(node), key)) {
        node = node->child[1];
      } else {
        bound = node;
        node = node->child[0];
      }
    }
    return bound;
  }
  template <class K> __tree_links* upper(const K& key) const {
    __tree_links* bound = const_cast<__tree_links*>(&nodes.end);
    for (__tree_links* node = nodes.root(); node;) {
      if (order(key, Base::__key_of(node))) {
        bound = node;
        node = node->child[0];
      } else {
        node = node->child[1];
      }
    }
    return bound;
  }
  template <class K> const __tree_links* search(const K& key) const {
    if constexpr (comparesThreeWays) return locateThreeWays(key).match ?: &nodes.end;
    __tree_links* bound = lower(key);
    return bound == &nodes.end || order(key, Base::__key_of(bound)) ? &nodes.end : bound;
  }

  // Both go from right to left, so that elements are copied and destroyed in the same order as with libstdc++.
  void clone(__tree_links* node, __tree_links* parent, int side) {
    for (; node; node = node->child[0], side = 0) {
      const value_type& value = Node::valueOf(node);
      __tree_links* copy = Node::make(this->__heap(), value);
      copy->red = node->red;
      copy->child[0] = copy->child[1] = nullptr;
      __red_black_tree::attach(parent, side, copy);
      if (node->child[1]) clone(node->child[1], copy, 1);
      parent = copy;
    }
  }
  // A node with a right child is rotated below it, so nothing needs to be remembered.
  void destroy(__tree_links* node) {
    while (node) {
      __tree_links* next = node->child[1];
      if (next) {
        node->child[1] = next->child[0];
        next->child[0] = node;
      } else {
        next = node->child[0];
        Node::destroy(this->__heap(), node);
      }
      node = next;
    }
  }
};

// The constructors of the four containers. They aren't inherited, because a braced list deduces a class's arguments
// only if the class itself has a constructor for one.
#define __TREE_CONSTRUCTORS(Name)                                                                               \
  using Base::Base;                                                                                             \
  Name() {}                                                                                                     \
  Name(__List values, const __given<Less>& compare = Less(), const __given<Allocator>& allocator = Allocator()) \
      : Base(values.begin(), values.end(), compare, allocator) {}                                               \
  Name(__List values, const __given<Allocator>& allocator) : Name(values, Less(), allocator) {}                 \
  Name& operator=(__List values) {                                                                              \
    this->clear();                                                                                              \
    this->insert(values);                                                                                       \
    return *this;                                                                                               \
  }

}  // namespace std
