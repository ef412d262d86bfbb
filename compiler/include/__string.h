// The class std::string. All-zero bytes are an empty string, and a string never points into itself.
#pragma once
#include <string_view>

namespace std {
class [[sitar::effect("container"), sitar::effect("string")]] string {
  // The host reads the first two. `chars` is null or ends with a 0, for which `room` doesn't count.
  char* chars = nullptr;
  size_t count = 0;
  size_t room = 0;
  size_t unused = 0;  // keeps the size, and so the layout of users' structs, as it is with g++

 public:
  typedef char value_type;
  typedef char_traits<char> traits_type;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;
  typedef char& reference;
  typedef const char& const_reference;
  typedef char* pointer;
  typedef const char* const_pointer;
  typedef __pointer_iterator<char> iterator;
  typedef __pointer_iterator<const char> const_iterator;
  typedef std::reverse_iterator<iterator> reverse_iterator;
  typedef std::reverse_iterator<const_iterator> const_reverse_iterator;
  static constexpr size_t npos = ~0UL;

  constexpr string() noexcept {}
  string(const string& other) { append(other.chars, other.count); }
  string(string&& other) noexcept { swap(other); }
  string(const char* text) {
    if (!text) __kernel_fail("std::logic_error: a string can't be made from a null pointer", __builtin_sitar_site());
    append(text, strlen(text));
  }
  string(const char* text, size_t size) { append(text, size); }
  string(const string& other, size_t start, size_t limit = npos) { append(other, start, limit); }
  string(size_t size, char c) { append(size, c); }
  string(initializer_list<char> list) { append(list.begin(), list.size()); }
  explicit string(string_view text) { append(text.data(), text.size()); }
  template <class It, class = __category_of<It>> string(It first, It last) {
    for (; first != last; ++first) push_back(*first);
  }
  ~string() { __kernel_free(chars); }

  string& operator=(const string& other) { return assign(other.chars, other.count); }
  string& operator=(string&& other) noexcept {
    swap(other);
    other.clear();
    return *this;
  }
  string& operator=(const char* text) { return assign(text, strlen(text)); }
  string& operator=(char c) { return assign(&c, 1); }
  string& operator=(initializer_list<char> list) { return assign(list.begin(), list.size()); }
  string& operator=(string_view text) { return assign(text); }
  operator string_view() const noexcept { return view(); }

  char* data() { return chars ? chars : (char*)""; }
  const char* data() const { return chars ? chars : ""; }
  const char* c_str() const { return data(); }
  size_t size() const { return count; }
  size_t length() const { return count; }
  bool empty() const { return count == 0; }
  size_t max_size() const { return 0x7fffffff; }
  size_t capacity() const { return chars ? room : 15; }

  char& operator[](size_t index) {
    __CHECK_INDEX("string::operator[]", index <= count, index, count);
    return data()[index];
  }
  const char& operator[](size_t index) const {
    __CHECK_INDEX("string::operator[]", index <= count, index, count);
    return data()[index];
  }
  char& at(size_t index) { return const_cast<char&>(view().at(index)); }
  const char& at(size_t index) const { return view().at(index); }
  char& front() {
    __CHECK_FILLED("string::front", count == 0);
    return data()[0];
  }
  const char& front() const {
    __CHECK_FILLED("string::front", count == 0);
    return data()[0];
  }
  char& back() {
    __CHECK_FILLED("string::back", count == 0);
    return data()[count - 1];
  }
  const char& back() const {
    __CHECK_FILLED("string::back", count == 0);
    return data()[count - 1];
  }

  iterator begin() { return iterator(data()); }
  iterator end() { return iterator(data() + count); }
  const_iterator begin() const { return const_iterator(data()); }
  const_iterator end() const { return const_iterator(data() + count); }
  const_iterator cbegin() const { return begin(); }
  const_iterator cend() const { return end(); }
  reverse_iterator rbegin() { return reverse_iterator(end()); }
  reverse_iterator rend() { return reverse_iterator(begin()); }
  const_reverse_iterator rbegin() const { return const_reverse_iterator(end()); }
  const_reverse_iterator rend() const { return const_reverse_iterator(begin()); }
  const_reverse_iterator crbegin() const { return rbegin(); }
  const_reverse_iterator crend() const { return rend(); }

