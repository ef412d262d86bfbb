#pragma once
#include <features.h>

inline const char* gnu_get_libc_version() { return "2.36"; }
