// Opening a file as a descriptor, and the flags for that.
#pragma once
#include <bits/at_folder.h>
#include <sys/stat.h>

#define O_RDONLY 0
#define O_WRONLY 01
#define O_RDWR 02
#define O_ACCMODE 03
#define O_CREAT 0100
#define O_EXCL 0200
#define O_NOCTTY 0400
#define O_TRUNC 01000
#define O_APPEND 02000
#define O_NONBLOCK 04000
#define O_NDELAY O_NONBLOCK
#define O_DSYNC 010000
#define O_ASYNC 020000
#define O_DIRECT 040000
#define O_LARGEFILE 0
#define O_DIRECTORY 0200000
#define O_NOFOLLOW 0400000
#define O_NOATIME 01000000
#define O_CLOEXEC 02000000
#define O_SYNC 04010000
#define O_RSYNC O_SYNC
#define FD_CLOEXEC 1
#define F_DUPFD 0
#define F_GETFD 1
#define F_SETFD 2
#define F_GETFL 3
#define F_SETFL 4
#define F_GETLK 5
#define F_SETLK 6
#define F_SETLKW 7
#define F_RDLCK 0
#define F_WRLCK 1
#define F_UNLCK 2
#define POSIX_FADV_NORMAL 0
#define POSIX_FADV_RANDOM 1
#define POSIX_FADV_SEQUENTIAL 2
#define POSIX_FADV_WILLNEED 3
#define POSIX_FADV_DONTNEED 4
#define POSIX_FADV_NOREUSE 5

struct flock {
  short l_type, l_whence;
  off_t l_start, l_len;
  pid_t l_pid;
};

inline int open(const char* path, int flags, ...) {
  if (flags & (O_DIRECTORY | O_NOFOLLOW)) {
    __FileStatus status;
    bool exists = !status.ask(path, !(flags & O_NOFOLLOW));
    if (exists && flags & O_DIRECTORY && !status.isFolder()) return __failWith(ENOTDIR);
    if (exists && S_ISLNK(status.mode)) return __failWith(ELOOP);
  }
  int use = flags & O_ACCMODE;
  int mode = (use != O_WRONLY ? __kernel_READ : 0) | (use != O_RDONLY ? __kernel_WRITE : 0);
  if (flags & O_CREAT) mode |= flags & O_EXCL ? __kernel_CREATE | __kernel_EXCLUSIVE : __kernel_CREATE;
  if (flags & O_TRUNC) mode |= __kernel_TRUNCATE;
  if (flags & O_APPEND && use != O_RDONLY) mode |= __kernel_APPEND;
  return __openFile(path, mode);
}
inline int open64(const char* path, int flags, ...) { return open(path, flags); }
inline int creat(const char* path, mode_t) { return open(path, O_WRONLY | O_CREAT | O_TRUNC); }

inline int openat(int folder, const char* path, int flags, ...) { return open(__fromWorkingDirectory(folder, path), flags); }
inline int mkdirat(int folder, const char* path, mode_t mode) { return mkdir(__fromWorkingDirectory(folder, path), mode); }
inline int fstatat(int folder, const char* path, struct stat* result, int flags) {
  if (flags & AT_EMPTY_PATH && !*path) return fstat(folder, result);
  return (flags & AT_SYMLINK_NOFOLLOW ? lstat : stat)(__fromWorkingDirectory(folder, path), result);
}
inline int renameat(int fromFolder, const char* from, int toFolder, const char* to) {
  return rename(__fromWorkingDirectory(fromFolder, from), __fromWorkingDirectory(toFolder, to));
}

// No process is ever started, so the flag that closes a file for one means nothing. Other requests are refused.
inline int fcntl(int file, int request, ...) {
  struct stat status;
  if (fstat(file, &status) < 0) return -1;
  return request == F_GETFD || request == F_SETFD ? 0 : __failWith(EINVAL);
}
inline int posix_fadvise(int, off_t, off_t, int) { return 0; }
