/* C's names, types and declarations, where they aren't C++'s. */
#include <assert.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>

#if defined __cplusplus || __STDC_VERSION__ < 201112L || defined _GNU_SOURCE || defined M_PI
#error this is C, and has only the macros of its own headers
#endif

#define SHOW(value) printf("%s = %ld\n", #value, (long)(value))
#define TYPE(value) \
  printf("%s : %s\n", #value, _Generic((value), _Bool: "_Bool", char: "char", int: "int", unsigned: "unsigned", long: "long", \
      float: "float", double: "double", char*: "char*", const char*: "const char*", void*: "void*", int*: "int*", \
      const int*: "const int*", const void*: "const void*", int (*)(void): "function", default: "other"))

struct class { int new, delete, this, template, operator, private; struct class *class; };
static int try = 1, catch = 2, throw = 3, namespace = 4, and = 5, not = 6, xor = 7, std = 8, sitar = 9, nullptr = 10;
static int using(int typename) { return typename * 2; }

/* Tags are apart from other names, and a struct is no scope. */
struct point { int x; };
typedef double point;
enum shade { DARK = 3, LIGHT };
static int shade = LIGHT;
struct outer { struct inner { enum { NESTED = 7 } kind; } first; int outer; };
static struct inner second = {NESTED};
struct empty {};
struct late *pointer_before_definition;
struct late { long value; };
union number { int whole; unsigned char bytes[4]; };

/* The library's names are free where its headers aren't included, and can be hidden where they are. */
static int time = 11, y1 = 12, index = 13;
struct tm { char mine; };
static int abs_calls;

enum positive { ONE = 1 };
enum negative { MINUS = -1 };
enum large { HUGE_ONE = 0x100000000 };
enum __attribute__((packed)) small { TINY = 200 };
struct flags { enum positive state : 2; unsigned narrow : 3; unsigned long wide : 40; _Bool set : 1; };

int tentative, tentative, completed[], single[];
int tentative = 21;
int completed[3];
extern int defined_with_extern = 22;
static int later_static;
static int later_static = 23;
const int external_constant = 24;

implicit_int = 25;
static old_style(number, letter, ratio, text) char letter; float ratio; register char *text; {
  return number + letter + (int)(ratio * 4) + text[0];
}
int with_prototype(char, float);
int with_prototype(letter, ratio) char letter; float ratio; { return letter + (int)ratio; }
double unprototyped();
inline int only_inline(int x) { return x + 1; }
extern inline int only_inline(int);
static int no_arguments() { return 26; }
static void no_result(void) { return; }
static noreturn void stop(void) { exit(0); }
static int sum(int count, const int values[static restrict 1]) { return count ? values[0] + sum(count - 1, values + 1) : 0; }
int renamed(int) __asm__("linked_name");
int linked_name(int x) { return x * 3; }

static void names(void) {
  struct class class = {1, 2, 3, 4, 5, 6, &class};
  SHOW(class.class->new + class.delete + class.this + class.template + class.operator + class.private);
  SHOW(try + catch + throw + namespace + and + not + xor + std + sitar + nullptr + using(4));
  int template[] = {1}, operator = 0;
  if (template[operator]) SHOW(operator);
  point point = 1.5;
  struct point other = {2};
  SHOW(point * 2 + other.x + shade + second.kind);
  {
    struct point;
    struct link { struct point *to; } link;
    struct point { long x, y; } wide = {1, 2};
    link.to = &wide;
    SHOW(sizeof *link.to);
    typedef int shade;
    shade DARK = 9;
    { int shade = DARK; SHOW(shade); }
  }
  SHOW(time + y1 + index + sizeof(struct tm) + abs_calls);
  SHOW(sizeof(struct empty) + sizeof(struct { int none[0]; }) + sizeof *pointer_before_definition);
}

static void types(void) {
  char letter = 'a';
  int number = 0;
  const int fixed = 1;
  enum positive positive = ONE;
  struct flags flags = {ONE, 7, 0xffffffffff, 5};
  TYPE('a'); TYPE(letter); TYPE(1 < 2); TYPE(!letter); TYPE(letter && letter); TYPE(true); TYPE((bool)2);
  TYPE(number ? letter : letter); TYPE((number, letter)); TYPE(letter = 'b'); TYPE("text"); TYPE(NULL);
  TYPE(ONE); TYPE(positive); TYPE((enum negative)0); TYPE(fixed); TYPE(&fixed); TYPE(no_arguments);
  TYPE(number ? &number : &fixed); TYPE(number ? &number : NULL); TYPE(number ? (void*)&number : &fixed);
  TYPE(flags.narrow + 0); TYPE(abs(-2L)); TYPE(L'a'); TYPE(number ? 1 : 2.0f);
  char buffer[40];
  SHOW(sizeof(0, buffer) + sizeof(number ? buffer : buffer) + sizeof(void) + sizeof no_result);
  SHOW(sizeof(enum large) * 100 + sizeof(enum small) * 10 + sizeof TINY);
  SHOW(positive - 2 > 0);
  SHOW(ONE - 2 > 0);
  positive++, positive += 1, positive = 7;
  SHOW(positive);
  SHOW((0, flags.narrow) - 8 < 0);
  SHOW(flags.state - 2 < 0);
  SHOW(flags.wide + 1);
  SHOW(flags.wide << 8);
  SHOW(flags.set + (flags.narrow = 9));
  SHOW(abs(-2.5) * 10);
  SHOW(__builtin_types_compatible_p(enum positive, unsigned) + 2 * __builtin_types_compatible_p(int[], int[3]) +
       4 * __builtin_types_compatible_p(enum positive, enum shade) + 8 * __builtin_types_compatible_p(const int, int) +
       16 * __builtin_types_compatible_p(int (*)(), int (*)(char)) + 32 * __builtin_types_compatible_p(int (*)(), int (*)(long)));
  SHOW(sizeof __builtin_choose_expr(sizeof(long) == 8, letter, buffer));
  __auto_type copy = fixed + 1L;
  typeof(copy) *address = &copy;
  typeof(int[3]) three;
  SHOW(sizeof *address + sizeof three);
  alignas(32) static char aligned[3];
  _Alignas(long) char also;
  static_assert(alignof(struct late) == 8 && _Alignof(aligned) == 32, "alignment");
  SHOW((size_t)aligned % 32 + (size_t)&also % 8 + offsetof(struct outer, outer));
  _Bool truth = 0.1;
  truth++, truth += 2;
  SHOW(truth + (_Bool)&truth);
}