  void reserve(size_t size = 0) {
    if (size > room) __kernel_free(grow(size));
  }
  void shrink_to_fit() { string(*this).swap(*this); }
  void clear() { setCount(0); }
  void resize(size_t size, char c = 0) {
    if (size > count) append(size - count, c);
    else setCount(size);
  }
  void push_back(char c) {
    reserve(count + 1);
    chars[count++] = c;
    chars[count] = 0;
  }
  void pop_back() {
    __CHECK_FILLED("string::pop_back", count == 0);
    erase(count - 1);
  }
  void swap(string& other) noexcept {
    char* otherChars = other.chars;
    size_t otherCount = other.count, otherRoom = other.room;
    other.chars = chars;
    other.count = count;
    other.room = room;
    chars = otherChars;
    count = otherCount;
    room = otherRoom;
  }

  string& append(const char* text, size_t size) {
    if (size == 0) return *this;
    // `text` may be in the old block.
    char* old = count + size > room ? grow(count + size) : nullptr;
    memmove(chars + count, text, size);
    setCount(count + size);
    if (old) __kernel_free(old);
    return *this;
  }
  string& append(string_view text) { return append(text.data(), text.size()); }
  string& append(string_view text, size_t start, size_t limit = npos) { return append(text.substr(start, limit)); }
  string& append(size_t size, char c) { return replace(count, 0, size, c); }
  string& append(initializer_list<char> list) { return append(list.begin(), list.size()); }
  template <class It, class = __category_of<It>> string& append(It first, It last) {
    return append(string(first, last));
  }
  string& operator+=(const string& other) { return append(other.chars, other.count); }
  string& operator+=(const char* text) { return append(text, strlen(text)); }
  string& operator+=(string_view text) { return append(text); }
  string& operator+=(initializer_list<char> list) { return append(list); }
  string& operator+=(char c) {
    push_back(c);
    return *this;
  }

  string& assign(const char* text, size_t size) {
    count = 0;  // not clear(), because `text` may be in this string
    if (size == 0) clear();
    return append(text, size);
  }
  string& assign(string_view text) { return assign(text.data(), text.size()); }
  string& assign(string_view text, size_t start, size_t limit = npos) { return assign(text.substr(start, limit)); }
  string& assign(size_t size, char c) { return replace(0, npos, size, c); }
  template <class It, class = __category_of<It>> string& assign(It first, It last) {
    return *this = string(first, last);
  }

  string& replace(size_t start, size_t limit, string_view text) {
    string copy(text);  // it may be a part of this string
    memcpy(openGap(start, limit, copy.count), copy.data(), copy.count);
    return *this;
  }
  string& replace(size_t start, size_t limit, string_view text, size_t textStart, size_t textLimit = npos) {
    return replace(start, limit, text.substr(textStart, textLimit));
  }
  string& replace(size_t start, size_t limit, const char* text, size_t size) {
    return replace(start, limit, string_view(text, size));
  }
  string& replace(size_t start, size_t limit, size_t size, char c) {
    memset(openGap(start, limit, size), c, size);
    return *this;
  }
  string& insert(size_t at, string_view text) { return replace(at, 0, text); }
  string& insert(size_t at, string_view text, size_t start, size_t limit = npos) {
    return replace(at, 0, text, start, limit);
  }
  string& insert(size_t at, const char* text, size_t size) { return replace(at, 0, text, size); }
  string& insert(size_t at, size_t size, char c) { return replace(at, 0, size, c); }
  string& erase(size_t start = 0, size_t limit = npos) {
    openGap(start, limit, 0);
    return *this;
  }

  string& replace(const_iterator first, const_iterator last, string_view text) {
    return replace(indexOf(first.base()), last - first, text);
  }
  string& replace(const_iterator first, const_iterator last, size_t size, char c) {
    return replace(indexOf(first.base()), last - first, size, c);
  }
  template <class It, class = __category_of<It>>
  string& replace(const_iterator first, const_iterator last, It textFirst, It textLast) {
    return replace(first, last, string(textFirst, textLast));
  }
  iterator insert(const_iterator at, char c) { return insert(at, 1, c); }
  iterator insert(const_iterator at, size_t size, char c) {
    return iterator((char*)memset(openGap(indexOf(at.base()), 0, size), c, size));
  }
  template <class It, class = __category_of<It>> iterator insert(const_iterator at, It first, It last) {
    size_t index = indexOf(at.base());
    return insert(index, string(first, last)).begin() + index;
  }
  iterator insert(const_iterator at, initializer_list<char> list) { return insert(at, list.begin(), list.end()); }
  iterator erase(const_iterator at) { return erase(at, at + 1); }
  iterator erase(const_iterator first, const_iterator last) {
    return iterator(openGap(indexOf(first.base()), last - first, 0));
  }

