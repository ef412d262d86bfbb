// Handlers run for the signals that a model raises itself. None comes from outside: the host answers Ctrl-C, and a fault
// fails the run.
#pragma once
#include <ctime>

#define SIGHUP 1
#define SIGINT 2
#define SIGQUIT 3
#define SIGILL 4
#define SIGTRAP 5
#define SIGABRT 6
#define SIGBUS 7
#define SIGFPE 8
#define SIGKILL 9
#define SIGUSR1 10
#define SIGSEGV 11
#define SIGUSR2 12
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTERM 15
#define SIGSTKFLT 16
#define SIGCHLD 17
#define SIGCONT 18
#define SIGSTOP 19
#define SIGTSTP 20
#define SIGTTIN 21
#define SIGTTOU 22
#define SIGURG 23
#define SIGXCPU 24
#define SIGXFSZ 25
#define SIGVTALRM 26
#define SIGPROF 27
#define SIGWINCH 28
#define SIGIO 29
#define SIGPWR 30
#define SIGSYS 31
#define SIGIOT SIGABRT
#define SIGPOLL SIGIO
#define SIGRTMIN 34
#define SIGRTMAX 64
#define NSIG 65
#define _NSIG 65
#define SIG_BLOCK 0
#define SIG_UNBLOCK 1
#define SIG_SETMASK 2
#define SA_NOCLDSTOP 1
#define SA_NOCLDWAIT 2
#define SA_SIGINFO 4
#define SA_ONSTACK 0x08000000
#define SA_RESTART 0x10000000
#define SA_NODEFER 0x40000000
#define SA_RESETHAND 0x80000000
#define SS_ONSTACK 1
#define SS_DISABLE 2
#define MINSIGSTKSZ 2048
#define SIGSTKSZ 8192
#define SI_USER 0
#define SI_TKILL (-6)
#define SEGV_MAPERR 1
#define SEGV_ACCERR 2
#define FPE_INTDIV 1
#define FPE_INTOVF 2
#define FPE_FLTDIV 3
#define FPE_FLTOVF 4
#define FPE_FLTUND 5
#define FPE_FLTRES 6
#define FPE_FLTINV 7
#define FPE_FLTSUB 8

typedef int sig_atomic_t;
typedef void (*sighandler_t)(int);
typedef sighandler_t sig_t, __sighandler_t;

// SIG_IGN is a real function, because a small number such as 1 would be a valid function pointer here.
inline void __ignoreSignal(int) {}
#define SIG_DFL ((sighandler_t)0)
#define SIG_IGN (&__ignoreSignal)
#define SIG_ERR ((sighandler_t)-1)

struct sigset_t {
  unsigned long __bits;
};
union sigval {
  int sival_int;
  void* sival_ptr;
};
struct siginfo_t {
  int si_signo, si_errno, si_code;
  pid_t si_pid;
  uid_t si_uid;
  int si_status;
  void* si_addr;
  sigval si_value;
};
struct stack_t {
  void* ss_sp;
  int ss_flags;
  size_t ss_size;
};
struct sigaction {
  sighandler_t sa_handler;
  void (*sa_sigaction)(int, siginfo_t*, void*);
  sigset_t sa_mask;
  int sa_flags;
  void (*sa_restorer)();
};

constexpr bool __isSignal(int number) { return number > 0 && number < NSIG; }
constexpr unsigned long __signalBit(int number) { return 1UL << (number - 1); }
inline int sigemptyset(sigset_t* set) { return set->__bits = 0, 0; }
inline int sigfillset(sigset_t* set) { return set->__bits = ~0UL, 0; }
inline int sigaddset(sigset_t* set, int number) {
  return __isSignal(number) ? (set->__bits |= __signalBit(number), 0) : __failWith(EINVAL);
}
inline int sigdelset(sigset_t* set, int number) {
  return __isSignal(number) ? (set->__bits &= ~__signalBit(number), 0) : __failWith(EINVAL);
}
inline int sigismember(const sigset_t* set, int number) {
  return __isSignal(number) ? (set->__bits & __signalBit(number)) != 0 : __failWith(EINVAL);
}

struct __Signals {
  struct sigaction actions[NSIG];
  unsigned long blocked, pending;
  stack_t spareStack;
};
[[sitar::called("the handlers of signals"), sitar::way_out("install them in init, and call them directly")]]
inline __Signals __signals;

