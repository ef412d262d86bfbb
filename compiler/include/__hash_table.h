// The base of the unordered maps and sets.
#pragma once
#include <__associative.h>
#include <__buckets.h>
#include <__compare.h>
#include <__hash.h>

namespace std {

template <class Key, class Mapped, class Hash, class Equal, bool Unique>
class __hash_table
    : public __associative<__hash_table<Key, Mapped, Hash, Equal, Unique>, __hash_links, Key, Mapped, Unique> {
  typedef __associative<__hash_table, __hash_links, Key, Mapped, Unique> Base;
  typedef typename Base::Node Node;
  __buckets table;
  Hash hashOf;
  Equal same;

 public:
  static constexpr const char* __at_name = "unordered_map::at";
  typedef Hash hasher;
  typedef Equal key_equal;
  typedef typename Base::value_type value_type;
  typedef typename Base::iterator iterator;
  typedef typename Base::const_iterator const_iterator;
  typedef iterator local_iterator;
  typedef const_iterator const_local_iterator;

  __hash_table() : hashOf(), same() {}
  explicit __hash_table(size_t buckets, const Hash& hashing = Hash(), const Equal& equality = Equal())
      : hashOf(hashing), same(equality) {
    if (buckets > 0) table.resize(buckets, !Unique);
  }
  template <class It, class = __category_of<It>>
  __hash_table(It from, It to, size_t buckets = 0, const Hash& hashing = Hash(), const Equal& equality = Equal())
      : __hash_table(Unique ? buckets : std::max(buckets, expectedLength(from, to)), hashing, equality) {
    insertEach(from, to);
  }
  __hash_table(const __hash_table& other) : hashOf(other.hashOf), same(other.same) {
    table.allocate(other.table.bucketCount);
    table.count = other.table.count;
    table.growthLimit = other.table.growthLimit;
    table.maxLoad = other.table.maxLoad;
    __hash_links* previous = &table.head;
    for (const_iterator it = other.begin(); it != other.end(); ++it) {
      __hash_links* node = Node::make(*it);
      node->hash = it.__links->hash;
      node->bucket = it.__links->bucket;
      if (!table.before[node->bucket]) table.before[node->bucket] = previous;
      table.linkAfter(previous, node);
      previous = node;
    }
  }
  __hash_table(__hash_table&& other) noexcept : hashOf(other.hashOf), same(other.same) {
    table.swap(other.table);
    other.table.maxLoad = table.maxLoad;
  }
  ~__hash_table() { clear(); }

  __hash_table& operator=(const __hash_table& other) {
    if (this != &other) __hash_table(other).swap(*this);
    return *this;
  }
  __hash_table& operator=(__hash_table&& other) noexcept {
    __hash_table(std::move(other)).swap(*this);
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
      Node::destroy(node);
    }
    table.count = 0;
  }
  void swap(__hash_table& other) noexcept {
    table.swap(other.table);
    std::__swap_values(hashOf, other.hashOf);
    std::__swap_values(same, other.same);
  }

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
  size_t bucket(const Key& key) const { return table.bucketOf(hashOf(key)); }
  size_t bucket_size(size_t index) const { return std::distance(begin(index), end(index)); }
  iterator begin(size_t index) { return iterator(table.firstIn(index)); }
  iterator end(size_t index) { return iterator(pastBucket(index)); }
  const_iterator begin(size_t index) const { return const_iterator(table.firstIn(index)); }
  const_iterator end(size_t index) const { return const_iterator(pastBucket(index)); }
  float load_factor() const noexcept { return float(table.count) / float(table.bucketCount); }
  float max_load_factor() const noexcept { return table.maxLoad; }
  void max_load_factor(float load) {
    table.maxLoad = load;
    table.growthLimit = 0;
  }
  void rehash(size_t buckets) { table.resize(std::max(buckets, table.bucketsFor(table.count + 1)), !Unique); }
  void reserve(size_t elements) { rehash(table.bucketsFor(elements)); }

  bool operator==(const __hash_table& other) const {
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
  __hash_links* __link(__hash_place place, __hash_links* node) {
    table.makeRoom(1, !Unique);
    node->hash = place.hash;
    node->bucket = table.bucketOf(place.hash);
    __hash_links* equal = Unique ? nullptr : search(Base::keyOf(node), place.hash);
    if (!equal) table.linkFirst(node);
    else if (place.hint && holds(place.hint, Base::keyOf(node), place.hash)) table.linkAfter(place.hint, node);
    else table.linkAfter(table.previousOf(equal), node);
    ++table.count;
    return node;
  }
  void __unlink(__hash_links* node) { table.unlink(node); }
  template <class It> void __insertAll(It from, It to) {
    if (!Unique && from != to) table.makeRoom(expectedLength(from, to), true);
    insertEach(from, to);
  }

 protected:
  void assign(initializer_list<value_type> values) {
    clear();
    if (table.bucketCount < table.bucketsFor(values.size())) reserve(values.size());
    this->insert(values);
  }

 private:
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
    return node->hash == hash && same(key, Base::keyOf(node));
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
    pair<const_iterator, const_iterator> range = equal_range(Base::keyOf(entry.__links));
    size_t found = 0;
    for (; range.first != range.second; ++range.first) found += *range.first == *entry;
    return found;
  }
};

}  // namespace std
