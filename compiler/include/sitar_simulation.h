// The functions that stop a run. It ends once every module has finished the present phase.
#pragma once
#define SITAR_SIMULATION_H
#include <__kernel.h>
#include <sitar_module.h>

#define SITAR_ITERATION_LIMIT 1000000

namespace sitar {

inline void stop_simulation() { __kernel_stop(); }
inline void restart_simulation() { __kernel_restart(); }
inline bool simulation_stopped() { return __kernel_stopped(); }

// In the reference this is the variable behind those three functions.
struct __stop_flag {
  operator bool() const { return simulation_stopped(); }
  bool operator=(bool stops) const {
    if (stops) stop_simulation();
    else restart_simulation();
    return stops;
  }
};
inline constexpr __stop_flag _stop_simulation{};

}  // namespace sitar
