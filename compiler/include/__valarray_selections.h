// The parts of a valarray that can be assigned to. It is the end of <valarray>.
#pragma once
#include <valarray>

namespace std {

class gslice {
  size_t first = 0;
  valarray<size_t> counts, steps;

 public:
  gslice() {}
  gslice(size_t start, const valarray<size_t>& sizes, const valarray<size_t>& strides)
      : first(start), counts(sizes), steps(strides) {}
  size_t start() const { return first; }
  valarray<size_t> size() const { return counts; }
  valarray<size_t> stride() const { return steps; }
};

template <class Part> valarray<size_t> __selected(const Part& part) {
  if constexpr (__is_same(Part, slice)) {
    return __tabulate<size_t>(part.size(), [&](size_t i) { return part.start() + i * part.stride(); });
  } else if constexpr (__is_same(Part, gslice)) {
    const valarray<size_t> counts = part.size(), steps = part.stride();
    size_t total = counts.size() != 0;
    for (size_t count : counts) total *= count;
    return __tabulate<size_t>(total, [&](size_t i) {
      size_t index = part.start();
      for (size_t axis = counts.size(); axis-- > 0; i /= counts[axis]) index += i % counts[axis] * steps[axis];
      return index;
    });
  } else {
    const bool* next = part.begin();
    return __tabulate<size_t>(std::count(next, part.end(), true), [&](size_t) {
      next = std::find(next, part.end(), true);
      return next++ - part.begin();
    });
  }
}

// It is read as the copy of its elements that it derives from. Assignments go to the array.
template <class T> class __selection : public valarray<T> {
  T* items;
  valarray<size_t> indices;

 public:
  __selection(valarray<T>& whole, const valarray<size_t>& chosen)
      : valarray<T>(std::as_const(whole)[chosen]), items(whole.begin()), indices(chosen) {}
  __selection(const __selection&) = default;

  void operator=(const T& value) const {
    for (size_t index : indices) items[index] = value;
  }
  const __selection& operator=(const __selection& other) const {
    for (size_t i = 0; i < indices.size(); ++i) items[indices[i]] = other.items[other.indices[i]];
    return *this;
  }
#define __SELECTION_UPDATE(op)                                                     \
  void operator op(const valarray<T>& values) const {                              \
    for (size_t i = 0; i < indices.size(); ++i) items[indices[i]] op values[i];    \
  }
  __SELECTION_UPDATE(=) __SELECTION_UPDATE(+=) __SELECTION_UPDATE(-=) __SELECTION_UPDATE(*=) __SELECTION_UPDATE(/=)
  __SELECTION_UPDATE(%=) __SELECTION_UPDATE(&=) __SELECTION_UPDATE(|=) __SELECTION_UPDATE(^=) __SELECTION_UPDATE(<<=)
  __SELECTION_UPDATE(>>=)
#undef __SELECTION_UPDATE
};

#define __SELECTION(name)                                                                              \
  template <class T> struct name : __selection<T> {                                                    \
    using __selection<T>::__selection;                                                                 \
    using __selection<T>::operator=;                                                                   \
    const name& operator=(const name& other) const { return __selection<T>::operator=(other), *this; } \
  };
__SELECTION(slice_array) __SELECTION(gslice_array) __SELECTION(mask_array) __SELECTION(indirect_array)
#undef __SELECTION

}  // namespace std
