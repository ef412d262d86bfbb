// The base of the unordered maps and sets.
#pragma once
#include <__associative.h>
#include <__buckets.h>
#include <__compare.h>
#include <__hash.h>

namespace std {

// Stands in for a std::hash that isn't enabled, so that the mistake is explained where a key is first hashed.
template <class Key> struct __missing_hash {
  size_t operator()(const Key&) const {
    static_assert(sizeof(Key) == 0, "this type has no std::hash: specialise it, or give the container a hash function");
    return 0;
  }
};

template <class Key, class Mapped, class GivenHash, class Equal, class Allocator, bool Unique>
class __hash_table : public __associative<__hash_table<Key, Mapped, GivenHash, Equal, Allocator, Unique>, __hash_links,
                                          Key, Mapped, Allocator, Unique>,
                     public __heap_of<Allocator> {
  typedef __associative<__hash_table, __hash_links, Key, Mapped, Allocator, Unique> Base;
  typedef __heap_of<Allocator> Heap;
  typedef typename Base::__Node Node;
  typedef conditional_t<__is_base_of(__disabled_hash, GivenHash), __missing_hash<Key>, GivenHash> Hash;
  __buckets table;
  Hash hashOf;
  Equal same;

 public:
  typedef Hash hasher;
  typedef Equal key_equal;
  typedef typename Base::value_type value_type;
  typedef typename Base::iterator iterator;
  typedef typename Base::const_iterator const_iterator;
  typedef iterator local_iterator;
  typedef const_iterator const_local_iterator;

  __hash_table() : hashOf(), same() {}
  explicit __hash_table(const Allocator& allocator) : Heap(allocator), hashOf(), same() {}
  explicit __hash_table(size_t buckets, const Hash& hashing = Hash(), const Equal& equality = Equal(),
                        const Allocator& allocator = Allocator())
      : Heap(allocator), hashOf(hashing), same(equality) {
    if (buckets > 0) table.resize(this->__heap(), buckets, !Unique);
  }
  __hash_table(size_t buckets, const Allocator& allocator) : __hash_table(buckets, Hash(), Equal(), allocator) {}
  __hash_table(size_t buckets, const Hash& hashing, const Allocator& allocator)
      : __hash_table(buckets, hashing, Equal(), allocator) {}
  template <class It, class = __category_of<It>>
  __hash_table(It from, It to, size_t buckets = 0, const Hash& hashing = Hash(), const Equal& equality = Equal(),
               const Allocator& allocator = Allocator())
      : __hash_table(Unique ? buckets : std::max(buckets, expectedLength(from, to)), hashing, equality, allocator) {
    insertEach(from, to);
  }
  template <class It, class = __category_of<It>>
  __hash_table(It from, It to, size_t buckets, const Allocator& allocator)
      : __hash_table(from, to, buckets, Hash(), Equal(), allocator) {}
  template <class It, class = __category_of<It>>
  __hash_table(It from, It to, size_t buckets, const Hash& hashing, const Allocator& allocator)
      : __hash_table(from, to, buckets, hashing, Equal(), allocator) {}
  __hash_table(const __hash_table& other)
      : __hash_table(other, other.__for_copy().template __allocator<Allocator>()) {}
  __hash_table(const __hash_table& other, const Allocator& allocator)
      : __hash_table(0, other.hashOf, other.same, allocator) {
    if (other.table.before) table.allocate(this->__heap(), other.table.bucketCount);
    table.count = other.table.count;
    table.growthLimit = other.table.growthLimit;
    table.maxLoad = other.table.maxLoad;
    __hash_links* previous = &table.head;
    for (const_iterator it = other.begin(); it != other.end(); ++it) {
      __hash_links* node = Node::make(this->__heap(), *it);
      node->hash = it.__links->hash;
      node->bucket = it.__links->bucket;
      if (!table.before[node->bucket]) table.before[node->bucket] = previous;
      table.linkAfter(previous, node);
      previous = node;
    }
  }
  __hash_table(__hash_table&& other) noexcept : Heap(other), hashOf(other.hashOf), same(other.same) {
    table.maxLoad = other.table.maxLoad;
    table.swap(other.table);
  }
  __hash_table(__hash_table&& other, const Allocator& allocator) : __hash_table(0, other.hashOf, other.same, allocator) {
    table.maxLoad = other.table.maxLoad;
    this->template __take<Heap::__always_equal>(other);
  }
  ~__hash_table() {
    clear();
    Heap::__deallocate(table.before, table.bucketCount);
  }

  __hash_table& operator=(const __hash_table& other) {
    if (this == &other) return *this;
    if constexpr (Heap::__follows_copies) Heap::__follow_copy(*this, other);
    __hash_table(other, this->get_allocator()).swapContents(*this);
    return *this;
  }
  __hash_table& operator=(__hash_table&& other) noexcept(Heap::__equal_after_move) {
    __hash_table old(std::move(*this));
    hashOf = other.hashOf;
    same = other.same;
    table.maxLoad = other.table.maxLoad;
    Heap::__follow_move(other);
    this->template __take<Heap::__equal_after_move>(other);
    return *this;
  }

  iterator begin() noexcept { return iterator(table.head.next); }
  iterator end() noexcept { return iterator(); }
  const_iterator begin() const noexcept { return const_iterator(table.head.next); }
  const_iterator end() const noexcept { return const_iterator(); }
  bool empty() const noexcept { return table.count == 0; }
  size_t size() const noexcept { return table.count; }
  Hash hash_function() const { return hashOf; }
  Equal key_eq() const { return same; }

  void clear() noexcept {
    while (__hash_links* node = table.head.next) {
      table.head.next = node->next;
      table.before[node->bucket] = nullptr;
      Node::destroy(this->__heap(), node);
    }
    table.count = 0;
  }
  void swap(__hash_table& other) noexcept {
    Heap::__follow_swap(other);
    swapContents(other);
  }
  void __swap_storage(__hash_table& other) { table.swap(other.table); }

  iterator find(const Key& key) { return iterator(search(key, hashOf(key))); }
  const_iterator find(const Key& key) const { return const_iterator(search(key, hashOf(key))); }
  size_t count(const Key& key) const {
    pair<const_iterator, const_iterator> range = equal_range(key);
    return std::distance(range.first, range.second);
  }
  pair<iterator, iterator> equal_range(const Key& key) {
    __hash_links* first = search(key, hashOf(key));
    __hash_links* last = first ? first->next : nullptr;
    while (!Unique && last && holds(last, key, first->hash)) last = last->next;
    return pair<iterator, iterator>(iterator(first), iterator(last));
  }
  pair<const_iterator, const_iterator> equal_range(const Key& key) const {
    return const_cast<__hash_table*>(this)->equal_range(key);
  }

  size_t bucket_count() const noexcept { return table.bucketCount; }
  size_t max_bucket_count() const noexcept { return this->max_size(); }
  size_t bucket(const Key& key) const { return table.bucketOf(hashOf(key)); }
  size_t bucket_size(size_t index) const { return std::distance(begin(index), end(index)); }
  iterator begin(size_t index) { return iterator(table.firstIn(index)); }
  iterator end(size_t index) { return iterator(pastBucket(index)); }
  const_iterator begin(size_t index) const { return const_iterator(table.firstIn(index)); }
  const_iterator end(size_t index) const { return const_iterator(pastBucket(index)); }
  using Base::cbegin;
  using Base::cend;
  const_iterator cbegin(size_t index) const { return begin(index); }
  const_iterator cend(size_t index) const { return end(index); }
  float load_factor() const noexcept { return float(table.count) / float(table.bucketCount); }
  float max_load_factor() const noexcept { return table.maxLoad; }
  void max_load_factor(float load) {
    table.maxLoad = load;
    table.growthLimit = 0;
  }
  void rehash(size_t buckets) {
    table.resize(this->__heap(), std::max(buckets, table.bucketsFor(table.count + 1)), !Unique);
  }
  void reserve(size_t elements) { rehash(table.bucketsFor(elements)); }

  // Equal keys keep their order, as each is the hint for the next.
  template <class Other> [[sitar::effect("hands_over")]] void merge(Other&& other) {
    if constexpr (Unique) return Base::merge(other);
    if (!empty() && other.begin() == begin()) return;
    reserve(size() + other.size());
    for (__hash_links* hint = nullptr; !other.empty();) {
      __hash_links* node = other.begin().__links;
      __hash_place place = __locate(Base::__key_of(node), hint);
      other.__unlink(node);
      __link(place, hint = node);
    }
  }

  bool __same_as(const __hash_table& other) const {
    if (size() != other.size()) return false;
    for (const_iterator it = begin(); it != end(); ++it)
      if (occurrences(it) != other.occurrences(it)) return false;
    return true;
  }

  __hash_place __locate(const Key& key, __hash_links* hint) {
    size_t hash = hashOf(key);
    return __hash_place{Unique ? search(key, hash) : nullptr, hash, hint};
  }
  // An equal key goes before those present, or after the hint if that is one of them.
  void __link(__hash_place place, __hash_links* node) {
    table.makeRoom(this->__heap(), 1, !Unique);
    node->hash = place.hash;
    node->bucket = table.bucketOf(place.hash);
    __hash_links* equal = Unique ? nullptr : search(Base::__key_of(node), place.hash);
    if (!equal) table.linkFirst(node);
    else if (place.hint && holds(place.hint, Base::__key_of(node), place.hash)) table.linkAfter(place.hint, node);
    else table.linkAfter(table.previousOf(equal), node);
    ++table.count;
  }
  void __unlink(__hash_links* node) { table.unlink(node); }
  template <class It> void __insertAll(It from, It to) {
    if (!Unique && from != to) table.makeRoom(this->__heap(), expectedLength(from, to), true);
    insertEach(from, to);
  }

 protected:
  void __assign(initializer_list<value_type> values) {
    clear();
    if (table.bucketCount < table.bucketsFor(values.size())) reserve(values.size());
    this->insert(values);
  }

 private:
  void swapContents(__hash_table& other) {
    table.swap(other.table);
    std::__swap_values(hashOf, other.hashOf);
    std::__swap_values(same, other.same);
  }
  template <class It> static size_t expectedLength(It from, It to) {
    if constexpr (__multi_pass<It>) return std::distance(from, to);
    else return from != to;
  }
  template <class It> void insertEach(It from, It to) {
    for (; from != to; ++from) {
      if constexpr (__is_same(__value_of<It>, value_type)) this->insert(*from);
      else this->emplace(*from);
    }
  }
  bool holds(__hash_links* node, const Key& key, size_t hash) const {
    return node->hash == hash && same(key, Base::__key_of(node));
  }
  __hash_links* search(const Key& key, size_t hash) const {
    size_t index = table.bucketOf(hash);
    for (__hash_links* node = table.firstIn(index); node && node->bucket == index; node = node->next)
      if (holds(node, key, hash)) return node;
    return nullptr;
  }
  __hash_links* pastBucket(size_t index) const {
    __hash_links* node = table.firstIn(index);
    while (node && node->bucket == index) node = node->next;
    return node;
  }
  size_t occurrences(const_iterator entry) const {
    pair<const_iterator, const_iterator> range = equal_range(Base::__key_of(entry.__links));
    size_t found = 0;
    for (; range.first != range.second; ++range.first) found += *range.first == *entry;
    return found;
  }
};

// The constructors of the four containers. They aren't inherited, because a braced list deduces a class's arguments
// only if the class itself has a constructor for one.
#define __HASH_TABLE_CONSTRUCTORS(Name)                                                                             \
  using Base::Base;                                                                                                 \
  Name() {}                                                                                                         \
  Name(List values, size_t buckets = 0, const Hasher& hashing = Hasher(), const __given<Equal>& equality = Equal(), \
       const __given<Allocator>& allocator = Allocator())                                                           \
      : Base(values.begin(), values.end(), buckets, hashing, equality, allocator) {}                                \
  Name(List values, size_t buckets, const __given<Allocator>& allocator)                                            \
      : Base(values.begin(), values.end(), buckets, allocator) {}                                                   \
  Name(List values, size_t buckets, const Hasher& hashing, const __given<Allocator>& allocator)                     \
      : Base(values.begin(), values.end(), buckets, hashing, allocator) {}                                          \
  Name& operator=(List values) {                                                                                    \
    this->__assign(values);                                                                                         \
    return *this;                                                                                                   \
  }

}  // namespace std
