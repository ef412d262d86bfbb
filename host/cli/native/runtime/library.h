/* Calls a function of a shared library's model. The model reaches only its own memory, so what a pointer points to is
 * copied in before the call, and out after it. contract/native.ts has the kinds of values, and the slots that hold them. */
#include "runtime.h"

#include <pthread.h>

#define SITAR_TEXT(word) #word
#define SITAR_EXPANDED_TEXT(word) SITAR_TEXT(word)
#define SITAR_EXPORT(name) __asm__(SITAR_EXPANDED_TEXT(__USER_LABEL_PREFIX__) name) __attribute__((visibility("default")))

/* How much longer than it came in a function may make a string. */
#define SITAR_STRING_GROWTH ((size_t)1 << 20)

typedef struct {
  enum { SITAR_NUMBER, SITAR_STRING, SITAR_OBJECT, SITAR_ADDRESS } kind;
  /* The wrapper's variable that holds the number or the pointer. */
  void* variable;
  /* Of the number, or of the object that is pointed to. */
  size_t size;
  bool is_const;
  /* Where the copy is, if there is one. */
  char* copy;
} sitar_value;

/* Where one parameter's copies are made. An object ends at the guard, so a function that takes it for an array fails. */
typedef struct {
  u32 guard;
  size_t size;
} sitar_room;

/* ctypes lets other threads run during a call, but there is only one model. */
static pthread_mutex_t sitar_lock = PTHREAD_MUTEX_INITIALIZER;
static sitar_room sitar_rooms[SITAR_MOST_PARAMETERS + 1];
static u32 sitar_slots;

/* The call that is under way. The first value is its result, and the others are its parameters. */
static int sitar_function, sitar_parameters;
static sitar_value* sitar_values;
static bool sitar_has_returned;

static char* sitar_slot(int index) { return (char*)SITAR_BASE + sitar_slots + ${LIBRARY_SLOT.size} * index; }

static char* sitar_pointer(const sitar_value* value) { return *(char**)value->variable; }

/* Gives the `size` bytes before the room's guard. */
static char* sitar_make_room(sitar_room* room, size_t size) {
  if (size > room->size) {
    room->size = 2 * size;
    size_t whole = room->size + 2 * SITAR_PAGE;
    u32 start = w2c_m_reserveTable(whole < UINT32_MAX ? whole : UINT32_MAX);
    room->guard = (start + room->size + SITAR_PAGE - 1) & -SITAR_PAGE;
    mprotect(SITAR_BASE + room->guard, SITAR_PAGE, PROT_NONE);
  }
  return (char*)SITAR_BASE + room->guard - size;
}

/* Gives the pointer that the model is to see in place of this parameter. */
static char* sitar_copy_in(int parameter) {
  sitar_value* value = &sitar_values[parameter];
  char* pointer = sitar_pointer(value);
  if (!pointer || sitar_is_within(pointer, SITAR_BASE, w2c_memory.size)) return pointer;
  if (value->kind == SITAR_ADDRESS) {
    fprintf(stderr, "%s: error: argument %d is no pointer that this library has returned\n", sitar_program, parameter);
    fputs("note: with ctypes, set restype and argtypes to c_void_p for such pointers\n", stderr);
    _exit(SITAR_EXIT_FAILED);
  }
  /* Two pointers to one object stay so. */
  for (sitar_value* earlier = sitar_values + 1; earlier < value; earlier++)
    if (earlier->copy && sitar_pointer(earlier) == pointer && earlier->kind == value->kind && earlier->size == value->size)
      return value->copy = earlier->copy;
  bool is_string = value->kind == SITAR_STRING;
  size_t size = is_string ? strlen(pointer) + 1 : value->size;
  value->copy = sitar_make_room(&sitar_rooms[parameter], is_string ? size + SITAR_STRING_GROWTH : size);
  return memcpy(value->copy, pointer, size);
}

/* What hasn't changed isn't written, since the caller's may be read-only. */
static void sitar_copy_out(const sitar_value* value) {
  if (!value->copy || value->is_const) return;
  char* pointer = sitar_pointer(value);
  if (value->kind == SITAR_STRING) {
    /* A function such as `strtok` changes what follows the new end too. */
    size_t before = strlen(pointer), after = strlen(value->copy);
    if (before != after || strcmp(pointer, value->copy)) memcpy(pointer, value->copy, (before > after ? before : after) + 1);
  } else if (memcmp(pointer, value->copy, value->size)) memcpy(pointer, value->copy, value->size);
}

static void sitar_call_model(void) {
  if (!sitar_slots) sitar_slots = w2c_m_reserveTable(${LIBRARY_SLOT.size} * (${LIBRARY_SLOT.parameters} + SITAR_MOST_PARAMETERS));
  for (int i = 1; i <= sitar_parameters; i++) {
    char* slot = sitar_slot(${LIBRARY_SLOT.parameters} + i - 1);
    if (sitar_values[i].kind == SITAR_NUMBER) {
      memcpy(slot, sitar_values[i].variable, sitar_values[i].size);
    } else {
      uint8_t* pointer = (uint8_t*)sitar_copy_in(i);
      *(u64*)slot = pointer ? pointer - SITAR_BASE : 0;
    }
  }
  w2c_m_runMain(sitar_function, sitar_slots);
  for (int i = 1; i <= sitar_parameters; i++) sitar_copy_out(&sitar_values[i]);
  const char* result = sitar_slot(${LIBRARY_SLOT.result});
  if (sitar_values->kind == SITAR_NUMBER) memcpy(sitar_values->variable, result, sitar_values->size);
  else *(void**)sitar_values->variable = *(u32*)result ? SITAR_BASE + *(u32*)result : NULL;
  sitar_has_returned = true;
}

static void sitar_start_and_call(void) {
  bool is_first = !sitar_base;
  if (is_first) sitar_attempt(sitar_start);
  if (!is_first || w2c_m_state() == ${RunState.Running}) sitar_attempt(sitar_call_model);
}

/* An `exit` or a failure ends the process, as it does in any native library. */
static void sitar_call(int function, const char* name, sitar_value* values, int parameters) {
  pthread_mutex_lock(&sitar_lock);
  sitar_program = name;
  sitar_function = function;
  sitar_values = values;
  sitar_parameters = parameters;
  sitar_has_returned = false;
  sitar_enter(sitar_start_and_call);
  if (sitar_has_returned) return (void)pthread_mutex_unlock(&sitar_lock);
  if (w2c_m_state() == ${RunState.Failed}) fprintf(stderr, "note: in a call of '%s' from outside the library\n", name);
  sitar_enter(sitar_finish);
  exit(w2c_m_exitStatus());
}

/* Runs static destructors and flushes files, unless a call is under way. */
__attribute__((destructor)) static void sitar_unload(void) {
  if (pthread_mutex_trylock(&sitar_lock) == 0 && sitar_base) sitar_enter(sitar_finish);
}
