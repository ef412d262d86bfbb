// The usual reasons why a model can't call a function: see cpp/check/declarations/unsupported.ts.
#pragma once

#define __NO_THREADS \
  [[sitar::unsupported("a model can't start threads, as its modules are run in parallel for it; call the function directly")]]
#define __NO_PROCESSES \
  [[sitar::unsupported("a model can't start or wait for a process; do that before the run, and read a file or standard input")]]
#define __NO_SOCKETS [[sitar::unsupported("a model has no network; use a file, a named pipe or a function of the host's")]]
#define __NO_SIGNALS [[sitar::unsupported("no signal comes to a model from outside; count cycles, or call raise()")]]
#define __NO_SYSTEM \
  [[sitar::unsupported("a model has files and standard streams, but no operating system; use a function of the host's")]]
#define __NO_FILE_ATTRIBUTES \
  [[sitar::unsupported("a model can't use links, or change a file's owner, mode or times; do that outside the run")]]
#define __NO_WAITING [[sitar::unsupported("a model can't ask whether a file is ready; read it, which waits")]]
#define __NO_SHARED_MEMORY [[sitar::unsupported("a model shares no memory with other processes; use a file or a named pipe")]]
#define __NO_CHANGE_OF_FOLDER \
  [[sitar::unsupported("a model stays in its working directory; put the folder in the paths, or start the run there")]]
