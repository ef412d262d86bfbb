// The functions that stop a run. It ends once every module has finished the present phase.
#pragma once
#include <__kernel.h>
#include <sitar_module.h>

#define SITAR_ITERATION_LIMIT 1000000

namespace sitar {

inline void stop_simulation() { __kernel_stop(); }
inline void restart_simulation() { __kernel_restart(); }
inline bool simulation_stopped() { return __kernel_stopped(); }

}  // namespace sitar
