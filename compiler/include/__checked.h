// Failures of a container's access, and the checks that only --checked makes.
#pragma once
#include <__throw.h>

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
inline const char* __describe_index(char* message, const char* function, size_t index, size_t size) {
  char* out = __append_text(__append_text(message, function), ": index ");
  bool negative = long(index) < 0;
  out = negative ? __append_number(__append_text(out, "-"), -index) : __append_number(out, index);
  *__append_number(__append_text(out, " is out of range for size "), size) = 0;
  return message;
}
[[noreturn, gnu::noinline]] inline void __fail_index(const char* function, size_t index, size_t size) {
  char message[128];
  __kernel_fail(__describe_index(message, function, index, size), __builtin_sitar_site());
}

// Throws out_of_range. `pattern` is its what(), with one % for the index and another for the size.
[[noreturn]] inline void __throw_index(const char* function, const char* pattern, size_t index, size_t size) {
  char what[192], message[128];
  char* out = what;
  for (size_t number = index; *pattern; pattern++) {
    if (*pattern != '%') *out++ = *pattern;
    else out = __append_number(out, number), number = size;
  }
  *out = 0;
  __throw_out_of_range(what, __describe_index(message, function, index, size));
}

}  // namespace std
