// Descriptors, folders, and what errno and ferror say of files.
#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <libgen.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <string>

void show(const char* call, long result) {
  printf("%s: %ld, %s\n", call, result, strerror(errno));
  errno = 0;
}
#define SHOW(call) (errno = 0, show(#call, (long)(call)))

long sizeOf(const char* path) {
  struct stat facts;
  return stat(path, &facts) ? -1 : facts.st_size;
}

void descriptors() {
  char bytes[16] = {};
  int file = open("image", O_RDWR | O_CREAT | O_EXCL, 0644);
  SHOW(open("image", O_WRONLY | O_CREAT | O_EXCL, 0644));
  SHOW(write(file, "0123456789", 10));
  SHOW(pwrite(file, "ab", 2, 3));
  SHOW(lseek(file, 0, SEEK_CUR));
  SHOW(lseek(file, -20, SEEK_END));
  SHOW(pread(file, bytes, 6, 1));
  puts(bytes);
  SHOW(ftruncate(file, 4));
  SHOW(sizeOf("image"));
  iovec parts[] = {{(void*)"xy", 2}, {(void*)"z", 1}};
  SHOW(writev(file, parts, 2));
  struct stat facts;
  SHOW(fstat(file, &facts) + facts.st_size + 100 * S_ISREG(facts.st_mode));
  char* mapped = (char*)mmap(nullptr, 13, PROT_READ, MAP_PRIVATE, file, 0);
  printf("%.4s %d %.3s %d\n", mapped, mapped[5], mapped + 10, mapped[100]);
  SHOW(munmap(mapped, 13));
  SHOW(close(file));
  SHOW(close(file));
  SHOW(read(file, bytes, 1));
  SHOW(open("image", O_RDONLY) == file);
  SHOW(write(file, "a", 1));
  FILE* over = fdopen(file, "r");
  SHOW(fileno(over) == file);
  SHOW(fgetc(over));
  fclose(over);
  file = open("image", O_WRONLY | O_APPEND);
  SHOW(dprintf(file, "%d", 1234));
  close(file);
  SHOW(sizeOf("image"));
  SHOW(truncate("image", 2) + sizeOf("image"));
  SHOW(open("image/inner", O_RDONLY));
  SHOW(open("image", O_RDONLY | O_DIRECTORY));
  SHOW(open("", O_RDONLY));
}

void folders() {
  SHOW(mkdir("out", 0755));
  SHOW(mkdir("out", 0755));
  SHOW(mkdir("out/a/b", 0755));
  SHOW(mkdir("out/sub", 0755));
  SHOW(rename("image", "out/moved"));
  SHOW(rename("image", "out/moved"));
  SHOW(rename("out/moved", "out/sub"));
  SHOW(access("out/moved", R_OK | W_OK));
  SHOW(access("out/moved", X_OK));
  SHOW(access("image", F_OK));
  SHOW(rmdir("out"));
  SHOW(rmdir("out/moved"));
  SHOW(unlink("out"));
  SHOW(opendir("out/moved") != nullptr);
  SHOW(open("out", O_WRONLY));
  dirent** entries;
  for (int count = scandir("out", &entries, nullptr, alphasort), i = 0; i < count; i++)
    printf("%s %d\n", entries[i]->d_name, entries[i]->d_type == DT_DIR);
  char here[4096];
  SHOW(getcwd(here, 2) != nullptr);
  puts(realpath("out/sub/../moved", nullptr) + strlen(getcwd(here, sizeof here)));
  SHOW(realpath("out/none", here) != nullptr);

  char first[] = "out/tXXXXXX", second[] = "out/tXXXXXX", wrong[] = "out/tXX";
  close(mkstemp(first));
  bool differ = mkdtemp(second) && strcmp(first, second) != 0;
  SHOW(differ);
  SHOW(mkstemp(wrong));
  printf("%d\n", remove(first) + remove(second));
}

void streams() {
  char line[32] = {};
  SHOW(fopen("none", "r") != nullptr);
  SHOW(fopen("out/moved", "wx") != nullptr);
  SHOW(fopen("out/moved", "q") != nullptr);
  SHOW(std::ofstream("out").is_open());
  FILE* file = fopen("out/moved", "r");
  SHOW(fputs("a", file));
  SHOW(ferror(file) + 10 * feof(file));
  SHOW(fseek(file, -1, SEEK_SET));
  file = freopen("out/log", "w", file);
  SHOW(ferror(file));
  SHOW(fgetc(file));
  SHOW(ferror(file) + 10 * feof(file));
  setvbuf(file, nullptr, _IOLBF, 0);
  fputs("ab", file);
  SHOW(sizeOf("out/log"));
  fputs("c\n", file);
  SHOW(sizeOf("out/log"));
  fclose(file);
  file = fopen("out", "r");
  SHOW(fread(line, 1, 1, file));
  SHOW(ferror(file) + 10 * feof(file));
  fclose(file);

  file = tmpfile();
  fprintf(file, "12 apples\nrest");
  rewind(file);
  int count = 0;
  SHOW(fscanf(file, "%d", &count));
  ungetc('#', file);
  SHOW(ftell(file) + 100 * count);
  fputs(fgets(line, sizeof line, file), stdout);
  fseek(file, 2, SEEK_END);
  fputc('!', file);
  fseek(file, -7, SEEK_CUR);
  SHOW(fread(line, 1, sizeof line, file) + 100 * feof(file));
  printf("%s %c\n", line, line[6]);
  fclose(file);

  char fixed[8] = "7 8";
  file = fmemopen(fixed, sizeof fixed, "a+");
  fputs(" 9", file);
  fclose(file);
  puts(fixed);
  char* grown;
  size_t size;
  file = open_memstream(&grown, &size);
  for (int i = 0; i < 100; i++) fprintf(file, "%d,", i);
  fclose(file);
  printf("%zu %s\n", size, grown + 280);
}

void names() {
  for (std::string path : {"a/b.c", "/a//", "/", "a", "", "a//b/", "/a"}) {
    std::string copy = path;
    printf("[%s] [%s]\n", dirname(path.data()), basename(copy.data()));
  }
  for (const char* pattern : {"*.c", "a?[0-9].*", "[!a]*", "*/*", "\\*", "[[:alpha:]]*[]x]", "*"}) {
    for (int flags : {0, FNM_PATHNAME | FNM_PERIOD})
      for (const char* name : {"ab1.c", ".c", "d/e.c", "*", "b]", ""}) printf("%d", fnmatch(pattern, name, flags));
    puts("");
  }
}

int main() {
  descriptors();
  folders();
  streams();
  names();
}
