// The class std::basic_string. All-zero bytes are an empty string, and a string never points into itself.
#pragma once
#include <__allocator.h>
#include <string_view>

namespace std {
template <class Allocator> struct allocator_traits;

template <class C, class Traits, class Allocator>
class [[sitar::effect("container"), sitar::effect("string")]] basic_string {
  typedef basic_string String;
  typedef basic_string_view<C, Traits> View;
  template <class V>
  using IfView = enable_if_t<!__is_base_of(String, V) && is_convertible_v<const V&, View> &&
                             !is_convertible_v<const V&, const C*>>;
  static constexpr bool isStandard = __is_same(Allocator, allocator<C>);
  static constexpr C terminator = C();
  // libstdc++ keeps a text of up to this length inside the string.
  static constexpr size_t shortRoom = 15 / sizeof(C);

  // The host reads the first two. `chars` is null or ends with a 0, for which `room` doesn't count.
  C* chars = nullptr;
  size_t count = 0;
  size_t room = 0;
  // The allocator. For std::allocator it is padding, which gives a string, and so a user's struct, the size that g++
  // does.
  conditional_t<isStandard, size_t, Allocator> source{};

 public:
  typedef C value_type, *pointer, &reference;
  typedef const C *const_pointer, &const_reference;
  typedef Traits traits_type;
  typedef Allocator allocator_type;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;
  typedef __pointer_iterator<C> iterator;
  typedef __pointer_iterator<const C> const_iterator;
  typedef std::reverse_iterator<iterator> reverse_iterator;
  typedef std::reverse_iterator<const_iterator> const_reverse_iterator;
  static constexpr size_t npos = ~0UL;

  constexpr basic_string() noexcept {}
  basic_string(const String& other) : source(other.sourceOfCopy()) { startWith(other.chars, other.count); }
  basic_string(String&& other) noexcept : source(other.source) { swapText(other); }
  basic_string(const C* text) { startWith(text); }
  basic_string(const C* text, size_t size) { startWith(text, checkedSize(size)); }

  explicit basic_string(const Allocator& from) noexcept : source(asSource(from)) {}
  basic_string(const String& other, const Allocator& from) : String(from) { append(other); }
  basic_string(String&& other, const Allocator& from) : String(from) { take(other); }
  // A template, so that it doesn't deduce a count for the allocator in `basic_string s("text", 2)`.
  template <class = void> basic_string(const C* text, const Allocator& from) : String(from) { startWith(text); }
  basic_string(const C* text, size_t size, const Allocator& from) : String(from) {
    startWith(text, checkedSize(size));
  }
  basic_string(const String& other, size_t start, const Allocator& from = Allocator())
      : String(other, start, npos, from) {}
  basic_string(const String& other, size_t start, size_t limit, const Allocator& from = Allocator()) : String(from) {
    appendView(other.part(start, limit, "basic_string::basic_string"));
  }
  basic_string(size_t size, C c, const Allocator& from = Allocator()) : String(from) {
    checkSize(size, "basic_string::_M_create");
    resize(size, c);
  }
  basic_string(initializer_list<C> list, const Allocator& from = Allocator()) : String(from) { append(list); }
  template <class V, class = IfView<V>>
  explicit basic_string(const V& text, const Allocator& from = Allocator()) : String(from) {
    appendView(text);
  }
  template <class V, class = IfView<V>>
  basic_string(const V& text, size_t start, size_t limit, const Allocator& from = Allocator()) : String(from) {
    appendView(View(text).substr(start, limit));
  }
  template <class It, class = __category_of<It>>
  basic_string(It first, It last, const Allocator& from = Allocator()) : String(from) {
    if constexpr (__random_access<It>) reserve(last - first);
    for (; first != last; ++first) push_back(*first);
  }
  ~basic_string() { release(chars, room); }

  String& operator=(const String& other) {
    if constexpr (!isStandard)
      if constexpr (allocator_traits<Allocator>::propagate_on_container_copy_assignment::value) adopt(other.source);
    return assign(other.chars, other.count);
  }
  String& operator=(String&& other) noexcept {
    if constexpr (!isStandard)
      if constexpr (allocator_traits<Allocator>::propagate_on_container_move_assignment::value) adopt(other.source);
    return take(other);
  }
  String& operator=(const C* text) { return assign(text); }
  String& operator=(C c) { return assign(&c, 1); }
  String& operator=(initializer_list<C> list) { return assign(list); }
  template <class V, class = IfView<V>> String& operator=(const V& text) { return assignView(text); }
  operator View() const noexcept { return view(); }

