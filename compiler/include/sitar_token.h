// Tokens, which are the values that nets carry. Each has a type, an ID and a payload of a fixed width in bytes.
#pragma once
#define SITAR_TOKEN_H
#include <cstdint>
#include <string>

namespace sitar {

class [[sitar::effect("token")]] base_token {
 public:
  uint8_t type;
  unsigned __width;
  uint64_t ID;

  // The payload follows straight after these fields.
  [[sitar::effect("payload")]] uint8_t* data() { return __width ? reinterpret_cast<uint8_t*>(this + 1) : nullptr; }
  [[sitar::effect("payload")]]
  const uint8_t* data() const { return __width ? reinterpret_cast<const uint8_t*>(this + 1) : nullptr; }
  unsigned size() const { return __width; }

  [[sitar::effect("payload")]] std::string info() const {
    const char* digits = "0123456789abcdef";
    std::string text = "(type=";
    text += std::to_string(static_cast<unsigned long>(type));
    text += ", ID=";
    text += std::to_string(ID);
    if (__width) text += ", payload=0x";
    for (unsigned index = 0; index < __width; index++) {
      text += digits[data()[index] >> 4];
      text += digits[data()[index] & 15];
      text += ' ';
    }
    text += ')';
    return text;
  }

 protected:
  explicit base_token(unsigned width) : type(0), __width(width), ID(0) {}
};

template <unsigned Width = 0>
class token : public base_token {
 public:
  token() : base_token(Width), __payload{} {}

  [[sitar::effect("payload")]] uint8_t* data() { return __payload; }
  [[sitar::effect("payload")]] const uint8_t* data() const { return __payload; }
  unsigned size() const { return Width; }

  [[sitar::effect("payload")]] uint8_t __payload[Width];
};

template <>
class token<0> : public base_token {
 public:
  token() : base_token(0) {}
};

// Room for a token in a net's buffer: SLOT in contract/layout.ts. It has no constructor, so a buffer isn't touched
// until it is used.
template <unsigned Width>
struct __slot {
  void store(const token<Width>& item) {
    *reinterpret_cast<uint64_t*>(bytes) = item.ID;
    bytes[__SLOT_TYPE] = item.type;
    if constexpr (Width > 0) __builtin_memcpy(bytes + __SLOT_PAYLOAD, item.__payload, Width);
  }
  void load(token<Width>& item) const {
    item.type = bytes[__SLOT_TYPE];
    item.__width = Width;
    item.ID = *reinterpret_cast<const uint64_t*>(bytes);
    if constexpr (Width > 0) __builtin_memcpy(item.__payload, bytes + __SLOT_PAYLOAD, Width);
  }

  alignas(4) uint8_t bytes[__SLOT_PAYLOAD + Width];
};

}  // namespace sitar
