// Going through a folder. It is read whole when it is entered, and its names come sorted.
#pragma once
#include <__file_status.h>
#include <memory>

namespace std::filesystem {

enum class directory_options : unsigned char { none, follow_directory_symlink, skip_permission_denied };
__BITMASK_OPERATORS(directory_options)

// It keeps nothing but the path, and asks again each time.
class directory_entry {
  filesystem::path file;

 public:
  directory_entry() noexcept {}
  explicit directory_entry(const filesystem::path& file) : file(file) {}
  directory_entry(const filesystem::path& file, error_code& error) : file(file) { refresh(error); }

  void assign(const filesystem::path& other) { file = other; }
  void assign(const filesystem::path& other, error_code& error) { file = other, refresh(error); }
  void replace_filename(const filesystem::path& name) { file.replace_filename(name); }
  void refresh() {}
  void refresh(error_code& error) noexcept { filesystem::symlink_status(file, error); }
  const filesystem::path& path() const noexcept { return file; }
  operator const filesystem::path&() const noexcept { return file; }

#define __OF_ENTRY(Result, name)                            \
  Result name() const { return filesystem::name(file); } \
  Result name(error_code& error) const noexcept { return filesystem::name(file, error); }
  __OF_ENTRY(bool, exists)
  __OF_ENTRY(bool, is_regular_file)
  __OF_ENTRY(bool, is_directory)
  __OF_ENTRY(bool, is_block_file)
  __OF_ENTRY(bool, is_character_file)
  __OF_ENTRY(bool, is_fifo)
  __OF_ENTRY(bool, is_socket)
  __OF_ENTRY(bool, is_symlink)
  __OF_ENTRY(bool, is_other)
  __OF_ENTRY(uintmax_t, file_size)
  __OF_ENTRY(file_time_type, last_write_time)
  __OF_ENTRY(file_status, status)
  __OF_ENTRY(file_status, symlink_status)
#undef __OF_ENTRY

#define __ENTRY_COMPARISON(op) bool operator op(const directory_entry& other) const { return file op other.file; }
  __EACH_COMPARISON(__ENTRY_COMPARISON)
  friend ostream& operator<<(ostream& out, const directory_entry& entry) { return out << entry.file; }
};

// What the copies of an iterator share.
struct __FolderWalk {
  // For each folder that has been entered, the entries still to come, with the current one last. None is empty.
  vector<vector<directory_entry>> levels;
  directory_options options;
  bool mayDescend = true;

  const directory_entry& current() const { return levels.back().back(); }
  bool has(directory_options option) const { return (options & option) == option; }

  // Says whether the folder has any entries.
  bool enter(const path& folder, error_code& error) {
    __HostTexts names(__ASK_NAMES, folder.c_str());
    __succeeds(names.error == EACCES && has(directory_options::skip_permission_denied) ? 0 : names.error, error);
    vector<directory_entry> entries;
    for (const char* name = names.first(); name; name = names.after(name)) entries.emplace_back(folder / name);
    if (!entries.empty()) levels.emplace_back(entries.rbegin(), entries.rend());
    return !entries.empty();
  }
  void skip() {
    while (!levels.empty() && (levels.back().pop_back(), levels.back().empty())) levels.pop_back();
  }
  void advance(bool isRecursive, error_code& error) {
    bool descends = isRecursive && std::exchange(mayDescend, true) &&
                    is_directory(__statusOf(current(), has(directory_options::follow_directory_symlink), error));
    error.clear();
    if (!descends || !enter(path(current()), error)) skip();
    if (error) levels.clear();
  }
};

template <class Self, bool IsRecursive> class __FolderIterator {
 protected:
  shared_ptr<__FolderWalk> walk;

  bool isEnd() const { return !walk || walk->levels.empty(); }

 public:
  typedef input_iterator_tag iterator_category;
  typedef ptrdiff_t difference_type;
  typedef directory_entry value_type;
  typedef const directory_entry* pointer;
  typedef const directory_entry& reference;

  __FolderIterator() noexcept {}
  __FolderIterator(const path& folder, directory_options options, error_code& error) : walk(new __FolderWalk{{}, options}) {
    walk->enter(folder, error);
  }
  __FolderIterator(const path& folder, error_code& error) : __FolderIterator(folder, directory_options::none, error) {}
  explicit __FolderIterator(const path& folder, directory_options options = directory_options::none)
      : walk(new __FolderWalk{{}, options})
      __DO_OR_THROW(walk->enter(folder, error),
                    string(IsRecursive ? "recursive " : "") + "directory iterator cannot open directory", folder)

  reference operator*() const { return walk->current(); }
  pointer operator->() const { return &walk->current(); }
  Self& increment(error_code& error) { return walk->advance(IsRecursive, error), static_cast<Self&>(*this); }
  Self& operator++() {
    __DO_OR_THROW(increment(error), "cannot increment directory iterator")
    return static_cast<Self&>(*this);
  }
  auto operator++(int) {
    struct Before {
      directory_entry entry;
      directory_entry operator*() const { return entry; }
    } before = {**this};
    return ++*this, before;
  }
  bool operator==(const __FolderIterator& other) const { return walk == other.walk || (isEnd() && other.isEnd()); }
  bool operator!=(const __FolderIterator& other) const { return !(*this == other); }
};

class directory_iterator : public __FolderIterator<directory_iterator, false> {
 public:
  using __FolderIterator::__FolderIterator;
};

class recursive_directory_iterator : public __FolderIterator<recursive_directory_iterator, true> {
 public:
  using __FolderIterator::__FolderIterator;

  directory_options options() const { return walk->options; }
  int depth() const { return (int)walk->levels.size() - 1; }
  bool recursion_pending() const { return walk->mayDescend; }
  void disable_recursion_pending() { walk->mayDescend = false; }
  void pop() { walk->levels.pop_back(), walk->skip(), walk->mayDescend = true; }
  void pop(error_code& error) { error.clear(), pop(); }
};

inline directory_iterator begin(directory_iterator first) noexcept { return first; }
inline directory_iterator end(const directory_iterator&) noexcept { return {}; }
inline recursive_directory_iterator begin(recursive_directory_iterator first) noexcept { return first; }
inline recursive_directory_iterator end(const recursive_directory_iterator&) noexcept { return {}; }

}  // namespace std::filesystem