  string substr(size_t start = 0, size_t limit = npos) const { return string(view().substr(start, limit)); }
  size_t copy(char* target, size_t limit, size_t start = 0) const { return view().copy(target, limit, start); }

  int compare(string_view other) const { return view().compare(other); }
  int compare(size_t start, size_t limit, string_view other) const { return view().compare(start, limit, other); }
  int compare(size_t start, size_t limit, string_view other, size_t otherStart, size_t otherLimit = npos) const {
    return compare(start, limit, other.substr(otherStart, otherLimit));
  }
  int compare(size_t start, size_t limit, const char* other, size_t size) const {
    return compare(start, limit, string_view(other, size));
  }

#define __STRING_SEARCH(name, origin)                                                           \
  size_t name(string_view text, size_t from = origin) const { return view().name(text, from); } \
  size_t name(char c, size_t from = origin) const { return view().name(c, from); }              \
  size_t name(const char* text, size_t from, size_t size) const { return view().name(text, from, size); }
  __STRING_SEARCH(find, 0)
  __STRING_SEARCH(rfind, npos)
  __STRING_SEARCH(find_first_of, 0)
  __STRING_SEARCH(find_first_not_of, 0)
  __STRING_SEARCH(find_last_of, npos)
  __STRING_SEARCH(find_last_not_of, npos)

 private:
  string_view view() const { return string_view(data(), count); }
  size_t indexOf(const char* at) const { return at - data(); }

  void setCount(size_t size) {
    count = size;
    if (chars) chars[size] = 0;
  }

  void checkSize(size_t size) const {
    if (size > max_size()) __kernel_fail("std::length_error: the string is too long", __builtin_sitar_site());
  }

  // Returns the old block, for the caller to free.
  char* grow(size_t size) {
    checkSize(size);
    size_t now = capacity();
    room = size <= now ? now : size < 2 * now ? 2 * now : size;
    char* old = chars;
    chars = (char*)__kernel_allocate(room + 1, __builtin_sitar_site());
    if (old) memcpy(chars, old, count);
    chars[count] = 0;
    return old;
  }

  // Replaces up to `limit` characters by room for `size`.
  char* openGap(size_t start, size_t limit, size_t size) {
    size_t removed = view().substr(start, limit).size();
    size_t tail = count - start - removed;
    checkSize(size);
    reserve(start + size + tail);
    char* gap = data() + start;
    memmove(gap + size, gap + removed, tail);
    setCount(start + size + tail);
    return gap;
  }
};

inline string __concatenate(string_view a, string_view b) {
  string sum;
  sum.reserve(a.size() + b.size());
  sum.append(a).append(b);
  return sum;
}
inline string operator+(const string& a, const string& b) { return __concatenate(a, b); }
inline string operator+(const string& a, const char* b) { return __concatenate(a, b); }
inline string operator+(const string& a, char b) { return __concatenate(a, string_view(&b, 1)); }
inline string operator+(const char* a, const string& b) { return __concatenate(a, b); }
inline string operator+(char a, const string& b) { return __concatenate(string_view(&a, 1), b); }
inline string operator+(string&& a, const string& b) { return static_cast<string&&>(a += b); }
inline string operator+(string&& a, const char* b) { return static_cast<string&&>(a += b); }
inline string operator+(string&& a, char b) { return static_cast<string&&>(a += b); }

// Exact matches, so that a user's operator for a class that converts from a string doesn't compete.
#define __STRING_COMPARISON(op)                                                                          \
  inline bool operator op(const string& a, const string& b) { return string_view(a) op string_view(b); } \
  inline bool operator op(const string& a, const char* b) { return string_view(a) op string_view(b); }   \
  inline bool operator op(const char* a, const string& b) { return string_view(a) op string_view(b); }
__STRING_COMPARISON(==)
__STRING_COMPARISON(!=)
__STRING_COMPARISON(<)
__STRING_COMPARISON(>)
__STRING_COMPARISON(<=)
__STRING_COMPARISON(>=)

inline void swap(string& a, string& b) noexcept { a.swap(b); }

template <> struct hash<string> {
  size_t operator()(const string& text) const noexcept { return __hash_bytes(text.data(), text.size()); }
};

inline namespace literals {
inline namespace string_literals {
inline string operator""s(const char* text, size_t count) { return string(text, count); }
}  // namespace string_literals
}  // namespace literals
}  // namespace std
