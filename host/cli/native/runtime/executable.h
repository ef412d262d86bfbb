/* The `main` of an executable. It takes the number of cycles and settings, or with SITAR_HAS_MAIN the arguments of the model's own. */
#include "runtime.h"

#define SITAR_DEFAULT_CYCLES 100
#define SITAR_GRACE_SECONDS 5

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

/* Reads `1000000`, `1_000_000`, `1e6` or `2.5e6`, with a sign if there is one. Gives false for all other text. */
static bool sitar_read_count(const char* text, double* count) {
  const char* digits = "0123456789";
  const char* next = text + strspn(text, " \t\r\n");
  double sign = *next == '-' ? -1 : 1, value = 0;
  long exponent = 0;
  if (*next == '-' || *next == '+') next++;
  if (!strspn(next, digits)) return false;
  for (; strspn(next + (*next == '_'), digits); next++)
    if (*next != '_') value = 10 * value + (*next - '0');
  bool hasPoint = *next == '.';
  if (hasPoint) {
    size_t length = strspn(++next, digits), needed = length;
    while (needed > 0 && next[needed - 1] == '0') needed--;
    for (size_t index = 0; index < needed; index++, exponent--) value = 10 * value + (next[index] - '0');
    next += length;
  }
  if ((*next == 'e' || *next == 'E') && strspn(next + 1 + (next[1] == '+'), digits))
    exponent += strtol(next + 1, (char**)&next, 10);
  else if (hasPoint) return false;
  if (exponent < 0 || exponent > 308 || next[strspn(next, " \t\r\n")]) return false;
  while (exponent-- > 0) value *= 10;
  *count = sign * value;
  return true;
}

/* As in common/quoted.ts. */
static const char* sitar_unquoted(const char* text) {
  size_t length = strlen(text);
  if (length < 2 || text[0] != '"' || text[length - 1] != '"') return text;
  char *plain = calloc(length, 1), *end = plain;
  for (size_t i = 1; i < length - 1; i++) {
    if (text[i] == '"') return text;
    i += text[i] == '\\' && strchr("\"\\", text[i + 1]);
    *end++ = text[i];
  }
  return plain;
}

/* Takes each `--set NAME=VALUE` out of the arguments. */
static void sitar_take_settings(void) {
  sitar_setting* next = sitar_settings = calloc(sitar_count + 1, sizeof *sitar_settings);
  int kept = sitar_count > 0;
  for (int i = 1; i < sitar_count; i++) {
    char* word = sitar_words[i];
    if (strncmp(word, "--config", 8) == 0) {
      fputs("sitar: error: a native executable reads no --config file; give each setting with --set\n", stderr);
      exit(SITAR_EXIT_USAGE);
    }
    if (strcmp(word, "--set") && strncmp(word, "--set=", 6)) {
      sitar_words[kept++] = word;
      continue;
    }
    char* pattern = word[5] ? word + 6 : i + 1 < sitar_count ? sitar_words[++i] : "";
    char* sign = strchr(pattern, '=');
    if (!sign) {
      fprintf(stderr, "sitar: error: --set takes NAME=VALUE, not '%s'\n", pattern);
      exit(SITAR_EXIT_USAGE);
    }
    *next++ = (sitar_setting){strndup(pattern, sign - pattern), sitar_unquoted(sign + 1)};
  }
  sitar_count = kept;
}

static int64_t sitar_cycles(void) {
  if (sitar_count < 2) return SITAR_DEFAULT_CYCLES;
  double cycles;
  if (!sitar_read_count(sitar_words[1], &cycles)) {
    fprintf(stderr, "sitar: error: the number of cycles must be whole, not '%s'\n", sitar_words[1]);
    exit(SITAR_EXIT_USAGE);
  }
  if (sitar_count > 2) fputs("sitar: note: only the first argument, the number of cycles, is used\n", stderr);
  /* The reference makes it unsigned. */
  return cycles < 0 || cycles > INT64_MAX / 2 ? INT64_MAX / 2 : (int64_t)cycles;
}

static void sitar_run_cycles(void) {
  u64 end = 2 * sitar_cycles();
  while (w2c_m_state() == ${RunState.Running} && w2c_m_time() < end && !sitar_interruption) w2c_m_runSlice(end);
}

static void sitar_run(void) {
  sitar_attempt(sitar_start);
  if (w2c_m_state() == ${RunState.Running} && sitar_refuses_settings()) _exit(SITAR_EXIT_USAGE);
  if (w2c_m_state() == ${RunState.Running}) sitar_attempt(SITAR_HAS_MAIN ? sitar_run_main : sitar_run_cycles);
  sitar_finish();
}

/* A model that is stuck within a phase must not outlive SIGTERM, since a script may send nothing stronger. */
static void sitar_on_interrupt(int number) {
  if (number == SIGTERM && sitar_interruption != SIGTERM) alarm(SITAR_GRACE_SECONDS);
  sitar_interruption = number;
}

static void sitar_on_alarm(int number) {
  signal(SIGTERM, SIG_DFL);
  raise(SIGTERM);
}

static void sitar_handle(int number, void (*handler)(int), int flags) {
  sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags | SA_RESTART}, NULL);
}

int main(int count, char** words) {
  sitar_count = count;
  sitar_words = words;
  sitar_program = count > 0 ? words[0] : "sitar";
  if (!SITAR_HAS_MAIN) sitar_take_settings();
  signal(SIGPIPE, SIG_IGN);
  /* With the handler gone, a second Ctrl-C ends the process at once. */
  sitar_handle(SIGINT, sitar_on_interrupt, SA_RESETHAND);
  sitar_handle(SIGTERM, sitar_on_interrupt, 0);
  sitar_handle(SIGALRM, sitar_on_alarm, 0);
  sitar_enter(sitar_run);
  int status = w2c_m_exitStatus();
  /* The kernel ends an interrupted `main` as if by Ctrl-C. */
  bool is_cut_short = sitar_interruption && status == (SITAR_HAS_MAIN ? SITAR_EXIT_SIGNALLED + SIGINT : 0);
  return is_cut_short ? SITAR_EXIT_SIGNALLED + sitar_interruption : status;
}
