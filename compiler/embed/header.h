/* Written by `sitar build --target embed`, for C99 or C++. It calls the module through wasm2c:
 *
 *     wasm2c MODEL.wasm -n MODEL_wasm -o MODEL_wasm.c
 *
 * Compile MODEL_wasm.c with your program, and link with -lwasm-rt-impl -lm. Use models from one thread only.
 * See docs/guides/embedding.md in the sitar package. */
#ifndef MODEL_SITAR_H
#define MODEL_SITAR_H

#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include "MODEL_wasm.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifndef SITAR_EMBED_COMMON
#define SITAR_EMBED_COMMON

typedef enum {
  SITAR_NEW = ${RunState.New},
  SITAR_RUNNING = ${RunState.Running},
  SITAR_STOPPED = ${RunState.Stopped},
  SITAR_EXITED = ${RunState.Exited},
  SITAR_FAILED = ${RunState.Failed},
  SITAR_FINISHED = ${RunState.Finished}
} sitar_state;

/* A net or a member of one model. 0 is neither. */
typedef uint32_t sitar_handle;

typedef struct {
  uint8_t type;
  uint64_t id;
} sitar_tag;

/* Channel 1 is standard output, and 2 is standard error. */
typedef void sitar_output(void* context, int channel, const char* bytes, size_t count);

/* wasm2c changed its names after wabt 1.0.32. The trap buffer is from wasm-rt-impl.h, which isn't on the include path. */
#ifdef WASM_RT_THREAD_LOCAL
#define SITAR_BY_WABT(old, new_) new_
#define SITAR_HOST(name) w2c_host_##name
extern WASM_RT_THREAD_LOCAL wasm_rt_jmp_buf g_wasm_rt_jmp_buf;
#define SITAR_CATCH_TRAP() WASM_RT_SETJMP(g_wasm_rt_jmp_buf)
#else
#define SITAR_BY_WABT(old, new_) old
#define SITAR_HOST(name) Z_hostZ_##name
extern jmp_buf wasm_rt_jmp_buf;
#define SITAR_CATCH_TRAP() (wasm_rt_set_unwind_target(&wasm_rt_jmp_buf), WASM_RT_SETJMP(wasm_rt_jmp_buf))
#endif

typedef struct SITAR_BY_WABT(Z_host_instance_t, w2c_host) {
  wasm_rt_memory_t* memory;
  sitar_output* output;
  void* context;
} sitar_host;

/* The imports. They are weak, so that any number of files and models can include them. */
#define SITAR_IMPORT __attribute__((weak))

#include "posix-host.h"

SITAR_IMPORT void SITAR_HOST(write)(sitar_host* host, uint32_t channel, uint32_t address, uint32_t count) {
  const char* bytes = sitar_bytes(host, address, count);
  if (host->output) {
    host->output(host->context, (int)channel, bytes, count);
  } else if (channel == ${STANDARD_ERROR}) {
    fflush(stdout);
    fwrite(bytes, 1, count, stderr);
  } else {
    fwrite(bytes, 1, count, stdout);
  }
}

#endif

#define MODEL_EXPORT(name) SITAR_BY_WABT(OLDZ_##name, w2c_NEW_##name)

/* NETS */

/* FUNCTIONS */

/* It must not move between `MODEL_start` and `MODEL_free`. */
typedef struct {
  SITAR_BY_WABT(OLD_instance_t, w2c_NEW) wasm;
  sitar_host host;
} MODEL_t;

/* Returns from the function around it the state that `call` leaves, whether it traps or not. */
#define MODEL_GUARDED(self, call)  \
  int trap = SITAR_CATCH_TRAP(); \
  return (sitar_state)(trap ? MODEL_EXPORT(recover)(&(self)->wasm, sitar_trap_kind(trap)) : (call))

static inline sitar_state MODEL_try_to_start(MODEL_t* self, sitar_output* output, void* context) {
  if (!wasm_rt_is_initialized()) wasm_rt_init();
  SITAR_BY_WABT(OLD_init_module(), );
  SITAR_BY_WABT(OLD_instantiate, wasm2c_NEW_instantiate)(&self->wasm/* IMPORTS */);
  self->host.memory = MODEL_EXPORT(memory)(&self->wasm);
  self->host.output = output;
  self->host.context = context;
  MODEL_GUARDED(self, MODEL_EXPORT(start)(&self->wasm, 0));
}

/* Makes the model with `sitar_settings`, and runs its `init` blocks. With no `output`, it prints to stdout and stderr. */
static inline sitar_state MODEL_start(MODEL_t* self, sitar_output* output, void* context) {
  for (sitar_setting* next = sitar_settings; next && next->pattern; next++) next->uses = 0;
  sitar_state state = MODEL_try_to_start(self, output, context);
  return state == SITAR_RUNNING && sitar_refuses_settings() ? SITAR_FAILED : state;
}

