#include "queue.h"
#include <stdlib.h>

struct Queue { Job *first, **last; };
/* The other C file has a struct of this tag too. */
typedef struct state State;
struct state { char letter; State *self; };
static State state = {'q', &state};

const char *const priority_names[] = {[HIGH] = "high", [LOW] = "low"};
int queues_made;
Totals start_totals = {.bytes = 100, .jobs = 1};
struct { unsigned low : 3, high : 5; } bits = {5, 9};
int primes[] = {2, 3, 5, 7};
extern inline int thrice(int);

Queue *queue_new(void) {
  Queue *new = calloc(1, sizeof *new);
  new->last = &new->first;
  queues_made++;
  return new;
}

void queue_add(Queue *this, int bytes, Priority priority) {
  Job *job = malloc(sizeof *job);
  *job = (Job){.request.bytes = bytes, .priority = priority};
  *this->last = job;
  this->last = &job->next;
}

Totals queue_visit(const Queue *queue, Visitor visitor, void *context) {
  Totals totals = start_totals;
  for (const Job *job = queue->first; job; job = job->next) {
    visitor(context, job);
    totals.jobs++, totals.bytes += job->request.bytes;
  }
  report("visited", totals);
  return totals;
}

int compare_jobs(const void *a, const void *b) { return ((const Job *)a)->request.bytes - ((const Job *)b)->request.bytes; }
bool is_comparison(int (*candidate)(const void *, const void *)) { return candidate == compare_jobs; }
static int helper(void) { return sizeof state + state.self->letter; }
int queue_helper(void) { return helper(); }
double scale(factor, letter) float factor; char letter; { return factor * letter; }
__attribute__((weak)) int policy(void) { return 1; }
int preference(void) { return 2; }
int read(void) { return 3; }
