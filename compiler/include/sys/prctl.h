// Controlling the process: declared so that programs build, but unsupported.
#pragma once
#include <__unsupported.h>

#define PR_SET_PDEATHSIG 1
#define PR_SET_DUMPABLE 4
#define PR_SET_NAME 15
#define PR_GET_NAME 16

__NO_SYSTEM int prctl(int request, ...);
