// std::filesystem::path, which is only text, and the exception that names one.
#pragma once
#include <iomanip>
#include <string_view>
#include <system_error>
#include <vector>

namespace std::filesystem {

class path {
  std::string text;

  template <class Source> using IfText = enable_if_t<is_convertible_v<const Source&, string_view>>;
  size_t nameStart() const { return text.rfind('/') + 1; }
  size_t extensionStart() const {
    size_t start = nameStart(), dot = text.rfind('.');
    return dot == text.npos || dot <= start || text.compare(start, text.npos, "..") == 0 ? text.size() : dot;
  }

 public:
  typedef char value_type;
  typedef std::string string_type;
  static constexpr char preferred_separator = '/';
  enum format { native_format, generic_format, auto_format };
  class iterator;
  typedef iterator const_iterator;

  path() noexcept {}
  path(string_type&& source, format = auto_format) : text(std::move(source)) {}
  template <class Source, class = IfText<Source>>
  path(const Source& source, format = auto_format) : text(string_view(source)) {}
  template <class Iterator, class = decltype(*declval<Iterator&>())>
  path(Iterator first, Iterator last, format = auto_format) : text(first, last) {}

  path& assign(path other) { return *this = std::move(other); }
  path& operator/=(path other) {
    if (other.is_absolute()) return *this = std::move(other);
    if (has_filename()) text += '/';
    return *this += other;
  }
  path& append(const path& other) { return *this /= other; }
  path& operator+=(const path& other) { return text += other.text, *this; }
  path& operator+=(char c) { return text += c, *this; }
  path& concat(const path& other) { return *this += other; }
  template <class Iterator> path& assign(Iterator first, Iterator last) { return *this = path(first, last); }
  template <class Iterator> path& append(Iterator first, Iterator last) { return *this /= path(first, last); }
  template <class Iterator> path& concat(Iterator first, Iterator last) { return *this += path(first, last); }

  void clear() noexcept { text.clear(); }
  void swap(path& other) noexcept { text.swap(other.text); }
  path& make_preferred() { return *this; }
  path& remove_filename() { return text.erase(nameStart()), *this; }
  path& replace_filename(path name) { return remove_filename() /= name; }
  path& replace_extension(path ending = path()) {
    text.erase(extensionStart());
    if (!ending.empty() && ending.text[0] != '.') text += '.';
    return *this += ending;
  }

  const string_type& native() const noexcept { return text; }
  const char* c_str() const noexcept { return text.c_str(); }
  operator string_type() const { return text; }
  string_type string() const { return text; }
  string_type u8string() const { return text; }
  string_type generic_string() const { return text; }
  string_type generic_u8string() const { return text; }

  path root_name() const { return path(); }
  path root_directory() const { return is_absolute() ? "/" : ""; }
  path root_path() const { return root_directory(); }
  path relative_path() const { return has_relative_path() ? text.substr(text.find_first_not_of('/')) : ""; }
  path parent_path() const {
    if (!has_relative_path()) return *this;
    if (nameStart() == 0) return path();
    size_t last = text.find_last_not_of('/', nameStart() - 1);
    return text.substr(0, last == text.npos ? 1 : last + 1);
  }
  path filename() const { return text.substr(nameStart()); }
  path stem() const { return text.substr(nameStart(), extensionStart() - nameStart()); }
  path extension() const { return text.substr(extensionStart()); }

  bool empty() const noexcept { return text.empty(); }
  bool is_absolute() const noexcept { return text[0] == '/'; }
  bool is_relative() const noexcept { return !is_absolute(); }
  bool has_root_name() const noexcept { return false; }
  bool has_root_directory() const noexcept { return is_absolute(); }
  bool has_root_path() const noexcept { return is_absolute(); }
  bool has_relative_path() const noexcept { return text.find_first_not_of('/') != text.npos; }
  bool has_parent_path() const noexcept { return nameStart() > 0; }
  bool has_filename() const noexcept { return nameStart() < text.size(); }
  bool has_stem() const noexcept { return has_filename(); }
  bool has_extension() const noexcept { return extensionStart() < text.size(); }

  // The root, the names, and an empty one after a last slash.
  vector<string_view> __parts() const {
    vector<string_view> parts;
    if (is_absolute()) parts.push_back("/");
    for (size_t end = 0, start; (start = text.find_first_not_of('/', end)) != text.npos;) {
      end = text.find('/', start);
      parts.push_back(string_view(text).substr(start, end - start));
    }
    if (has_relative_path() && !has_filename()) parts.push_back("");
    return parts;
  }
  iterator begin() const;
  iterator end() const;

