// Switching between stacks: declared so that programs build, but unsupported.
#pragma once
#include <signal.h>

enum { REG_R8, REG_R9, REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15, REG_RDI, REG_RSI, REG_RBP, REG_RBX, REG_RDX,
       REG_RAX, REG_RCX, REG_RSP, REG_RIP, REG_EFL, REG_CSGSFS, REG_ERR, REG_TRAPNO, REG_OLDMASK, REG_CR2 };

typedef long long greg_t;
struct mcontext_t {
  greg_t gregs[23];
};
struct ucontext_t {
  unsigned long uc_flags;
  ucontext_t* uc_link;
  stack_t uc_stack;
  mcontext_t uc_mcontext;
  sigset_t uc_sigmask;
};

#define __NO_COROUTINES [[sitar::unsupported("a model can't switch stacks; make each coroutine a behavior or a procedure")]]
__NO_COROUTINES int getcontext(ucontext_t* context), setcontext(const ucontext_t* context),
    swapcontext(ucontext_t* saved, const ucontext_t* next);
__NO_COROUTINES void makecontext(ucontext_t* context, void (*run)(), int count, ...);
