// pack and unpack, which copy values into and out of a token's payload, one after another with no padding.
#pragma once
#include <sitar_token.h>

namespace sitar {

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