  Allocator get_allocator() const noexcept {
    if constexpr (isStandard) return Allocator();
    else return source;
  }

  C* data() noexcept { return chars ? chars : const_cast<C*>(&terminator); }
  const C* data() const noexcept { return chars ? chars : &terminator; }
  const C* c_str() const noexcept { return data(); }
  size_t size() const noexcept { return count; }
  size_t length() const noexcept { return count; }
  bool empty() const noexcept { return count == 0; }
  size_t max_size() const noexcept { return (npos / 2 / sizeof(C) - 1) / 2; }
  size_t capacity() const noexcept { return chars ? room : shortRoom; }

  C& operator[](size_t index) {
    __CHECK_INDEX("string::operator[]", index <= count, index, count);
    return data()[index];
  }
  const C& operator[](size_t index) const {
    __CHECK_INDEX("string::operator[]", index <= count, index, count);
    return data()[index];
  }
  C& at(size_t index) { return chars[checked(index)]; }
  const C& at(size_t index) const { return chars[checked(index)]; }
  C& front() {
    __CHECK_FILLED("string::front", count == 0);
    return data()[0];
  }
  const C& front() const {
    __CHECK_FILLED("string::front", count == 0);
    return data()[0];
  }
  C& back() {
    __CHECK_FILLED("string::back", count == 0);
    return data()[count - 1];
  }
  const C& back() const {
    __CHECK_FILLED("string::back", count == 0);
    return data()[count - 1];
  }

  iterator begin() noexcept { return iterator(data()); }
  iterator end() noexcept { return iterator(data() + count); }
  const_iterator begin() const noexcept { return const_iterator(data()); }
  const_iterator end() const noexcept { return const_iterator(data() + count); }
  const_iterator cbegin() const noexcept { return begin(); }
  const_iterator cend() const noexcept { return end(); }
  reverse_iterator rbegin() noexcept { return reverse_iterator(end()); }
  reverse_iterator rend() noexcept { return reverse_iterator(begin()); }
  const_reverse_iterator rbegin() const noexcept { return const_reverse_iterator(end()); }
  const_reverse_iterator rend() const noexcept { return const_reverse_iterator(begin()); }
  const_reverse_iterator crbegin() const noexcept { return rbegin(); }
  const_reverse_iterator crend() const noexcept { return rend(); }

  void reserve(size_t size = 0) {
    if (size > room) grow(size, nullptr, 0);
  }
  void shrink_to_fit() { String(chars, count, get_allocator()).swapText(*this); }
  void clear() noexcept { setCount(0); }
  void resize(size_t size, C c = C()) {
    if (size > count) append(size - count, c);
    else setCount(size);
  }
  void push_back(C c) {
    if (count == room) grow(count + 1, nullptr, 0);
    C* end = chars + count++;
    end[0] = c;
    end[1] = C();
  }
  void pop_back() {
    __CHECK_FILLED("string::pop_back", count == 0);
    erase(count - 1);
  }
  void swap(String& other) noexcept {
    if constexpr (!isStandard)
      if constexpr (allocator_traits<Allocator>::propagate_on_container_swap::value) std::swap(source, other.source);
    swapText(other);
  }

  String& append(const C* text, size_t size) {
    if (size == 0) return *this;
    if (count + size > room) grow(count + size, text, size);
    else Traits::move(chars + count, text, size);
    chars[count += size] = C();
    return *this;
  }
  String& append(const String& text) { return append(text.chars, text.count); }
  String& append(const String& text, size_t start, size_t limit = npos) {
    return appendView(text.part(start, limit, "basic_string::append"));
  }
  String& append(const C* text) { return append(text, Traits::length(text)); }
  String& append(size_t size, C c) { return replace(count, 0, size, c); }
  String& append(initializer_list<C> list) { return append(list.begin(), list.size()); }
  template <class V, class = IfView<V>> String& append(const V& text) { return appendView(text); }
  template <class V, class = IfView<V>> String& append(const V& text, size_t start, size_t limit = npos) {
    return appendView(View(text).__part(start, limit, "basic_string::append"));
  }
  template <class It, class = __category_of<It>> String& append(It first, It last) {
    return append(String(first, last, get_allocator()));
  }
  String& operator+=(const String& text) { return append(text.chars, text.count); }
  String& operator+=(const C* text) { return append(text); }
  String& operator+=(initializer_list<C> list) { return append(list); }
  String& operator+=(C c) {
    push_back(c);
    return *this;
  }
  template <class V, class = IfView<V>> String& operator+=(const V& text) { return appendView(text); }

