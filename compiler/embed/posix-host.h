/* A model's files, environment, settings and clock on POSIX, and its traps. The embed and native targets share this. */

static inline char* sitar_bytes(sitar_host* host, uint32_t address, uint32_t count) {
  if ((uint64_t)address + count > host->memory->size) wasm_rt_trap(WASM_RT_TRAP_OOB);
  return (char*)host->memory->data + address;
}

/* A model takes a failure for one of Linux's values of errno, negated. Those up to 34 are the same on every Unix. */
static inline int64_t sitar_result(int64_t result) {
  if (result >= 0) return result;
  if (errno == ENAMETOOLONG) return ${FAILURE.ENAMETOOLONG};
  if (errno == ENOTEMPTY) return ${FAILURE.ENOTEMPTY};
  if (errno == ELOOP) return ${FAILURE.ELOOP};
  return errno <= 34 ? -errno : -1;
}

SITAR_IMPORT uint32_t SITAR_HOST(fileOpen)(sitar_host* host, uint32_t path, uint32_t mode) {
  int access = !(mode & ${FILE_MODE.write}) ? O_RDONLY : mode & ${FILE_MODE.read} ? O_RDWR : O_WRONLY;
  int flags = (mode & ${FILE_MODE.create} ? O_CREAT : 0) | (mode & ${FILE_MODE.truncate} ? O_TRUNC : 0) |
              (mode & ${FILE_MODE.append} ? O_APPEND : 0) | (mode & ${FILE_MODE.exclusive} ? O_EXCL : 0);
  return (uint32_t)sitar_result(open(sitar_bytes(host, path, 1), access | flags, 0666));
}

SITAR_IMPORT uint32_t SITAR_HOST(fileRead)(sitar_host* host, uint32_t file, uint32_t address, uint32_t count) {
  if (file == ${STANDARD_INPUT}) fflush(stdout);
  return (uint32_t)sitar_result(read((int)file, sitar_bytes(host, address, count), count));
}

SITAR_IMPORT uint32_t SITAR_HOST(fileWrite)(sitar_host* host, uint32_t file, uint32_t address, uint32_t count) {
  return (uint32_t)sitar_result(write((int)file, sitar_bytes(host, address, count), count));
}

SITAR_IMPORT uint64_t SITAR_HOST(fileSeek)(sitar_host* host, uint32_t file, uint64_t offset, uint32_t whence) {
  (void)host;
  return (uint64_t)sitar_result(lseek((int)file, (off_t)offset, whence == 0 ? SEEK_SET : whence == 1 ? SEEK_CUR : SEEK_END));
}

SITAR_IMPORT uint32_t SITAR_HOST(fileResize)(sitar_host* host, uint32_t file, uint64_t size) {
  (void)host;
  return (uint32_t)sitar_result(ftruncate((int)file, (off_t)size));
}

SITAR_IMPORT uint32_t SITAR_HOST(fileClose)(sitar_host* host, uint32_t file) {
  (void)host;
  return file > ${STANDARD_ERROR} ? (uint32_t)sitar_result(close((int)file)) : 0;
}

SITAR_IMPORT uint32_t SITAR_HOST(fileRemove)(sitar_host* host, uint32_t path) {
  return (uint32_t)sitar_result(remove(sitar_bytes(host, path, 1)));
}

SITAR_IMPORT uint32_t SITAR_HOST(fileRename)(sitar_host* host, uint32_t from, uint32_t to) {
  return (uint32_t)sitar_result(rename(sitar_bytes(host, from, 1), sitar_bytes(host, to, 1)));
}

SITAR_IMPORT uint32_t SITAR_HOST(folderMake)(sitar_host* host, uint32_t path) {
  return (uint32_t)sitar_result(mkdir(sitar_bytes(host, path, 1), 0777));
}

/* The variables that models see: texts of the form NAME=value, and then a null. Set it before a model starts. */
SITAR_IMPORT const char* const* sitar_environment = NULL;

/* Adds a part to an answer of `length` bytes if there is room, and gives the new length either way. */
static inline uint32_t sitar_answer(char* answer, uint32_t room, uint32_t length, const void* part, size_t count) {
  if (length + count <= room) memcpy(answer + length, part, count);
  return length + (uint32_t)count;
}

static inline uint32_t sitar_answer_status(char* answer, uint32_t room, const struct stat* status) {
  int64_t parts[4] = {(int64_t)status->st_mode, (int64_t)status->st_size, (int64_t)status->st_mtime * 1000000000,
                      (int64_t)status->st_ino};
  return sitar_answer(answer, room, 0, parts, sizeof parts);
}

static inline uint32_t sitar_answer_names(char* answer, uint32_t room, const char* folder) {
  struct dirent** entries;
  uint32_t length = 0;
  int count = scandir(folder, &entries, NULL, alphasort);
  if (count < 0) return (uint32_t)sitar_result(count);
  for (int i = 0; i < count; i++) {
    const char* name = entries[i]->d_name;
    if (strcmp(name, ".") && strcmp(name, "..")) length = sitar_answer(answer, room, length, name, strlen(name) + 1);
    free(entries[i]);
  }
  free(entries);
  return length;
}

/* A value for the settings that match a pattern, as `--set` takes them. The model's start counts them in `uses`. */
typedef struct {
  const char* pattern;
  const char* value;
  unsigned uses;
} sitar_setting;

/* A list that ends with a null pattern, in which later entries win. Set it before a model starts. */
SITAR_IMPORT sitar_setting* sitar_settings = NULL;

