// The algorithms of <memory> that work on raw storage.
#pragma once
#include <__allocator.h>
#include <__iterator.h>
#include <__pair.h>

namespace std {

template <class T> void destroy_at(T* object) { object->~T(); }
template <class It> void destroy(It first, It last) {
  for (; first != last; ++first) std::destroy_at(__builtin_addressof(*first));
}
template <class It, class Size> It destroy_n(It first, Size count) {
  for (; count > 0; --count, ++first) std::destroy_at(__builtin_addressof(*first));
  return first;
}

// Makes objects one after another, and destroys them again unless it is finished.
template <class It> struct __filling {
  typedef remove_reference_t<decltype(*declval<It&>())> Element;
  It first, next;

  explicit __filling(It out) : first(out), next(out) {}
  ~__filling() { std::destroy(first, next); }
  template <class... Args> void add(Args&&... args) {
    ::new ((void*)__builtin_addressof(*next)) Element(static_cast<Args&&>(args)...);
    ++next;
  }
  void addDefault() {
    ::new ((void*)__builtin_addressof(*next)) Element;
    ++next;
  }
  It finish() { return first = next; }
};

template <class In, class Out> Out uninitialized_copy(In first, In last, Out out) {
  __filling<Out> filling(out);
  for (; first != last; ++first) filling.add(*first);
  return filling.finish();
}
template <class In, class Size, class Out> Out uninitialized_copy_n(In first, Size count, Out out) {
  __filling<Out> filling(out);
  for (; count > 0; --count, ++first) filling.add(*first);
  return filling.finish();
}
template <class In, class Out> Out uninitialized_move(In first, In last, Out out) {
  __filling<Out> filling(out);
  for (; first != last; ++first) filling.add(std::move(*first));
  return filling.finish();
}
template <class In, class Size, class Out> pair<In, Out> uninitialized_move_n(In first, Size count, Out out) {
  __filling<Out> filling(out);
  for (; count > 0; --count, ++first) filling.add(std::move(*first));
  return pair<In, Out>(first, filling.finish());
}
template <class It, class T> void uninitialized_fill(It first, It last, const T& value) {
  __filling<It> filling(first);
  while (filling.next != last) filling.add(value);
  filling.finish();
}
template <class It, class Size, class T> It uninitialized_fill_n(It first, Size count, const T& value) {
  __filling<It> filling(first);
  for (; count > 0; --count) filling.add(value);
  return filling.finish();
}
template <class It, class Size> It uninitialized_value_construct_n(It first, Size count) {
  __filling<It> filling(first);
  for (; count > 0; --count) filling.add();
  return filling.finish();
}
template <class It> void uninitialized_value_construct(It first, It last) {
  std::uninitialized_value_construct_n(first, std::distance(first, last));
}
template <class It, class Size> It uninitialized_default_construct_n(It first, Size count) {
  __filling<It> filling(first);
  for (; count > 0; --count) filling.addDefault();
  return filling.finish();
}
template <class It> void uninitialized_default_construct(It first, It last) {
  std::uninitialized_default_construct_n(first, std::distance(first, last));
}

template <class T> pair<T*, ptrdiff_t> get_temporary_buffer(ptrdiff_t count) noexcept {
  if (count <= 0 || size_t(count) >= __size_limit / sizeof(T)) return pair<T*, ptrdiff_t>();
  return pair<T*, ptrdiff_t>(__default_heap::__allocate<T>(count), count);
}
template <class T> void return_temporary_buffer(T* buffer) {
  if constexpr (alignof(T) <= 16) ::operator delete(buffer);
  else ::operator delete(buffer, align_val_t(alignof(T)));
}

template <class Out, class T>
class raw_storage_iterator : public iterator<output_iterator_tag, void, void, void, void> {
  Out at;

 public:
  explicit raw_storage_iterator(Out out) : at(out) {}
  Out base() const { return at; }
  raw_storage_iterator& operator*() { return *this; }
  raw_storage_iterator& operator=(const T& value) { return ::new ((void*)__builtin_addressof(*at)) T(value), *this; }
  raw_storage_iterator& operator=(T&& value) {
    return ::new ((void*)__builtin_addressof(*at)) T(std::move(value)), *this;
  }
  raw_storage_iterator& operator++() { return ++at, *this; }
  raw_storage_iterator operator++(int) { return raw_storage_iterator(at++); }
};

}  // namespace std
