// The lists of what runs at exit. The analysis has a rule of its own for them, and doesn't track them as variables.
#pragma once
#include <__kernel.h>

struct __ExitTask {
  void (*run)(void*);
  void* argument;
  __ExitTask* next;
};

// Both have the newest first.
inline __ExitTask* __exit_handlers;
inline __ExitTask* __exit_flushes;

[[sitar::trusted]] inline void __addExitTask(__ExitTask** list, void (*run)(void*), void* argument) {
  __kernel_lockShared();
  __ExitTask* task = (__ExitTask*)__kernel_allocate(sizeof(__ExitTask), 0);
  task->run = run;
  task->argument = argument;
  task->next = *list;
  *list = task;
  __kernel_unlockShared();
}

[[sitar::trusted, sitar::effect("at_exit")]] inline void __sitar_at_exit(void (*run)(void*), void* argument) {
  __addExitTask(&__exit_handlers, run, argument);
}

[[sitar::trusted]] inline void __addOpenFile(void (*flush)(void*), void* file) {
  __addExitTask(&__exit_flushes, flush, file);
}

[[sitar::trusted]] inline void __removeOpenFile(void* file) {
  __kernel_lockShared();
  __ExitTask** link = &__exit_flushes;
  while ((*link)->argument != file) link = &(*link)->next;
  __ExitTask* task = *link;
  *link = task->next;
  __kernel_free(task);
  __kernel_unlockShared();
}

inline void __flushOpenFiles() {
  for (__ExitTask* task = __exit_flushes; task; task = task->next) task->run(task->argument);
}

// A handler leaves the list before it runs, because it may add another or call exit().
[[sitar::trusted]] inline __ExitTask* __takeExitHandler() {
  __kernel_lockShared();
  __ExitTask* task = __exit_handlers;
  if (task) __exit_handlers = task->next;
  __kernel_unlockShared();
  return task;
}

extern "C" {
[[sitar::trusted, sitar::effect("exits")]] inline void __sitar_finish() {
  while (__ExitTask* task = __takeExitHandler()) task->run(task->argument);
  __flushOpenFiles();
}
}