  int compare(const path& other) const {
    if (is_absolute() != other.is_absolute()) return is_absolute() ? 1 : -1;
    vector<string_view> mine = __parts(), theirs = other.__parts();
    return mine < theirs ? -1 : theirs < mine;
  }

  path lexically_normal() const {
    vector<string_view> kept;
    bool endsInSlash = false;
    for (string_view part : __parts()) {
      bool goesUp = part == ".." && !kept.empty() && kept.back() != "..";
      endsInSlash = goesUp || part == "." || part.empty();
      if (goesUp && kept.back() != "/") kept.pop_back();
      if (!endsInSlash) kept.push_back(part);
    }
    if (kept.empty()) return empty() ? "" : ".";
    path normal;
    for (string_view part : kept) normal /= part;
    return endsInSlash && kept.back() != ".." ? normal /= "" : normal;
  }
  path lexically_relative(const path& base) const {
    if (is_absolute() != base.is_absolute()) return path();
    vector<string_view> mine = __parts(), theirs = base.__parts();
    size_t common = 0;
    while (common < mine.size() && common < theirs.size() && mine[common] == theirs[common]) common++;
    int ups = 0;
    for (size_t i = common; i < theirs.size(); i++) ups += theirs[i] == ".." ? -1 : theirs[i] != "." && !theirs[i].empty();
    if (ups < 0) return path();
    if (ups == 0 && (common == mine.size() || mine[common].empty())) return ".";
    path relative;
    while (ups-- > 0) relative /= "..";
    for (size_t i = common; i < mine.size(); i++) relative /= mine[i];
    return relative;
  }
  path lexically_proximate(const path& base) const {
    path relative = lexically_relative(base);
    return relative.empty() ? *this : relative;
  }

#define __PATH_COMPARISON(op) friend bool operator op(const path& a, const path& b) { return a.compare(b) op 0; }
  __EACH_COMPARISON(__PATH_COMPARISON)
  friend path operator/(const path& a, const path& b) { return path(a) /= b; }
  friend ostream& operator<<(ostream& out, const path& shown) { return out << std::quoted(shown.text); }
  friend istream& operator>>(istream& in, path& read) { return in >> std::quoted(read.text); }
};

// It gives each part by value, which even `auto&` can take since it is const.
class path::iterator {
  const path* whole = nullptr;
  size_t index = 0;

 public:
  typedef bidirectional_iterator_tag iterator_category;
  typedef ptrdiff_t difference_type;
  typedef path value_type;
  typedef const path reference;
  struct pointer {
    path part;
    const path* operator->() const { return &part; }
  };

  iterator() {}
  iterator(const path* whole, size_t index) : whole(whole), index(index) {}
  reference operator*() const { return whole->__parts()[index]; }
  pointer operator->() const { return {**this}; }
  iterator& operator++() { return index++, *this; }
  iterator& operator--() { return index--, *this; }
  iterator operator++(int) { return {whole, index++}; }
  iterator operator--(int) { return {whole, index--}; }
  bool operator==(const iterator& other) const { return whole == other.whole && index == other.index; }
  bool operator!=(const iterator& other) const { return !(*this == other); }
};
inline path::iterator path::begin() const { return {this, 0}; }
inline path::iterator path::end() const { return {this, __parts().size()}; }

inline void swap(path& a, path& b) noexcept { a.swap(b); }
template <class Source> path u8path(const Source& source) { return source; }
inline size_t hash_value(const path& hashed) {
  size_t seed = 0;
  for (string_view part : hashed.__parts()) seed ^= hash<string_view>()(part) + 0x9e3779b9 + (seed << 6) + (seed >> 2);
  return seed;
}

class filesystem_error : public system_error {
  path first, second;
  string text;

 public:
  filesystem_error(const string& what, error_code code)
      : system_error(code, what), text(string("filesystem error: ") + system_error::what()) {}
  filesystem_error(const string& what, const path& only, error_code code) : filesystem_error(what, code) {
    text += " [" + (first = only).native() + "]";
  }
  filesystem_error(const string& what, const path& one, const path& other, error_code code) : filesystem_error(what, one, code) {
    text += " [" + (second = other).native() + "]";
  }
  const path& path1() const noexcept { return first; }
  const path& path2() const noexcept { return second; }
  const char* what() const noexcept override { return text.c_str(); }
};

}  // namespace std::filesystem

namespace std {
template <> struct hash<filesystem::path> {
  size_t operator()(const filesystem::path& hashed) const { return filesystem::hash_value(hashed); }
};
}  // namespace std
