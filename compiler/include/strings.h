// The part of <strings.h> that isn't in <cstring>. Every model includes that, and if it declared `index`, a model that
// forgot to declare a variable of that name would get a confusing error.
#pragma once
#include <cstring>

// GNU's, which leaves its argument alone. <libgen.h> has POSIX's.
inline char* basename(const char* path) { return (char*)(strrchr(path, '/') ? strrchr(path, '/') + 1 : path); }
inline char* index(const char* text, int c) { return strchr(text, c); }
inline char* rindex(const char* text, int c) { return strrchr(text, c); }
