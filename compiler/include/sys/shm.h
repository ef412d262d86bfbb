// System V's shared memory: declared so that programs build, but unsupported.
#pragma once
#include <sys/ipc.h>

#define SHM_RDONLY 010000

struct shmid_ds {
  size_t shm_segsz;
  unsigned long shm_nattch;
};

__NO_SHARED_MEMORY int shmget(key_t key, size_t size, int flags), shmdt(const void* start),
    shmctl(int id, int request, shmid_ds* facts);
__NO_SHARED_MEMORY void* shmat(int id, const void* wanted, int flags);
