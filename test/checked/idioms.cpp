// What working programs do near the edges of objects, and which must not be reported. With an argument it has one bug.
#include <algorithm>
#include <climits>
#include <csetjmp>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <string>
#include <vector>
#include "Top.h"

struct Text { int length; char bytes[1]; };
struct Longer { int length; char bytes[4]; };
struct Link { Link* next; };
struct Item { char name[8]; Link link; int value; };
struct [[gnu::packed]] Flags { unsigned char first; unsigned low : 3, high : 5; };
union Either { char few[2]; char many[16]; };
std::jmp_buf landing;

[[gnu::noinline]] int sum(const int* from, const int* to) {
  int total = 0;
  while (to != from) total += *--to;
  return total;
}
[[gnu::noinline]] void leave(int depth, bool throws) {
  int cells[40] = {depth};
  if (depth) leave(sum(cells, cells + 40) - 1, throws);
  if (throws) throw 1;
  std::longjmp(landing, 1);
}
void advance(int*& pointer, int* to) { pointer = to; }

void structs() {
  Text* text = (Text*)malloc(offsetof(Text, bytes) + 6);
  strcpy(text->bytes, "hello");
  Longer* longer = (Longer*)calloc(1, sizeof(Longer) + 20);
  memcpy(longer->bytes, "a longer text", 14);
  Item item = {"item", {nullptr}, 7};
  Item* around = (Item*)((char*)&item.link - offsetof(Item, link));
  Item* named = (Item*)item.name;
  Flags* flags = new Flags();
  flags->high = 9;
  Either either;
  strcpy(either.few, "union");
  printf("%c %s %d %d %d %s %zu\n", text->bytes[4], longer->bytes, around->value, named->value, flags->high, either.many, sizeof item);
  free(text), free(longer), delete flags;
}

void pointers() {
  int grid[3][4] = {}, small[2] = {1, 2}, large[9] = {};
  for (int *cell = grid[0], n = 0; n < 12; n++) *cell++ = n;
  int *fromOne = small - 1, *moved = small;
  advance(moved, large);
  moved[8] = fromOne[2];
  int* chosen = small;
  for (int i = 0; i < 2; i++, chosen = large) chosen[8 * i] += 1;
  memcpy(small + 2, large, 0);
  char* grown = (char*)realloc(strcpy((char*)aligned_alloc(512, 512), "kept"), 2000);
  printf("%d %d %s\n", grid[2][3], large[8], grown);
  free(grown);
}

void jumps() {
  if (!setjmp(landing)) leave(3, false);
  try { leave(3, true); } catch (int) {}
  int total = 0;
  for (int i = 0; i < 3; i++) {
    if (i) goto inside;
    int skipped;
  inside:
    skipped = i;
    total += sum(&skipped, &skipped + 1);
  }
  printf("%d\n", total);
}

void numbers(int one) {
  int hash = INT_MAX;
  hash = hash * 31 + one;
  printf("%d %d %d %u %ld %d\n", hash, one << 31, -one << 4, unsigned(-0.9 * one), long(-0x1p63 * one), int(2147483647.9 * one));
}

int main(int count, char**) {
  structs(), pointers(), jumps(), numbers(count > 0);
  // More than a quarantine holds, so that blocks are used again.
  for (int i = 0; i < 3000; i++) std::vector<char>(1 + i * 7 % 9000, 'x').back()++;
  for (int round = 0; round < 2; round++) {
    sitar::Top top;
    for (int phase = 0; phase < 8; phase++) top.runHierarchical(phase);
    int* recent = top.nodes[1].recent;
    std::sort(recent, recent + 4);
    int total = sum(recent, recent + 4);
    if (count > 1) total += recent[2 + count];
    printf("%d\n", total);
  }
}