  String& assign(const C* text, size_t size) {
    count = 0;  // not clear(), because `text` may be in this string
    if (size == 0) clear();
    return append(text, size);
  }
  String& assign(const String& text) { return *this = text; }
  String& assign(String&& text) noexcept { return *this = static_cast<String&&>(text); }
  String& assign(const String& text, size_t start, size_t limit = npos) {
    return assignView(text.part(start, limit, "basic_string::assign"));
  }
  String& assign(const C* text) { return assign(text, Traits::length(text)); }
  String& assign(size_t size, C c) { return replace(0, npos, size, c); }
  String& assign(initializer_list<C> list) { return assign(list.begin(), list.size()); }
  template <class V, class = IfView<V>> String& assign(const V& text) { return assignView(text); }
  template <class V, class = IfView<V>> String& assign(const V& text, size_t start, size_t limit = npos) {
    return assignView(View(text).__part(start, limit, "basic_string::assign"));
  }
  template <class It, class = __category_of<It>> String& assign(It first, It last) {
    return *this = String(first, last, get_allocator());
  }

  String& replace(size_t start, size_t limit, const C* text, size_t size) {
    basic_string<C, Traits> copy(text, holds(text) ? size : 0);  // opening the gap would move it
    Traits::copy(openGap(start, limit, size, "basic_string::replace"), copy.empty() ? text : copy.data(), size);
    return *this;
  }
  String& replace(size_t start, size_t limit, size_t size, C c) {
    Traits::assign(openGap(start, limit, size, "basic_string::replace"), size, c);
    return *this;
  }
  String& replace(size_t start, size_t limit, const String& text) { return replaceBy(start, limit, text.view()); }
  String& replace(size_t start, size_t limit, const C* text) { return replaceBy(start, limit, text); }
  String& replace(size_t start, size_t limit, const String& text, size_t textStart, size_t textLimit = npos) {
    return replaceBy(start, limit, text.part(textStart, textLimit, "basic_string::replace"));
  }
  template <class V, class = IfView<V>> String& replace(size_t start, size_t limit, const V& text) {
    return replaceBy(start, limit, text);
  }
  template <class V, class = IfView<V>>
  String& replace(size_t start, size_t limit, const V& text, size_t textStart, size_t textLimit = npos) {
    return replaceBy(start, limit, View(text).__part(textStart, textLimit, "basic_string::replace"));
  }

  String& replace(const_iterator first, const_iterator last, const C* text, size_t size) {
    return replace(indexOf(first), last - first, text, size);
  }
  String& replace(const_iterator first, const_iterator last, size_t size, C c) {
    return replace(indexOf(first), last - first, size, c);
  }
  String& replace(const_iterator first, const_iterator last, const String& text) {
    return replace(indexOf(first), last - first, text);
  }
  String& replace(const_iterator first, const_iterator last, const C* text) {
    return replace(indexOf(first), last - first, text);
  }
  String& replace(const_iterator first, const_iterator last, initializer_list<C> list) {
    return replace(first, last, list.begin(), list.size());
  }
  template <class V, class = IfView<V>> String& replace(const_iterator first, const_iterator last, const V& text) {
    return replaceBy(indexOf(first), last - first, text);
  }
  template <class It, class = __category_of<It>>
  String& replace(const_iterator first, const_iterator last, It textFirst, It textLast) {
    return replace(first, last, String(textFirst, textLast, get_allocator()));
  }

