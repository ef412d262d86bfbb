// How the library throws the standard's exceptions from headers that can't afford to include their classes. In a model
// that catches nothing these only fail the run. In one that does, __unwinding.h makes the object.
#pragma once
#include <__kernel.h>

namespace std {

// `what` is libstdc++'s text, which a handler may print. `message` is for the user, if no handler takes the exception.
#define __THROWER(Class)                                                                                      \
  [[noreturn, sitar::effect("may_be_caught")]] inline void __throw_##Class(const char* what = "std::" #Class, const char* message = nullptr) { \
    __kernel_fail(message ? message : what, __builtin_sitar_site());                                          \
  }
__THROWER(logic_error)
__THROWER(invalid_argument)
__THROWER(domain_error)
__THROWER(length_error)
__THROWER(out_of_range)
__THROWER(runtime_error)
__THROWER(range_error)
__THROWER(overflow_error)
__THROWER(__StreamFailure)
__THROWER(bad_alloc)
__THROWER(bad_array_new_length)
__THROWER(bad_cast)
__THROWER(bad_typeid)
#undef __THROWER

// Throws an object whose class is at hand, with a better message than its what() if no handler takes it.
template <class Error> [[noreturn, sitar::effect("throws")]]
void __throw_explained(const Error&, const char* message) {
  __kernel_fail(message, __builtin_sitar_site());
}

}  // namespace std
