// The base of map, multimap, set and multiset.
#pragma once
#include <__associative.h>
#include <__compare.h>
#include <__red_black.h>

namespace std {

template <class Key, class Mapped, class Less, bool Unique>
class __tree : public __associative<__tree<Key, Mapped, Less, Unique>, __tree_links, Key, Mapped, Unique> {
  typedef __associative<__tree, __tree_links, Key, Mapped, Unique> Base;
  typedef typename Base::Node Node;
  __red_black_tree nodes;
  Less order;

 public:
  static constexpr const char* __at_name = "map::at";
  typedef Less key_compare;
  typedef typename Base::value_type value_type;
  typedef typename Base::iterator iterator;
  typedef typename Base::const_iterator const_iterator;

  __tree() : order() {}
  explicit __tree(const Less& compare) : order(compare) {}
  template <class It, class = __category_of<It>> __tree(It from, It to, const Less& compare = Less()) : order(compare) {
    __insertAll(from, to);
  }
  __tree(const __tree& other) : order(other.order) { nodes.reset(clone(other.nodes.root()), other.size()); }
  __tree(__tree&& other) noexcept : order(other.order) { nodes.swap(other.nodes); }
  ~__tree() { destroy(nodes.root()); }

  __tree& operator=(const __tree& other) {
    if (this != &other) *this = __tree(other);
    return *this;
  }
  __tree& operator=(__tree&& other) noexcept {
    clear();
    order = other.order;
    nodes.swap(other.nodes);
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
    Less order;
    bool operator()(const value_type& a, const value_type& b) const { return order(a.first, b.first); }
  };
  typedef conditional_t<__is_same(Mapped, __unmapped), Less, __by_key> value_compare;
  value_compare value_comp() const { return value_compare{order}; }

  void clear() noexcept {
    destroy(nodes.root());
    nodes.reset(nullptr, 0);
  }
  void swap(__tree& other) noexcept {
    nodes.swap(other.nodes);
    std::__swap_values(order, other.order);
  }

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
    bool beforeEquals = hint && hint != &nodes.end && order(Base::keyOf(hint), key);
    if (hint && !beforeEquals && fitsBefore(hint, key)) {
      return hint->child[0] ? __tree_place{nullptr, hint->predecessor(), 1} : __tree_place{nullptr, hint, 0};
    }
    __tree_place place{nullptr, &nodes.end, 0};
    __tree_links* below = nullptr;
    for (__tree_links* node = nodes.root(); node; node = node->child[place.side]) {
      place.parent = node;
      if (!Unique && beforeEquals) place.side = order(Base::keyOf(node), key) ? 1 : 0;
      else place.side = order(key, Base::keyOf(node)) ? 0 : 1;
      if (place.side == 1) below = node;
    }
    if (Unique && below && !order(Base::keyOf(below), key)) place.match = below;
    return place;
  }
  __tree_links* __link(__tree_place place, __tree_links* node) {
    nodes.insert(place.parent, place.side, node);
    return node;
  }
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
    return (node == &nodes.end || inOrder(key, Base::keyOf(node))) &&
           (node == nodes.first || inOrder(Base::keyOf(node->predecessor()), key));
  }

  template <class K> __tree_links* lower(const K& key) const {
    __tree_links* bound = const_cast<__tree_links*>(&nodes.end);
    for (__tree_links* node = nodes.root(); node;) {
      if (order(Base::keyOf(node), key)) {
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
      if (order(key, Base::keyOf(node))) {
        bound = node;
        node = node->child[0];
      } else {
        node = node->child[1];
      }
    }
    return bound;
  }
  template <class K> const __tree_links* search(const K& key) const {
    __tree_links* bound = lower(key);
    return bound == &nodes.end || order(key, Base::keyOf(bound)) ? &nodes.end : bound;
  }

  // Both go from right to left, so that elements are copied and destroyed in the same order as with libstdc++.
  static __tree_links* clone(__tree_links* node) {
    if (!node) return nullptr;
    const value_type& value = Node::valueOf(node);
    __tree_links* copy = Node::make(value);
    copy->red = node->red;
    __red_black_tree::attach(copy, 1, clone(node->child[1]));
    __red_black_tree::attach(copy, 0, clone(node->child[0]));
    return copy;
  }
  static void destroy(__tree_links* node) {
    while (node) {
      destroy(node->child[1]);
      __tree_links* left = node->child[0];
      Node::destroy(node);
      node = left;
    }
  }
};

}  // namespace std