  String& insert(size_t at, const C* text, size_t size) { return replace(at, 0, text, size); }
  String& insert(size_t at, const String& text) { return replace(at, 0, text); }
  String& insert(size_t at, const C* text) { return replace(at, 0, text); }
  String& insert(size_t at, const String& text, size_t start, size_t limit = npos) {
    return replaceBy(at, 0, text.part(start, limit, "basic_string::insert"));
  }
  String& insert(size_t at, size_t size, C c) {
    Traits::assign(openGap(at, 0, size, "basic_string::insert"), size, c);
    return *this;
  }
  template <class V, class = IfView<V>> String& insert(size_t at, const V& text) { return replaceBy(at, 0, text); }
  template <class V, class = IfView<V>> String& insert(size_t at, const V& text, size_t start, size_t limit = npos) {
    return replaceBy(at, 0, View(text).__part(start, limit, "basic_string::insert"));
  }
  iterator insert(const_iterator at, C c) { return insert(at, 1, c); }
  iterator insert(const_iterator at, size_t size, C c) {
    size_t index = indexOf(at);
    return insert(index, size, c).begin() + index;
  }
  iterator insert(const_iterator at, initializer_list<C> list) { return insert(at, list.begin(), list.end()); }
  template <class It, class = __category_of<It>> iterator insert(const_iterator at, It first, It last) {
    size_t index = indexOf(at);
    return insert(index, String(first, last, get_allocator())).begin() + index;
  }

  String& erase(size_t start = 0, size_t limit = npos) {
    openGap(start, limit, 0, "basic_string::erase");
    return *this;
  }
  iterator erase(const_iterator at) { return erase(at, at + 1); }
  iterator erase(const_iterator first, const_iterator last) {
    return iterator(openGap(indexOf(first), last - first, 0, "basic_string::erase"));
  }

  String substr(size_t start = 0, size_t limit = npos) const {
    View text = part(start, limit, "basic_string::substr");
    return String(text.data(), text.size());
  }
  size_t copy(C* target, size_t limit, size_t start = 0) const {
    return part(start, limit, "basic_string::copy").copy(target, limit);
  }

  int compare(const String& other) const noexcept { return View(chars, count).compare(View(other.chars, other.count)); }
  int compare(const C* other) const noexcept { return view().compare(other); }
  int compare(size_t start, size_t limit, const String& other) const { return comparePart(start, limit, other.view()); }
  int compare(size_t start, size_t limit, const C* other) const { return comparePart(start, limit, other); }
  int compare(size_t start, size_t limit, const C* other, size_t size) const {
    return comparePart(start, limit, View(other, size));
  }
  int compare(size_t start, size_t limit, const String& other, size_t otherStart, size_t otherLimit = npos) const {
    return comparePart(start, limit, other.part(otherStart, otherLimit, "basic_string::compare"));
  }
  template <class V, class = IfView<V>> int compare(const V& other) const { return view().compare(View(other)); }
  template <class V, class = IfView<V>> int compare(size_t start, size_t limit, const V& other) const {
    return view().compare(start, limit, View(other));
  }
  template <class V, class = IfView<V>>
  int compare(size_t start, size_t limit, const V& other, size_t otherStart, size_t otherLimit = npos) const {
    return view().compare(start, limit, View(other), otherStart, otherLimit);
  }

#define __STRING_SEARCH(name, origin)                                                                             \
  size_t name(const String& text, size_t from = origin) const noexcept { return view().name(text.view(), from); } \
  size_t name(const C* text, size_t from = origin) const noexcept { return view().name(View(text), from); }       \
  size_t name(C c, size_t from = origin) const noexcept { return view().name(c, from); }                          \
  size_t name(const C* text, size_t from, size_t size) const noexcept { return view().name(text, from, size); }   \
  template <class V, class = IfView<V>> size_t name(const V& text, size_t from = origin) const {                  \
    return view().name(View(text), from);                                                                         \
  }
  __STRING_SEARCH(find, 0)
  __STRING_SEARCH(rfind, npos)
  __STRING_SEARCH(find_first_of, 0)
  __STRING_SEARCH(find_first_not_of, 0)
  __STRING_SEARCH(find_last_of, npos)
  __STRING_SEARCH(find_last_not_of, npos)

  // `a + b`, where this string is one of the two.
  String __join(const C* a, size_t sizeOfA, const C* b, size_t sizeOfB) const {
    String sum(*this, Empty());
    sum.reserve(sizeOfA + sizeOfB);
    sum.append(a, sizeOfA).append(b, sizeOfB);
    return sum;
  }

