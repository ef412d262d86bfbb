// glibc's messages, which start as those of <err.h> do.
#pragma once
#include <err.h>

[[sitar::effect("formats")]] inline void error(int status, int code, const char* format, ...) {
  __PASS_ARGUMENTS(__printComplaint(format, arguments, code ? strerror(code) : nullptr));
  if (status) exit(status);
}
