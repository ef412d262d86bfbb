// System V's keys: declared so that programs build, but unsupported.
#pragma once
#include <cstdlib>

#define IPC_PRIVATE 0
#define IPC_CREAT 01000
#define IPC_EXCL 02000
#define IPC_NOWAIT 04000
#define IPC_RMID 0
#define IPC_SET 1
#define IPC_STAT 2

__NO_SHARED_MEMORY key_t ftok(const char* path, int project);
