#pragma once
#include <csetjmp>
#include <exception>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

struct Fault : std::runtime_error {
  int address;
  explicit Fault(int address) : std::runtime_error("no row " + std::to_string(address)), address(address) {}
};

inline int lookUp(const std::vector<int>& table, int row) {
  if (row >= int(table.size())) throw Fault(row);
  return table[row];
}

inline void giveUp(std::jmp_buf target, int code) { std::longjmp(target, code); }
