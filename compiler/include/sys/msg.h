// System V's message queues: declared so that programs build, but unsupported.
#pragma once
#include <sys/ipc.h>

struct msqid_ds {
  unsigned long msg_qnum, msg_qbytes;
};

__NO_SHARED_MEMORY int msgget(key_t key, int flags), msgsnd(int id, const void* message, size_t size, int flags),
    msgctl(int id, int request, msqid_ds* facts);
__NO_SHARED_MEMORY ssize_t msgrcv(int id, void* message, size_t size, long type, int flags);
