/* gcc's extensions that C and C++ share. gnu-extensions-in-c.c and gnu-extensions-in-cpp.cpp include it. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef int Byte __attribute__((mode(QI)));
typedef unsigned __attribute__((__mode__(__word__))) Word;
typedef float Double __attribute__((mode(DF)));

static void end_late(void) __attribute__((destructor(200)));
static void end_late(void) { puts("destructor 200"); }
__attribute__((destructor)) static void end_first(void) { puts("destructor, first"); }
__attribute__((destructor)) static void end_second(void) { puts("destructor, second"); }
static void at_exit(void) { puts("atexit"); }
__attribute__((constructor)) static void start_plain(void) { puts("constructor"); atexit(at_exit); }
__attribute__((constructor(300))) static void start_later(void) { puts("constructor 300"); }
__attribute__((constructor(200))) static void start_early(void) { puts("constructor 200"); }

#ifdef __cplusplus
extern "C" {
#endif
int original(int x) { return x + 1; }
int other_name(int) __attribute__((alias("original")));
int original_count = 4;
extern int other_count __attribute__((alias("original_count")));
__attribute__((weak)) int fallback(void) { return 5; }
extern int absent(void) __attribute__((weak));
extern int absent_count __attribute__((weak));
#ifdef __cplusplus
}
#endif

static void release(int *value) { printf("release %d\n", *value); }
static int cleanups(void) {
  __attribute__((cleanup(release))) int outer = 1;
  for (int turn = 2;; turn++) {
    int inner __attribute__((cleanup(release))) = turn, plain = 0;
    if (turn == 2) continue;
    if (turn == 3 + plain) break;
  }
  return outer++;
}

static int interpret(const unsigned char *code) {
  static const void *const handlers[] = {&&push, &&add, &&repeat, &&halt};
  __attribute__((cleanup(release))) int kept = 9;
  int stack[8], *top = stack, turns = 0;
  const unsigned char *start = code;
  goto *handlers[*code++];
push:
  *top++ = *code++;
  goto *handlers[*code++];
add:
  top--;
  top[-1] += *top;
  goto *handlers[*code++];
repeat:
  if (++turns < 3) code = start + 2;
  goto *handlers[*code++];
halt:
  return top[-1];
}

static int by_offsets(int choice) {
  static const int offsets[] = {(int)((char*)&&first - (char*)&&first), (int)((char*)&&second - (char*)&&first)};
  int result = 0;
  void *back = &&done;
  goto *((char*)&&first + offsets[choice]);
first:
  result += 1;
  while (result < 20) {
  second:
    result += 10;
    if (choice) goto *back;
  }
done:
  return result;
}

#define FIRST_ABOVE(limit) ({ __label__ found; int i = 0; for (;; i++) if (i * i > (limit)) goto found; found: i; })

struct Small { char letters[3]; };
struct Large { long double real; const char *text; };
static void through_dots(int count, ...) {
  va_list list;
  va_start(list, count);
  while (count--) {
    struct Small small = va_arg(list, struct Small);
    struct Large large = va_arg(list, struct Large);
    printf("%.3s %Lg %s %d\n", small.letters, large.real, large.text, va_arg(list, int));
  }
  va_end(list);
}

static long depth_below(char *top, int levels) {
  volatile char room[64] = {0};
  return levels ? depth_below(top, levels - 1) + room[0] : top - (char *)__builtin_frame_address(0);
}

static int plane(unsigned long code) {
  switch (code) {
    case 0 ... 0x7f: return 1;
    case 0x80 ... 0xffff: return 2;
    case 0x10000 ... 0x10ffff: return 3;
    case 0x110000: return 4;
    case 0x8000000000000000 ... 0xffffffffffffffff: return 5;
    default: return 0;
  }
}

typedef int Wide __attribute__((aligned(16)));
typedef Wide AlsoWide;
typedef long __attribute__((aligned(2))) Loose;
struct Spaced { char first; AlsoWide second; char third; Loose fourth[2]; Wide *fifth; };
static char before;
static Wide spaced;

int main(void) {
  printf("%d\n", depth_below((char *)__builtin_frame_address(0), 10) > 160);
  printf("%d%d%d%d%d%d%d\n", plane(5), plane(0xffff), plane(0x10000), plane(0x10ffff), plane(0x110000), plane(1ul << 40), plane(-2));
  printf("%zu %zu %zu %zu\n", sizeof(struct Spaced), __builtin_offsetof(struct Spaced, fourth), __alignof__(Wide), (size_t)&spaced % 16 + before);
  printf("%d %zu %zu %d\n", (Byte)200, sizeof(Word), sizeof(Double), (Word)-1 > 0);
  other_count++;
  printf("%d %d %d %d %d\n", other_name(1), original_count, fallback(), absent ? absent() : -1, &absent_count == NULL);
  printf("%d\n", cleanups());
  const unsigned char code[] = {0, 1, 0, 5, 1, 2, 3};
  printf("%d\n", interpret(code));
  printf("%d %d %d\n", by_offsets(0), by_offsets(1), FIRST_ABOVE(10) + FIRST_ABOVE(50));
  struct Small small = {{'a', 'b', 'c'}};
  const struct Large large = {2.5L, "text"};
  through_dots(2, small, large, 1, small, large, 2);
  return 0;
}
