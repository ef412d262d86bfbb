// A folder is read whole when it is opened. Its names come sorted, after "." and "..".
#pragma once
#include <climits>
#include <cstdio>

enum { DT_UNKNOWN = 0, DT_FIFO = 1, DT_CHR = 2, DT_DIR = 4, DT_BLK = 6, DT_REG = 8, DT_LNK = 10, DT_SOCK = 12 };
#define _DIRENT_HAVE_D_TYPE 1

struct dirent {
  ino_t d_ino;
  off_t d_off;
  unsigned short d_reclen;
  unsigned char d_type;
  char d_name[NAME_MAX + 1];
};
struct DIR {
  dirent* __entries;
  long __count, __next;
};

inline void __addEntry(DIR* folder, const char* path, const char* name) {
  __FileStatus status = {DT_DIR << 12, 0, 0, 1};
  // The parent may lie outside what the model may look at.
  if (folder->__count >= 2) {
    __Text whole;
    whole.add(path, strlen(path)), whole.add('/'), whole.add(name, strlen(name));
    if (status.ask(whole.terminated(), false)) status.mode = 0;
  }
  dirent& entry = folder->__entries[folder->__count++];
  entry = {(ino_t)status.identity, folder->__count, sizeof entry, (unsigned char)(status.mode >> 12)};
  strncat(entry.d_name, name, NAME_MAX);
}
inline DIR* opendir(const char* path) {
  __HostTexts names(__ASK_NAMES, path);
  if (names.error) return __setErrno(names.error), nullptr;
  long count = 2;
  for (const char* name = names.first(); name; name = names.after(name)) count++;
  DIR* folder = new DIR{new dirent[count]};
  __addEntry(folder, path, ".");
  __addEntry(folder, path, "..");
  for (const char* name = names.first(); name; name = names.after(name)) __addEntry(folder, path, name);
  return folder;
}
inline dirent* readdir(DIR* folder) { return folder->__next < folder->__count ? &folder->__entries[folder->__next++] : nullptr; }
inline long telldir(DIR* folder) { return folder->__next; }
inline void seekdir(DIR* folder, long position) { folder->__next = position; }
inline void rewinddir(DIR* folder) { folder->__next = 0; }
inline int closedir(DIR* folder) {
  if (!folder) return __failWith(EINVAL);
  delete[] folder->__entries;
  delete folder;
  return 0;
}
inline int dirfd(DIR*) { return __failWith(ENOTSUP); }

inline int alphasort(const dirent** a, const dirent** b) { return strcmp((*a)->d_name, (*b)->d_name); }
inline int scandir(const char* path, dirent*** found, int (*accepts)(const dirent*),
                   int (*compare)(const dirent**, const dirent**)) {
  DIR* folder = opendir(path);
  if (!folder) return -1;
  dirent** list = *found = (dirent**)malloc(folder->__count * sizeof(dirent*));
  int count = 0;
  while (dirent* entry = readdir(folder)) {
    if (accepts && !accepts(entry)) continue;
    dirent* copy = (dirent*)memcpy(malloc(sizeof *entry), entry, sizeof *entry);
    // The names come almost in order, which suits an insertion sort.
    int place = count++;
    for (; compare && place > 0 && compare((const dirent**)&list[place - 1], (const dirent**)&copy) > 0; place--)
      list[place] = list[place - 1];
    list[place] = copy;
  }
  closedir(folder);
  return count;
}
