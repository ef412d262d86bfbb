/* Shared by the C and the C++. */
#ifndef QUEUE_H
#define QUEUE_H
#include <stdbool.h>
#include <stddef.h>
#ifdef __cplusplus
extern "C" {
#endif

typedef enum { LOW, HIGH } Priority;
typedef struct Job Job;
struct Job {
  Job *next;
  struct { int bytes; bool isWrite; } request;
  Priority priority;
};
typedef struct { int jobs; long bytes; } Totals;
typedef struct Queue Queue;
typedef void (*Visitor)(void *context, const Job *job);

extern const char *const priority_names[];
extern int queues_made;
extern Totals start_totals;

Queue *queue_new(void);
void queue_add(Queue *queue, int bytes, Priority priority);
Totals queue_visit(const Queue *queue, Visitor visitor, void *context);
int compare_jobs(const void *a, const void *b);
bool is_comparison(int (*candidate)(const void *, const void *));
void describe();
static inline int twice(int x) { return 2 * x; }
inline int thrice(int x) { return 3 * x; }

/* C++ defines these. */
void report(const char *text, Totals totals);
extern int report_count;
int policy(void);

#ifdef __cplusplus
}
#endif
#endif
