// C strings, bytes and character classes.
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static int sign(int order) { return (order > 0) - (order < 0); }

int main() {
  char text[32];
  memset(text, '#', sizeof text);
  strncpy(text, "ab", 4);
  printf("%d %d %c\n", text[2], text[3], text[4]);
  strncat(strcat(strcpy(text, "top"), ".cpu"), ".alu0", 4);
  printf("%s %zu %s %s %s\n", text, strlen(text), strchr(text, '.'), strrchr(text, '.'), strstr(text, "pu"));
  printf("%zu %zu %s %d\n", strspn(text, "opt"), strcspn(text, "uc"), strpbrk(text, "ac"), strstr(text, "x") == nullptr);
  memmove(text + 2, text, 6);
  printf("%s %d\n", text, int((char*)memchr(text, 'l', sizeof text) - text));
  printf("%d %d %d %d %d\n", sign(strcmp("abc", "abd")), sign(strcmp("\xe0", "a")), strncmp("abc", "abd", 2),
         sign(memcmp("b", "a", 1)), strcasecmp("Load", "LOAD"));

  char* line = strdup(",add r1,,r2 ,");
  for (char* word = strtok(line, ", "); word; word = strtok(nullptr, ", ")) printf("[%s]", word);
  free(line);
  char fields[] = "a,,b";
  for (char* rest = fields; rest;) printf("<%s>", strsep(&rest, ","));
  putchar('\n');

  int (*const classes[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph,
                                 islower, isprint, ispunct, isspace, isupper, isxdigit};
  for (auto belongs : classes) {
    int members = 0, sum = 0;
    for (int c = EOF; c < 256; c++) {
      if (!belongs(c)) continue;
      members++;
      sum += c;
    }
    printf("%d/%d ", members, sum);
  }
  printf("\n%c%c%c\n", toupper('q'), tolower('Q'), toupper('1'));
  return 0;
}
