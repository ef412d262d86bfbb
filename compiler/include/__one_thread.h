// The model's own code is one thread: modules that share a lock are run one after another. So a wait for something that
// isn't there already would never end.
#pragma once
#include <__kernel.h>

[[noreturn]] inline void __failLocked() {
  __kernel_fail("this mutex is already locked, so the wait would never end", __builtin_sitar_site());
}
[[noreturn]] inline void __failWaiting() {
  __kernel_fail("this waits for another thread, and a model has none; use 'wait until' in a behavior", __builtin_sitar_site());
}
