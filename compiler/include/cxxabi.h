// The part of the Itanium C++ ABI that programs call themselves.
#pragma once
#include <__demangler.h>
#include <cstdlib>
#include <typeinfo>

namespace __cxxabiv1 {

// `buffer`, if there is one, is from malloc and has `*length` bytes. The status is -2 for a name that isn't valid, and
// -3 for a wrong argument.
inline char* __cxa_demangle(const char* name, char* buffer, size_t* length, int* status) {
  std::string text;
  int outcome = !name || (buffer && !length) ? -3 : __demangler(name).read(text) ? 0 : -2;
  if (status) *status = outcome;
  if (outcome != 0) return nullptr;
  if (!buffer || *length <= text.size()) {
    buffer = (char*)realloc(buffer, text.size() + 1);
    if (length) *length = text.size() + 1;
  }
  return strcpy(buffer, text.c_str());
}

// What glibc unwinds a cancelled thread with. Nothing throws it here, but handlers name it.
class __forced_unwind {
  __forced_unwind();
};

}  // namespace __cxxabiv1

namespace abi = __cxxabiv1;
