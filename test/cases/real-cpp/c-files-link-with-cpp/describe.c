#include "queue.h"

typedef struct state State;
struct state { long numbers[4]; };
static State state = {{1, 2}};
extern int primes[], printf();
extern struct { unsigned low : 3, high : 5; } bits;
double scale();
void *memset();

static int helper(void) { return sizeof state + state.numbers[1]; }
__attribute__((weak)) int preference(void) { return 0; }

void describe() {
  printf("%d %d %d %g %d\n", helper(), queue_helper(), primes[3], scale(1.5, 'a'), bits.high);
  memset(&state, 0, sizeof state);
  printf("%d %d %d %d %d %d\n", helper(), report_count, policy(), preference(), read(), twice(thrice(1)));
}
