// The base class of every module and procedure. This header also includes all that a code block can use without an
// #include of its own. Every build reads it, so what it includes must stay small.
#pragma once
#define SITAR_MODULE_H
#include <__algobase.h>
#include <__minmax.h>
#include <__output_streams.h>
#include <cassert>
#include <cctype>
#include <cerrno>
#include <cfloat>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <iterator>
#include <stdexcept>
#include <string>
#include <typeinfo>
#include <utility>

#ifdef SITAR_HAS_CLOCKS
#include <__sitar_clocks.h>
#endif
#include <__sitar_components.h>
#include <__sitar_elements.h>
#include <__sitar_info.h>
#ifdef SITAR_HAS_LATENCY
#include <__sitar_latency.h>
#endif
#include <__sitar_mapping.h>
#include <__sitar_rng.h>
#include <__sitar_statistics.h>
#include <__sitar_transfer.h>
#include <sitar_ancilliary.h>
#include <sitar_inport.h>
#include <sitar_logger.h>
#include <sitar_outport.h>
#include <sitar_simulation.h>
#include <sitar_time.h>
#include <sitar_token_utils.h>

namespace sitar {

// The bits in the result of running one thread of a behavior: see compiler/translate/state-machine.ts.
enum { __ADVANCED = 1, __RETRY = 2, __WAITING = 4 };

// Adds a parallel branch's bits to those of the branches before it, which it may have released.
inline unsigned __after_branch(unsigned earlier, unsigned own) {
  return earlier | own | (earlier >> 1 & own << 1 & __RETRY);
}

// The generated code defines this, to return Top's describer.
__describer __top_describer();

// The Top that the model's own main last ran on the workers.
inline const __root* __scheduled_root = nullptr;
// The one that it last ran in any way.
inline const __root* __followed_root = nullptr;
inline const __class_info* __class_running_alone = nullptr;
inline bool __is_in_serial_phase = false;

class [[sitar::effect("module")]] module : public object {
 public:
  // This must be the first member, because the log finds the module's name from its own address.
  logger log;
  // Whether the behavior has ended or been stopped.
  [[sitar::effect("ends_behavior")]] bool _terminated = false;
#ifdef SITAR_HAS_CLOCKS
  // The kernel finds the clock at one offset, with or without logging.
  char __before_clock[__MODULE_CLOCK - sizeof(logger) - sizeof(bool)];
  unsigned __clock = 0;
#endif

  module() : log(__owned_by_module()) {}

  [[sitar::effect("name")]] std::string getInfo() const {
    std::string text;
    __append_info(text, this, __locate(this).describe);
    return text;
  }

  // `run` runs one phase of this module alone. `runHierarchical` then runs its submodules too, in serial order.
  [[sitar::effect("everything"), sitar::effect("runs_behaviors")]]
  void run(const time& now) { __run_at<false>(now.toUint64()); }
  [[sitar::effect("everything"), sitar::effect("steps"), sitar::effect("runs_behaviors")]]
  void runHierarchical(const time& now) { __run_whole(now.toUint64()); }
  [[sitar::effect("everything"), sitar::effect("runs_behaviors")]]
  void runBehavior(const time& now) { __run_at<false>(now.toUint64()); }

  [[sitar::effect("everything")]] void setLogPrefix(const time& now) {
    std::string prefix = now.toString() + hierarchicalId();
    if (prefix.size() < 16) prefix.resize(16, ' ');
    log.setPrefix(prefix + ":");
  }

  // These stand for `_submodules` and similar members, so that a module needs no room for them. When the checker can't
  // find a member `name`, it calls `__get_name()`.
  [[sitar::effect("everything"), sitar::effect("stores_no_pointer")]]
  std::map<std::string, module*>& __get__submodules() const {
    return __components<module>(this, __SUBMODULE);
  }
  [[sitar::effect("everything"), sitar::effect("stores_no_pointer")]]
  std::map<std::string, module*>& __get__procedures() const {
    return __components<module>(this, __PROCEDURE);
  }
  [[sitar::effect("everything"), sitar::effect("stores_no_pointer")]]
  std::map<std::string, base_inport*>& __get__inports() const {
    return __components<base_inport>(this, __INPORT);
  }
  [[sitar::effect("everything"), sitar::effect("stores_no_pointer")]]
  std::map<std::string, base_outport*>& __get__outports() const {
    return __components<base_outport>(this, __OUTPORT);
  }
  [[sitar::effect("everything"), sitar::effect("stores_no_pointer")]]
  std::map<std::string, base_net*>& __get__nets() const {
    return __components<base_net>(this, __NET);
  }
  [[sitar::effect("name")]] const std::string& __get__type() const { return __type_of(this); }
  // These need no lock, because a behavior that can reach one keeps the whole model on one worker.
  [[sitar::effect("everything"), sitar::effect("stores_no_pointer")]]
  bool& __get_useDefaultPrefix() const { return __all_names.findOrAdd((const char*)this)->useDefaultPrefix; }
  [[sitar::effect("everything"), sitar::effect("stores_no_pointer")]]
  bool& __get__reexecute() const { return __all_names.findOrAdd((const char*)this)->reexecute; }

