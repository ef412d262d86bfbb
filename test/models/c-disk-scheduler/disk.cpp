#include "disk.h"
#include <ctype.h>

#define AS_PROTOTYPE(name, cost) static picker_fn pick_##name;
#define AS_ROW(name, cost) {#name, pick_##name, cost},
POLICIES(AS_PROTOTYPE)
const struct policy policies[NPOLICY] = {POLICIES(AS_ROW)};

static unsigned char parity[256];
static void fill_parity(void) {
  register int i;
  for (i = 1; i < 256; i++) parity[i] = parity[i >> 1] ^ (i & 1);
}

void disk_init(disk_t *d) {
  fill_parity();
  bzero(d, sizeof *d);
  d->queue.next = d->queue.prev = &d->queue;
  d->up = !0;
}

void disk_add(disk_t *d, u_int32_t wire, long now, const char *fmt, ...) {
  va_list ap, again;
  request_t *r;
  int n;
  va_start(ap, fmt);
  va_copy(again, ap);
  n = vsnprintf(NULL, 0, fmt, ap);
  if (!(r = (request_t *)calloc(1, sizeof *r + n + 1))) goto out;
  vsprintf(r->note, fmt, again);
  r->cmd.word = ntohl(wire), r->born = now;
  r->chain = (chain_t){&d->queue, d->queue.prev};
  d->queue.prev = d->queue.prev->next = &r->chain;
out:
  va_end(again);
  va_end(ap);
}

static request_t *pick_fifo(disk_t *d) { return OWNER(d->queue.next, request_t, chain); }

static request_t *nearest(disk_t *d, int sign) {
  request_t *best = 0;
  chain_t *p;
  FOREACH(p, &d->queue) {
    request_t *r = OWNER(p, request_t, chain);
    if ((r->cmd.f.track - d->head) * sign < 0) continue;
    if (!best || abs(r->cmd.f.track - d->head) < abs(best->cmd.f.track - d->head)) best = r;
  }
  return best;
}
static request_t *pick_sstf(disk_t *d) { return nearest(d, 0); }
static request_t *pick_scan(disk_t *d) { return nearest(d, d->up ? 1 : -1) ?: (d->up ^= 1, pick_scan(d)); }

int disk_serve(disk_t *d, policy_t which, long now) {
  request_t *r = (*policies[which].pick)(d);
  int seek = abs((int)r->cmd.f.track - d->head);
  r->chain.prev->next = r->chain.next;
  r->chain.next->prev = r->chain.prev;
  d->waits = (int *)realloc(d->waits, ++d->served * sizeof(int));
  d->waits[d->served - 1] = now - r->born;
  d->head = r->cmd.f.track, d->moved += seek;
  printf("%4ld %-5s%c %#06x p%d %.*s\n", now, policies[which].name, "RW"[r->cmd.f.write], r->cmd.word & 0xffff,
         parity[r->cmd.bytes[0]], 12, r->note);
  free(r);
  return MAX(1, MIN(seek / 64, 9)) + policies[which].cost;
}

static int descending(const void *a, const void *b) { return *(int *)b - *(int *)a; }

void disk_report(disk_t *d, policy_t which) {
  int rows = 2, columns = d->served, i;
  int table[rows][columns];
  char *bar = (char *)alloca(d->served + 1);
  qsort(d->waits, d->served, sizeof(int), descending);
  for (i = 0; i < columns; i++) {
    table[0][i] = d->waits[i];
    table[1][i] = table[0][i] + (i ? table[1][i - 1] : 0);
    bar[i] = table[0][i] > 20 ? '#' : '.';
  }
  bar[i] = 0;
  fprintf(stdout, "%s: moved %ld, worst %d, mean %.2f %s\n", policies[which].name, d->moved, **table,
          table[1][columns - 1] / (float)columns, bar);
}

int parse_command(const char *line, command_t *out) {
  char op[8];
  int track, sector, used = 0;
  if (sscanf(line, " %7[a-zA-Z] %i:%o%n", op, &track, &sector, &used) != 3) return -1;
  out->word = 0;
  out->f.write = !strcasecmp(op, "write");
  out->f.track = track, out->f.sector = sector;
  return used;
}