 private:
  struct Empty {
    explicit Empty() = default;
  };
  basic_string(const String& like, Empty) : source(like.sourceOfCopy()) {}

  View view() const { return View(data(), count); }
  size_t indexOf(const_iterator at) const { return at.base() - data(); }
  [[sitar::effect("one_array")]] bool holds(const C* text) const { return text >= chars && text <= chars + count; }
  size_t checked(size_t index) const {
    if (index >= count)
      __throw_past_end("basic_string::at", ": __n (which is %) >= this->size() (which is %)", index, count);
    return index;
  }
  View part(size_t start, size_t limit, const char* caller) const {
    if (start > count) __throw_past_end(caller, ": __pos (which is %) > this->size() (which is %)", start, count);
    return View(data() + start, limit < count - start ? limit : count - start);
  }

  void startWith(const C* text) {
    if (!text)
      __throw_logic_error("basic_string: construction from null is not valid",
                          "std::logic_error: a string can't be made from a null pointer");
    startWith(text, Traits::length(text));
  }
  // For a string that has no memory yet.
  void startWith(const C* text, size_t size) {
    if (size == 0) return;
    if constexpr (isStandard && __is_same(Traits, char_traits<C>))
      chars = __is_new_replaced() ? filled(obtain(roomFor(size)), text, size) : copyOf(text, size);
    else chars = filled(obtain(roomFor(size)), text, size);
    count = size;
    room = roomFor(size);
  }
  // It doesn't see the string, so a temporary one can stay in registers, and costs nothing if its text is never read.
  [[gnu::noinline, sitar::effect("only_allocates")]] static C* copyOf(const C* text, size_t size) {
    return filled((C*)__kernel_allocate((roomFor(size) + 1) * sizeof(C), __builtin_sitar_site()), text, size);
  }
  static C* filled(C* block, const C* text, size_t size) {
    block[size] = C();
    Traits::copy(block, text, size);
    return block;
  }
  static size_t roomFor(size_t size) { return size < shortRoom ? shortRoom : size; }
  size_t checkedSize(size_t size) const {
    checkSize(size, "basic_string::_M_create");
    return size;
  }
  String& appendView(View text) { return append(text.data(), text.size()); }
  String& assignView(View text) { return assign(text.data(), text.size()); }
  String& replaceBy(size_t start, size_t limit, View text) { return replace(start, limit, text.data(), text.size()); }
  int comparePart(size_t start, size_t limit, View other) const {
    return part(start, limit, "basic_string::compare").compare(other);
  }

  void setCount(size_t size) {
    count = size;
    if (chars) chars[size] = C();
  }
  void checkSize(size_t size, const char* what) const {
    if (size > max_size()) __throw_length_error(what, "std::length_error: the string is too long");
  }

  // Moves to a block for at least `size` characters, and puts `added`, which may be in the old one, after the text.
  [[gnu::noinline]] void grow(size_t size, const C* added, size_t addedSize) {
    checkSize(size | addedSize, "basic_string::_M_create");
    size_t now = capacity();
    size_t larger = size <= now ? now : size < 2 * now ? 2 * now : size;
    C* block = obtain(larger);
    if (chars) Traits::copy(block, chars, count);
    block[count] = C();
    if (added) Traits::copy(block + count, added, addedSize);
    release(chars, room);
    chars = block;
    room = larger;
  }
  C* obtain(size_t size) {
    checkSize(size, "basic_string::_M_create");
    if constexpr (!isStandard) return source.allocate(size + 1);
    else if (usesReplacedNew(size)) return (C*)::operator new((size + 1) * sizeof(C));
    else return (C*)__kernel_allocate((size + 1) * sizeof(C), __builtin_sitar_site());
  }
  void release(C* block, size_t size) {
    if (!block) return;
    if constexpr (!isStandard) source.deallocate(block, size + 1);
    else if (usesReplacedNew(size)) ::operator delete(block);
    else __kernel_free(block);
  }
  // With libstdc++, a program's own `operator new` never sees a short text.
  static bool usesReplacedNew(size_t size) { return __is_new_replaced() && size > shortRoom; }

  // Replaces up to `limit` characters by room for `size`.
  C* openGap(size_t start, size_t limit, size_t size, const char* caller) {
    size_t removed = part(start, limit, caller).size();
    size_t tail = count - start - removed;
    checkSize(size, "basic_string::_M_replace_aux");
    reserve(start + size + tail);
    C* gap = data() + start;
    Traits::move(gap + size, gap + removed, tail);
    setCount(start + size + tail);
    return gap;
  }

