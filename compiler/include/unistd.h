// A descriptor is the host's number for a file. The model is one process, whose facts are fixed so that a run repeats.
#pragma once
#include <bits/at_folder.h>
#include <cstdio>
#include <getopt.h>

#define _POSIX_VERSION 200809L
#define _POSIX_TIMERS 200809L
#define _POSIX_MONOTONIC_CLOCK 0
#define _POSIX_MAPPED_FILES 200809L
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define _SC_ARG_MAX 0
#define _SC_CLK_TCK 2
#define _SC_OPEN_MAX 4
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _SC_PHYS_PAGES 85
#define _SC_AVPHYS_PAGES 86
#define _SC_HOST_NAME_MAX 180
#define _SC_LEVEL1_DCACHE_LINESIZE 190
#define _PC_NAME_MAX 3
#define _PC_PATH_MAX 4
#define F_ULOCK 0
#define F_LOCK 1
#define F_TLOCK 2
#define F_TEST 3
#define TEMP_FAILURE_RETRY(call) (call)

typedef unsigned socklen_t;

// Descriptors

// The most that one call moves, as on Linux.
constexpr size_t __withinOneCall(size_t count) { return count < 0x7ffff000 ? count : 0x7ffff000; }
[[sitar::effect("writes_bytes")]] inline ssize_t read(int file, void* bytes, size_t count) {
  __useDescriptors();
  return __orErrno(__kernel_fileRead(file, bytes, (unsigned)__withinOneCall(count)));
}
[[sitar::effect("reads_bytes")]] inline ssize_t write(int file, const void* bytes, size_t count) {
  return __writeDescriptor(file, (const char*)bytes, __withinOneCall(count));
}
inline off_t lseek(int file, off_t offset, int from) {
  if (file >= 0 && file <= 2) return __failWith(ESPIPE);
  __useDescriptors();
  return __orErrno(__kernel_fileSeek(file, offset, from), EINVAL);
}
inline off_t lseek64(int file, off_t offset, int from) { return lseek(file, offset, from); }
inline int close(int file) {
  if (file >= 0 && file <= 2) return 0;
  __useDescriptors();
  return (int)__orErrno(__kernel_fileClose(file), EBADF);
}

template <class Transfer> ssize_t __transferAt(int file, off_t offset, Transfer transfer) {
  off_t before = lseek(file, 0, SEEK_CUR);
  if (before < 0 || lseek(file, offset, SEEK_SET) < 0) return -1;
  ssize_t count = transfer();
  lseek(file, before, SEEK_SET);
  return count;
}
[[sitar::effect("writes_bytes")]] inline ssize_t pread(int file, void* bytes, size_t count, off_t offset) {
  return __transferAt(file, offset, [=] { return read(file, bytes, count); });
}
[[sitar::effect("reads_bytes")]] inline ssize_t pwrite(int file, const void* bytes, size_t count, off_t offset) {
  return __transferAt(file, offset, [=] { return write(file, bytes, count); });
}
inline int ftruncate(int file, off_t size) { return (int)__orErrno(__kernel_fileResize(file, size)); }

// What is written has gone to the host already.
inline int fsync(int) { return 0; }
inline int fdatasync(int) { return 0; }
inline void sync() {}
inline int isatty(int) { return 0; }
inline char* ttyname(int) { return __setErrno(ENOTTY), nullptr; }

[[sitar::unsupported("a descriptor can't be copied or redirected; open the file again, or redirect the command's output")]]
int dup(int file), dup2(int file, int copy), dup3(int file, int copy, int flags);

// Paths

