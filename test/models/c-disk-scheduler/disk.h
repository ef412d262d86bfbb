#ifndef DISK_H
#define DISK_H
#include <stdio.h>
#include <stdlib.h>
#include <stdarg.h>
#include <string.h>
#include <stddef.h>
#include <unistd.h>
#include <arpa/inet.h>
#include <sys/param.h>

#ifdef __cplusplus
extern "C" {
#endif

#define POLICIES(X) X(fifo, 0) X(sstf, 2) X(scan, 1)
#define AS_ENUM(name, cost) POLICY_##name,
#define NELEM(a) (sizeof(a) / sizeof *(a))
#define OWNER(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))
#define FOREACH(p, head) for (p = (head)->next; p != (head); p = p->next)

typedef enum { POLICIES(AS_ENUM) NPOLICY } policy_t;
typedef struct chain { struct chain *next, *prev; } chain_t;
typedef union {
  struct { unsigned sector : 6, track : 10, write : 1, tag : 15; } f;
  u_int32_t word;
  u_char bytes[4];
} command_t;
typedef struct request { command_t cmd; long born; chain_t chain; char note[]; } request_t;
typedef struct disk { chain_t queue; int head, up, served, *waits; long moved; } disk_t;
typedef request_t *picker_fn(disk_t *);

extern const struct policy { const char *name; picker_fn *pick; int cost; } policies[NPOLICY];

void disk_init(disk_t *);
void disk_add(disk_t *, u_int32_t wire, long now, const char *fmt, ...) __attribute__((format(printf, 4, 5)));
int disk_serve(disk_t *, policy_t, long now);
void disk_report(disk_t *, policy_t);
int parse_command(const char *line, command_t *out);

#ifdef __cplusplus
}
#endif
#endif
