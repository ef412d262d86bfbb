// The base of every module and procedure, and with it all that a code block can use without an include.
#pragma once
#include <__algobase.h>
#include <__minmax.h>
#include <cassert>
#include <cctype>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>

#include <__sitar_info.h>
#include <sitar_ancilliary.h>
#include <sitar_inport.h>
#include <sitar_logger.h>
#include <sitar_outport.h>
#include <sitar_simulation.h>
#include <sitar_time.h>
#include <sitar_token_utils.h>

namespace sitar {

// Bits of what a thread of a behavior returns: see compiler/translate/state-machine.ts.
enum { __ADVANCED = 1, __RETRY = 2 };

class module : public object {
 public:
  // It comes first, so that the log finds the module's name from its own address.
  logger log;
  // Its behavior has ended or stopped.
  bool _terminated = false;

  module() : log(__owned_by_module()) {}

  [[sitar::effect("name")]] std::string getInfo() const {
    std::string text;
    __append_info(text, this, __locate(this).describe);
    return text;
  }

  // One phase of this module alone, and of it and all its submodules in serial order.
  [[sitar::effect("everything")]] void run(const time& now) { __run_at(now, false); }
  [[sitar::effect("everything")]] void runHierarchical(const time& now) { __run_at(now, true); }

 protected:
  // The derived class's constructor ends by calling __end_construction.
  module(__describer describe, size_t size) : log(__owned_by_module()) { __begin_construction(this, size, describe); }

 private:
  void __run_at(const time& now, bool withSubmodules) {
    __describer describe = __locate(this).describe;
    if (!describe || !describe()->step)
      __kernel_fail("run and runHierarchical work on Top and the modules declared with 'submodule', "
                    "when they are called from a code block or the model's own main",
                    __builtin_sitar_site());
    unsigned long before = __kernel_setNow(now.toUint64());
    __run_tree(describe, withSubmodules);
    if (__has_default_main) __kernel_setNow(before);
  }

  void __run_tree(__describer describe, bool withSubmodules) {
    describe()->step(this);
    for (__component_walk walk(this, describe, __SUBMODULE); withSubmodules && walk.next();)
      static_cast<module*>(walk.element())->__run_tree(walk.component->describe, true);
  }
};

// What the default main does before and after it makes Top.

inline void __begin_top() { __has_default_main = true; }

inline void* __end_top(void* top) {
  __root_of(static_cast<const char*>(top))->namedTopAt = ++__naming_clock;
  logger::default_logstream = &std::cout;
  return top;
}

}  // namespace sitar

extern "C" void __sitar_print_end(unsigned long now) {
  std::cout << "\nSimulation stopped at time " << sitar::time(now) << "\n";
}
