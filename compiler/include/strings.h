// The rest is in <cstring>. Every model has that, and would be told of a function where it forgot to declare `index`.
#pragma once
#include <cstring>

// GNU's, which leaves its argument alone. <libgen.h> has POSIX's.
inline char* basename(const char* path) { return (char*)(strrchr(path, '/') ? strrchr(path, '/') + 1 : path); }
inline char* index(const char* text, int c) { return strchr(text, c); }
inline char* rindex(const char* text, int c) { return strrchr(text, c); }
