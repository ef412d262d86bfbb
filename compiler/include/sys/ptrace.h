// Tracing a process: declared so that programs build, but unsupported.
#pragma once
#include <__unsupported.h>

enum { PTRACE_TRACEME, PTRACE_PEEKTEXT, PTRACE_PEEKDATA, PTRACE_POKETEXT = 4, PTRACE_POKEDATA, PTRACE_CONT = 7, PTRACE_KILL,
       PTRACE_SINGLESTEP, PTRACE_GETREGS = 12, PTRACE_ATTACH = 16, PTRACE_DETACH };

__NO_PROCESSES long ptrace(int request, ...);
