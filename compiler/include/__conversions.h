// Strings and buffers of wide characters over bytes, through a codecvt facet.
#pragma once
#include <__codecvt_facet.h>

namespace std {
// Converts a character at a time, and leaves buffering to the bytes' own buffer.
template <class C, class Traits, class Facet>
class [[sitar::effect("one_array")]] __ConvertingBuffer : public basic_streambuf<C, Traits> {
  typedef typename Traits::int_type Int;

 protected:
  streambuf* bytes;
  const Facet* facet;
  typename Facet::state_type shift{};

  constexpr __ConvertingBuffer(streambuf* bytes, const Facet* facet) : bytes(bytes), facet(facet) {}

  int sync() override { return bytes ? bytes->pubsync() : -1; }
  streamsize showmanyc() override { return bytes && bytes->in_avail() > 0; }

  Int overflow(Int c = Traits::eof()) override {
    if (!bytes || !giveBackReadAhead()) return Traits::eof();
    if (c == Traits::eof()) return 0;
    unwritten[unwrittenCount++] = Traits::to_char_type(c);
    char converted[longest], *end = converted;
    const C* next = unwritten;
    auto result = facet->out(shift, unwritten, unwritten + unwrittenCount, next, converted, converted + longest, end);
    if (result == codecvt_base::noconv) *end++ = (char)c;
    // Half of a surrogate pair waits for the other.
    bool waits = result == codecvt_base::partial && next == unwritten && unwrittenCount == 1;
    if (!waits) unwrittenCount = 0;
    bool isConverted = waits || result == codecvt_base::ok || result == codecvt_base::noconv;
    return isConverted && bytes->sputn(converted, end - converted) == end - converted ? c : Traits::eof();
  }

  Int underflow() override {
    if (this->gptr() < this->egptr()) return Traits::to_int_type(*this->gptr());
    C *start = decoded + 1, *end = start;
    char gathered[longest];
    const char* next = gathered;
    bool hasLast = this->gptr() > this->eback();
    if (hasLast) decoded[0] = this->gptr()[-1];
    for (aheadBytes = 0; end == start;) {
      int byte = bytes && aheadBytes < longest ? bytes->sbumpc() : EOF;
      if (byte == EOF) return Traits::eof();
      gathered[aheadBytes++] = (char)byte;
      auto result = facet->in(shift, next, gathered + aheadBytes, next, start, start + 2, end);
      if (result == codecvt_base::error) return Traits::eof();
      if (result == codecvt_base::noconv) *end++ = (C)(unsigned char)byte;
    }
    this->setg(start - hasLast, start, end);
    return Traits::to_int_type(*start);
  }
  Int pbackfail(Int c = Traits::eof()) override {
    if (this->gptr() == this->eback() || c == Traits::eof()) return Traits::eof();
    this->gbump(-1);
    *this->gptr() = Traits::to_char_type(c);
    return c;
  }

  // Moves the bytes' position to that of the next character to be read.
  bool giveBackReadAhead() {
    if (this->gptr() < this->egptr()) {
      long count = aheadBytes;
      if (this->gptr() == decoded) count += byteCountOf(decoded[0]);
      if (bytes->pubseekoff(-count, ios_base::cur) == -1) return false;
    }
    this->setg(nullptr, nullptr, nullptr);
    return true;
  }

 private:
  static constexpr int longest = 16;
  C decoded[3] = {};  // the first is for putting back
  C unwritten[2] = {};
  int aheadBytes = 0, unwrittenCount = 0;

  long byteCountOf(C c) const {
    char converted[longest], *end = converted;
    const C* next;
    auto state = shift;
    return facet->out(state, &c, &c + 1, next, converted, converted + longest, end) == codecvt_base::noconv
               ? 1
               : end - converted;
  }
};

template <class Facet, class C = wchar_t, class Traits = char_traits<C>>
class wbuffer_convert : public __ConvertingBuffer<C, Traits, Facet> {
 public:
  typedef typename Facet::state_type state_type;

  wbuffer_convert() : wbuffer_convert(nullptr) {}
  explicit wbuffer_convert(streambuf* bytes, Facet* facet = new Facet, state_type state = state_type())
      : __ConvertingBuffer<C, Traits, Facet>(bytes, facet) {
    this->shift = state;
  }
  wbuffer_convert(const wbuffer_convert&) = delete;
  wbuffer_convert& operator=(const wbuffer_convert&) = delete;
  ~wbuffer_convert() override { delete this->facet; }

  streambuf* rdbuf() const noexcept { return this->bytes; }
  streambuf* rdbuf(streambuf* next) noexcept { return std::exchange(this->bytes, next); }
  state_type state() const noexcept { return this->shift; }
};

template <class Facet, class C = wchar_t, class WideAllocator = allocator<C>, class ByteAllocator = allocator<char>>
class wstring_convert {
 public:
  typedef basic_string<char, char_traits<char>, ByteAllocator> byte_string;
  typedef basic_string<C, char_traits<C>, WideAllocator> wide_string;
  typedef typename Facet::state_type state_type;
  typedef typename char_traits<C>::int_type int_type;

  wstring_convert() : facet(new Facet) {}
  explicit wstring_convert(Facet* facet) : facet(facet) {}
  wstring_convert(Facet* facet, state_type state) : facet(facet), shift(state), keepsState(true) {}
  explicit wstring_convert(const byte_string& bytesOnError, const wide_string& wideOnError = wide_string())
      : facet(new Facet), bytesOnError(bytesOnError), wideOnError(wideOnError), throws(false) {}
  wstring_convert(const wstring_convert&) = delete;
  wstring_convert& operator=(const wstring_convert&) = delete;
  ~wstring_convert() { delete facet; }

  wide_string from_bytes(char c) { return from_bytes(&c, &c + 1); }
  wide_string from_bytes(const char* text) { return from_bytes(text, text + strlen(text)); }
  wide_string from_bytes(const byte_string& text) { return from_bytes(text.data(), text.data() + text.size()); }
  wide_string from_bytes(const char* first, const char* last) {
    return convert(&Facet::in, first, last, last - first, wideOnError, "wstring_convert::from_bytes");
  }
  byte_string to_bytes(C c) { return to_bytes(&c, &c + 1); }
  byte_string to_bytes(const C* text) { return to_bytes(text, text + char_traits<C>::length(text)); }
  byte_string to_bytes(const wide_string& text) { return to_bytes(text.data(), text.data() + text.size()); }
  byte_string to_bytes(const C* first, const C* last) {
    return convert(&Facet::out, first, last, (last - first + 1) * facet->max_length(), bytesOnError,
                   "wstring_convert::to_bytes");
  }
  size_t converted() const noexcept { return convertedCount; }
  state_type state() const { return shift; }

 private:
  Facet* facet;
  byte_string bytesOnError;
  wide_string wideOnError;
  state_type shift{};
  size_t convertedCount = 0;
  bool keepsState = false, throws = true;

  template <class Direction, class From, class String>
  String convert(Direction direction, const From* first, const From* last, size_t room, const String& onError,
                 const char* what) {
    if (!keepsState) shift = state_type();
    String text(room, 0);
    const From* next = first;
    auto* end = text.data();
    auto result = (facet->*direction)(shift, first, last, next, text.data(), text.data() + room, end);
    convertedCount = result == codecvt_base::noconv ? last - first : next - first;
    if (result == codecvt_base::noconv) return String(first, last);
    if (result != codecvt_base::error && next == last) return text.erase(end - text.data());
    if (throws) __throw_range_error(what);
    return onError;
  }
};
}  // namespace std
