// Writes to /dev/full in every way, and to files under a size limit of 8 KiB. writes.txt is what g++'s build prints.
#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <string>
#include <sys/uio.h>
#include <unistd.h>

const char* const FULL = "/dev/full";
const std::string big(100000, 'x');

void show(const char* call, long result) { printf("%s = %ld, errno %d\n", call, result, errno == ENOTTY ? 0 : errno); }
#define SHOW(call) (errno = 0, show(#call, call))
#define ON_FILE(before, call) \
  { FILE* f = fopen(FULL, "w"); before; SHOW(call); printf("  ferror %d", ferror(f) != 0); printf(", fclose %d\n", fclose(f)); }
#define ON_STREAM(call) \
  { std::ofstream f(FULL); f << "a"; SHOW((call, f.rdstate())); f.clear(); f.close(); printf("  close fails %d\n", f.fail()); }

int main() {
  ON_FILE(fputs("a", f), 0);
  ON_FILE(fputs("a", f), fflush(f));
  ON_FILE(fputs("a", f), fflush(nullptr));
  ON_FILE(fputs("a", f), fseek(f, 0, SEEK_SET));
  ON_FILE(fputs("a", f), (fflush(f), clearerr(f), fflush(f)));
  ON_FILE(fputs("a", f), setvbuf(f, nullptr, _IONBF, 0));
  ON_FILE(, fwrite(big.data(), 1, big.size(), f));
  ON_FILE(, fprintf(f, "%s", big.c_str()));
  ON_FILE(setvbuf(f, nullptr, _IONBF, 0), fputc('a', f));
  ON_FILE(setvbuf(f, nullptr, _IOLBF, 0), fputs("a\n", f));

  ON_STREAM(0);
  ON_STREAM(f << std::endl);
  ON_STREAM(f.close());
  ON_STREAM(f.seekp(0));
  ON_STREAM(f << big);
  ON_STREAM(f << std::unitbuf << 1);
  for (const char* name : {FULL, "unbuffered"}) {
    std::ofstream f;
    f.rdbuf()->pubsetbuf(nullptr, 0);
    f.open(name);
    SHOW((f << "ab").put('c').rdstate());
    if (name != FULL) SHOW(std::filesystem::file_size(name));
  }

  int file = open(FULL, O_WRONLY);
  iovec parts[] = {{(void*)"a", 1}, {(void*)"b", 1}};
  SHOW(write(file, "a", 1));
  SHOW(pwrite(file, "a", 1, 0));
  SHOW(writev(file, parts, 2));
  SHOW(dprintf(file, "%d", 1));

  file = open("part", O_WRONLY | O_CREAT | O_TRUNC, 0644);
  SHOW(write(file, big.data(), big.size()));
  SHOW(write(file, big.data(), big.size()));
  lseek(file, 0, SEEK_SET);
  SHOW(dprintf(file, "%s", big.c_str()));
  std::error_code error;
  printf("copied %d\n", std::filesystem::copy_file("large", "copy", error));

  fflush(stdout);
  freopen(FULL, "w", stdout);
  puts("lost");
  int flushed = fflush(stdout);
  return flushed == EOF && ferror(stdout) ? 7 : 0;
}
