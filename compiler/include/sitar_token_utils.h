// pack and unpack, which copy values into and out of a token's payload, one after another with no padding.
#pragma once
#define SITAR_TOKEN_UTILS_H
#include <sitar_token.h>

namespace sitar {

template <class... Values>
struct total_sizeof {
  static constexpr unsigned value = (0 + ... + sizeof(Values));
};

template <class... Values>
void _pack_impl(uint8_t* bytes, unsigned offset, const Values&... values) {
  ((__builtin_memcpy(bytes + offset, __builtin_addressof(values), sizeof(Values)), offset += sizeof(Values)), ...);
}

template <class... Values>
void _unpack_impl(const uint8_t* bytes, unsigned offset, Values&... values) {
  ((__builtin_memcpy(__builtin_addressof(values), bytes + offset, sizeof(Values)), offset += sizeof(Values)), ...);
}

template <unsigned Width, class... Values>
[[sitar::effect("pack")]] void pack(token<Width>& target, const Values&... values) {
  static_assert((0 + ... + sizeof(Values)) == Width,
                "the sizes of the values given to pack must add up to the token's width");
  uint8_t* next = target.data();
  ((__builtin_memcpy(next, __builtin_addressof(values), sizeof(Values)), next += sizeof(Values)), ...);
}

template <unsigned Width, class... Values>
[[sitar::effect("unpack")]] void unpack(const token<Width>& source, Values&... values) {
  static_assert((0 + ... + sizeof(Values)) == Width,
                "the sizes of the variables given to unpack must add up to the token's width");
  const uint8_t* next = source.data();
  ((__builtin_memcpy(__builtin_addressof(values), next, sizeof(Values)), next += sizeof(Values)), ...);
}

}  // namespace sitar
