/* The functions that the model imports, but for those that the embed target has too. */

typedef struct w2c_host {
  wasm_rt_memory_t* memory;
} sitar_host;

#define SITAR_IMPORT
#define SITAR_HOST(name) w2c_host_##name
#include "posix-host.h"

/* Output is handed over at least this often, for as long as phases run. */
#define SITAR_SLICE_NANOSECONDS 50000000
/* As in compiler/source/diagnostic.ts. */
#define SITAR_EXCERPT_WIDTH 160

/* The signal that has asked the run to stop, or 0. */
static volatile sig_atomic_t sitar_interruption;

void w2c_host_write(sitar_host* host, u32 channel, u32 address, u32 count) {
  const char* bytes = sitar_bytes(host, address, count);
  for (const char* end = bytes + count; bytes < end;) {
    ssize_t written = write(channel, bytes, end - bytes);
    if (written >= 0) bytes += written;
    else if (errno == EAGAIN || errno == EINTR) poll(&(struct pollfd){channel, POLLOUT}, 1, -1);
    /* The reader has seen all that it wants, as with `| head`. */
    else if (errno == EPIPE || errno == ECONNRESET) _exit(0);
    else {
      fprintf(stderr, "sitar: error: can't write the output: %s\n", errno == ENOSPC ? "the disk is full" : strerror(errno));
      _exit(SITAR_EXIT_FAILED);
    }
  }
}

u32 w2c_host_sliceIsOver(sitar_host* host) {
  static int64_t deadline;
  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  int64_t now = clock.tv_sec * (int64_t)1000000000 + clock.tv_nsec;
  if (now < deadline) return sitar_interruption != 0;
  deadline = now + SITAR_SLICE_NANOSECONDS;
  return true;
}

u32 w2c_host_planPhases(sitar_host* host, u32 new_top, u32 stack, u32 done) {
  w2c_m_flush();
  w2c_m_adopt(new_top);
  return !sitar_interruption;
}

u32 w2c_host_runsAlone(sitar_host* host, u32 site) { return !sitar_interruption; }

void w2c_host_nameProgram(sitar_host* host) { fprintf(stderr, "%s: ", sitar_program); }

/* Gives the line without its end, or NULL. */
static char* sitar_source_line(const char* name, u32 line) {
  struct stat status;
  FILE* file = stat(name, &status) == 0 && S_ISREG(status.st_mode) ? fopen(name, "r") : NULL;
  if (!file) return NULL;
  char* text = NULL;
  size_t room = 0;
  while (line > 0 && getline(&text, &room, file) >= 0) line--;
  fclose(file);
  if (line > 0 || !text) return NULL;
  text[strcspn(text, "\r\n")] = 0;
  return text;
}

/* The excerpt is a courtesy: an executable needs no source beside it. Columns count the characters of UTF-8. */
void w2c_host_quoteSource(sitar_host* host, u32 name, u32 line, u32 column) {
  const char* text = sitar_source_line(sitar_bytes(host, name, 1), line);
  if (!text || !text[strspn(text, " \t")]) return;
  u32 first = column > SITAR_EXCERPT_WIDTH ? column - SITAR_EXCERPT_WIDTH / 2 + 1 : 1, at = 0, indented = 0;
  char indent[SITAR_EXCERPT_WIDTH];
  int margin = fprintf(stderr, "%5u", line);
  fputs(" | ", stderr);
  for (const unsigned char* next = (const unsigned char*)text; *next; next++) {
    bool starts_character = (*next & 0xc0) != 0x80;
    at += starts_character;
    if (at < first || at >= first + SITAR_EXCERPT_WIDTH) continue;
    fputc((*next < ' ' && *next != '\t') || *next == 0x7f ? '?' : *next, stderr);
    if (starts_character && at < column) indent[indented++] = *next == '\t' ? '\t' : ' ';
  }
  fprintf(stderr, "\n%*s | %.*s^\n", margin, "", (int)indented, indent);
}
