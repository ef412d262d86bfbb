// Waiting for a process: declared so that programs build, but unsupported.
#pragma once
#include <signal.h>

#define WNOHANG 1
#define WUNTRACED 2
#define WEXITED 4
#define WCONTINUED 8
#define WCOREDUMP(status) ((status) & 0x80)
#define WIFCONTINUED(status) ((status) == 0xffff)

__NO_PROCESSES pid_t wait(int* status), waitpid(pid_t process, int* status, int options),
    wait4(pid_t process, int* status, int options, struct rusage* usage);
