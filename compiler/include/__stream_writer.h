// The output operations of an ostream, as a view of its basic_ios. Each operation either calls a static `apply…`
// function, or defers that call while several workers run. Only the `apply…` functions use the stream's state.
#pragma once
#include <__format_number.h>
#include <ios>

namespace std {
template <class C, class Traits> class [[sitar::effect("guards_buffer")]] __Writer : public basic_ios<C, Traits> {
 public:
  void insert(__StreamOperation operation, unsigned long value) try {
    this->__perform(operation, value);
  } catch (...) {
    this->__absorb(ios_base::badbit);
  }

  void insertFloat(__FloatValue value) try {
    if (this->__isDeferring()) memcpy(this->__defer(applyFloat, 0, sizeof value), &value, sizeof value);
    else emitFloat(value);
  } catch (...) {
    this->__absorb(ios_base::badbit);
  }

  [[sitar::effect("prints")]] void write(const C* text, streamsize count) try {
    if (this->__isDeferring()) deferWrite(text, count);
    else applyWrite(*this, count, (const char*)text);
  } catch (...) {
    this->__absorb(ios_base::badbit);
  }

  // Writes text, padded to the width.
  [[sitar::effect("prints")]] void insertText(const C* text, size_t count) try {
    if (!this->__isDeferring()) {
      emitField(text, count, 0);
    } else if (count <= largestText) {
      memcpy(this->__defer(applyText, count, (unsigned)(count * sizeof(C))), text, count * sizeof(C));
    } else {
      this->__defer(applyPadBefore, count, 0);
      deferWrite(text, count);
      this->__defer(applyPadAfter, count, 0);
    }
  } catch (...) {
    this->__absorb(ios_base::badbit);
  }

  // Null if the stream has failed, or writes to a channel.
  basic_streambuf<C, Traits>* seekable() const { return this->fail() ? nullptr : this->streamBuffer; }

  static __Writer& self(ios_base& stream) { return static_cast<__Writer&>(stream); }

  // In hex and oct, a number is shown as the unsigned type of its own size.
  static void applyShort(ios_base& stream, unsigned long value, const char*) {
    self(stream).emitInteger(__Number::signedLong,
                             __showsBits(self(stream).formatFlags) ? (unsigned short)value : value);
  }
  static void applyInt(ios_base& stream, unsigned long value, const char*) {
    self(stream).emitInteger(__Number::signedLong, __showsBits(self(stream).formatFlags) ? (unsigned)value : value);
  }
  static void applyLong(ios_base& stream, unsigned long value, const char*) {
    self(stream).emitInteger(__Number::signedLong, value);
  }
  static void applyLongLong(ios_base& stream, unsigned long value, const char*) {
    self(stream).emitInteger(__Number::signedLongLong, value);
  }
  static void applyUnsigned(ios_base& stream, unsigned long value, const char*) {
    self(stream).emitInteger(__Number::unsignedLong, value);
  }
  static void applyUnsignedLongLong(ios_base& stream, unsigned long value, const char*) {
    self(stream).emitInteger(__Number::unsignedLongLong, value);
  }
  static void applyAddress(ios_base& stream, unsigned long address, const char*) {
    self(stream).emitInteger(__Number::address, address);
  }
  static void applyBool(ios_base& stream, unsigned long value, const char*) {
    __Writer& out = self(stream);
    if (!(out.formatFlags & ios_base::boolalpha)) out.emitInteger(__Number::boolean, value);
    else if (!out.emitByFacet(__Number::boolean, value)) out.emitNumber(value ? "true" : "false", value ? 4 : 5);
  }
  static void applyFloat(ios_base& stream, unsigned long, const char* value) {
    self(stream).emitFloat(*(const __FloatValue*)value);
  }
  static void applyChar(ios_base& stream, unsigned long value, const char*) {
    C c = (C)value;
    self(stream).emitField(&c, 1, 0);
  }
  static void applyText(ios_base& stream, unsigned long count, const char* text) {
    self(stream).emitField((const C*)text, count, 0);
  }
  static void applyPadBefore(ios_base& stream, unsigned long count, const char*) {
    if (self(stream).isReady()) self(stream).emitPadding(count, false);
  }
  static void applyPadAfter(ios_base& stream, unsigned long count, const char*) {
    if (!self(stream).isReady()) return;
    self(stream).emitPadding(count, true);
    self(stream).fieldWidth = 0;
  }
  static void applyWrite(ios_base& stream, unsigned long count, const char* text) {
    if (self(stream).isReady()) self(stream).emit((const C*)text, count);
  }
  static void applyPut(ios_base& stream, unsigned long value, const char*) {
    C c = (C)value;
    applyWrite(stream, 1, (const char*)&c);
  }
  static void applyFlush(ios_base& stream, unsigned long, const char*) {
    __Writer& out = self(stream);
    if (out.streamBuffer && out.isReady() && out.streamBuffer->pubsync() == -1) out.__addState(ios_base::badbit);
  }
  static void applyEndLine(ios_base& stream, unsigned long, const char*) {
    try {
      if (self(stream).isReady()) self(stream).emit(&newline, 1);
    } catch (...) {
      self(stream).__absorb(ios_base::badbit);
    }
    if (self(stream).streamBuffer) applyFlush(stream, 0, nullptr);
  }
  static void applyState(ios_base& stream, unsigned long state, const char*) { self(stream).__addState((int)state); }

 private:
  static constexpr size_t largestText = (4096 - sizeof(__DeferredOperation)) / sizeof(C);
  static constexpr C newline = '\n';

  void deferWrite(const C* text, size_t count) {
    for (size_t done = 0; done < count; done += largestText) {
      size_t size = count - done < largestText ? count - done : largestText;
      memcpy(this->__defer(applyWrite, size, (unsigned)(size * sizeof(C))), text + done, size * sizeof(C));
    }
  }

  bool isReady() {
    if (this->streamState == ios_base::goodbit) return true;
    if (this->streamState & ios_base::badbit) this->__addState(ios_base::failbit);
    return false;
  }

  void emit(const C* text, size_t count) {
    if (this->outputChannel) std::__writeToChannel(this->outputChannel, text, count);
    else emitToBuffer(text, count);
  }
  void emitToBuffer(const C* text, size_t count) {
    bool succeeded = this->streamBuffer->sputn(text, count) == (streamsize)count;
    if (!succeeded || (this->formatFlags & ios_base::unitbuf)) afterEmitting(succeeded);
  }
  void afterEmitting(bool succeeded) {
    bool flushes = (this->formatFlags & ios_base::unitbuf) && this->streamBuffer;
    if (!succeeded || (flushes && this->streamBuffer->pubsync() == -1)) this->__addState(ios_base::badbit);
  }

  // Emits the padding for `count` characters, if it belongs on this side of them.
  void emitPadding(size_t count, bool after) {
    if (((this->formatFlags & ios_base::adjustfield) == ios_base::left) != after) return;
    C fills[16];
    Traits::assign(fills, 16, (C)this->fillChar);
    for (long missing = this->fieldWidth - (long)count; missing > 0; missing -= 16)
      emit(fills, missing < 16 ? missing : 16);
  }

  // `internal` padding goes after the first `prefix` characters.
  void emitField(const C* text, size_t count, size_t prefix) {
    if (isPlain()) emit(text, count);
    else if (isReady()) emitPadded(text, count, prefix);
  }
  bool isPlain() const { return !(this->streamState | this->fieldWidth); }
  void emitPadded(const C* text, size_t count, size_t prefix) {
    size_t before = (this->formatFlags & ios_base::adjustfield) == ios_base::internal ? prefix : 0;
    if (before) emit(text, before);
    emitPadding(count, false);
    emit(text + before, count - before);
    emitPadding(count, true);
    this->fieldWidth = 0;
  }

  void emitNumber(const char* text, size_t count) {
    size_t prefix = __beforeInternalPadding(text, count);
    if constexpr (__is_same(C, char)) emitField(text, count, prefix);
    else emitField(basic_string<C>(text, text + count).data(), count, prefix);
  }
  // Whether the locale has taken care of the number.
  bool emitByFacet(__Number kind, unsigned long value, const __FloatValue* floating = nullptr) {
    const __FacetCalls* calls = this->__facetCalls();
    if (calls && isReady()) afterEmitting(calls->putNumber(*this, kind, value, floating));
    return calls;
  }
  void emitInteger(__Number kind, unsigned long value) {
    if (this->__locale.shared && emitByFacet(kind, value)) return;
    ios_base::fmtflags style = kind == __Number::address ? ios_base::hex | ios_base::showbase : this->formatFlags;
    char digits[24];
    char* first = __formatInteger(digits + 24, style, value, kind <= __Number::signedLongLong);
    if constexpr (__is_same(C, char))
      if (isPlain()) return emit(first, digits + 24 - first);
    emitNumber(first, digits + 24 - first);
  }
  void emitFloat(const __FloatValue& value) {
    if (emitByFacet(__Number::floating, 0, &value)) return;
    __Text text;
    __formatFloat(text, this->formatFlags, this->floatPrecision, value);
    emitNumber(text.chars, text.length);
  }
};
}  // namespace std