/* A cycle is two phases. */
static inline sitar_state MODEL_run(MODEL_t* self, int64_t phases) {
  MODEL_GUARDED(self, MODEL_EXPORT(run)(&self->wasm, (uint64_t)phases));
}

static inline sitar_state MODEL_try_to_finish(MODEL_t* self, bool prints_end) {
  MODEL_GUARDED(self, MODEL_EXPORT(finish)(&self->wasm, prints_end));
}

/* Runs the `final` blocks, prints "Simulation stopped at time ..." if asked to, and runs static destructors. */
static inline sitar_state MODEL_finish(MODEL_t* self, bool prints_end) {
  sitar_state state = MODEL_try_to_finish(self, prints_end);
  return state == SITAR_EXITED ? MODEL_try_to_finish(self, prints_end) : state;
}

static inline void MODEL_free(MODEL_t* self) { SITAR_BY_WABT(OLD_free, wasm2c_NEW_free)(&self->wasm); }

/* The next phase to run, counted from 0. */
static inline int64_t MODEL_time(MODEL_t* self) { return (int64_t)MODEL_EXPORT(time)(&self->wasm); }

/* As `sitar run` would exit: 0, what the model passed to `exit`, or 3 after a failure. */
static inline int MODEL_exit_status(MODEL_t* self) { return (int)MODEL_EXPORT(exitStatus)(&self->wasm); }

static inline uint32_t MODEL_copy_in(MODEL_t* self, const void* bytes, size_t count) {
  uint32_t address = count >> 30 ? 0 : MODEL_EXPORT(scratch)(&self->wasm, (uint32_t)count);
  if (address && count) memcpy(self->host.memory->data + address, bytes, count);
  return address;
}

/* A net, by its own name or a port's; or 0. Look it up once, and keep the handle. */
static inline sitar_handle MODEL_net(MODEL_t* self, const char* name) {
  return MODEL_EXPORT(findNet)(&self->wasm, MODEL_copy_in(self, name, strlen(name) + 1));
}

/* These give -1 if the handle is no net. */
static inline int MODEL_count(MODEL_t* self, sitar_handle net) { return (int)MODEL_EXPORT(netCount)(&self->wasm, net); }
static inline int MODEL_capacity(MODEL_t* self, sitar_handle net) { return (int)MODEL_EXPORT(netCapacity)(&self->wasm, net); }
static inline int MODEL_width(MODEL_t* self, sitar_handle net) { return (int)MODEL_EXPORT(netWidth)(&self->wasm, net); }

/* 1 if pushed, and 0 if the net is full. -1 if it is no net, has another width, or a module writes it. `tag` may be NULL. */
static inline int MODEL_push(MODEL_t* self, sitar_handle net, const void* payload, size_t width, const sitar_tag* tag) {
  uint32_t address = MODEL_copy_in(self, payload, width);
  if (!address) return -1;
  return (int)MODEL_EXPORT(push)(&self->wasm, net, address, (uint32_t)width, tag ? tag->type : 0, tag ? tag->id : 0);
}

/* 1 if pulled, and 0 if the net is empty. -1 if it is no net, has another width, or a module reads it. `tag` may be NULL. */
static inline int MODEL_pull(MODEL_t* self, sitar_handle net, void* payload, size_t width, sitar_tag* tag) {
  if ((size_t)MODEL_width(self, net) != width) return -1;
  uint32_t address = MODEL_EXPORT(pull)(&self->wasm, net);
  if (address == 0 || address == UINT32_MAX) return address ? -1 : 0;
  const uint8_t* token = self->host.memory->data + address;
  if (width) memcpy(payload, token + ${SLOT.payload}, width);
  if (tag) {
    tag->type = token[${SLOT.type}];
    memcpy(&tag->id, token + ${SLOT.id}, sizeof tag->id);
  }
  return 1;
}

/* A number or a bool, as in "TOP.cpu[1].stats.hits[3]"; or 0. */
static inline sitar_handle MODEL_member(MODEL_t* self, const char* name) {
  return MODEL_EXPORT(findMember)(&self->wasm, MODEL_copy_in(self, name, strlen(name) + 1));
}

static inline int64_t MODEL_get_integer(MODEL_t* self, sitar_handle member) {
  return (int64_t)MODEL_EXPORT(getInteger)(&self->wasm, member);
}

static inline double MODEL_get_float(MODEL_t* self, sitar_handle member) { return MODEL_EXPORT(getFloat)(&self->wasm, member); }

/* These give false if the handle is no member, or it is const or can't hold the value. */
static inline bool MODEL_set_integer(MODEL_t* self, sitar_handle member, int64_t value) {
  return MODEL_EXPORT(setInteger)(&self->wasm, member, (uint64_t)value);
}

static inline bool MODEL_set_float(MODEL_t* self, sitar_handle member, double value) {
  return MODEL_EXPORT(setFloat)(&self->wasm, member, value);
}

#ifdef __cplusplus
}
#endif
#endif
