// The environment variables of the run. They are copied before any of the model's code runs, so reading them doesn't
// call the host, and modules that do so can still run on different workers.
#pragma once
#include <__host_answer.h>

// The list ends in a null. A list or a text that is replaced isn't freed, since the caller may still point to it.
inline char** __withVariable(char** list, char* variable) {
  size_t count = 0;
  while (list && list[count]) count++;
  char** longer = (char**)__kernel_allocateZeroed((count + 2) * sizeof(char*), __builtin_sitar_site());
  for (size_t i = 0; i < count; i++) longer[i] = list[i];
  longer[count] = variable;
  return longer;
}
inline char** __loadEnvironment() {
  __HostTexts given(__ASK_ENVIRONMENT);
  size_t count = 0;
  char** list = (char**)__kernel_allocateZeroed((given.length / 2 + 1) * sizeof(char*), __builtin_sitar_site());
  for (const char* text = given.first(); text; text = given.after(text)) list[count++] = strdup(text);
  return list;
}

[[sitar::effect("environment"), sitar::called("the environment"), sitar::way_out("call setenv in init")]]
inline char** __environment = __loadEnvironment();
[[sitar::effect("changes_environment")]] inline char**& __changeableEnvironment() { return __environment; }
inline char**& environ = __changeableEnvironment();
// For a main with three parameters.
inline char** __sitar_environment() { return environ; }

// `name` ends at a zero or an equals sign.
inline char** __findVariable(const char* name) {
  size_t length = strcspn(name, "=");
  for (char** next = __environment; next && *next; next++)
    if (strncmp(*next, name, length) == 0 && (*next)[length] == '=') return next;
  return nullptr;
}
inline bool __isVariableName(const char* name) { return name && *name && !strchr(name, '='); }

inline char* getenv(const char* name) {
  char** found = __isVariableName(name) ? __findVariable(name) : nullptr;
  return found ? *found + strlen(name) + 1 : nullptr;
}
inline char* secure_getenv(const char* name) { return getenv(name); }

inline int unsetenv(const char* name) {
  if (!__isVariableName(name)) return __failWith(EINVAL);
  __changeableEnvironment();
  for (char** next = __findVariable(name); next && *next; next++) *next = next[1];
  return 0;
}
inline int putenv(char* variable) {
  if (!strchr(variable, '=')) return unsetenv(variable);
  if (char** found = __findVariable(variable)) *found = variable;
  else __changeableEnvironment() = __withVariable(__environment, variable);
  return 0;
}
inline int setenv(const char* name, const char* value, int replaces) {
  if (!__isVariableName(name)) return __failWith(EINVAL);
  if (!replaces && getenv(name)) return 0;
  char* variable = (char*)__kernel_allocate(strlen(name) + strlen(value) + 2, __builtin_sitar_site());
  return putenv(strcat(strcat(strcpy(variable, name), "="), value));
}
inline int clearenv() { return __changeableEnvironment() = nullptr, 0; }
