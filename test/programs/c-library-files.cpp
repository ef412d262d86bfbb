// FILE: writing, appending, reading, seeking and updating in place.
#include <cerrno>
#include <cstdio>
#include <cstring>

int main() {
  const char* path = "c-library-files.tmp";
  FILE* file = fopen(path, "w");
  for (int i = 0; i < 5000; i++) fprintf(file, "%d %x\n", i, i * 64);
  printf("%ld\n", ftell(file));
  fclose(file);
  file = fopen(path, "a");
  fputs("end", file);
  fclose(file);

  file = fopen(path, "r");
  long sum = 0;
  int cycle;
  unsigned address;
  while (fscanf(file, "%d %x", &cycle, &address) == 2) sum += cycle + address;
  char line[8];
  printf("%ld %d", sum, feof(file));
  printf(" %s", fgets(line, sizeof line, file));
  printf(" %d", feof(file));
  printf(" %d\n", fgetc(file));
  rewind(file);
  ungetc(fgetc(file) + 1, file);
  printf("%s", fgets(line, sizeof line, file));
  printf("%ld", ftell(file));
  printf(" %d\n", fputc('x', file));
  fclose(file);

  file = fopen(path, "w+b");
  int words[] = {10, 20, 30, 40}, changed = -1;
  fwrite(words, sizeof(int), 4, file);
  fseek(file, -2 * (long)sizeof(int), SEEK_END);
  fwrite(&changed, sizeof changed, 1, file);
  fseek(file, sizeof(int), SEEK_SET);
  size_t count = fread(words, sizeof(int), 4, file);
  printf("%zu: %d %d %d\n", count, words[0], words[1], words[2]);
  fclose(file);

  printf("%d\n", remove(path));
  if (!fopen(path, "r")) puts(strerror(errno));
  return 0;
}
