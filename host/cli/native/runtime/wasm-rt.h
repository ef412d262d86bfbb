/* The types and functions that wasm2c's output expects of its runtime. runtime.h defines the functions. */
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define LIKELY(x) __builtin_expect(!!(x), 1)
#define UNLIKELY(x) __builtin_expect(!!(x), 0)
#define WASM_RT_MEMCHECK_GUARD_PAGES 1
#define wasm_rt_memcpy memcpy
#define wasm_rt_is_initialized() true

enum {
  WASM_RT_TRAP_OOB = 1,
  WASM_RT_TRAP_INT_OVERFLOW,
  WASM_RT_TRAP_DIV_BY_ZERO,
  WASM_RT_TRAP_INVALID_CONVERSION,
  WASM_RT_TRAP_UNREACHABLE,
  WASM_RT_TRAP_CALL_INDIRECT,
  WASM_RT_TRAP_EXHAUSTION
};

static void wasm_rt_trap(int trap) __attribute__((noreturn, cold, noinline));

typedef struct {
  uint8_t* data;
  uint64_t pages, max_pages, size;
} wasm_rt_memory_t;

static void wasm_rt_allocate_memory(wasm_rt_memory_t*, uint64_t pages, uint64_t max_pages, bool is64, uint32_t page_size);
static uint64_t wasm_rt_grow_memory(wasm_rt_memory_t*, uint64_t pages);
#define wasm_rt_free_memory(memory)

/* Only the user's AssemblyScript calls through a table. */
enum { WASM_RT_I32, WASM_RT_I64, WASM_RT_F32, WASM_RT_F64 };
typedef const char* wasm_rt_func_type_t;
typedef void (*wasm_rt_function_ptr_t)(void);
typedef struct {
  void* unused;
} wasm_rt_tailcallee_t;

typedef struct {
  wasm_rt_func_type_t func_type;
  wasm_rt_function_ptr_t func;
  wasm_rt_tailcallee_t func_tailcallee;
  void* module_instance;
} wasm_rt_funcref_t;

typedef struct {
  wasm_rt_funcref_t* data;
  uint32_t size;
} wasm_rt_funcref_table_t;

typedef void* wasm_rt_externref_t;

typedef struct {
  wasm_rt_externref_t* data;
  uint32_t size;
} wasm_rt_externref_table_t;

#define wasm_rt_funcref_null_value ((wasm_rt_funcref_t){0})
#define wasm_rt_externref_null_value NULL
#define wasm_rt_allocate_funcref_table(table, count, most) \
  (*(table) = (wasm_rt_funcref_table_t){calloc(count, sizeof(wasm_rt_funcref_t)), count})
#define wasm_rt_free_funcref_table(table)