inline int sigaction(int number, const struct sigaction* action, struct sigaction* previous) {
  if (!__isSignal(number) || (action && (number == SIGKILL || number == SIGSTOP))) return __failWith(EINVAL);
  struct sigaction before = __signals.actions[number];
  if (action) __signals.actions[number] = *action;
  if (previous) *previous = before;
  return 0;
}
inline sighandler_t signal(int number, sighandler_t handler) {
  struct sigaction action = {handler, nullptr, {}, SA_RESTART};
  return sigaction(number, &action, &action) == 0 ? action.sa_handler : SIG_ERR;
}
// It is only remembered, since no handler runs for a stack that is full.
inline int sigaltstack(const stack_t* stack, stack_t* previous) {
  stack_t before = __signals.spareStack.ss_size ? __signals.spareStack : stack_t{nullptr, SS_DISABLE, 0};
  if (stack) __signals.spareStack = *stack;
  if (previous) *previous = before;
  return 0;
}

inline void __deliverSignal(int number) {
  struct sigaction action = __signals.actions[number];
  if (!action.sa_handler && !action.sa_sigaction) {
    if (number == SIGCHLD || number == SIGCONT || number == SIGURG || number == SIGWINCH) return;
    char message[96] = "a signal was raised, and has no handler: ";
    __kernel_fail(strcat(message, strsignal(number)), __builtin_sitar_site());
  }
  if (action.sa_flags & SA_RESETHAND) __signals.actions[number] = {};
  unsigned long blocked = __signals.blocked;
  __signals.blocked |= action.sa_mask.__bits | (action.sa_flags & SA_NODEFER ? 0 : __signalBit(number));
  siginfo_t facts = {number, 0, SI_TKILL, 1, 1000};
  // Natively the two share their storage, so the flag may not tell which was set.
  bool takesFacts = action.sa_flags & SA_SIGINFO ? action.sa_sigaction != nullptr : !action.sa_handler;
  if (takesFacts) action.sa_sigaction(number, &facts, nullptr);
  else action.sa_handler(number);
  __signals.blocked = blocked;
}
inline void __deliverPendingSignals() {
  while (unsigned long due = __signals.pending & ~__signals.blocked) {
    __signals.pending &= ~(due & -due);
    __deliverSignal(__builtin_ctzl(due) + 1);
  }
}
inline int raise(int number) {
  if (number != 0 && !__isSignal(number)) return __failWith(EINVAL);
  if (number != 0) __signals.pending |= __signalBit(number);
  __deliverPendingSignals();
  return 0;
}
// The model is process 1, and sees no other.
inline int kill(pid_t process, int number) { return process == 0 || process == 1 ? raise(number) : __failWith(ESRCH); }

inline int sigprocmask(int how, const sigset_t* set, sigset_t* previous) {
  if (set && (how < SIG_BLOCK || how > SIG_SETMASK)) return __failWith(EINVAL);
  unsigned long before = __signals.blocked;
  if (set) __signals.blocked = how == SIG_BLOCK ? before | set->__bits : how == SIG_UNBLOCK ? before & ~set->__bits : set->__bits;
  __signals.blocked &= ~(__signalBit(SIGKILL) | __signalBit(SIGSTOP));
  if (previous) previous->__bits = before;
  __deliverPendingSignals();
  return 0;
}
inline int pthread_sigmask(int how, const sigset_t* set, sigset_t* previous) { return sigprocmask(how, set, previous) ? EINVAL : 0; }
inline int sigpending(sigset_t* set) { return set->__bits = __signals.pending, 0; }
inline int siginterrupt(int, int) { return 0; }
inline void psignal(int number, const char* context) {
  fprintf(stderr, "%s%s%s\n", context ?: "", context && *context ? ": " : "", strsignal(number));
}

__NO_SIGNALS int sigsuspend(const sigset_t* blocked), sigwait(const sigset_t* set, int* number),
    sigwaitinfo(const sigset_t* set, siginfo_t* facts), sigtimedwait(const sigset_t* set, siginfo_t* facts, const timespec* limit);

enum { SIGEV_SIGNAL, SIGEV_NONE, SIGEV_THREAD };
typedef void* timer_t;
struct sigevent {
  sigval sigev_value;
  int sigev_signo, sigev_notify;
  void (*sigev_notify_function)(sigval);
  void* sigev_notify_attributes;
};
struct itimerspec {
  timespec it_interval, it_value;
};
__NO_SIGNALS int timer_create(clockid_t clock, sigevent* event, timer_t* timer), timer_delete(timer_t timer),
    timer_settime(timer_t timer, int flags, const itimerspec* value, itimerspec* old), timer_gettime(timer_t timer, itimerspec* value);
__NO_PROCESSES int killpg(pid_t group, int number);

namespace std {
using ::raise, ::sig_atomic_t, ::signal;
}
