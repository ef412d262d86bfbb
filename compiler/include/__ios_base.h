// A stream's format state, and how operations on cout, cerr and clog are put off while several workers run.
#pragma once
#include <__char_traits.h>
#include <__locale_handle.h>
#include <__multibyte_state.h>
#include <clocale>
#include <string>

namespace std {
class __StreamFailure;
// libstdc++'s names, which programs copy from its messages.
typedef int _Ios_Fmtflags, _Ios_Iostate, _Ios_Openmode, _Ios_Seekdir;

template <class State> class fpos {
  streamoff offset;
  State shift;

 public:
  fpos(streamoff offset = 0) : offset(offset), shift() {}
  operator streamoff() const { return offset; }
  State state() const { return shift; }
  void state(State next) { shift = next; }
  fpos& operator+=(streamoff distance) { return offset += distance, *this; }
  fpos& operator-=(streamoff distance) { return offset -= distance, *this; }
  // These are templates, or `position + 1` would be ambiguous with the built-in operator.
  template <class N, enable_if_t<is_integral_v<N>, int> = 0> fpos operator+(N distance) const {
    return fpos(*this) += distance;
  }
  template <class N, enable_if_t<is_integral_v<N>, int> = 0> fpos operator-(N distance) const {
    return fpos(*this) -= distance;
  }
};

// A stream's words and callbacks, if it has any. __stream_words.h has the overriders.
struct __StreamExtras {
  virtual void notify(int event, ios_base& stream) const = 0;
  virtual __StreamExtras* copy() const = 0;
  virtual void destroy() = 0;
};

// A change to a stream. `text` has `value` characters, for the operations that take any.
typedef void (*__StreamOperation)(ios_base& stream, unsigned long value, const char* text);

// The record of an operation that will be replayed in serial order. The operation's text follows it in memory.
struct __DeferredOperation {
  __StreamOperation operation;
  ios_base* stream;
  unsigned long value;
};

class [[sitar::effect("stream")]] ios_base {
 public:
  typedef int fmtflags, iostate, openmode, seekdir;
  static constexpr fmtflags boolalpha = 1, dec = 2, fixed = 4, hex = 8, internal = 16, left = 32, oct = 64, right = 128,
                            scientific = 256, showbase = 512, showpoint = 1024, showpos = 2048, skipws = 4096,
                            unitbuf = 8192, uppercase = 16384, adjustfield = left | right | internal,
                            basefield = dec | oct | hex, floatfield = scientific | fixed;
  static constexpr iostate goodbit = 0, badbit = 1, eofbit = 2, failbit = 4;
  static constexpr openmode app = 1, ate = 2, binary = 4, in = 8, out = 16, trunc = 32;
  static constexpr seekdir beg = 0, cur = 1, end = 2;
  enum event { erase_event, imbue_event, copyfmt_event };
  typedef void (*event_callback)(event, ios_base&, int);
  typedef __StreamFailure failure;
  class Init {};

  ios_base(const ios_base&) = delete;
  ios_base& operator=(const ios_base&) = delete;
  virtual ~ios_base() { __dropExtras(); }

  fmtflags flags() const {
    __await();
    return formatFlags;
  }
  fmtflags flags(fmtflags all) { return setf(all, -1); }
  fmtflags setf(fmtflags set) { return setf(set, set); }
  fmtflags setf(fmtflags set, fmtflags mask) {
    fmtflags old = flags();
    formatFlags = (old & ~mask) | (set & mask);
    return old;
  }
  void unsetf(fmtflags mask) { __setFlags(0, mask); }

  streamsize precision() const {
    __await();
    return floatPrecision;
  }
  streamsize precision(streamsize digits) {
    streamsize old = precision();
    floatPrecision = digits;
    return old;
  }
  streamsize width() const {
    __await();
    return fieldWidth;
  }
  streamsize width(streamsize count) {
    streamsize old = width();
    fieldWidth = count;
    return old;
  }
  locale getloc() const {
    __await();
    return locale(__locale);
  }
  [[sitar::effect("hands_over"), sitar::effect("extends_stream")]] locale imbue(const locale& next) {
    locale old = getloc();
    __setLocale(next.__handle);
    if (__extras) __extras->notify(imbue_event, *this);
    return old;
  }
  static int xalloc() { return std::__nextStreamWord(); }
  [[sitar::effect("extends_stream")]] long& iword(int index) { return std::__wordsOf(*this).at(index).number; }
  // The analysis doesn't follow pointers out of cout.
  [[sitar::effect("everything")]] void*& pword(int index) { return std::__wordsOf(*this).at(index).pointer; }
  [[sitar::effect("extends_stream")]]
  void register_callback(event_callback callback, int index) { std::__wordsOf(*this).add(callback, index); }
  static bool sync_with_stdio(bool = true) { return true; }

  // The manipulators' setters. They return no old value, so they can be deferred without waiting for the other workers.
  ios_base& __setFlags(fmtflags set, fmtflags mask) {
    __perform(applyFlags, (unsigned long)(unsigned)mask << 32 | (unsigned)(set & mask));
    return *this;
  }
  void __setWidth(streamsize count) { __perform(applyWidth, count); }
  void __setPrecision(streamsize digits) { __perform(applyPrecision, digits); }
  void __setFill(unsigned c) { __perform(applyFill, c); }

  void __await() const {
    if (__isDeferring()) __kernel_awaitOutput();
  }

  __LocaleHandle __locale;
  __StreamExtras* __extras = nullptr;

 protected:
  fmtflags formatFlags = dec | skipws;
  unsigned fillChar = ' ';
  streamsize fieldWidth = 0;
  streamsize floatPrecision = 6;
  const bool sharedByWorkers = false;

  ios_base() { __locale.shared = __global_locale; }
  constexpr explicit ios_base(bool sharedByWorkers) : sharedByWorkers(sharedByWorkers) {}

  bool __isDeferring() const { return sharedByWorkers && __kernel_isDeferring(); }

  void __setLocale(const __LocaleHandle& next) {
    if (sharedByWorkers && next.shared) next.shared->keepForever();
    __locale = next;
  }
  void __dropExtras() {
    if (!__extras) return;
    __extras->notify(erase_event, *this);
    __extras->destroy();
  }

  // Returns where the operation's text goes.
  char* __defer(__StreamOperation operation, unsigned long value, unsigned textLength) {
    __DeferredOperation* record = (__DeferredOperation*)__kernel_defer(sizeof(__DeferredOperation) + textLength);
    record->operation = operation;
    record->stream = this;
    record->value = value;
    return (char*)(record + 1);
  }

  [[sitar::effect("prints")]] void __perform(__StreamOperation operation, unsigned long value) {
    if (__isDeferring()) __defer(operation, value, 0);
    else operation(*this, value, nullptr);
  }

 private:
  static void applyFlags(ios_base& stream, unsigned long maskAndSet, const char*) {
    stream.formatFlags = (stream.formatFlags & ~(int)(maskAndSet >> 32)) | (int)maskAndSet;
  }
  static void applyWidth(ios_base& stream, unsigned long count, const char*) { stream.fieldWidth = count; }
  static void applyPrecision(ios_base& stream, unsigned long digits, const char*) { stream.floatPrecision = digits; }
  static void applyFill(ios_base& stream, unsigned long c, const char*) { stream.fillChar = (unsigned)c; }
};
}  // namespace std

extern "C" {
inline void __sitar_replay(void* record) {
  std::__DeferredOperation* deferred = (std::__DeferredOperation*)record;
  deferred->operation(*deferred->stream, deferred->value, (const char*)(deferred + 1));
}
}
