/* The `main` of an executable. It takes the number of cycles, or with SITAR_HAS_MAIN the arguments of the model's own. */
#include "runtime.h"

#define SITAR_DEFAULT_CYCLES 100

static int sitar_count;
static char** sitar_words;

static void sitar_run_main(void) {
  u32 list = w2c_m_reserveTable(8 * (sitar_count + 1));
  for (int i = 0; i < sitar_count; i++) {
    u32 address = w2c_m_reserveTable(strlen(sitar_words[i]) + 1);
    strcpy((char*)SITAR_BASE + address, sitar_words[i]);
    memcpy(SITAR_BASE + list + 8 * i, &address, sizeof address);
  }
  w2c_m_runMain(sitar_count, list);
}

static int64_t sitar_cycles(void) {
  if (sitar_count < 2) return SITAR_DEFAULT_CYCLES;
  char* end;
  int64_t cycles = strtoll(sitar_words[1], &end, 10);
  if (end == sitar_words[1] || end[strspn(end, " \t\r\n")]) {
    fprintf(stderr, "sitar: error: the number of cycles must be whole, not '%s'\n", sitar_words[1]);
    exit(SITAR_EXIT_USAGE);
  }
  if (sitar_count > 2) fputs("sitar: note: only the first argument, the number of cycles, is used\n", stderr);
  /* The reference makes it unsigned. */
  return cycles < 0 || cycles > INT64_MAX / 2 ? INT64_MAX / 2 : cycles;
}

static void sitar_run_cycles(void) {
  u64 end = 2 * sitar_cycles();
  while (w2c_m_state() == ${RunState.Running} && w2c_m_time() < end && !sitar_is_interrupted) w2c_m_runSlice(end);
}

static void sitar_run(void) {
  sitar_attempt(sitar_start);
  if (w2c_m_state() == ${RunState.Running}) sitar_attempt(SITAR_HAS_MAIN ? sitar_run_main : sitar_run_cycles);
  sitar_finish();
}

static void sitar_on_interrupt(int number) { sitar_is_interrupted = true; }

int main(int count, char** words) {
  sitar_count = count;
  sitar_words = words;
  sitar_program = count > 0 ? words[0] : "sitar";
  signal(SIGPIPE, SIG_IGN);
  /* With the handler gone, a second Ctrl-C ends the process at once. */
  sigaction(SIGINT, &(struct sigaction){.sa_handler = sitar_on_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART}, NULL);
  sitar_enter(sitar_run);
  int status = w2c_m_exitStatus();
  return status == 0 && sitar_is_interrupted && !SITAR_HAS_MAIN ? SITAR_EXIT_INTERRUPTED : status;
}
