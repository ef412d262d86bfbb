// Random sequences, sorting, allocation and the order of things at exit.
#include <cstdio>
#include <cstdlib>

struct Job {
  int priority;
  char name;
};

static int byPriority(const void* a, const void* b) { return ((const Job*)a)->priority - ((const Job*)b)->priority; }
static void first() { puts("registered first"); }
static void second() { puts("registered second"); }

int main() {
  for (int i = 0; i < 3; i++) printf("%d ", rand());
  const unsigned seeds[] = {0, 42, 4000000000u};
  for (unsigned seed : seeds) {
    srand(seed);
    for (int i = 0; i < 1000; i++) rand();
    printf("\nseed %u: %d", seed, rand());
    printf(" %d", rand_r(&seed));
  }
  printf("\n%.17g", drand48());
  srand48(7);
  printf(" %.17g", drand48());
  printf(" %ld", lrand48());
  printf(" %ld\n", mrand48());

  Job jobs[20];
  for (int i = 0; i < 20; i++) jobs[i] = {rand() % 5, char('a' + i)};
  qsort(jobs, 20, sizeof(Job), byPriority);
  for (const Job& job : jobs) printf("%d%c ", job.priority, job.name);
  Job present = {3, 0}, absent = {9, 0};
  printf("\n%c %d\n", ((Job*)bsearch(&present, jobs, 20, sizeof(Job), byPriority))->name,
         bsearch(&absent, jobs, 20, sizeof(Job), byPriority) == nullptr);

  int* squares = (int*)calloc(1, sizeof(int));
  for (int i = 1; i < 500; i++) {
    squares = (int*)realloc(squares, (i + 1) * sizeof(int));
    squares[i] = squares[i - 1] + 2 * i - 1;
  }
  printf("%d %d\n", squares[12], squares[499]);
  free(squares);

  div_t parts = div(-7, 2);
  printf("%d %d %d %ld %g\n", parts.quot, parts.rem, abs(-3), std::abs(-5000000000), std::abs(-1.5));
  atexit(first);
  atexit(second);
  return 0;
}
