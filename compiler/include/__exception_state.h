// What exceptions and longjmp keep at run time. Each `try` that is under way has a record on the stack, and a throw looks
// through those before it unwinds anything. So an exception that nobody catches fails the run at its throw.
// compiler/exceptions/ writes the calls of these, and compiler/lower/unwinding.ts the code that unwinds.
#pragma once
#include <__kernel.h>

// The header of a thrown object.
struct __Exception {
  // The compiler numbers the types that a model throws.
  unsigned type;
  unsigned owners = 0;

  explicit __Exception(unsigned type) : type(type) {}
  virtual ~__Exception() {}
  [[noreturn]] virtual void fail(unsigned site) const = 0;

  void release() {
    if (--owners) return;
    this->~__Exception();
    __kernel_free(this);
  }
};

struct __Try;

// No `try` outlasts a module's turn, so this passes nothing from one module to another.
[[sitar::effect("within_turn")]] inline struct {
  __Try* innermost;
  int uncaught;
} __exception_state;

struct __Try {
  __Try* outer = __exception_state.innermost;
  // For each type's number: whether a handler takes it. Null in the record of a function that calls setjmp.
  const char* takes;
  // Set by the throw that has chosen this `try`.
  __Exception* exception = nullptr;
  unsigned site = 0;
  bool isHandling = false;

  explicit __Try(const char* takes) : takes(takes) { __exception_state.innermost = this; }
  ~__Try() {
    __exception_state.innermost = outer;
    if (exception) exception->release();
  }

  bool lands() {
    if (!exception) return false;
    __exception_state.uncaught--;
    return isHandling = true;
  }
};

inline __Exception* __current_exception() {
  __Try* record = __exception_state.innermost;
  while (record && !record->isHandling) record = record->outer;
  return record ? record->exception : nullptr;
}

// It is virtual so that the sharing analysis sees no call in a model that sets no handler.
struct __Terminator {
  void (*handler)() = nullptr;
  virtual void run() = 0;
};
inline __Terminator* __terminator;

[[noreturn]] inline void __fail_uncaught(__Exception* exception, const char* message, unsigned site) {
  // The handler may ask for the current exception.
  __Try record(nullptr);
  exception->owners++;
  record.exception = exception;
  record.isHandling = true;
  if (__terminator) __terminator->run();
  if (message) __kernel_fail(message, site);
  exception->fail(site);
}

// `message`, if there is one, takes the place of the object's own if nobody catches it.
[[sitar::effect("raises"), sitar::effect("timeless")]]
inline void __raise(__Exception* exception, const char* message, unsigned site) {
  __Try* record = __exception_state.innermost;
  while (record && (record->exception || !record->takes || !record->takes[exception->type])) record = record->outer;
  if (!record) __fail_uncaught(exception, message, site);
  exception->owners++;
  record->exception = exception;
  record->site = site;
  __exception_state.uncaught++;
  __kernel_setUnwinding(__kernel_THROWING);
}
