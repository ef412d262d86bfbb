// The members that the ordered and unordered maps and sets have in common.
#pragma once
#include <__node.h>

namespace std {

// What a set maps its keys to.
struct __unmapped {};

template <class Links, class Key, class Mapped> struct __entry {
  typedef pair<const Key, Mapped> type;
  typedef __node_iterator<Links, type, type> iterator;
  typedef __node_iterator<Links, type, const type> const_iterator;
  static const Key& key(const type& entry) { return entry.first; }
};
template <class Links, class Key> struct __entry<Links, Key, __unmapped> {
  typedef Key type;
  typedef __node_iterator<Links, Key, const Key> iterator;
  typedef iterator const_iterator;
  static const Key& key(const Key& entry) { return entry; }
};

// Owns an entry that is in no container.
template <class Links, class Key, class Mapped> struct __node_handle {
  typedef __node<Links, typename __entry<Links, Key, Mapped>::type> __Node;
  Links* __links = nullptr;

  __node_handle() {}
  explicit __node_handle(Links* links) : __links(links) {}
  __node_handle(__node_handle&& other) noexcept { std::swap(__links, other.__links); }
  __node_handle& operator=(__node_handle&& other) noexcept {
    __node_handle old(std::move(*this));
    std::swap(__links, other.__links);
    return *this;
  }
  ~__node_handle() {
    if (__links) __Node::destroy(__links);
  }

  bool empty() const { return !__links; }
  explicit operator bool() const { return __links != nullptr; }
  Key& key() const { return const_cast<Key&>(__Node::valueOf(__links).first); }
  Mapped& mapped() const { return __Node::valueOf(__links).second; }
  Key& value() const { return __Node::valueOf(__links); }
};

template <class Iterator, class Handle> struct __node_insertion {
  Iterator position;
  bool inserted;
  Handle node;
};

// Self supplies find, equal_range, and:
//   __locate(key, hint)  where the key belongs; its `match` is the entry that forbids another, if any
//   __link(place, node)  and  __unlink(node)
template <class Self, class Links, class Key, class Mapped, bool Unique>
class __associative : public __container<Self, typename __entry<Links, Key, Mapped>::type,
                                         typename __entry<Links, Key, Mapped>::iterator,
                                         typename __entry<Links, Key, Mapped>::const_iterator> {
  typedef __entry<Links, Key, Mapped> Entry;

 public:
  typedef Key key_type;
  typedef typename Entry::type value_type;
  typedef typename Entry::iterator iterator;
  typedef typename Entry::const_iterator const_iterator;
  typedef __node_handle<Links, Key, Mapped> node_type;
  typedef __node_insertion<iterator, node_type> insert_return_type;
  typedef conditional_t<Unique, pair<iterator, bool>, iterator> __insertion;

  template <class... Args> __insertion emplace(Args&&... args) {
    return outcome(adopt(nullptr, Node::make(static_cast<Args&&>(args)...)));
  }
  template <class... Args> iterator emplace_hint(const_iterator hint, Args&&... args) {
    return adopt(hint.__links, Node::make(static_cast<Args&&>(args)...)).first;
  }

  __insertion insert(const value_type& value) { return outcome(addIfAbsent(nullptr, Entry::key(value), value)); }
  __insertion insert(value_type&& value) { return outcome(addIfAbsent(nullptr, Entry::key(value), std::move(value))); }
  template <class A, class B,
            enable_if_t<!__is_same(pair<A, B>, value_type) && !__is_same(Mapped, __unmapped), int> = 0>
  __insertion insert(pair<A, B>&& value) {
    return emplace(std::move(value));
  }
  iterator insert(const_iterator hint, const value_type& value) {
    return addIfAbsent(hint.__links, Entry::key(value), value).first;
  }
  iterator insert(const_iterator hint, value_type&& value) {
    return addIfAbsent(hint.__links, Entry::key(value), std::move(value)).first;
  }
  void insert(initializer_list<value_type> values) { self().__insertAll(values.begin(), values.end()); }
  template <class It, class = __category_of<It>> void insert(It from, It to) { self().__insertAll(from, to); }

  iterator erase(const_iterator position) {
    iterator after(position.__links->successor());
    self().__unlink(position.__links);
    Node::destroy(position.__links);
    return after;
  }
  iterator erase(const_iterator from, const_iterator to) {
    while (from != to) from = erase(from);
    return iterator(to.__links);
  }
  size_t erase(const Key& key) {
    size_t before = self().size();
    pair<iterator, iterator> range = self().equal_range(key);
    erase(range.first, range.second);
    return before - self().size();
  }

  [[sitar::effect("hands_over")]] node_type extract(const_iterator position) {
    self().__unlink(position.__links);
    return node_type(position.__links);
  }
  [[sitar::effect("hands_over")]] node_type extract(const Key& key) {
    iterator found = self().find(key);
    return found == self().end() ? node_type() : extract(found);
  }
  conditional_t<Unique, insert_return_type, iterator> insert(node_type&& handle) {
    iterator position = self().end();
    bool inserted = false;
    if (handle.__links) {
      auto place = self().__locate(keyOf(handle.__links), nullptr);
      inserted = !place.match;
      position = iterator(inserted ? self().__link(place, handle.__links) : place.match);
      if (inserted) handle.__links = nullptr;
    }
    if constexpr (Unique) return insert_return_type{position, inserted, std::move(handle)};
    else return position;
  }
  template <class Other> [[sitar::effect("hands_over")]] void merge(Other&& other) {
    for (auto it = other.begin(); it != other.end();) {
      Links* node = (it++).__links;
      auto place = self().__locate(keyOf(node), nullptr);
      if (place.match) continue;
      other.__unlink(node);
      self().__link(place, node);
    }
  }

  // The rest is for map and unordered_map.

  [[sitar::effect("stores_no_pointer")]] Mapped& operator[](const Key& key) { return try_emplace(key).first->second; }
  [[sitar::effect("stores_no_pointer")]]
  Mapped& operator[](Key&& key) { return try_emplace(std::move(key)).first->second; }
  Mapped& at(const Key& key) {
    iterator found = self().find(key);
    if (found == self().end()) __throw_out_of_range(Self::__at_name, "map::at: there is no such key");
    return found->second;
  }
  const Mapped& at(const Key& key) const { return const_cast<__associative*>(this)->at(key); }

  template <class... Args> pair<iterator, bool> try_emplace(const Key& key, Args&&... args) {
    return addMapping(key, static_cast<Args&&>(args)...);
  }
  template <class... Args> pair<iterator, bool> try_emplace(Key&& key, Args&&... args) {
    return addMapping(std::move(key), static_cast<Args&&>(args)...);
  }
  template <class V> pair<iterator, bool> insert_or_assign(Key key, V&& value) {
    pair<iterator, bool> result = try_emplace(std::move(key), static_cast<V&&>(value));
    if (!result.second) result.first->second = static_cast<V&&>(value);
    return result;
  }

  template <class... Args> iterator try_emplace(const_iterator, Key key, Args&&... args) {
    return addMapping(std::move(key), static_cast<Args&&>(args)...).first;
  }
  template <class V> iterator insert_or_assign(const_iterator, Key key, V&& value) {
    return insert_or_assign(std::move(key), static_cast<V&&>(value)).first;
  }

 protected:
  typedef __node<Links, value_type> Node;

  static const Key& keyOf(Links* node) { return Entry::key(Node::valueOf(node)); }

 private:
  Self& self() { return static_cast<Self&>(*this); }
  static __insertion outcome(pair<iterator, bool> result) {
    if constexpr (Unique) return result;
    else return result.first;
  }
  template <class... Args> pair<iterator, bool> addIfAbsent(Links* hint, const Key& key, Args&&... args) {
    auto place = self().__locate(key, hint);
    Links* node = place.match ? place.match : self().__link(place, Node::make(static_cast<Args&&>(args)...));
    return pair<iterator, bool>(iterator(node), !place.match);
  }
  template <class K, class... Args> pair<iterator, bool> addMapping(K&& key, Args&&... args) {
    static_assert(Unique && !__is_same(Mapped, __unmapped), "only map and unordered_map have [] and try_emplace");
    return addIfAbsent(nullptr, key, __key_then_arguments(), static_cast<K&&>(key), static_cast<Args&&>(args)...);
  }
  pair<iterator, bool> adopt(Links* hint, Links* node) {
    auto place = self().__locate(keyOf(node), hint);
    if (place.match) Node::destroy(node);
    return pair<iterator, bool>(iterator(place.match ? place.match : self().__link(place, node)), !place.match);
  }
};

}  // namespace std
