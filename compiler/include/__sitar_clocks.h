// The clocks of a model that has clock domains. Modules that run alike share one record: CLOCK in contract/clocks.ts.
#pragma once
#include <__sitar_tree.h>
#include <sitar_net.h>

namespace sitar {

struct __clock_record {
  unsigned parent, cycles, per, firstRow;
  __clock_record* older;
};

// Clocks are never removed.
inline __clock_record* __newest_clock = nullptr;

inline unsigned __divided_clock(unsigned parent, unsigned cycles, unsigned per) {
  __clock_record* clock = __newest_clock;
  while (clock && (clock->parent != parent || clock->cycles != cycles || clock->per != per)) clock = clock->older;
  if (!clock) {
    clock = static_cast<__clock_record*>(__kernel_allocateZeroed(sizeof(__clock_record), __builtin_sitar_site()));
    *clock = {parent, cycles, per, 0, __newest_clock};
    __newest_clock = clock;
  }
  return __to_address(clock);
}

// The clock of the module or procedure whose constructor has just begun.
[[sitar::effect("name")]] inline unsigned __clock_being_made() {
  if (__unfinished_count < 2) return 0;
  const __extent& parent = __unfinished[__unfinished_count - 2];
  const char* start = __unfinished[__unfinished_count - 1].start;
  if (!parent.holds(start)) return 0;
  unsigned clock;
  __builtin_memcpy(&clock, parent.start + __MODULE_CLOCK, sizeof clock);
  const __component* component = __component_at(parent.describe(), static_cast<unsigned>(start - parent.start));
  if (!component || component->cycles == component->per) return clock;
  return __divided_clock(clock, component->cycles, component->per);
}

// While one of these lives, the time is that of a module's clock. The kernel sees to that for the turns that it gives.
struct __own_time {
  unsigned before;
  explicit __own_time(unsigned clock) : before(__kernel_setClock(clock)) {}
  ~__own_time() { __kernel_setClock(before); }
};

}  // namespace sitar
