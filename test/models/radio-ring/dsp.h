#pragma once
#include <bitset>
#include <complex>
#include <iterator>
#include <numeric>
#include <unordered_map>

namespace dsp {
template <int Bits> class Fixed {
  typedef typename std::conditional<(Bits < 8), int16_t, int32_t>::type Raw;
  enum : Raw { ONE = Raw(1) << Bits };
  Raw raw;

 public:
  Fixed(double x = 0) : raw(std::lrint(x * ONE)) {}
  explicit operator double() const { return std::ldexp(raw, -Bits); }
  template <int Other> Fixed<Bits + Other> operator*(Fixed<Other> other) const { return double(*this) * double(other); }
  friend std::ostream& operator<<(std::ostream& out, Fixed x) { return out << x.raw << '/' << ONE; }
};

template <class T, std::size_t Size> class Ring {
  static_assert((Size & (Size - 1)) == 0, "a power of two");
  typename std::aligned_storage<sizeof(T), alignof(T)>::type slots[Size];
  std::size_t count = 0;

 public:
  struct iterator : std::iterator<std::forward_iterator_tag, const T> {
    const Ring* ring;
    std::size_t at;
    iterator(const Ring* ring, std::size_t at) : ring(ring), at(at) {}
    const T& operator*() const { return *std::launder(reinterpret_cast<const T*>(&ring->slots[at % Size])); }
    iterator& operator++() { return ++at, *this; }
    bool operator!=(const iterator& other) const { return at != other.at; }
  };
  void push(const T& value) { new (slots + count++ % Size) T(value); }
  iterator begin() const { return {this, count > Size ? count - Size : 0}; }
  iterator end() const { return {this, count}; }
};

inline std::unordered_map<std::string, std::string> parse(const std::string& text) {
  std::unordered_map<std::string, std::string> settings;
  std::istringstream in(text);
  for (std::string key, value; getline(in >> std::ws, key, '=') && getline(in, value, ';');)
    settings[key.erase(key.find_last_not_of(' ') + 1)] = value;
  return settings;
}
}  // namespace dsp
