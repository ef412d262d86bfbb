// The functions of <filesystem> that change nothing. None reads errno, since that would put its callers in one group
// with every module that sets errno.
#pragma once
#include <__bitmask.h>
#include <__host_answer.h>
#include <__path.h>
#include <chrono>

namespace std::filesystem {

enum class file_type : signed char { none, not_found = -1, regular = 1, directory, symlink, block, character, fifo, socket, unknown };
enum class perms : unsigned {
  none = 0, owner_read = 0400, owner_write = 0200, owner_exec = 0100, owner_all = 0700, group_read = 040, group_write = 020,
  group_exec = 010, group_all = 070, others_read = 04, others_write = 02, others_exec = 01, others_all = 07, all = 0777,
  set_uid = 04000, set_gid = 02000, sticky_bit = 01000, mask = 07777, unknown = 0xffff
};
__BITMASK_OPERATORS(perms)

struct __FileClock : chrono::__WallClock<__FileClock> {
  static constexpr bool is_steady = false;
};
typedef __FileClock::time_point file_time_type;

class file_status {
  file_type kind;
  perms allowed;

 public:
  file_status() noexcept : file_status(file_type::none) {}
  explicit file_status(file_type kind, perms allowed = perms::unknown) noexcept : kind(kind), allowed(allowed) {}
  file_type type() const noexcept { return kind; }
  void type(file_type changed) noexcept { kind = changed; }
  perms permissions() const noexcept { return allowed; }
  void permissions(perms changed) noexcept { allowed = changed; }
};

// Stores a value of errno, or 0, and says whether all is well.
inline bool __succeeds(int code, error_code& error) {
  error = code ? error_code(code, generic_category()) : error_code();
  return code == 0;
}

// The body of the form that throws. `call` is the form that takes `error`, and the paths follow.
#define __OR_THROW(call, what, ...)                                  \
  {                                                                  \
    error_code error;                                                \
    auto result = call;                                              \
    if (error) throw filesystem_error(what, ##__VA_ARGS__, error); \
    return result;                                                   \
  }
#define __DO_OR_THROW(call, what, ...)                               \
  {                                                                  \
    error_code error;                                                \
    call;                                                            \
    if (error) throw filesystem_error(what, ##__VA_ARGS__, error); \
  }

inline file_status __statusOf(const path& file, bool followsLink, error_code& error) {
  __FileStatus found;
  int code = found.ask(file.c_str(), followsLink);
  if (!__succeeds(code, error)) return file_status(code == ENOENT || code == ENOTDIR ? file_type::not_found : file_type::none);
  using T = file_type;
  // By the top four bits of the mode.
  T kinds[16] = {T::unknown, T::fifo,    T::character, T::unknown, T::directory, T::unknown, T::block,   T::unknown,
                 T::regular, T::unknown, T::symlink,   T::unknown, T::socket,    T::unknown, T::unknown, T::unknown};
  return file_status(kinds[found.mode >> 12 & 15], perms(found.mode) & perms::mask);
}
inline file_status __statusOrThrow(const path& file, bool followsLink) {
  error_code error;
  file_status found = __statusOf(file, followsLink, error);
  if (found.type() == file_type::none) throw filesystem_error(followsLink ? "status" : "symlink_status", file, error);
  return found;
}
inline file_status status(const path& file, error_code& error) noexcept { return __statusOf(file, true, error); }
inline file_status status(const path& file) { return __statusOrThrow(file, true); }
inline file_status symlink_status(const path& file, error_code& error) noexcept { return __statusOf(file, false, error); }
inline file_status symlink_status(const path& file) { return __statusOrThrow(file, false); }

inline bool status_known(file_status found) noexcept { return found.type() != file_type::none; }
inline bool exists(file_status found) noexcept { return status_known(found) && found.type() != file_type::not_found; }
inline bool exists(const path& file) { return exists(status(file)); }
inline bool exists(const path& file, error_code& error) noexcept {
  file_status found = status(file, error);
  if (status_known(found)) error.clear();
  return exists(found);
}

#define __KIND_TEST(name, ask, test)                                      \
  inline bool name(file_status found) noexcept { return test; }           \
  inline bool name(const path& file) { return name(ask(file)); }          \
  inline bool name(const path& file, error_code& error) noexcept { return name(ask(file, error)); }
__KIND_TEST(is_regular_file, status, found.type() == file_type::regular)
__KIND_TEST(is_directory, status, found.type() == file_type::directory)
__KIND_TEST(is_block_file, status, found.type() == file_type::block)
__KIND_TEST(is_character_file, status, found.type() == file_type::character)
__KIND_TEST(is_fifo, status, found.type() == file_type::fifo)
__KIND_TEST(is_socket, status, found.type() == file_type::socket)
__KIND_TEST(is_symlink, symlink_status, found.type() == file_type::symlink)
__KIND_TEST(is_other, status, found.type() > file_type::symlink)
#undef __KIND_TEST

inline uintmax_t file_size(const path& file, error_code& error) noexcept {
  __FileStatus found;
  int code = found.ask(file.c_str());
  if (!code && found.mode >> 12 != 8) code = found.isFolder() ? EISDIR : ENOTSUP;
  return __succeeds(code, error) ? found.size : -1;
}
inline uintmax_t file_size(const path& file) __OR_THROW(file_size(file, error), "cannot get file size", file)

inline file_time_type last_write_time(const path& file, error_code& error) noexcept {
  __FileStatus found;
  if (!__succeeds(found.ask(file.c_str()), error)) return file_time_type::min();
  return file_time_type(chrono::nanoseconds(found.nanoseconds));
}
inline file_time_type last_write_time(const path& file) __OR_THROW(last_write_time(file, error), "cannot get file time", file)

inline bool equivalent(const path& a, const path& b, error_code& error) noexcept {
  __FileStatus first, second;
  int codes[] = {first.ask(a.c_str()), second.ask(b.c_str())};
  __succeeds(codes[0] && codes[1] ? codes[0] : 0, error);
  return !codes[0] && !codes[1] && first.identity == second.identity && first.nanoseconds == second.nanoseconds;
}
inline bool equivalent(const path& a, const path& b) __OR_THROW(equivalent(a, b, error), "cannot check file equivalence", a, b)

inline bool is_empty(const path& file, error_code& error) {
  if (!is_directory(file, error)) return !error && file_size(file, error) == 0;
  __HostTexts names(__ASK_NAMES, file.c_str());
  return __succeeds(names.error, error) && !names.first();
}
inline bool is_empty(const path& file) __OR_THROW(is_empty(file, error), "cannot check if file is empty", file)

// Where a path leads

inline path canonical(const path& file, error_code& error) {
  __HostTexts real(__ASK_REAL_PATH, file.c_str());
  return __succeeds(real.error, error) ? real.first() : "";
}
inline path canonical(const path& file) __OR_THROW(canonical(file, error), "cannot make canonical path", file)
inline path current_path(error_code& error) { return canonical(".", error); }
inline path current_path() __OR_THROW(current_path(error), "cannot get current path")

inline path absolute(const path& file, error_code& error) {
  if (!__succeeds(file.empty() ? EINVAL : 0, error) || file.is_absolute()) return file;
  return current_path(error) / file;
}
inline path absolute(const path& file) __OR_THROW(absolute(file, error), "cannot make absolute path", file)

// It looks from the end, since the folders above the working directory can't be looked at.
inline path weakly_canonical(const path& file, error_code& error) {
  path head = file;
  while (head.has_relative_path() && !exists(head, error) && !error) head = head.parent_path();
  if (!head.has_relative_path()) return error.clear(), file.lexically_normal();
  if (error) return path();
  return path(canonical(head, error).native() + file.native().substr(head.native().size())).lexically_normal();
}
inline path weakly_canonical(const path& file) __OR_THROW(weakly_canonical(file, error), "cannot make canonical path", file)

inline path relative(const path& file, const path& base, error_code& error) {
  path from = weakly_canonical(file, error), to = error ? path() : weakly_canonical(base, error);
  return error ? path() : from.lexically_relative(to);
}
inline path relative(const path& file, error_code& error) { return relative(file, ".", error); }
inline path relative(const path& file, const path& base = ".") {
  return weakly_canonical(file).lexically_relative(weakly_canonical(base));
}
inline path proximate(const path& file, const path& base, error_code& error) {
  path found = relative(file, base, error);
  return error || !found.empty() ? found : weakly_canonical(file, error);
}
inline path proximate(const path& file, error_code& error) { return proximate(file, ".", error); }
inline path proximate(const path& file, const path& base = ".") {
  return weakly_canonical(file).lexically_proximate(weakly_canonical(base));
}

// Without TMPDIR it is the working directory, which is where a model may write.
inline path temp_directory_path(error_code& error) {
  const char* named = getenv("TMPDIR");
  if (!named) return current_path(error);
  if (is_directory(named, error)) return named;
  return __succeeds(error ? error.value() : ENOTDIR, error), path();
}
inline path temp_directory_path() __OR_THROW(temp_directory_path(error), "temp_directory_path")

}  // namespace std::filesystem
