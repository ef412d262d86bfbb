// vector<bool>, which packs its elements. It is the end of <vector>.
#pragma once
#include <__bit_reference.h>
#include <__hash.h>
#include <__indexed_iterator.h>
#include <vector>

namespace std {

struct __bit_storage {
  unsigned long* words;
  __bit_reference at(size_t index) const { return __bit_reference(words, index); }
};
typedef __indexed_iterator<__bit_storage, bool, __bit_reference, false> __bit_iterator;
typedef __indexed_iterator<__bit_storage, bool, bool, true> __const_bit_iterator;

// These set a word's worth of bits at a time.
template <class Size, class T> __bit_iterator fill_n(__bit_iterator out, Size count, const T& value) {
  for (ptrdiff_t left = count; left > 0;) {
    const ptrdiff_t offset = out.__index % 64, taken = std::min(left, 64 - offset);
    const unsigned long mask = ~0UL >> (64 - taken) << offset;
    unsigned long& word = out.__storage.words[out.__index / 64];
    word = value ? word | mask : word & ~mask;
    out += taken;
    left -= taken;
  }
  return out;
}
template <class T> void fill(__bit_iterator first, __bit_iterator last, const T& value) {
  std::fill_n(first, last - first, value);
}

template <class Allocator>
class vector<bool, Allocator>
    : public __container<vector<bool, Allocator>, bool, Allocator, __bit_iterator, __const_bit_iterator>,
      public __heap_of<Allocator> {
  typedef __heap_of<Allocator> Heap;
  unsigned long* words = nullptr;
  size_t length = 0;
  size_t room = 0;

 public:
  typedef __bit_iterator iterator;
  typedef __const_bit_iterator const_iterator;
  typedef __bit_reference reference;
  typedef bool const_reference;

  vector() noexcept {}
  explicit vector(const Allocator& allocator) noexcept : Heap(allocator) {}
  explicit vector(size_t count, const Allocator& allocator = Allocator()) : Heap(allocator) { assign(count, false); }
  vector(size_t count, const bool& value, const Allocator& allocator = Allocator()) : Heap(allocator) {
    assign(count, value);
  }
  template <class It, class = __category_of<It>>
  vector(It from, It to, const Allocator& allocator = Allocator()) : vector(allocator) {
    assign(from, to);
  }
  vector(initializer_list<bool> values, const Allocator& allocator = Allocator()) : Heap(allocator) { assign(values); }
  vector(const vector& other) : Heap(other.__for_copy()) { __move_each(other); }
  vector(const vector& other, const Allocator& allocator) : Heap(allocator) { __move_each(other); }
  vector(vector&& other) noexcept : Heap(other) { __swap_storage(other); }
  vector(vector&& other, const Allocator& allocator) : Heap(allocator) {
    this->template __take<Heap::__always_equal>(other);
  }
  ~vector() { Heap::__deallocate(words, room / 64); }

  vector& operator=(const vector& other) {
    if constexpr (Heap::__follows_copies) Heap::__follow_copy(*this, other);
    __move_each(other);
    return *this;
  }
  vector& operator=(vector&& other) noexcept(Heap::__equal_after_move) {
    vector old(std::move(*this));
    Heap::__follow_move(other);
    this->template __take<Heap::__equal_after_move>(other);
    return *this;
  }
  vector& operator=(initializer_list<bool> values) {
    assign(values);
    return *this;
  }
  void assign(size_t count, bool value) {
    reserve(count);
    length = count;
    std::fill_n(words, wordsFor(count), value ? ~0UL : 0UL);
  }
  void assign(initializer_list<bool> values) { assign(values.begin(), values.end()); }
  template <class It, class = __category_of<It>> void assign(It from, It to) {
    clear();
    if constexpr (__multi_pass<It>) reserve(std::distance(from, to));
    for (; from != to; ++from) emplace_back(*from);
  }

  iterator begin() noexcept { return iterator(__bit_storage{words}, 0); }
  iterator end() noexcept { return begin() + length; }
  const_iterator begin() const noexcept { return const_iterator(__bit_storage{words}, 0); }
  const_iterator end() const noexcept { return begin() + length; }
  bool empty() const noexcept { return length == 0; }
  size_t size() const noexcept { return length; }
  size_t capacity() const noexcept { return room; }

  reference operator[](size_t index) {
    __CHECK_INDEX("vector::operator[]", index < length, index, length);
    return reference(words, index);
  }
  bool operator[](size_t index) const {
    __CHECK_INDEX("vector::operator[]", index < length, index, length);
    return reference(words, index);
  }
  reference at(size_t index) { return (*this)[checked(index)]; }
  bool at(size_t index) const { return (*this)[checked(index)]; }
  reference front() {
    __CHECK_FILLED("vector::front", empty());
    return (*this)[0];
  }
  bool front() const {
    __CHECK_FILLED("vector::front", empty());
    return (*this)[0];
  }
  reference back() {
    __CHECK_FILLED("vector::back", empty());
    return (*this)[length - 1];
  }
  bool back() const {
    __CHECK_FILLED("vector::back", empty());
    return (*this)[length - 1];
  }

  void reserve(size_t count) {
    if (count > room) reallocate(count);
  }
  void shrink_to_fit() { reallocate(length); }
  void resize(size_t count, bool value = false) {
    if (count <= length) length = count;
    else insert(end(), count - length, value);
  }
  void clear() noexcept { length = 0; }
  void flip() noexcept {
    for (size_t i = 0; i < wordsFor(length); ++i) words[i] = ~words[i];
  }

  void push_back(bool value) {
    if (length == room) reallocate(length == 0 ? 1 : 2 * length);
    reference(words, length++) = value;
  }
  template <class... Args> reference emplace_back(Args&&... args) {
    push_back(bool(args...));
    return back();
  }
  void pop_back() {
    __CHECK_FILLED("vector::pop_back", empty());
    --length;
  }

  template <class... Args> iterator emplace(const_iterator position, Args&&... args) {
    return insert(position, bool(args...));
  }
  iterator insert(const_iterator position, bool value) { return insert(position, 1, value); }
  iterator insert(const_iterator position, size_t count, bool value) {
    if (count > room - length) reallocate(length + std::max(length, count));
    length += count;
    iterator gap = begin() + position.__index;
    std::copy_backward(gap, end() - count, end());
    std::fill_n(gap, count, value);
    return gap;
  }
  iterator insert(const_iterator position, initializer_list<bool> values) {
    return insert(position, values.begin(), values.end());
  }
  template <class It, class = __category_of<It>> iterator insert(const_iterator position, It from, It to) {
    const vector values(from, to, this->get_allocator());
    iterator gap = insert(position, values.size(), false);
    std::copy(values.begin(), values.end(), gap);
    return gap;
  }

  iterator erase(const_iterator position) { return erase(position, position + 1); }
  iterator erase(const_iterator from, const_iterator to) {
    iterator gap = begin() + from.__index;
    length = std::copy(to, this->cend(), gap).__index;
    return gap;
  }

  static void swap(reference a, reference b) noexcept { std::swap(a, b); }
  void swap(vector& other) noexcept {
    Heap::__follow_swap(other);
    __swap_storage(other);
  }
  void __swap_storage(vector& other) {
    std::swap(words, other.words);
    std::swap(length, other.length);
    std::swap(room, other.room);
  }
  void __move_each(const vector& other) {
    reserve(other.length);
    length = other.length;
    std::copy(other.words, other.words + wordsFor(length), words);
  }
  size_t __hash() const {
    size_t whole = length / 64, hash = whole ? __hash_bytes(words, whole * 8) : 0;
    if (length % 64 == 0) return hash;
    unsigned long rest = words[whole] & ((1UL << length % 64) - 1);
    return whole ? __hash_bytes(&rest, (length % 64 + 7) / 8, hash) : __hash_bytes(&rest, (length % 64 + 7) / 8);
  }

 private:
  static size_t wordsFor(size_t bits) { return bits / 64 + (bits % 64 != 0); }
  size_t checked(size_t index) const {
    if (index >= length)
      __throw_index("vector::at", "vector<bool>::_M_range_check: __n (which is %) >= this->size() (which is %)", index, length);
    return index;
  }
  void reallocate(size_t bits) {
    unsigned long* block = bits == 0 ? nullptr : Heap::template __allocate<unsigned long>(wordsFor(bits));
    std::copy(words, words + wordsFor(length), block);
    Heap::__deallocate(words, room / 64);
    words = block;
    room = wordsFor(bits) * 64;
  }
};

template <class Allocator> struct hash<vector<bool, Allocator>> {
  size_t operator()(const vector<bool, Allocator>& bits) const noexcept { return bits.__hash(); }
};

}  // namespace std
