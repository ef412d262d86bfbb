// What is written in the style of C, with g++'s extensions.
#include <assert.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX(a, b)                     \
  ({                                  \
    __typeof__(a) x_ = (a), y_ = (b); \
    x_ > y_ ? x_ : y_;                \
  })
#define OPCODES(X) X(ADD) X(SUB)
#define AS_ENUM(name) OP_##name,
#define AS_TEXT(name) #name,
typedef enum { OPCODES(AS_ENUM) OP_COUNT } opcode_t;
static const char* const opcodeNames[OP_COUNT] = {OPCODES(AS_TEXT)};
typedef struct node {
  int key;
  struct node* next;
} node_t, *list_t;
typedef union {
  float real;
  uint32_t bits;
  struct {
    uint16_t low, high;
  } halves;
} word_t;
struct __attribute__((packed)) Wire {
  uint8_t tag;
  uint32_t length;
  char text[6];
};
typedef int (*binary_t)(int, int);
static int add(int a, int b) { return a + b; }
static int sub(int a, int b) { return a - b; }
static struct {
  const char* name;
  binary_t run;
  int cost[2];
} table[] = {{"add", add, {1, 2}}, {"sub", &sub, 3}};
static binary_t choose(int which) { return which ? sub : add; }
static int (*rowOf(int (*grid)[3], int r))[3] { return grid + r; }
static int compare(const void* a, const void* b) { return *(const int*)a - *(const int*)b; }
extern int defined_later;
namespace outer {
int value = 1;
namespace inner {
int value = 2;
int both() { return value + outer::value; }
}
inline namespace v2 {
int version = 2;
}
}
namespace {
int hidden = 3;
}
namespace shortcut = outer::inner;

double total(const char* kinds, ...) {
  va_list list, again;
  va_start(list, kinds);
  va_copy(again, list);
  double sum = va_arg(again, int);
  for (; *kinds; kinds++)
    sum += *kinds == 'i' ? va_arg(list, int) : *kinds == 'l' ? va_arg(list, long) : va_arg(list, double);
  va_end(list);
  return sum;
}
int trace(int n) {
  printf("%d", n);
  return n;
}
int next(int step = 1) {
  static int count = trace(5);
  return count += step;
}

int variableLength(int rows, int columns) {
  int flat[rows * columns], grid[rows][3];
  memset(flat, 0, sizeof(flat));
  for (int r = 0; r < rows; r++) grid[r][2] = flat[r * columns] + r;
  return grid[rows - 1][2] + sizeof flat / sizeof flat[0];
}

void numbers() {
  long double extended = 2.5L;
  sscanf("1.25", "%Lf", &extended);
  printf("%Lg ", extended * 2);
  unsigned char byte = 200;
  signed char small = -100;
  short half = -2;
  unsigned word = 1;
  long wide = -1;
  byte += 100;
  small -= 100;
  half >>= 1;
  word -= 2;
  wide *= word;
  printf("%d %d %d %u %ld %d %d %d\n", byte, small, half, word, wide, -1 < 1u, -1L < 1u, ~byte);
  printf("%d %d %zu %zu %zu %d %ld\n", -7 / 2, -7 % 3, sizeof(0x80000000), sizeof(2147483648), sizeof('a'),
         0b101 + 017 + 1'000, 1L << 40);
  float third = 1.0f / 3;
  int truncated = -2.9;
  bool flag = 0.5;
  truncated *= 1.6;
  flag |= 2;
  printf("%.10f %d %d %g %g %s|%s\n", third, truncated, flag, 0x1.8p1, 1e-3f * 2,
         "a\x41\101\t"
         "b",
         R"(\n")");
  unsigned __int128 product = (unsigned __int128)0xfedcba9876543210 * (word + 12345ul);
  __int128 negative = -(__int128)product / 1000;
  printf("%lx %lx %ld %d\n", (uint64_t)(product >> 64), (uint64_t)product, (long)(negative % 1000003), negative < 0);
  int sum;
  unsigned char narrow;
  long big;
  printf("%d%d%d%d ", __builtin_add_overflow(2000000000, 2000000000, &sum), __builtin_sub_overflow(3, 4, &narrow),
         __builtin_mul_overflow(wide, wide, &big), __builtin_smul_overflow(-4, 5, &truncated));
  printf("%x %d %d %d %d %d %d %ld\n", __builtin_bswap32(0x11223344), __builtin_popcountll(wide), __builtin_clz(byte),
         __builtin_ctzl(48), __builtin_ffs(8), __builtin_parity(7), __builtin_clrsb(half * 9),
         __builtin_expect(sum < 0, 0));
}

int main(int argc, char** argv) {
  numbers();
  list_t head = NULL;
  for (int i = 0, j = 10; i < j; i += 3, j--) {
    node_t* n = (struct node*)malloc(sizeof *n);
    *n = (node_t){.key = i, .next = head};
    head = n;
  }
  while (node_t* n = head) {
    printf("%d ", n->key);
    head = n->next;
    free(n);
  }
  word_t w;
  w.real = 1.5f;
  struct Wire wire = {1, 0x01020304, "hello"}, copy = wire;
  printf("%x %x %zu %s %d %s\n", w.bits, w.halves.high, sizeof(Wire), copy.text, ((uint8_t*)&copy)[1],
         opcodeNames[OP_SUB]);
  int grid[][3] = {{3, 1, 2}, {9, 8}}, *end = grid[0] + 3;
  qsort(grid[0], 3, sizeof(int), compare);
  printf("%d %d %ld %d %d %d\n", end[-1], (*rowOf(grid, 1))[1], end - *grid, 1 [grid[0]],
         table[1].run(5, table[1].cost[0]), (*choose(0))(1, 2));
  add(trace(1), trace(2));
  next();
  printf(" %d %g %d %s %d\n", next(10), total("ild", 'a', 1L << 33, 0.5f), MAX(3, 4), __func__, variableLength(4, 2));
  int n = 7, turns = 0;
  switch (n % 4) {
    do {
      case 0:
        turns++;
      case 3:
        turns++;
      case 2:
        turns++;
      case 1:
        turns++;
    } while ((n -= 4) > 0);
  }
  switch (turns) {
    case 1 ... 5:
      puts("few");
      break;
    case 6 ... 9:
      puts("several");
      [[fallthrough]];
    default:
      puts("any");
  }
again:
  if (--turns > 2) goto again;
  (turns > 1 ? n : turns) = 40;
  try {
    if (n < 0) throw 1;
    n = n > 0 ? n + 2 : throw "never";
  } catch (...) {
    puts("caught");
  }
  assert(argc == 1 && argv[1] == 0);
  printf("%d %d %d %d %d %d\n", n, defined_later, shortcut::both(), outer::version, hidden, turns ?: 9);
  return 0;
}
int defined_later = 11;