  template <class Component>
  void addSubmodule(Component, const std::string&) { static_assert(sizeof(Component) == 0, __STRUCTURE_IS_STATIC); }
  template <class Component>
  void addProcedure(Component, const std::string&) { static_assert(sizeof(Component) == 0, __STRUCTURE_IS_STATIC); }
  template <class Component>
  void addInport(Component, const std::string&) { static_assert(sizeof(Component) == 0, __STRUCTURE_IS_STATIC); }
  template <class Component>
  void addOutport(Component, const std::string&) { static_assert(sizeof(Component) == 0, __STRUCTURE_IS_STATIC); }
  template <class Component>
  void addNet(Component, const std::string&) { static_assert(sizeof(Component) == 0, __STRUCTURE_IS_STATIC); }

  [[sitar::effect("name")]] bool __is_a(__describer describe) const { return __locate(this).describe == describe; }

 protected:
  // The derived class's constructor ends by calling __end_construction.
  module(__describer describe, size_t size) : log(__owned_by_module()) {
    __begin_construction(this, size, describe);
#ifdef SITAR_HAS_CLOCKS
    __clock = __clock_being_made();
#endif
  }

 private:
  // The proofs about phases assume that the whole Top runs once in every phase, starting from (0,0). Only such calls
  // use the workers. Any other call runs the modules serially. This stores nothing, since that would wake the sleepers.
  void __run_whole(unsigned long now) {
    if (this == __running_top && !__is_in_serial_phase && __kernel_runNextPhase(now)) return;
    __run_at<true>(now);
  }

  template <bool WithSubmodules>
  void __run_at(unsigned long now) {
    bool isInPhase = __is_in_serial_phase || __kernel_isInTurn();
    if (this == __running_alone && !isInPhase) return __run_alone<WithSubmodules>(__class_running_alone, now);
    __describer describe = __locate(this).describe;
    const __class_info* info = describe ? describe() : nullptr;
    if (!info || !info->step)
      __kernel_fail("run and runHierarchical work on Top and the modules declared with 'submodule', "
                    "when they are called from a code block or the model's own main",
                    __builtin_sitar_site());
    if (!__has_default_main && !isInPhase && __unfinished_count == 0) {
      if (!__run_on_workers(describe, now, WithSubmodules)) __run_alone<WithSubmodules>(info, now);
      return;
    }
#ifdef SITAR_HAS_CLOCKS
    now = __kernel_toGlobalTime(now);
#endif
    struct Restorer {
      unsigned long before;
      ~Restorer() { __kernel_setNow(before); }
    } restorer{__kernel_setNow(now)};
    __step_with<WithSubmodules>(info);
  }

  // If it can't, no later phase of the same root can either.
  bool __run_on_workers(__describer describe, unsigned long now, bool withSubmodules) {
    __root* root = __root_of(reinterpret_cast<const char*>(this));
    bool isWholeTop = withSubmodules && describe == __top_describer() && root->extent.start == (const char*)this;
    bool isNew = !root->hasRun;
    if (isNew) __check_components();
    root->hasRun = true;
    if (isWholeTop && (isNew ? now == 0 : root == __scheduled_root)) {
      __followed_root = __scheduled_root = root;
      __running_top = this;
      if (isNew) __kernel_runNewTop(this);
      if (isNew || __kernel_runNextPhase(now)) return true;
    }
    if (root != __followed_root || root == __scheduled_root) {
      bool canFollow = root->extent.describe == __top_describer() && (isNew || root == __followed_root);
      __followed_root = root;
      __kernel_followTop(canFollow ? root->extent.start : nullptr, isNew, now, __builtin_sitar_site());
    }
    if (root == __scheduled_root) __scheduled_root = nullptr, __running_top = nullptr;
    __running_alone = this;
    __class_running_alone = describe();
    return false;
  }

  template <bool WithSubmodules>
  void __run_alone(const __class_info* info, unsigned long now) {
    if (__kernel_setNow(now) != now) __kernel_beginPhaseAlone(__builtin_sitar_site());
    // A guard resets the flag, since a behavior may throw.
    struct InPhase {
      InPhase() { __is_in_serial_phase = true; }
      ~InPhase() { __is_in_serial_phase = false; }
    } inPhase;
    __step_with<WithSubmodules>(info);
  }

  template <bool WithSubmodules>
  void __step_with(const __class_info* info) {
    if constexpr (WithSubmodules) info->stepAll(this);
    else info->step(this);
  }
};

// In a model that may have its own main, this is Top's last member, and so the first to be destroyed. The host can then
// still read the statistics.
struct __top_lifetime {
  ~__top_lifetime() {
    if (__followed_root && __followed_root->extent.holds(reinterpret_cast<const char*>(this))) __kernel_endTop();
  }
};

// A module has no virtual table, so `dynamic_cast` comes here.
template <class Derived>
Derived* __module_cast(const module* from, Derived*) {
  return from && from->__is_a(&Derived::__describe) ? static_cast<Derived*>(const_cast<module*>(from)) : nullptr;
}

// The default main calls these before and after it constructs Top.

inline void __begin_top() { __has_default_main = true; }

inline void* __end_top(void* top) {
  __root_of(static_cast<const char*>(top))->namedTopAt = ++__naming_clock;
  logger::default_logstream = &std::cout;
  __check_components();
  return top;
}

}  // namespace sitar

using sitar::__module_cast;

extern "C" void __sitar_print_end(unsigned long now) {
  std::cout << "\nSimulation stopped at time " << sitar::time(now) << "\n";
}
