/* C's initializers, compound literals, flexible members and arrays whose lengths vary. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void show(const char *name, const void *object, size_t size) {
  printf("%s:", name);
  for (size_t i = 0; i < size / sizeof(int); i++) printf(" %d", ((const int*)object)[i]);
  puts("");
}
#define INTS(object) show(#object, &(object), sizeof(object))
#define SHOW(...) printf("%s = %ld\n", #__VA_ARGS__, (long)(__VA_ARGS__))

struct point { int x, y; };
struct box { struct point low, high; int tags[3]; };
struct mixed { int kind; union { int whole; struct { int left, right; }; }; int : 4; int bits : 5, after; };
union choice { int one; int many[3]; };
struct named { char name[4]; int value; };
struct list { int count; int items[]; };
struct chain { const struct chain *next; int value; };

int sparse[] = {[5] = 1, 2, [1] = 3, 4, [1] = 5};
int ranges[2][4] = {[0 ... 1][1 ... 2] = 7, 8, [0][2] = 9};
int elided[][3] = {1, 2, 3, 4, {5}, [3] = 6, 7};
struct box any_order = {.tags[1] = 1, 2, .high = {.y = 3}, .low.y = 4, 5};
struct box replaced = {.low = {1, 2}, .high = {3, 4}, .low = {.y = 5}, .high.x = 6};
struct box boxes[] = {1, 2, 3, 4, 5, 6, 7, 8, [2].high = 9, 10, 11};
struct mixed mixed = {.right = 1, 2, 3, .kind = 4}, in_order = {1, 2, 3, 4};
union choice choices[] = {{.many = {1, 2, 3}, .one = 4}, 5, {.many[2] = 6}};
struct point old_forms[] = {[1] {y: 1, x: 2}};
struct named names[] = {"abc", 1, {"four", 2}, {.name = {"z"}}, {.name = "abc", .name[1] = 0}};
char exact[3] = "abc", words[][4] = {"a", [2] = "bcd"}, braced[] = {"text"};
int scalar = {{3}}, excess[2] = {1, 2, 3}, none[3] = {};
static struct list flexible = {3, {10, 20, 30}}, after_flexible = {1, {40}};
int *literal = (int[]){1, 2, 3}, *inside = &sparse[2] + 3;
struct point from_literal = (struct point){.y = 1}, *to_literal = &(struct point){2, 3};
const struct chain chain = {&(struct chain){&chain, 2}, 1};
static const struct point origin = {4, 5};
static const int four = 4;
struct point from_constants[] = {origin, {four, sizeof sparse / sizeof *sparse}};
double computed = sqrt(16) + (1 ? 2 : 3);
long old_offsetof = (long)&((struct box*)0)->high.y;
enum { LENGTH = sizeof elided / sizeof elided[0] };

static int calls;
static int next(void) { return ++calls; }
static int norm(const struct point *point) { return point->x * point->x + point->y * point->y; }

static void locals(void) {
  struct point point = {.y = next()};
  struct box box = {point, .tags = {[0 ... 2] = next()}};
  struct box flat[] = {point, point, 1, 2, 3, point.y};
  INTS(box); INTS(flat);
  SHOW(calls);
  point = (struct point){point.y, point.x};
  INTS(point);
  SHOW(norm(&(struct point){3, 4}));
  int *counter = &(int){5};
  ++*counter;
  SHOW(*counter + ((struct point){1, 2}.x = 7) + sizeof(int[]){1, 2, 3} + (char[]){"abc"}[1]);
  for (int turn = 0; turn < 2; turn++) {
    int *fresh = (int[2]){turn};
    fresh[1] += 5;
    static struct list kept = {2, {1, 2}};
    static int *address = &kept.items[1];
    SHOW(fresh[0] + fresh[1] + ++*address);
  }
  struct { void *self; } loop = {&loop};
  SHOW(loop.self == &loop);
}

static void open_ended(void) {
  struct list *list = malloc(sizeof *list + 4 * sizeof(int));
  struct { int count; int items[2]; } *longer = calloc(1, 64);
  for (int i = 0; i < 4; i++) list->items[i] = longer->items[2 * i] = i + calls;
  int sum = 0;
  for (int i = 0; i < 8; i++) sum += longer->items[i] * list->items[i / 2];
  SHOW(sum + sizeof *list);
  free(list), free(longer);
}

static long trace(int size, int matrix[size][size]);
static long corner(int rows, int columns, int (*)[*][*]);
static long trace(int size, int matrix[size][size]) {
  long sum = sizeof *matrix;
  for (int i = 0; i < size; i++) sum += matrix[i][i];
  return sum;
}
static long corner(int rows, int columns, int (*blocks)[rows][columns]) { return blocks[1][rows - 1][columns - 1]; }

static void varying(int size) {
  int matrix[size][size], blocks[2][size][size + 1];
  typedef int Row[size++];
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++) matrix[i][j] = 10 * i + j;
  memset(blocks, 0, sizeof blocks);
  blocks[1][2][3] = 77;
  SHOW(sizeof matrix + 1000 * sizeof blocks[0] + 100000 * sizeof(Row) + size);
  SHOW(trace(3, matrix) + corner(3, 4, blocks));
  Row *row = matrix;
  SHOW((*++row)[1]);
  SHOW((*row++)[2]);
  SHOW(row - matrix);
  row -= 2;
  SHOW(row[2][0] + sizeof(char[size][2]));
  int (*heap)[size] = malloc(2 * sizeof *heap);
  heap[1][0] = 5;
  SHOW(((int*)heap)[4] + ((int (*)[size - 2])heap)[2][0]);
  free(heap);
  int turns = 0;
again:;
  char grown[++turns];
  if (turns < 3) goto again;
  SHOW(sizeof grown);
}

int main(void) {
  INTS(sparse); INTS(ranges); INTS(elided); INTS(any_order); INTS(replaced); INTS(boxes); INTS(mixed); INTS(in_order);
  INTS(choices); INTS(old_forms); INTS(names); INTS(words); INTS(excess); INTS(none); INTS(from_literal); INTS(*to_literal);
  INTS(from_constants);
  SHOW(exact[2] + sizeof braced + scalar + LENGTH);
  SHOW(flexible.items[2] + after_flexible.items[0] + sizeof flexible);
  literal[1] += 5;
  SHOW(literal[1] + *inside + chain.next->next->next->value + computed + old_offsetof);
  locals();
  open_ended();
  varying(3);
  return 0;
}