static void conversions(void) {
  int *numbers = malloc(2 * sizeof *numbers);
  void *any = numbers;
  unsigned *other_sign = numbers;
  const char *text = "text";
  char *writable = text;
  numbers[0] = -1, 1[numbers] = 5;
  SHOW(*other_sign + *(int*)(any + sizeof(int)) + writable[1] + (any == other_sign) + (numbers != 0));
  long number = numbers;
  int *back = number;
  SHOW(back[1]);
  void *function = no_arguments;
  int (*call)() = function;
  SHOW(call() + (**call)());
  SHOW(((union number)258).bytes[1]);
  number ? no_result() : 0;
  (void)*any;
  free(numbers);
}

struct pair { int first; double second; };
static double total(int count, ...) {
  va_list list;
  double sum = 0;
  va_start(list, count);
  while (count--) {
    struct pair pair = va_arg(list, struct pair);
    sum += pair.first * pair.second + va_arg(list, struct tm).mine + va_arg(list, int);
  }
  va_end(list);
  return sum;
}

struct row { int cells[3]; };
static struct row make_row(int first) { return (struct row){{first, first + 1, first + 2}}; }

static void functions(void) {
  SHOW(tentative + sizeof completed + single[0] + defined_with_extern + later_static + external_constant + implicit_int);
  SHOW(old_style(1, 'a', 0.5f, "b") + with_prototype(1, 2.5f));
  SHOW(unprototyped(1.5f, (char)2) * 2);
  SHOW(declared_later(4) + strlen("implicit") + toupper('a'));
  SHOW(only_inline(1) + no_arguments(1, 2) + renamed(2));
  SHOW(sum(3, (int[]){1, 2, 3}));
  extern double fabs(double), floor();
  SHOW(fabs(-2) + floor(2.5));
  SHOW(total(2, (struct pair){2, 1.5}, (struct tm){1}, 'a', (struct pair){3, 2}, (struct tm){2}, 1));
  struct row first, last;
  last = first = make_row(5);
  SHOW(make_row(1).cells[2] + last.cells[1] + (tentative ? first : last).cells[0]);
}

double unprototyped(double real, int whole) { return real + whole; }
declared_later(x) { return x * x; }

static void atomics(void) {
  static atomic_int counter = ATOMIC_VAR_INIT(3);
  _Atomic(long) wide = 4;
  int *_Atomic cursor = 0;
  atomic_flag flag = ATOMIC_FLAG_INIT;
  int expected = 0;
  counter++, wide += 2;
  SHOW(atomic_fetch_add(&counter, 5));
  SHOW(atomic_compare_exchange_strong(&counter, &expected, 1));
  SHOW(atomic_compare_exchange_weak_explicit(&counter, &expected, 2, memory_order_acquire, memory_order_relaxed));
  SHOW(atomic_exchange(&wide, 1) * 100 + expected * 10 + atomic_load(&counter));
  atomic_store(&cursor, &expected);
  SHOW(*cursor + atomic_flag_test_and_set(&flag));
  SHOW(atomic_flag_test_and_set(&flag));
  SHOW(__sync_add_and_fetch(&expected, 2));
  SHOW(__sync_val_compare_and_swap(&expected, 11, 5));
  SHOW(__atomic_fetch_or(&expected, 2, __ATOMIC_RELAXED));
}

static int cursor, slots[4];
static int advance(int value) { cursor++; return value; }
static void order(void) {
  slots[cursor] = advance(1);
  slots[cursor] = advance(advance(2));
  cursor = 0;
  slots[cursor] = (char)advance(3) + 1;
  printf("%d %d %d\n", slots[0], slots[1], slots[2]);
  char *block = __builtin_alloca(4);
  _Alignas(64) char line[2];
  block[3] = line[1] = 1;
  SHOW((size_t)line % 64 + block[3] + line[1]);
}

static void jumps(int choice) {
  goto past;
  int skipped = 5;
past:
  skipped = 6;
  switch (choice) {
    int before = 1;
    case 1:;
      int inside = 2;
    default:
      before = inside = 3;
      SHOW(skipped + before + inside);
  }
  for (int choice = 0; choice < 1; choice++) {
    int choice = 7;
    SHOW(choice);
  }
}

int main() {
  names();
  types();
  conversions();
  functions();
  atomics();
  order();
  jumps(2);
  assert(pointer_before_definition == NULL);
  puts(__func__);
  stop();
}
