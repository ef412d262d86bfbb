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
  // An entry whose key can be moved too, as its container is about to be cleared.
  static pair<Key&&, Mapped&&> moved(type& entry) { return {const_cast<Key&&>(entry.first), std::move(entry.second)}; }
};
template <class Links, class Key> struct __entry<Links, Key, __unmapped> {
  typedef Key type;
  typedef __node_iterator<Links, Key, const Key> iterator;
  typedef iterator const_iterator;
  static const Key& key(const Key& entry) { return entry; }
  static Key&& moved(const Key& entry) { return const_cast<Key&&>(entry); }
};

// __node_handle.h defines these.
template <class Links, class Key, class Mapped, class Allocator> class __node_handle;
template <class Iterator, class Handle> struct __node_insertion;

// A guard that destroys a new node unless it has been linked into the container.
template <class Heap, class Links, class T> struct __loose_node {
  typename Heap::__link_to_heap heap;
  Links* links;

  ~__loose_node() {
    if (links) __node<Links, T>::destroy(heap, links);
  }
};

// Self derives from its heap, and supplies find, equal_range, and:
//   __locate(key, hint)  where the key belongs; its `match` is the entry that forbids another, if any
//   __link(place, node)  and  __unlink(node)
template <class Self, class Links, class Key, class Mapped, class Allocator, bool Unique>
class __associative : public __container<Self, typename __entry<Links, Key, Mapped>::type, Allocator,
                                         typename __entry<Links, Key, Mapped>::iterator,
                                         typename __entry<Links, Key, Mapped>::const_iterator> {
  typedef __entry<Links, Key, Mapped> Entry;
  typedef __heap_of<Allocator> Heap;
  // A map also takes what an entry can be made from.
  template <class P>
  using IfOtherPair = enable_if_t<!__is_same(Mapped, __unmapped) && !__is_same(__bare<P>, typename Entry::type) &&
                                      __is_constructible(typename Entry::type, P),
                                  int>;

 public:
  typedef Key key_type;
  typedef typename Entry::type value_type;
  typedef typename Entry::iterator iterator;
  typedef typename Entry::const_iterator const_iterator;
  typedef __node_handle<Links, Key, Mapped, Allocator> node_type;
  typedef __node_insertion<iterator, node_type> insert_return_type;
  typedef conditional_t<Unique, pair<iterator, bool>, iterator> __insertion;
  typedef __node<Links, value_type> __Node;

  template <class... Args> __insertion emplace(Args&&... args) {
    return outcome(adopt(nullptr, __Node::make(__heap(), static_cast<Args&&>(args)...)));
  }
  template <class... Args> iterator emplace_hint(const_iterator hint, Args&&... args) {
    return adopt(hint.__links, __Node::make(__heap(), static_cast<Args&&>(args)...)).first;
  }

  __insertion insert(const value_type& value) { return outcome(__add_if_absent(nullptr, Entry::key(value), value)); }
  __insertion insert(value_type&& value) {
    return outcome(__add_if_absent(nullptr, Entry::key(value), std::move(value)));
  }
  template <class P, IfOtherPair<P> = 0> __insertion insert(P&& value) { return emplace(static_cast<P&&>(value)); }
  iterator insert(const_iterator hint, const value_type& value) {
    return __add_if_absent(hint.__links, Entry::key(value), value).first;
  }
  iterator insert(const_iterator hint, value_type&& value) {
    return __add_if_absent(hint.__links, Entry::key(value), std::move(value)).first;
  }
  template <class P, IfOtherPair<P> = 0> iterator insert(const_iterator hint, P&& value) {
    return emplace_hint(hint, static_cast<P&&>(value));
  }
  void insert(initializer_list<value_type> values) { self().__insertAll(values.begin(), values.end()); }
  template <class It, class = __category_of<It>> void insert(It from, It to) { self().__insertAll(from, to); }

  iterator erase(const_iterator position) {
    iterator after(position.__links->successor());
    self().__unlink(position.__links);
    __Node::destroy(__heap(), position.__links);
    return after;
  }
  // This overload is an exact match for an iterator, which could otherwise be converted to the key's type.
  template <class It, enable_if_t<__is_same(It, iterator) && __is_class(Key), int> = 0> iterator erase(It position) {
    return erase(const_iterator(position));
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
    return node_type(position.__links, __heap());
  }
  [[sitar::effect("hands_over")]] node_type extract(const Key& key) {
    iterator found = self().find(key);
    return found == self().end() ? node_type() : extract(const_iterator(found));
  }
  // Templates, so that the other forms of `insert` don't need the handle's class.
  template <class... P> auto insert(__node_handle<Links, P...>&& handle) {
    pair<iterator, bool> result = insertHandle(nullptr, handle);
    if constexpr (Unique) return insert_return_type{result.first, result.second, std::move(handle)};
    else return result.first;
  }
  template <class... P> iterator insert(const_iterator hint, __node_handle<Links, P...>&& handle) {
    return insertHandle(hint.__links, handle).first;
  }
  template <class Other> [[sitar::effect("hands_over")]] void merge(Other&& other) {
    for (auto it = other.begin(); it != other.end();) {
      Links* node = (it++).__links;
      auto place = self().__locate(__key_of(node), nullptr);
      if (place.match) continue;
      other.__unlink(node);
      link(place, node);
    }
  }

  Heap& __heap() { return self(); }
  static const Key& __key_of(Links* node) { return Entry::key(__Node::valueOf(node)); }
  template <class... Args> pair<iterator, bool> __add_if_absent(Links* hint, const Key& key, Args&&... args) {
    auto place = self().__locate(key, hint);
    Links* node = place.match ? place.match : link(place, __Node::make(__heap(), static_cast<Args&&>(args)...));
    return pair<iterator, bool>(iterator(node), !place.match);
  }
  void __move_each(Self& other) {
    for (auto& entry : other) emplace_hint(self().end(), Entry::moved(entry));
  }

 private:
  typedef __loose_node<Heap, Links, value_type> Loose;

  Self& self() { return static_cast<Self&>(*this); }
  static __insertion outcome(pair<iterator, bool> result) {
    if constexpr (Unique) return result;
    else return result.first;
  }
  template <class Place> Links* link(Place place, Links* node) {
    Loose loose{__heap(), node};
    self().__link(place, node);
    loose.links = nullptr;
    return node;
  }
  pair<iterator, bool> adopt(Links* hint, Links* node) {
    Loose loose{__heap(), node};
    auto place = self().__locate(__key_of(node), hint);
    if (place.match) return pair<iterator, bool>(iterator(place.match), false);
    self().__link(place, node);
    loose.links = nullptr;
    return pair<iterator, bool>(iterator(node), true);
  }
  pair<iterator, bool> insertHandle(Links* hint, node_type& handle) {
    if (handle.empty()) return pair<iterator, bool>(self().end(), false);
    auto place = self().__locate(__key_of(handle.__links), hint);
    if (place.match) return pair<iterator, bool>(iterator(place.match), false);
    self().__link(place, handle.__links);
    return pair<iterator, bool>(iterator(handle.__release()), true);
  }
};

