#pragma once
#include <cstdint>
enum class Kind : uint8_t { Read, Write };
struct Hop { short x; char y; };
struct Request { Kind kind; uint64_t address; int size : 5; bool urgent : 1; uint8_t data[2]; Hop route[1]; };
