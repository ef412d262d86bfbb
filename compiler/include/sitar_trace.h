// The calls with which a model adds spans of its own to `--trace`. They keep no state in the model, so they can't change
// what it does, nor make two modules share anything. host/core/observers/trace/spans.ts pairs them up.
#pragma once
#include <sitar_module.h>

namespace sitar {
namespace __study {
namespace trace {

inline bool enabled() { return __kernel_takesSpans(); }

// The layout is SPAN_CALL in contract/trace.ts.
struct __call {
  unsigned long time, id;
  unsigned owner, action, nameLength, unused;
};
static_assert(sizeof(__call) == __SPAN_CALL_SIZE);

// Only the owner's address is used. The caller measures the name, which shows the analysis that it is read.
[[sitar::trusted, gnu::noinline, gnu::cold]] inline void __write(unsigned action, const module* owner, unsigned long id,
                                                                 const char* name, unsigned nameLength) {
  __call call{__kernel_globalNow(), id, __to_address(owner), action, nameLength, 0};
  __kernel_writeSpans(&call, sizeof(call));
  __kernel_writeSpans(name, nameLength);
}

inline void __record(unsigned action, const module* owner, unsigned long id, const char* name) {
  if (enabled()) __write(action, owner, id, name, strlen(name));
}

inline void begin(const module* owner, __text name, unsigned long id = 0) {
  __record(__SPAN_ACTION_BEGIN, owner, id, name.letters);
}
inline void stage(const module* owner, __text name, unsigned long id = 0) {
  __record(__SPAN_ACTION_STAGE, owner, id, name.letters);
}
inline void end(const module* owner, unsigned long id = 0) { __record(__SPAN_ACTION_END, owner, id, ""); }
inline void mark(const module* owner, __text name, unsigned long id = 0) {
  __record(__SPAN_ACTION_MARK, owner, id, name.letters);
}

}  // namespace trace
}  // namespace __study

// The compiler finds this as `sitar::trace`. A bare `trace` stays the model's own.
namespace __qualified_trace = __study::trace;

}  // namespace sitar
