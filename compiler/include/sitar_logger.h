// A module's `log`: a stream that writes a prefix before the first item after each endl.
#pragma once
#define SITAR_LOGGER_H
#include <__output_streams.h>
#include <__sitar_names.h>
#include <sitar_time.h>

namespace sitar {

struct __owned_by_module {};

#ifdef SITAR_ENABLE_LOGGING

// The state that a log needs only once it is used or configured. It is allocated then, which keeps each module small.
struct __log_extras {
  std::ostream* stream;
  bool streamLastsForInit;  // the default main points every log at cout once the model is made
  std::string* prefix;
  unsigned long prefixLastsUntil;  // from this time on, a default prefix takes its place
  const std::string* name;
  unsigned nameCachedAt;
};

[[sitar::trusted]] inline void __mark_log(const void* log) { __kernel_markLog(log); }

class logger;

// `log.useDefaultPrefix`. It acts as a bool, but the default prefix is made on demand, so the log must see it change.
class __prefix_switch {
 public:
  operator bool() const { return !isOff; }
  __prefix_switch& operator=(bool on);

 private:
  bool isOff = false;
};

class logger {
 public:
  // This must be the first member, because the switch finds its logger by casting its own address.
  __prefix_switch useDefaultPrefix;
  static inline std::ostream* default_logstream = &std::cout;

  logger() : isStandalone(true) {}
  explicit logger(__owned_by_module) : isStandalone(false) {
    if (default_logstream != &std::cout) setOstream(default_logstream);
  }

  void turnON() { switches &= ~__LOG_OFF; }
  void turnOFF() { switches |= __LOG_OFF; }
  bool isON() const { return !(switches & __LOG_OFF); }

  void setOstream(std::ostream* stream) {
    __extras()->stream = stream;
    extras->streamLastsForInit = __is_in_default_init();
  }

  [[sitar::trusted, sitar::effect("stores_no_pointer")]] void setPrefix(const std::string& prefix) {
    if (!__extras()->prefix) extras->prefix = new (__on_kernel_heap()) std::string;
    *extras->prefix = prefix;
    __keep_prefix_for_phase();
  }

  template <class Value>
  [[sitar::effect("stores_no_pointer")]] logger& operator<<(const Value& value) {
    if (!switches) __begin_item() << value;
    else if (switches == __LOG_MARKED) __marked_item(value);
    return *this;
  }

  [[sitar::effect("stores_no_pointer")]] logger& operator<<(std::ios_base& (*manipulator)(std::ios_base&)) {
    if (!switches) __begin_item() << manipulator;
    else if (switches == __LOG_MARKED) __marked_item(manipulator);
    return *this;
  }

  [[sitar::effect("stores_no_pointer")]] logger& operator<<(std::ostream& (*manipulator)(std::ostream&)) {
    if (switches & (__LOG_OFF | __LOG_MUTED)) return *this;
    std::ostream& (*endLine)(std::ostream&) = std::endl;
    if (switches) __mark_log(this);
    __stream() << manipulator;
    if (switches & __LOG_MARKED) __mark_log(nullptr);
    if (manipulator == endLine) owesPrefix = true;
    return *this;
  }

  // Changing `useDefaultPrefix` takes effect in the next phase, so this fixes the present prefix until then.
  [[sitar::trusted]] void __before_switch() {
    if (__unfinished_count == 0) setPrefix(__prefix());
  }

 private:
  // The model sets __LOG_OFF. The host sets __LOG_MUTED to filter a log out, and __LOG_MARKED to be told which text
  // comes from it. See LOG in contract/layout.ts.
  unsigned char switches = 0;
  bool owesPrefix = false;
  bool isStandalone;  // it belongs to no module, so it has no default prefix
  __log_extras* extras = nullptr;

  [[sitar::trusted]] __log_extras* __extras() {
    if (!extras)
      extras = static_cast<__log_extras*>(__kernel_allocateZeroed(sizeof(__log_extras), __builtin_sitar_site()));
    return extras;
  }

  [[sitar::trusted]] bool __is_in_default_init() const {
    return __has_default_main && __unfinished_count > 0 && !isStandalone;
  }

  void __keep_prefix_for_phase() { extras->prefixLastsUntil = __unfinished_count == 0 ? __kernel_globalNow() + 1 : 0; }

  [[sitar::trusted]] std::ostream& __stream() const {
    if (!extras || !extras->stream || (extras->streamLastsForInit && __unfinished_count == 0)) return std::cout;
    return *extras->stream;
  }

  template <class Value>
  void __marked_item(const Value& value) {
    __mark_log(this);
    __begin_item() << value;
    __mark_log(nullptr);
  }

  [[sitar::trusted]] std::ostream& __begin_item() {
    std::ostream& stream = __stream();
    if (owesPrefix) __write_prefix(stream);
    owesPrefix = false;
    return stream;
  }

  bool __has_default_prefix() { return useDefaultPrefix && !isStandalone && __kernel_globalNow() >= __extras()->prefixLastsUntil; }

  const std::string& __name() {
    if (extras->nameCachedAt != __naming_clock) {
      const __names* names = __names_of(this);
      extras->name = &names->hierarchical;
      extras->nameCachedAt = names->cachedAt;
    }
    return *extras->name;
  }

  // The prefix is built as one string, because a pending `setw` must apply to the whole of it.
  void __add_default_prefix(__Text& text) {
    char digits[24];
    char* end = digits + sizeof digits;
    char* start = __writeDecimal(end - 3, __kernel_globalNow() >> 1);
    *--start = '(';
    __builtin_memcpy(end - 3, __kernel_globalNow() & 1 ? ",1)" : ",0)", 3);
    text.add(start, end - start);
    const std::string& name = __name();
    text.add(name.data(), name.size());
    while (text.length < 16) text.add(' ');
    text.add(':');
  }

  void __write_prefix(std::ostream& stream) {
    if (!__has_default_prefix()) return (void)(stream << __prefix());
    __Text text;
    __add_default_prefix(text);
    stream.__insertText(text.chars, text.length);
  }

  std::string __prefix() {
    if (!__has_default_prefix()) return __extras()->prefix ? *extras->prefix : std::string();
    __Text text;
    __add_default_prefix(text);
    return std::string(text.chars, text.length);
  }
};

inline __prefix_switch& __prefix_switch::operator=(bool on) {
  if (on == isOff) reinterpret_cast<logger*>(this)->__before_switch();
  isOff = !on;
  return *this;
}

#else

class logger {
 public:
  bool useDefaultPrefix = true;
  static inline std::ostream* default_logstream = &std::cout;

  logger() {}
  explicit logger(__owned_by_module) {}

  void turnON() {}
  void turnOFF() {}
  bool isON() const { return false; }
  void setOstream(std::ostream*) {}
  void setPrefix(const std::string&) {}

  template <class Value>
  [[sitar::effect("stores_no_pointer")]] logger& operator<<(const Value&) { return *this; }
  [[sitar::effect("stores_no_pointer")]] logger& operator<<(std::ostream& (*)(std::ostream&)) { return *this; }
};

#endif

}  // namespace sitar