/* `*` is any text within a step of the name, and the step `**` is any number of steps. So is a first step `*`. */
static inline bool sitar_matches(const char* pattern, const char* name, bool is_first) {
  if (strncmp(pattern, "**.", 3) == 0 || (is_first && strncmp(pattern, "*.", 2) == 0)) {
    const char* dot = strchr(name, '.');
    return sitar_matches(strchr(pattern, '.') + 1, name, false) || (dot && sitar_matches(pattern, dot + 1, is_first));
  }
  if (*pattern == '*')
    return sitar_matches(pattern + 1, name, false) || (*name && *name != '.' && sitar_matches(pattern, name + 1, false));
  return *pattern == *name && (!*name || sitar_matches(pattern + 1, name + 1, false));
}

/* Reads `-12`, `0xff` or `0b101`, with `_` between digits. */
static inline bool sitar_read_whole(const char* text, int64_t* value) {
  bool is_negative = *text == '-';
  text += is_negative || *text == '+';
  int mark = *text == '0' ? text[1] | 0x20 : 0;
  uint64_t base = mark == 'x' ? 16 : mark == 'b' ? 2 : 10, size = 0, most = (uint64_t)INT64_MAX + is_negative;
  if (base != 10) text += 2;
  do {
    int letter = *text | 0x20;
    uint64_t digit = *text >= '0' && *text <= '9' ? *text - '0' : letter >= 'a' ? letter - 'a' + 10 : 16;
    if (digit >= base || size > (most - digit) / base) return false;
    size = size * base + digit;
    text += text[1] == '_' && text[2] ? 2 : 1;
  } while (*text);
  *value = (int64_t)(is_negative ? 0 - size : size);
  return true;
}

static inline uint32_t sitar_answer_setting(char* answer, uint32_t room, const char* name, uint32_t type) {
  const char* text = NULL;
  for (sitar_setting* next = sitar_settings; next && next->pattern; next++)
    if (sitar_matches(next->pattern, name, true)) text = next->value, next->uses++;
  if (!text) return (uint32_t)${FAILURE.ENOENT};
  if (type == ${SETTING_TYPE.string}) return sitar_answer(answer, room, 0, text, strlen(text));
  char* end;
  double real = strtod(text, &end);
  int64_t whole = strcmp(text, "true") == 0;
  bool is_whole = sitar_read_whole(text, &whole), is_real = *text && !*end && real - real == 0;
  if (is_whole) real = (double)whole;
  if (type == ${SETTING_TYPE.double})
    return is_whole || is_real ? sitar_answer(answer, room, 0, &real, sizeof real) : (uint32_t)${FAILURE.EINVAL};
  /* As in `1e6`. */
  if (!is_whole && is_real && real > -9e15 && real < 9e15) is_whole = (double)(whole = (int64_t)real) == real;
  bool is_truth = !strcmp(text, "true") || !strcmp(text, "false") || (is_whole && (whole == 0 || whole == 1));
  bool fits = type == ${SETTING_TYPE.bool} ? is_truth : is_whole && (type == ${SETTING_TYPE.long} || whole == (int32_t)whole);
  return fits ? sitar_answer(answer, room, 0, &whole, room < sizeof whole ? room : sizeof whole) : (uint32_t)${FAILURE.EINVAL};
}

/* After a start: reports a pattern that has matched no setting, if there is one. */
static inline bool sitar_refuses_settings(void) {
  for (const sitar_setting* next = sitar_settings; next && next->pattern; next++) {
    if (next->uses > 0) continue;
    fflush(stdout);
    fprintf(stderr, "sitar: error: '%s' matches no setting\n", next->pattern);
    return true;
  }
  return false;
}

SITAR_IMPORT uint32_t SITAR_HOST(ask)(sitar_host* host, uint32_t question, uint32_t path, uint32_t file, uint32_t address,
                                      uint32_t room) {
  const char* name = sitar_bytes(host, path, 1);
  char* answer = sitar_bytes(host, address, room);
  uint32_t length = 0;
  if (question <= ${QUESTION.openStatus}) {
    struct stat status;
    int result = question == ${QUESTION.status} ? stat(name, &status)
                 : question == ${QUESTION.linkStatus} ? lstat(name, &status) : fstat((int)file, &status);
    return result < 0 ? (uint32_t)sitar_result(result) : sitar_answer_status(answer, room, &status);
  }
  if (question == ${QUESTION.realPath}) {
    char* real = realpath(name, NULL);
    length = real ? sitar_answer(answer, room, 0, real, strlen(real) + 1) : (uint32_t)sitar_result(-1);
    free(real);
    return length;
  }
  if (question == ${QUESTION.names}) return sitar_answer_names(answer, room, name);
  if (question == ${QUESTION.anySetting}) return sitar_settings && sitar_settings->pattern;
  if (question == ${QUESTION.setting}) return sitar_answer_setting(answer, room, name, file);
  for (const char* const* next = sitar_environment; next && *next; next++)
    length = sitar_answer(answer, room, length, *next, strlen(*next) + 1);
  return length;
}

SITAR_IMPORT uint64_t SITAR_HOST(wallClock)(sitar_host* host) {
  struct timeval now;
  (void)host;
  gettimeofday(&now, NULL);
  return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_usec * 1000u;
}

/* What the module's `recover` takes. */
static inline uint32_t sitar_trap_kind(int trap) {
  if (trap == WASM_RT_TRAP_OOB) return ${FailureKind.BadAddress};
  if (trap == WASM_RT_TRAP_DIV_BY_ZERO) return ${FailureKind.Division};
  if (trap == WASM_RT_TRAP_EXHAUSTION) return ${FailureKind.StackOverflow};
  if (trap == WASM_RT_TRAP_CALL_INDIRECT) return ${FailureKind.BadCall};
  return trap == WASM_RT_TRAP_INT_OVERFLOW ? ${FailureKind.DivisionOverflow} : ${FailureKind.Trap};
}
