// What one process with one thread can do: the environment, signals, locks, memory, addresses and dates.
#include <arpa/inet.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <initializer_list>

extern char** environ;
extern int optind;

#define SHOW(value) printf("%s: %ld\n", #value, (long)(value))

const char* early = getenv("NO_SUCH_VARIABLE");

void environment() {
  SHOW(early == nullptr);
  clearenv();
  SHOW(setenv("A", "1", 0) + setenv("A", "2", 0) + setenv("AB", "3", 1) + setenv("AB", "4", 1));
  SHOW(setenv("A=", "1", 1) * errno);
  static char own[] = "C=5";
  putenv(own);
  own[2] = '6';
  unsetenv("A");
  for (char** next = environ; *next; next++) puts(*next);
  SHOW(getenv("A") == nullptr);
  SHOW(optind);
}

void signals() {
  SHOW(signal(SIGUSR1, [](int number) { printf("handled %s\n", strsignal(number)); }) == SIG_DFL);
  SHOW(raise(SIGUSR1));
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  sigprocmask(SIG_BLOCK, &set, nullptr);
  kill(getpid(), SIGUSR1);
  sigpending(&set);
  SHOW(sigismember(&set, SIGUSR1));
  sigprocmask(SIG_UNBLOCK, &set, nullptr);
  signal(SIGUSR1, SIG_IGN);
  SHOW(raise(SIGUSR1) + raise(SIGCHLD));
  SHOW(signal(SIGUSR1, SIG_DFL) == SIG_IGN);
  SHOW(signal(SIGKILL, SIG_IGN) == SIG_ERR);

  struct sigaction action = {};
  action.sa_sigaction = [](int, siginfo_t* facts, void*) { printf("once, for %d\n", facts->si_signo); };
  action.sa_flags = SA_SIGINFO | SA_RESETHAND;
  sigaction(SIGTERM, &action, nullptr);
  raise(SIGTERM);
  sigaction(SIGTERM, nullptr, &action);
  SHOW(action.sa_handler == SIG_DFL);
}

void locks() {
  pthread_mutex_t plain = PTHREAD_MUTEX_INITIALIZER, other;
  SHOW(pthread_mutex_lock(&plain));
  SHOW(pthread_mutex_trylock(&plain));
  pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
  timespec past = {1, 0};
  SHOW(pthread_cond_signal(&condition) + pthread_cond_timedwait(&condition, &plain, &past));
  for (int type : {PTHREAD_MUTEX_RECURSIVE, PTHREAD_MUTEX_ERRORCHECK}) {
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, type);
    pthread_mutex_init(&other, &attributes);
    for (int step = 0; step < 5; step++) printf("%d ", step < 2 ? pthread_mutex_lock(&other) : pthread_mutex_unlock(&other));
  }
  pthread_rwlock_t table = PTHREAD_RWLOCK_INITIALIZER;
  SHOW(pthread_rwlock_rdlock(&table) + pthread_rwlock_rdlock(&table));
  SHOW(pthread_rwlock_trywrlock(&table));
  pthread_once_t once = PTHREAD_ONCE_INIT;
  for (int i = 0; i < 2; i++) pthread_once(&once, [] { puts("once"); });
  pthread_key_t key;
  pthread_key_create(&key, nullptr);
  pthread_setspecific(key, "kept");
  puts((const char*)pthread_getspecific(key));
  sem_t credits;
  sem_init(&credits, 0, 1);
  SHOW(sem_wait(&credits));
  SHOW(sem_trywait(&credits) < 0 && errno == EAGAIN);
}

void memory() {
  for (size_t alignment : {8, 64, 128, 4096, 1 << 16}) {
    void* block = nullptr;
    int result = posix_memalign(&block, alignment, 100);
    printf("%d %d", result, (int)((uintptr_t)block % alignment));
    char* grown = (char*)realloc(memset(block, 7, 100), 100000);
    printf(" %d\n", grown[99]);
    free(grown);
  }
  void* block;
  SHOW(posix_memalign(&block, 24, 8));
  volatile size_t huge = ~0UL >> 1;
  SHOW(malloc(huge) == nullptr);
  char* pages = (char*)mmap(nullptr, 1 << 20, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  SHOW((uintptr_t)pages % sysconf(_SC_PAGESIZE) + pages[12345]);
  pages[5] = 1;
  SHOW(madvise(pages, 4096, MADV_DONTNEED));
  SHOW(pages[5]);
  SHOW(munmap(pages + 8192, 4096));
  SHOW(munmap(pages, 1 << 20));
  SHOW(mmap(nullptr, 0, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED);
  rusage usage;
  SHOW(getrusage(RUSAGE_SELF, &usage));
}

void texts() {
  char text[200];
  for (int code = -1; code < 136; code++) printf("%s|", strerror(code));
  for (int number : {0, 1, 11, 31, 32, 35, 65}) printf("%s|", strsignal(number));
  puts(strerror_r(500, text, 10));
  for (const char* address : {"10.0.0.255", "10.1", "0x7f.1", "1.2.3.256", "01.2.3.4", "1.2.3.4.5"}) {
    in_addr read = {inet_addr(address)};
    printf("%s %d\n", inet_ntoa(read), inet_pton(AF_INET, address, text));
  }
  int values[] = {3, 1, 2}, sign = -1;
  qsort_r(values, 3, sizeof(int), [](const void* a, const void* b, void* sign) { return *(int*)sign * (*(int*)a - *(int*)b); }, &sign);
  SHOW(100 * values[0] + 10 * values[1] + values[2]);
  SHOW((char*)memccpy(text, "ab:cd", ':', 5) - text);
  SHOW(strxfrm(text, "four", 2));
}

void dates() {
  char text[200];
  for (time_t moment : {0L, 1104537600L, 1230508800L, 1609459199L, 951825600L, -86400L * 365 * 1500}) {
    strftime(text, sizeof text, "%G %g %V %U %W %C %y %k %l %P %s %Z %z|%-d %_m %5H %^a %10B %Ey %Od %Q %", gmtime(&moment));
    puts(text);
  }
  time_t far = 1L << 60;
  SHOW(gmtime(&far) == nullptr && errno == EOVERFLOW);
  for (const char* date : {"2024-02-29 07:05:09 PM mar", "99-1-2 12:00:00 am September!", "2024-13-01"}) {
    tm parts = {};
    const char* rest = strptime(date, "%F %r %b", &parts);
    printf("%s %s", rest ?: "(no)", rest ? asctime_r(&parts, text) : "\n");
  }
}

int main(int, char**, char** variables) {
  SHOW(variables == environ);
  setenv("TZ", "UTC", 1);
  dates();
  environment();
  signals();
  locks();
  memory();
  texts();
  at_quick_exit([] { puts("last"), fflush(stdout); });
  at_quick_exit([] { puts("first"); });
  quick_exit(0);
}
