// The kernel's functions, as C++ sees them. `__kernel_name` is the function `name` that kernel-as/index.ts exports. The
// attributes tell the analysis and the optimiser what each does: see cpp/program/effects.ts. Pointers, bool and
// integers of up to 32 bits are passed as i32, and long as i64.
#pragma once
#include <__contract.generated.h>

typedef unsigned long size_t;

extern "C" {

// Time and control. The time is twice the cycle, plus the phase.
[[sitar::effect("pure"), sitar::effect("clock"), sitar::effect("varying")]] unsigned long __kernel_now();
unsigned long __kernel_setNow(unsigned long now);  // returns the time before
#ifdef SITAR_HAS_CLOCKS
// `now` goes by the running module's own clock, and `setNow` by the global one.
[[sitar::effect("pure"), sitar::effect("varying")]] unsigned long __kernel_globalNow();
unsigned long __kernel_toGlobalTime(unsigned long time);
unsigned __kernel_setClock(unsigned clock);  // returns the clock before
bool __kernel_isTicking();
#else
#define __kernel_globalNow __kernel_now
#endif
// The most loop iterations, or passes over its threads, that a behavior may make within one phase.
[[sitar::effect("pure")]] unsigned __kernel_loopLimit();
[[sitar::effect("timeless")]] unsigned __kernel_seed();
[[sitar::effect("stop"), sitar::effect("keeps_memory")]] void __kernel_stop();
[[sitar::effect("read_stop"), sitar::effect("keeps_memory"), sitar::effect("only_reads")]] bool __kernel_stopped();
[[sitar::effect("read_stop")]] void __kernel_restart();
[[noreturn, sitar::effect("blames_caller")]] void __kernel_exit(int status);
// `site` is __builtin_sitar_site(): the user's line that is running.
[[noreturn, sitar::effect("timeless")]] void __kernel_fail(const char* message, unsigned site);
[[noreturn]] void __kernel_failUnconnected(const void* port, unsigned site);
// Tells the callers to unwind, once this function has returned: see lower/unwinding.ts.
enum { __kernel_THROWING = 1, __kernel_JUMPING = 2 };
[[gnu::cold, sitar::effect("keeps_memory"), sitar::effect("bookkeeping")]] void __kernel_setUnwinding(int reason);
// For a model's own main. The first runs a Top's first phase on the workers, and the second its next, if that is `now`.
[[sitar::effect("runs_phase")]] void __kernel_runNewTop(void* top);
[[sitar::effect("runs_phase")]] bool __kernel_runNextPhase(unsigned long now);
// Announces the serial phases of a Top, from `now` on. It is null if the host can't follow them.
void __kernel_followTop(const void* top, bool isNew, unsigned long now, unsigned site);
// The Top that ran last is about to be destroyed.
void __kernel_endTop();
// Whether the kernel is giving a module its turn.
[[sitar::effect("only_reads")]] bool __kernel_isInTurn();
// Announces a serial phase.
void __kernel_beginPhaseAlone(unsigned site);

// Sleep and statistics. A module that finds a net empty or full may be recorded in the net as its sleeping reader or
// writer. The next push or pull then calls noteMove, which wakes it.
[[sitar::effect("keeps_memory"), sitar::effect("bookkeeping"), sitar::effect("watches_net")]]
void __kernel_watchNet(const void* net, bool isRefusedPush);
[[sitar::effect("keeps_memory"), sitar::effect("bookkeeping")]] void __kernel_countRefusal(const void* net);
[[sitar::effect("keeps_memory")]] void __kernel_noteMove(void* net, unsigned sleeper, bool isPush, unsigned count);

#ifdef SITAR_HAS_LATENCY
// A token or a credit that hasn't arrived yet sets the module's alarm. `buffer` is the address of a net's slots.
[[sitar::effect("keeps_memory"), sitar::effect("bookkeeping"), sitar::effect("only_reads")]]
bool __kernel_hasArrived(unsigned buffer, unsigned index);
[[sitar::effect("keeps_memory"), sitar::effect("bookkeeping"), sitar::effect("only_reads")]]
unsigned __kernel_countArrived(unsigned buffer, unsigned capacity, unsigned first, unsigned length);
[[sitar::effect("keeps_memory")]] void __kernel_noteFlight(unsigned buffer, unsigned index, bool isPush, bool isInInit);
#endif

// Tells the host of a `sitar::stats::reset` or `dump`, if it collects statistics. `size` includes the label's zero.
[[sitar::effect("slow")]] void __kernel_markStatistics(int mark, const char* label, unsigned size);
// In cycles. It is negative unless the host is evaluating a formula.
[[sitar::effect("keeps_memory"), sitar::effect("only_reads")]] double __kernel_spanOfFormula();

// Whether the host takes the calls of `sitar::trace`, and the function that passes them on.
[[sitar::effect("keeps_memory"), sitar::effect("only_reads"), sitar::effect("bookkeeping")]] bool __kernel_takesSpans();
[[sitar::effect("slow")]] void __kernel_writeSpans(const void* bytes, unsigned count);

// It does nothing, but counts as a change, so that the stores and calls after it needn't find out whether they make one.
[[sitar::effect("keeps_memory")]] void __kernel_noteProgress();
// Makes this the time of the model's last change, and keeps no module awake.
[[sitar::effect("keeps_memory"), sitar::effect("bookkeeping")]] void __kernel_noteAdvance();
// The time, for the timer of a loop that may poll. Setting such a timer is no change: see compiler/sleep/clock.ts.
[[sitar::effect("pure"), sitar::effect("clock"), sitar::effect("varying"), sitar::effect("bookkeeping")]]
unsigned long __kernel_pauseClock();

// Memory. Blocks are aligned to 16 bytes, or to 64 when they are 256 bytes or more. Failure ends the run.
[[sitar::effect("allocates"), sitar::effect("only_allocates")]] void* __kernel_allocate(size_t size, unsigned site);
[[sitar::effect("allocates")]] void* __kernel_allocateZeroed(size_t size, unsigned site);
// Zeroed, and aligned to any power of two.
[[sitar::effect("allocates")]] void* __kernel_allocateAligned(size_t size, size_t alignment, unsigned site);
[[sitar::effect("blames_caller"), sitar::effect("timeless")]]
#ifndef SITAR_CHECKED  // A block that is only ever freed is optimised away, and a second free with it.
[[sitar::effect("frees")]]
#endif
void __kernel_free(void* block);  // null is allowed
[[sitar::effect("pure")]] unsigned __kernel_blockSize(const void* block);
// One lock for the library's own caches. While it is held, allocations come from an arena that is no module's.
[[sitar::effect("slow")]] void __kernel_lockShared();
void __kernel_unlockShared();
// True once, under that lock, if the caches must be copied before they change, since other processes have them too.
int __kernel_hasInheritedCaches();

// Output. Channel 1 is standard output and 2 is standard error.
[[sitar::effect("slow"), sitar::effect("follows_reopening")]]
void __kernel_write(int channel, const char* bytes, unsigned count);
// Tells the host which log's text follows, or with null that it has ended.
void __kernel_markLog(const void* log);
// True while several workers run. The state of cout and cerr must then not be read, and changes to it must be deferred.
[[sitar::effect("pure"), sitar::effect("varying")]] bool __kernel_isDeferring();
// No other worker can call the host.
[[sitar::effect("pure"), sitar::effect("varying")]] bool __kernel_isFirstWorker();
// Room for a record of up to 4096 bytes, aligned to 8. Later, in serial order, and with isDeferring() false,
// it is passed to the library's `extern "C" void __sitar_replay(void* record)`.
[[sitar::effect("slow")]] void* __kernel_defer(unsigned size);
// Waits until all that precedes this point in serial order has been replayed. Slow. From then until its next call
// of defer or write, the caller may use the streams' state directly. No other worker runs for the rest of its turn.
[[sitar::effect("slow")]] void __kernel_awaitOutput();

// The rest of the mathematics is declared in __math.h.
[[sitar::effect("pure")]] double __kernel_log(double);
[[sitar::effect("pure")]] double __kernel_sqrt(double);

// Files. File 0 is standard input. A failure is a value of errno, negated, or -1 if the host doesn't say why.
// `mode` is a set of __kernel_READ and the other bits of FILE_MODE in contract/imports.ts.
[[sitar::effect("host"), sitar::effect("slow"), sitar::effect("opens")]]
int __kernel_fileOpen(const char* path, int mode);
[[sitar::effect("host"), sitar::effect("slow")]] int __kernel_fileRead(int file, void* bytes, unsigned count);  // 0 at the end
[[sitar::effect("host"), sitar::effect("slow")]] int __kernel_fileWrite(int file, const void* bytes, unsigned count);
[[sitar::effect("host"), sitar::effect("slow")]] long __kernel_fileSeek(int file, long offset, int whence);  // 0 start, 1 here, 2 end
[[sitar::effect("host"), sitar::effect("slow")]] int __kernel_fileClose(int file);
[[sitar::effect("host"), sitar::effect("slow"), sitar::effect("opens")]] int __kernel_fileRemove(const char* path);
[[sitar::effect("host"), sitar::effect("slow"), sitar::effect("opens")]]
int __kernel_fileRename(const char* from, const char* to);
[[sitar::effect("host"), sitar::effect("slow"), sitar::effect("opens")]] int __kernel_fileResize(int file, long size);
[[sitar::effect("host"), sitar::effect("slow"), sitar::effect("opens")]] int __kernel_folderMake(const char* path);
// Gives the length of the answer, which is stored only if there is room. The questions are __ASK_STATUS and the like.
[[sitar::effect("host"), sitar::effect("slow"), sitar::effect("opens")]]
int __kernel_ask(int question, const char* path, int file, void* answer, unsigned room);
[[sitar::effect("host"), sitar::effect("opens")]] long __kernel_wallClock();  // nanoseconds since 1970
}
