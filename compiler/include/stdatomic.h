// For C, whose part is in __c/stdatomic.h. In C++17 this header declares nothing of the standard's.
#pragma once
#include <__atomic_builtins.h>