  void swapText(String& other) {
    C* otherChars = other.chars;
    size_t otherCount = other.count, otherRoom = other.room;
    other.chars = chars;
    other.count = count;
    other.room = room;
    chars = otherChars;
    count = otherCount;
    room = otherRoom;
  }
  String& take(String& other) {
    if constexpr (isStandard) swapText(other);
    else if (source == other.source) swapText(other);
    else assign(other.chars, other.count);
    other.clear();
    return *this;
  }

  static decltype(source) asSource(const Allocator& from) {
    if constexpr (isStandard) return 0;
    else return from;
  }
  decltype(source) sourceOfCopy() const {
    if constexpr (isStandard) return 0;
    else return allocator_traits<Allocator>::select_on_container_copy_construction(source);
  }
  void adopt(const Allocator& other) {
    if (!(source == other)) String(source).swapText(*this);
    source = other;
  }
};

template <class It, class A = allocator<__value_of<It>>, class = __category_of<It>>
basic_string(It, It, A = A()) -> basic_string<__value_of<It>, char_traits<__value_of<It>>, A>;
template <class C, class T, class A = allocator<C>>
explicit basic_string(basic_string_view<C, T>, const A& = A()) -> basic_string<C, T, A>;

#define __FOR_STRINGS template <class C, class T, class A>
#define __STRING basic_string<C, T, A>
__FOR_STRINGS __STRING operator+(const __STRING& a, const __STRING& b) {
  return a.__join(a.data(), a.size(), b.data(), b.size());
}
__FOR_STRINGS __STRING operator+(const __STRING& a, const C* b) {
  return a.__join(a.data(), a.size(), b, T::length(b));
}
__FOR_STRINGS __STRING operator+(const C* a, const __STRING& b) {
  return b.__join(a, T::length(a), b.data(), b.size());
}
__FOR_STRINGS __STRING operator+(const __STRING& a, C b) {
  return a.__join(a.data(), a.size(), &b, 1);
}
__FOR_STRINGS __STRING operator+(C a, const __STRING& b) { return b.__join(&a, 1, b.data(), b.size()); }
__FOR_STRINGS __STRING operator+(__STRING&& a, const __STRING& b) { return static_cast<__STRING&&>(a += b); }
__FOR_STRINGS __STRING operator+(__STRING&& a, const C* b) { return static_cast<__STRING&&>(a += b); }
__FOR_STRINGS __STRING operator+(__STRING&& a, C b) {
  return static_cast<__STRING&&>(a += b);
}

#define __STRING_COMPARISON(op)                                                                \
  __FOR_STRINGS bool operator op(const __STRING& a, const __STRING& b) noexcept {              \
    return basic_string_view<C, T>(a) op basic_string_view<C, T>(b);                           \
  }                                                                                            \
  __FOR_STRINGS bool operator op(const __STRING& a, const C* b) {                              \
    return basic_string_view<C, T>(a) op basic_string_view<C, T>(b);                           \
  }                                                                                            \
  __FOR_STRINGS bool operator op(const C* a, const __STRING& b) {                              \
    return basic_string_view<C, T>(a) op basic_string_view<C, T>(b);                           \
  }
__EACH_COMPARISON(__STRING_COMPARISON)

__FOR_STRINGS void swap(__STRING& a, __STRING& b) noexcept { a.swap(b); }
#undef __FOR_STRINGS
#undef __STRING

template <class C> struct hash<basic_string<C, char_traits<C>, allocator<C>>> {
  size_t operator()(const basic_string<C>& text) const noexcept {
    return __hash_bytes(text.data(), text.size() * sizeof(C));
  }
};

inline namespace literals {
inline namespace string_literals {
inline string operator""s(const char* text, size_t count) { return string(text, count); }
inline wstring operator""s(const wchar_t* text, size_t count) { return wstring(text, count); }
inline u16string operator""s(const char16_t* text, size_t count) { return u16string(text, count); }
inline u32string operator""s(const char32_t* text, size_t count) { return u32string(text, count); }
}  // namespace string_literals
}  // namespace literals
}  // namespace std
