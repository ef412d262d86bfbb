// A file's kind, permissions, size and time of last change. Its owner is always the model's.
#pragma once
#include <ctime>

#define S_IFMT 0170000
#define S_IFIFO 0010000
#define S_IFCHR 0020000
#define S_IFDIR 0040000
#define S_IFBLK 0060000
#define S_IFREG 0100000
#define S_IFLNK 0120000
#define S_IFSOCK 0140000
#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
#define S_ISCHR(mode) (((mode) & S_IFMT) == S_IFCHR)
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISBLK(mode) (((mode) & S_IFMT) == S_IFBLK)
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_ISLNK(mode) (((mode) & S_IFMT) == S_IFLNK)
#define S_ISSOCK(mode) (((mode) & S_IFMT) == S_IFSOCK)
#define S_ISUID 04000
#define S_ISGID 02000
#define S_ISVTX 01000
#define S_IRWXU 0700
#define S_IRUSR 0400
#define S_IWUSR 0200
#define S_IXUSR 0100
#define S_IRWXG 070
#define S_IRGRP 040
#define S_IWGRP 020
#define S_IXGRP 010
#define S_IRWXO 07
#define S_IROTH 04
#define S_IWOTH 02
#define S_IXOTH 01
#define S_IREAD S_IRUSR
#define S_IWRITE S_IWUSR
#define S_IEXEC S_IXUSR
#define ACCESSPERMS 0777
#define DEFFILEMODE 0666

#define __STAT_MEMBERS                \
  dev_t st_dev;                       \
  ino_t st_ino;                       \
  nlink_t st_nlink;                   \
  mode_t st_mode;                     \
  uid_t st_uid;                       \
  gid_t st_gid;                       \
  dev_t st_rdev;                      \
  off_t st_size;                      \
  blksize_t st_blksize;               \
  blkcnt_t st_blocks;                 \
  timespec st_atim, st_mtim, st_ctim; \
  long __reserved[3];
struct stat {
  __STAT_MEMBERS
};
struct stat64 {
  __STAT_MEMBERS
};
#define st_atime st_atim.tv_sec
#define st_mtime st_mtim.tv_sec
#define st_ctime st_ctim.tv_sec

template <class Stat> int __askStatus(int question, const char* path, int file, Stat* result) {
  // The standard streams count as pipes, wherever they lead.
  __FileStatus status = {S_IFIFO | 0600, 0, 0, file};
  bool isStandard = question == __ASK_OPEN_STATUS && file >= 0 && file <= 2;
  if (int error = isStandard ? 0 : status.ask(question, path, file)) return __failWith(error);
  timespec changed = {status.nanoseconds / 1000000000, status.nanoseconds % 1000000000};
  *result = {1, (ino_t)status.identity, 1, (mode_t)status.mode, 1000, 1000, 0, status.size, 4096,
             (status.size + 4095) / 4096 * 8, changed, changed, changed};
  return 0;
}
inline int stat(const char* path, struct stat* result) { return __askStatus(__ASK_STATUS, path, 0, result); }
inline int lstat(const char* path, struct stat* result) { return __askStatus(__ASK_LINK_STATUS, path, 0, result); }
inline int fstat(int file, struct stat* result) { return __askStatus(__ASK_OPEN_STATUS, nullptr, file, result); }
inline int stat64(const char* path, struct stat64* result) { return __askStatus(__ASK_STATUS, path, 0, result); }
inline int lstat64(const char* path, struct stat64* result) { return __askStatus(__ASK_LINK_STATUS, path, 0, result); }
inline int fstat64(int file, struct stat64* result) { return __askStatus(__ASK_OPEN_STATUS, nullptr, file, result); }

// New files and folders get the host's usual permissions.
inline int mkdir(const char* path, mode_t) { return (int)__orErrno(__kernel_folderMake(path), ENOENT); }
inline mode_t __creation_mask = 022;
inline mode_t umask(mode_t mask) {
  mode_t before = __creation_mask;
  __creation_mask = mask & 0777;
  return before;
}

#define UTIME_NOW ((1L << 30) - 1)
#define UTIME_OMIT ((1L << 30) - 2)

__NO_FILE_ATTRIBUTES int chmod(const char* path, mode_t mode), fchmod(int file, mode_t mode),
    futimens(int file, const timespec* times), utimensat(int folder, const char* path, const timespec* times, int flags);
__NO_SYSTEM int mkfifo(const char* path, mode_t mode), mknod(const char* path, mode_t mode, dev_t device);
