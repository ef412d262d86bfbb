// What <cwchar>, <cwctype> and <cuchar> have in common.
#pragma once
#include <__multibyte_state.h>
#include <cstddef>

typedef unsigned wint_t;
typedef struct __MultibyteState mbstate_t;
#define WCHAR_MIN (-WCHAR_MAX - 1)
#define WCHAR_MAX 0x7fffffff
#define WEOF (0xffffffffu)

namespace std {
using ::mbstate_t, ::wint_t;
}
