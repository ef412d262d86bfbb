// The iterators over streams and their buffers. The checker reads this when one is named.
#pragma once
#include <iterator>

namespace std {
template <class T, class C = char, class Traits = char_traits<C>>
class ostream_iterator : public __output_iterator<ostream_iterator<T, C, Traits>> {
 public:
  typedef C char_type;
  typedef Traits traits_type;
  typedef basic_ostream<C, Traits> ostream_type;

  ostream_iterator(ostream_type& target) noexcept : stream(&target), delimiter(nullptr) {}
  ostream_iterator(ostream_type& target, const C* after) noexcept : stream(&target), delimiter(after) {}
  ostream_iterator& operator=(const T& value) {
    *stream << value;
    if (delimiter) *stream << delimiter;
    return *this;
  }

 private:
  ostream_type* stream;
  const C* delimiter;
};

template <class C, class Traits>
class ostreambuf_iterator : public __output_iterator<ostreambuf_iterator<C, Traits>> {
 public:
  typedef C char_type;
  typedef Traits traits_type;
  typedef basic_streambuf<C, Traits> streambuf_type;
  typedef basic_ostream<C, Traits> ostream_type;

  ostreambuf_iterator(ostream_type& target) noexcept : buffer(target.rdbuf()) {}
  ostreambuf_iterator(streambuf_type* target) noexcept : buffer(target) {}
  ostreambuf_iterator& operator=(C c) {
    if (buffer && buffer->sputc(c) == Traits::eof()) buffer = nullptr;
    return *this;
  }
  bool failed() const noexcept { return !buffer; }

 private:
  streambuf_type* buffer;
};

template <class T, class C = char, class Traits = char_traits<C>, class Distance = ptrdiff_t>
class istream_iterator : public iterator<input_iterator_tag, T, Distance, const T*, const T&> {
 public:
  typedef C char_type;
  typedef Traits traits_type;
  typedef basic_istream<C, Traits> istream_type;

  constexpr istream_iterator() : stream(nullptr), value() {}
  istream_iterator(istream_type& source) : stream(&source), value() { ++*this; }
  const T& operator*() const noexcept { return value; }
  const T* operator->() const noexcept { return __builtin_addressof(value); }
  istream_iterator& operator++() {
    if (stream && !(*stream >> value)) stream = nullptr;
    return *this;
  }
  istream_iterator operator++(int) {
    istream_iterator old = *this;
    ++*this;
    return old;
  }
  friend bool operator==(const istream_iterator& a, const istream_iterator& b) { return a.stream == b.stream; }
  friend bool operator!=(const istream_iterator& a, const istream_iterator& b) { return a.stream != b.stream; }

 private:
  istream_type* stream;  // null at the end
  T value;
};

template <class C, class Traits>
class istreambuf_iterator : public iterator<input_iterator_tag, C, typename Traits::off_type, C*, C> {
 public:
  typedef C char_type;
  typedef Traits traits_type;
  typedef typename Traits::int_type int_type;
  typedef basic_streambuf<C, Traits> streambuf_type;
  typedef basic_istream<C, Traits> istream_type;

  constexpr istreambuf_iterator() noexcept {}
  istreambuf_iterator(istream_type& source) noexcept : buffer(source.rdbuf()) {}
  istreambuf_iterator(streambuf_type* source) noexcept : buffer(source) {}
  C operator*() const { return Traits::to_char_type(current()); }
  istreambuf_iterator& operator++() {
    buffer->sbumpc();
    taken = Traits::eof();
    return *this;
  }
  istreambuf_iterator operator++(int) {
    istreambuf_iterator old = *this;
    old.taken = buffer->sbumpc();
    taken = Traits::eof();
    return old;
  }
  bool equal(const istreambuf_iterator& other) const {
    return (current() == Traits::eof()) == (other.current() == Traits::eof());
  }

 private:
  streambuf_type* buffer = nullptr;
  int_type taken = Traits::eof();  // what `it++` has moved past

  int_type current() const { return buffer && taken == Traits::eof() ? buffer->sgetc() : taken; }
};
template <class C, class T> bool operator==(const istreambuf_iterator<C, T>& a, const istreambuf_iterator<C, T>& b) {
  return a.equal(b);
}
template <class C, class T> bool operator!=(const istreambuf_iterator<C, T>& a, const istreambuf_iterator<C, T>& b) {
  return !a.equal(b);
}
}  // namespace std
