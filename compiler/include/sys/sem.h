// System V's semaphores: declared so that programs build, but unsupported.
#pragma once
#include <sys/ipc.h>

#define SEM_UNDO 0x1000
#define GETVAL 12
#define GETALL 13
#define SETVAL 16
#define SETALL 17

struct sembuf {
  unsigned short sem_num;
  short sem_op, sem_flg;
};

__NO_SHARED_MEMORY int semget(key_t key, int count, int flags), semop(int id, sembuf* operations, size_t count),
    semctl(int id, int index, int request, ...);
