// The payload of a Memory's requests and replies.
#pragma once
#include <cstdint>

namespace parts {

struct MemoryAccess {
  enum Kind : uint32_t { READ, WRITE };

  Kind kind;
  uint32_t address;  // in words
  uint64_t data;
};

}  // namespace parts
