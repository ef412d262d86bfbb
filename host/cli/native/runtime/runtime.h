/* What an executable and a shared library have in common: the model itself, its memory, its stack and its traps.
 * No access to the memory is checked, and no call is counted. Both have pages after them that can't be touched, and the
 * signal from those becomes a trap. */
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#define _XOPEN_SOURCE 700
#define NDEBUG
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

#if UINTPTR_MAX <= UINT32_MAX || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "native code needs a 64-bit, little-endian machine"
#endif

/* A low, constant base is part of each instruction's displacement, and takes no register. A library can't count on
 * those addresses being free. */
#if defined(__x86_64__) && defined(__linux__) && defined(__PIE__)
#define SITAR_BASE_IS_FIXED 1
#define SITAR_BASE ((uint8_t*)0x200000)
#else
#define SITAR_BASE_IS_FIXED 0
#define SITAR_BASE sitar_base
#endif
static uint8_t* sitar_base;

#include "model.c"

enum { SITAR_EXIT_USAGE = 2, SITAR_EXIT_FAILED = 3, SITAR_EXIT_SIGNALLED = 128 };

#define SITAR_PAGE ((size_t)${PAGE_SIZE})
#define SITAR_MAPPING (MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE)
/* An address and an offset have 32 bits each. */
#define SITAR_REACH (((size_t)1 << 33) + SITAR_PAGE)
/* As much as a thread of `sitar run` has. The lowest part is the guard. */
#define SITAR_STACK_SIZE ((size_t)256 << 20)
#define SITAR_STACK_GUARD ((size_t)4 << 20)

/* For messages. */
static const char* sitar_program;

#include "imports.h"

static uint8_t* sitar_stack;
static jmp_buf sitar_on_trap;
static const int sitar_faults[] = {SIGSEGV, SIGBUS};
static struct sigaction sitar_earlier_handlers[2];

static void sitar_lacks_memory(void) {
  fprintf(stderr, "%s: error: the model's memory can't be reserved: %s\n", sitar_program, strerror(errno));
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    fprintf(stderr,
            "note: native code needs 9 GB under the limit on the address space (ulimit -v %llu); "
            "raise it, or compile without --native\n",
            (unsigned long long)limit.rlim_cur / 1024);
  _exit(SITAR_EXIT_FAILED);
}

static uint8_t* sitar_reserve(size_t size) {
  void* start = mmap(NULL, size, PROT_NONE, SITAR_MAPPING, -1, 0);
  if (start == MAP_FAILED) sitar_lacks_memory();
  return start;
}

/* Nothing else is ever mapped at the low addresses, so those are taken only as needed, which suits `ulimit -v`. */
static bool sitar_make_usable(uint8_t* start, size_t size) {
  if (!SITAR_BASE_IS_FIXED) return mprotect(start, size, PROT_READ | PROT_WRITE) == 0;
  errno = EADDRINUSE;
  return mmap(start, size, PROT_READ | PROT_WRITE, SITAR_MAPPING, -1, 0) == start;
}

static uint64_t wasm_rt_grow_memory(wasm_rt_memory_t* memory, uint64_t pages) {
  uint64_t before = memory->pages;
  if (before + pages > memory->max_pages) return -1;
  if (pages && !sitar_make_usable(memory->data + memory->size, pages * SITAR_PAGE)) return -1;
  memory->pages += pages;
  memory->size += pages * SITAR_PAGE;
  return before;
}

static void wasm_rt_allocate_memory(wasm_rt_memory_t* memory, uint64_t pages, uint64_t max_pages, bool is64, uint32_t page_size) {
  memory->data = sitar_base = SITAR_BASE_IS_FIXED ? SITAR_BASE : sitar_reserve(SITAR_REACH);
  memory->max_pages = max_pages;
  if (wasm_rt_grow_memory(memory, pages)) sitar_lacks_memory();
}

static void wasm_rt_trap(int trap) { _longjmp(sitar_on_trap, trap); }

static bool sitar_is_within(const void* address, const void* start, size_t size) {
  return (uintptr_t)address - (uintptr_t)start < size;
}

static void sitar_restore_handlers(void) {
  for (int i = 0; i < 2; i++) sigaction(sitar_faults[i], &sitar_earlier_handlers[i], NULL);
}

static void sitar_on_fault(int number, siginfo_t* fault, void* context) {
  if (sitar_is_within(fault->si_addr, sitar_base, SITAR_REACH)) wasm_rt_trap(WASM_RT_TRAP_OOB);
  if (sitar_is_within(fault->si_addr, sitar_stack, SITAR_STACK_GUARD)) wasm_rt_trap(WASM_RT_TRAP_EXHAUSTION);
  /* The fault isn't the model's. */
  sitar_restore_handlers();
  raise(number);
}

/* If the step traps, the kernel notes an `exit`, or reports the failure. */
static void sitar_attempt(void (*step)(void)) {
  int trap = _setjmp(sitar_on_trap);
  if (trap) w2c_m_recover(sitar_trap_kind(trap));
  else step();
}

/* Runs `work` on the model's stack, with faults caught. It leaves the process's handlers as it found them. */
static void sitar_enter(void (*work)(void)) {
  static char handler_stack[1 << 16];
  if (!sitar_stack) {
    sitar_stack = sitar_reserve(SITAR_STACK_SIZE);
    if (mprotect(sitar_stack + SITAR_STACK_GUARD, SITAR_STACK_SIZE - SITAR_STACK_GUARD, PROT_READ | PROT_WRITE))
      sitar_lacks_memory();
  }
  stack_t earlier_stack;
  sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, &earlier_stack);
  struct sigaction handler = {.sa_sigaction = sitar_on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
  for (int i = 0; i < 2; i++) sigaction(sitar_faults[i], &handler, &sitar_earlier_handlers[i]);

  ucontext_t outside, inside;
  getcontext(&inside);
  inside.uc_stack = (stack_t){.ss_sp = sitar_stack, .ss_size = SITAR_STACK_SIZE};
  inside.uc_link = &outside;
  makecontext(&inside, work, 0);
  swapcontext(&outside, &inside);

  sitar_restore_handlers();
  sigaltstack(&earlier_stack, NULL);
}

/* Makes the globals, and then Top unless that is for `main` to do. */
static void sitar_start(void) {
  extern char** environ;
  static sitar_host host = {&w2c_memory};
  sitar_environment = (const char* const*)environ;
  wasm2c_m_instantiate(w2c_host_instance = &host);
  w2c_m_start(0);
}

static void sitar_try_to_finish(void) { w2c_m_finish(true); }

/* An `exit` in a final block leaves the destructors to a second attempt. */
static void sitar_finish(void) {
  sitar_attempt(sitar_try_to_finish);
  if (w2c_m_state() == ${RunState.Exited}) sitar_attempt(sitar_try_to_finish);
}
