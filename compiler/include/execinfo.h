// A model can't see its own calls, so a trace has no frames. The report of a failed run has the line.
#pragma once
#include <cstdlib>

inline int backtrace(void**, int) { return 0; }
inline char** backtrace_symbols(void* const*, int count) { return (char**)calloc(count + 1, sizeof(char*)); }
inline void backtrace_symbols_fd(void* const*, int, int) {}
