/* POSIX's headers in a C file, which has its own function of a name that the library has too. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/cdefs.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

__BEGIN_DECLS
extern char** environ;
int ffs(int);
__END_DECLS

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static volatile sig_atomic_t seen;
static void note(int number) { seen = number; }

int main(int argc, char** argv, char** variables) {
  struct sigaction action = {.sa_flags = SA_RESTART, .sa_handler = note};
  struct timeval first = {3, 10}, second = {1, 20}, apart;
  struct stat facts;
  char text[40];
  volatile double negative = -1;
  time_t moment = 86400;

  sigemptyset(&action.sa_mask);
  sigaction(SIGUSR2, &action, NULL);
  signal(SIGPIPE, SIG_IGN);
  raise(SIGUSR2);
  raise(SIGPIPE);
  timersub(&first, &second, &apart);
  printf("%d %ld %ld %d %d\n", seen, apart.tv_sec, apart.tv_usec, pthread_mutex_lock(&lock), variables == environ);

  mkdir("out", 0777);
  int file = open("out/data", O_RDWR | O_CREAT, S_IRUSR | S_IWUSR);
  write(file, "mapped", 7);
  fstat(file, &facts);
  char* mapped = mmap(NULL, facts.st_size, PROT_READ, MAP_PRIVATE, file, 0);
  printf("%s %d %d\n", mapped, mapped != MAP_FAILED, facts.st_mtime > 0);
  DIR* folder = opendir("out");
  for (struct dirent* entry; (entry = readdir(folder));)
    if (entry->d_type == DT_REG) puts(entry->d_name);
  closedir(folder);

  errno = 0;
  negative = sqrt(negative);
  int result = strerror_r(errno, text, sizeof text);
  printf("%d %s\n", result, text);
  strftime(text, sizeof text, "%F", gmtime(&moment));
  printf("%s %d %.6f\n", text, ffs(argc), j0(argc));
  FILE* scratch = tmpfile();
  fputs("kept", scratch);
  rewind(scratch);
  puts(fgets(text, sizeof text, scratch));
  if (argc > 5) socket(AF_INET, SOCK_STREAM, 0);
  return 0;
}

int ffs(int bits) { return 100 + bits; }