inline int access(const char* path, int mode) {
  if (mode & ~(R_OK | W_OK | X_OK)) return __failWith(EINVAL);
  __FileStatus status;
  if (int error = status.ask(path)) return __failWith(error);
  return (status.mode >> 6 & mode) == mode ? 0 : __failWith(EACCES);
}
inline int __removeKind(const char* path, bool isFolder) {
  __FileStatus status;
  if (int error = status.ask(path, false)) return __failWith(error);
  return status.isFolder() == isFolder ? remove(path) : __failWith(isFolder ? ENOTDIR : EISDIR);
}
inline int unlink(const char* path) { return __removeKind(path, false); }
inline int rmdir(const char* path) { return __removeKind(path, true); }
inline int unlinkat(int folder, const char* path, int flags) {
  return __removeKind(__fromWorkingDirectory(folder, path), flags & AT_REMOVEDIR);
}
inline int faccessat(int folder, const char* path, int mode, int) { return access(__fromWorkingDirectory(folder, path), mode); }
inline int ftruncate64(int file, off_t size) { return ftruncate(file, size); }
inline int truncate(const char* path, off_t size) {
  int file = __openFile(path, __kernel_WRITE);
  if (file < 0) return -1;
  int result = ftruncate(file, size);
  close(file);
  return result;
}
inline char* getcwd(char* target, size_t size) {
  __HostTexts here(__ASK_REAL_PATH, ".");
  int error = target && size == 0 ? EINVAL : here.error ? here.error : size && size < (size_t)here.length ? ERANGE : 0;
  if (error) return __setErrno(error), nullptr;
  return strcpy(target ?: (char*)malloc(size ?: here.length), here.bytes);
}
inline char* get_current_dir_name() { return getcwd(nullptr, 0); }
inline long pathconf(const char*, int name) { return name == _PC_NAME_MAX ? 255 : name == _PC_PATH_MAX ? 4096 : __failWith(EINVAL); }

__NO_CHANGE_OF_FOLDER int chdir(const char* path), fchdir(int folder);
__NO_FILE_ATTRIBUTES int link(const char* from, const char* to), symlink(const char* target, const char* path),
    chown(const char* path, uid_t user, gid_t group), fchown(int file, uid_t user, gid_t group);
__NO_FILE_ATTRIBUTES int linkat(int fromFolder, const char* from, int toFolder, const char* to, int flags),
    symlinkat(const char* target, int folder, const char* path), lchown(const char* path, uid_t user, gid_t group);
__NO_FILE_ATTRIBUTES ssize_t readlink(const char* path, char* target, size_t size),
    readlinkat(int folder, const char* path, char* target, size_t size);

// The process

inline pid_t getpid() { return 1; }
inline pid_t gettid() { return 1; }
inline pid_t getppid() { return 0; }
inline uid_t getuid() { return 1000; }
inline uid_t geteuid() { return 1000; }
inline gid_t getgid() { return 1000; }
inline gid_t getegid() { return 1000; }
inline char* getlogin() { return __setErrno(ENXIO), nullptr; }
inline int gethostname(char* name, size_t size) { return size < sizeof "sitar" ? __failWith(ENAMETOOLONG) : (strcpy(name, "sitar"), 0); }
inline int getdtablesize() { return 1024; }
inline long gethostid() { return 0; }
inline pid_t getpgrp() { return 1; }
inline int getpagesize() { return 4096; }
inline long sysconf(int name) {
  switch (name) {
    case _SC_ARG_MAX: return 2 << 20;
    case _SC_CLK_TCK: return 100;
    case _SC_OPEN_MAX: return 1024;
    case _SC_PAGESIZE: return getpagesize();
    case _SC_NPROCESSORS_CONF: case _SC_NPROCESSORS_ONLN: return 1;
    case _SC_PHYS_PAGES: case _SC_AVPHYS_PAGES: return 1 << 20;
    case _SC_HOST_NAME_MAX: case _SC_LEVEL1_DCACHE_LINESIZE: return 64;
    default: return __failWith(EINVAL);
  }
}

// A pause changes no result, so none is made.
inline unsigned sleep(unsigned) { return 0; }
inline int usleep(useconds_t) { return 0; }

[[noreturn]] inline void _exit(int status) { _Exit(status); }

__NO_PROCESSES pid_t fork(), vfork(), setsid();
__NO_PROCESSES int execl(const char* path, const char* first, ...), execlp(const char* name, const char* first, ...),
    execle(const char* path, const char* first, ...), execv(const char* path, char* const* words),
    execvp(const char* name, char* const* words), execve(const char* path, char* const* words, char* const* variables),
    pipe(int* ends), pipe2(int* ends, int flags), daemon(int staysInFolder, int keepsFiles), setpgid(pid_t process, pid_t group);
__NO_SIGNALS unsigned alarm(unsigned seconds), ualarm(useconds_t first, useconds_t interval);
__NO_SIGNALS int pause();
__NO_SYSTEM int brk(void* end), nice(int step), setuid(uid_t user), setgid(gid_t group), chroot(const char* path),
    lockf(int file, int request, off_t length), getentropy(void* bytes, size_t count);
__NO_SYSTEM void* sbrk(intptr_t step);
[[sitar::called("syscall() with any number but SYS_gettid")]] __NO_SYSTEM long __other_syscall();
// Loggers ask for the thread's number in this way.
inline long syscall(long number, ...) { return number == 186 ? gettid() : __other_syscall(); }
