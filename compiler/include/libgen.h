// POSIX's forms, which may change their argument.
#pragma once
#include <cstring>

// Keeps a slash that is the whole path.
inline char* __withoutLastSlashes(char* path) {
  for (size_t length = strlen(path); length > 1 && path[length - 1] == '/';) path[--length] = 0;
  return path;
}
inline char* basename(char* path) {
  if (!path || !*path) return (char*)".";
  char* slash = strrchr(__withoutLastSlashes(path), '/');
  return slash && slash[1] ? slash + 1 : path;
}
inline char* dirname(char* path) {
  char* slash = path ? strrchr(__withoutLastSlashes(path), '/') : nullptr;
  if (!slash) return (char*)".";
  slash[1] = 0;
  return __withoutLastSlashes(path);
}
