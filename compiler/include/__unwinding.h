// What compiler/exceptions/ calls in a model that catches. No other model reads this header.
#pragma once
#include <__allocator.h>
#include <__exception_state.h>
#include <stdexcept>
#include <typeinfo>

namespace __unwinding {

// The operand of `throw` is made in place, once this exists.
template <class T> struct Thrown : __Exception {
  union {
    T value;
  };

  explicit Thrown(unsigned type) : __Exception(type) {}
  ~Thrown() override { value.~T(); }
  void fail(unsigned site) const override { __throw_described(value, site, 0); }
};

// A null pointer tells these which type is meant.
template <class T> Thrown<T>* allocate(T*, unsigned type, unsigned site) {
  return ::new (__kernel_allocate(sizeof(Thrown<T>), site)) Thrown<T>(type);
}
template <class T> T& objectIn(__Exception* exception, T*) { return static_cast<Thrown<T>*>(exception)->value; }
inline void discard(__Exception* exception) { __kernel_free(exception); }

[[noreturn]] inline void raise(__Exception* exception, const char* message, unsigned site) {
  __raise(exception, message, site);
}

inline __Try enter(const char* takes) { return __Try(takes); }
inline bool lands(__Try& record) { return record.lands(); }
inline __Exception* exceptionOf(__Try& record) { return record.exception; }
inline unsigned typeOf(__Try& record) { return record.exception->type; }

// An exception is leaving a noexcept function, or a destructor that runs because of another.
[[noreturn, sitar::effect("timeless")]] inline void terminate() {
  __Try* record = __exception_state.innermost;
  while (!record->exception || record->isHandling) record = record->outer;
  __fail_uncaught(record->exception,
                  "this exception can't reach its handler, since it would leave a destructor or a noexcept function",
                  record->site);
}

// Each of these replaces the function of the same name elsewhere in the library, which only fails the run.

[[noreturn]] inline void __rethrow(unsigned site) {
  __Exception* exception = __current_exception();
  if (!exception) {
    if (__terminator) __terminator->run();
    __kernel_fail("'throw;' has no exception to throw again", site);
  }
  __raise(exception, nullptr, site);
}

#define __THROWER(Class, ...)                                                                                  \
  [[noreturn, sitar::effect("timeless")]] inline void __throw_##Class(const char* what, const char* message) { \
    std::__throw_explained(std::Class(__VA_ARGS__), message ? message : what);                                 \
  }
__THROWER(logic_error, what)
__THROWER(invalid_argument, what)
__THROWER(domain_error, what)
__THROWER(length_error, what)
__THROWER(out_of_range, what)
__THROWER(runtime_error, what)
__THROWER(range_error, what)
__THROWER(overflow_error, what)
__THROWER(__StreamFailure, what)
__THROWER(bad_alloc)
__THROWER(bad_array_new_length)
__THROWER(bad_cast)
__THROWER(bad_typeid)
#undef __THROWER

[[noreturn]] inline void __refuse_allocation(size_t count, size_t elementSize, const char* tooLong) {
  if (tooLong && count > (~0UL >> 1) / elementSize) __throw_length_error(tooLong, std::__wrong_size);
  if (count > ~0UL / elementSize) __throw_bad_array_new_length("", std::__wrong_size);
  __throw_bad_alloc("", std::__wrong_size);
}

}  // namespace __unwinding
