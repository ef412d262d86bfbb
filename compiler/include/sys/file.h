// Locking a file: declared so that programs build, but unsupported.
#pragma once
#include <fcntl.h>

#define LOCK_SH 1
#define LOCK_EX 2
#define LOCK_NB 4
#define LOCK_UN 8

__NO_SYSTEM int flock(int file, int operation);
