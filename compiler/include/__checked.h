// Failures of a container's access, and the checks that only --checked makes.
#pragma once
#include <__kernel.h>

#ifdef SITAR_CHECKED
#define __CHECK_INDEX(function, isValid, index, size) \
  if (!(isValid)) std::__fail_index(function, index, size)
#define __CHECK_FILLED(function, isEmpty) \
  if (isEmpty) __kernel_fail(function ": it is empty", __builtin_sitar_site())
#else
#define __CHECK_INDEX(function, isValid, index, size)
#define __CHECK_FILLED(function, isEmpty)
#endif

namespace std {

inline char* __append_text(char* out, const char* text) {
  while (*text) *out++ = *text++;
  return out;
}
inline char* __append_number(char* out, size_t number) {
  if (number >= 10) out = __append_number(out, number / 10);
  *out = char('0' + number % 10);
  return out + 1;
}
[[noreturn]] inline void __fail_index(const char* function, size_t index, size_t size) {
  char message[128];
  char* out = __append_text(__append_text(message, function), ": index ");
  bool negative = long(index) < 0;
  out = negative ? __append_number(__append_text(out, "-"), -index) : __append_number(out, index);
  *__append_number(__append_text(out, " is out of range for size "), size) = 0;
  __kernel_fail(message, __builtin_sitar_site());
}

}  // namespace std
