// The iterator of deque and vector<bool>: a position, which `Storage::at` turns into an element.
#pragma once
#include <__iterator.h>

namespace std {

template <class Storage, class Value, class Reference, bool Const>
struct [[sitar::effect("iterator")]] __indexed_iterator {
  typedef random_access_iterator_tag iterator_category;
  typedef Value value_type;
  typedef ptrdiff_t difference_type;
  typedef remove_reference_t<Reference>* pointer;
  typedef Reference reference;

  Storage __storage;
  ptrdiff_t __index;

  __indexed_iterator() : __storage(), __index(0) {}
  __indexed_iterator(Storage storage, ptrdiff_t index) : __storage(storage), __index(index) {}
  template <class R, bool C, enable_if_t<Const && !C, int> = 0>
  __indexed_iterator(const __indexed_iterator<Storage, Value, R, C>& other)
      : __storage(other.__storage), __index(other.__index) {}

  Reference operator*() const { return __storage.at(__index); }
  pointer operator->() const { return __builtin_addressof(__storage.at(__index)); }
  Reference operator[](ptrdiff_t n) const { return __storage.at(__index + n); }
  __indexed_iterator& operator++() {
    ++__index;
    return *this;
  }
  __indexed_iterator& operator--() {
    --__index;
    return *this;
  }
  __indexed_iterator operator++(int) { return __indexed_iterator(__storage, __index++); }
  __indexed_iterator operator--(int) { return __indexed_iterator(__storage, __index--); }
  __indexed_iterator& operator+=(ptrdiff_t n) {
    __index += n;
    return *this;
  }
  __indexed_iterator& operator-=(ptrdiff_t n) {
    __index -= n;
    return *this;
  }
  __indexed_iterator operator+(ptrdiff_t n) const { return __indexed_iterator(__storage, __index + n); }
  __indexed_iterator operator-(ptrdiff_t n) const { return __indexed_iterator(__storage, __index - n); }
  template <class R, bool C> ptrdiff_t operator-(const __indexed_iterator<Storage, Value, R, C>& other) const {
    return __index - other.__index;
  }
#define __INDEX_COMPARISON(op)                                                                               \
  template <class R, bool C> bool operator op(const __indexed_iterator<Storage, Value, R, C>& other) const { \
    return __index op other.__index;                                                                         \
  }
  __EACH_COMPARISON(__INDEX_COMPARISON)
};
template <class S, class V, class R, bool C>
__indexed_iterator<S, V, R, C> operator+(ptrdiff_t n, const __indexed_iterator<S, V, R, C>& it) {
  return it + n;
}

}  // namespace std
