// BSD's messages. They start with "model", since the library doesn't know the program's name.
#pragma once
#include <cstdio>

inline void __printComplaint(const char* format, va_list arguments, const char* reason) {
  fputs("model: ", stderr);
  if (format) vfprintf(stderr, format, arguments);
  fprintf(stderr, "%s%s\n", format && reason ? ": " : "", reason ?: "");
}
inline void vwarnx(const char* format, va_list arguments) { __printComplaint(format, arguments, nullptr); }
inline void vwarn(const char* format, va_list arguments) { __printComplaint(format, arguments, strerror(errno)); }
[[noreturn]] inline void verrx(int status, const char* format, va_list arguments) { vwarnx(format, arguments), exit(status); }
[[noreturn]] inline void verr(int status, const char* format, va_list arguments) { vwarn(format, arguments), exit(status); }

#define __PASS_ARGUMENTS(call) \
  va_list arguments;           \
  va_start(arguments, format); \
  call;                        \
  va_end(arguments)
[[sitar::effect("formats")]] inline void warnx(const char* format, ...) { __PASS_ARGUMENTS(vwarnx(format, arguments)); }
[[sitar::effect("formats")]] inline void warn(const char* format, ...) { __PASS_ARGUMENTS(vwarn(format, arguments)); }
[[noreturn, sitar::effect("formats")]]
inline void errx(int status, const char* format, ...) { __PASS_ARGUMENTS(verrx(status, format, arguments)); }
[[noreturn, sitar::effect("formats")]]
inline void err(int status, const char* format, ...) { __PASS_ARGUMENTS(verr(status, format, arguments)); }