// The members that only map and unordered_map have. `Self::__missing_key` is the text that `at` throws.
template <class Self, class Links, class Key, class Mapped> class __mapping {
  typedef typename __entry<Links, Key, Mapped>::iterator Position;
  typedef typename __entry<Links, Key, Mapped>::const_iterator Hint;

  template <class K, class... Args> pair<Position, bool> add(Links* hint, K&& key, Args&&... args) {
    return static_cast<Self*>(this)->__add_if_absent(hint, key, __key_then_arguments(), static_cast<K&&>(key),
                                                     static_cast<Args&&>(args)...);
  }
  template <class K, class V> pair<Position, bool> store(Links* hint, K&& key, V&& value) {
    pair<Position, bool> result = add(hint, static_cast<K&&>(key), static_cast<V&&>(value));
    if (!result.second) result.first->second = static_cast<V&&>(value);
    return result;
  }

 public:
  [[sitar::effect("stores_no_pointer")]] Mapped& operator[](const Key& key) { return add(nullptr, key).first->second; }
  [[sitar::effect("stores_no_pointer")]] Mapped& operator[](Key&& key) {
    return add(nullptr, std::move(key)).first->second;
  }
  Mapped& at(const Key& key) {
    Self& self = static_cast<Self&>(*this);
    Position found = self.find(key);
    if (found == self.end()) __throw_out_of_range(Self::__missing_key, "map::at: there is no such key");
    return found->second;
  }
  const Mapped& at(const Key& key) const { return const_cast<__mapping*>(this)->at(key); }

  template <class... Args> pair<Position, bool> try_emplace(const Key& key, Args&&... args) {
    return add(nullptr, key, static_cast<Args&&>(args)...);
  }
  template <class... Args> pair<Position, bool> try_emplace(Key&& key, Args&&... args) {
    return add(nullptr, std::move(key), static_cast<Args&&>(args)...);
  }
  template <class... Args> Position try_emplace(Hint hint, const Key& key, Args&&... args) {
    return add(hint.__links, key, static_cast<Args&&>(args)...).first;
  }
  template <class... Args> Position try_emplace(Hint hint, Key&& key, Args&&... args) {
    return add(hint.__links, std::move(key), static_cast<Args&&>(args)...).first;
  }
  template <class V> pair<Position, bool> insert_or_assign(const Key& key, V&& value) {
    return store(nullptr, key, static_cast<V&&>(value));
  }
  template <class V> pair<Position, bool> insert_or_assign(Key&& key, V&& value) {
    return store(nullptr, std::move(key), static_cast<V&&>(value));
  }
  template <class V> Position insert_or_assign(Hint hint, const Key& key, V&& value) {
    return store(hint.__links, key, static_cast<V&&>(value)).first;
  }
  template <class V> Position insert_or_assign(Hint hint, Key&& key, V&& value) {
    return store(hint.__links, std::move(key), static_cast<V&&>(value)).first;
  }
};

// For deduction guides.
template <class It> using __iterated_key = remove_const_t<typename __value_of<It>::first_type>;
template <class It> using __iterated_mapped = typename __value_of<It>::second_type;
template <class It> using __iterated_entry = pair<const __iterated_key<It>, __iterated_mapped<It>>;
template <class T, class = void> inline constexpr bool __is_allocator = false;
template <class T> inline constexpr bool __is_allocator<T, __if_allocator<T>> = true;
template <class T> using __if_function_object = enable_if_t<!__is_allocator<T> && !is_integral_v<T>>;

}  // namespace std
