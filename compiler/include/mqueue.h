// POSIX's message queues: declared so that programs build, but unsupported.
#pragma once
#include <fcntl.h>

typedef int mqd_t;
struct mq_attr {
  long mq_flags, mq_maxmsg, mq_msgsize, mq_curmsgs;
};

__NO_SHARED_MEMORY int mq_open(const char* name, int flags, ...), mq_close(mqd_t queue), mq_unlink(const char* name),
    mq_send(mqd_t queue, const char* message, size_t size, unsigned priority), mq_getattr(mqd_t queue, mq_attr* facts);
__NO_SHARED_MEMORY ssize_t mq_receive(mqd_t queue, char* message, size_t size, unsigned* priority);
