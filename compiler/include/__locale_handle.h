// What a stream knows of its locale. The calls are virtual and <locale> has their only overriders, so a model that
// makes no locale of its own has none of that code.
#pragma once
#include <iosfwd>

struct __FloatValue;

namespace std {
// Which of num_put's or num_get's overloads is meant. The signed ones come first.
enum class __Number { boolean, signedLong, signedLongLong, unsignedLong, unsignedLongLong, floating, address };

// How the streams of one character type use a locale that has replaced a facet that concerns them.
struct __FacetCalls {
  virtual bool putNumber(ios_base& stream, __Number kind, unsigned long value, const __FloatValue* floating) const = 0;
  // Returns the state that the stream gains. `size` is the target's.
  virtual int getNumber(ios_base& stream, __Number kind, void* target, unsigned long size) const = 0;
  virtual bool isSpace(const ios_base& stream, unsigned c) const = 0;
};

struct __LocaleBase {
  const __FacetCalls* narrowCalls = nullptr;
  const __FacetCalls* wideCalls = nullptr;

  virtual void retain() = 0;
  virtual void release() = 0;
  // From now on its users aren't counted, so that several workers may be among them.
  virtual void keepForever() = 0;
};

// Null stands for the "C" locale.
struct __LocaleHandle {
  __LocaleBase* shared = nullptr;

  constexpr __LocaleHandle() {}
  __LocaleHandle(const __LocaleHandle& other) : shared(other.shared) {
    if (shared) shared->retain();
  }
  __LocaleHandle& operator=(const __LocaleHandle& other) {
    if (other.shared) other.shared->retain();
    if (shared) shared->release();
    shared = other.shared;
    return *this;
  }
  ~__LocaleHandle() {
    if (shared) shared->release();
  }
};

// It is kept forever, and a model whose behaviors can set it runs on one worker.
[[sitar::trusted]] inline __LocaleBase* __global_locale;
}  // namespace std
