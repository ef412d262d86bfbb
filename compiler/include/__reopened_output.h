// Standard output and standard error, once freopen may have sent them to files. The compiler includes this file itself:
// see compiler/model/reopened-output.ts. The sharing analysis doesn't follow printing here, so the model runs on one worker.
#pragma once
#include <cstdio>

namespace __reopened {

// By channel. Null while the channel is the host's. One that has failed to reopen has a file that isn't open.
inline std::filebuf* files[3];

// Each line goes out at once, since cout's flush and endl do nothing more for a channel.
inline void __kernel_write(int channel, const char* bytes, unsigned count) {
  if (!files[channel]) return ::__kernel_write(channel, bytes, count);
  bool isWritten = files[channel]->sputn(bytes, count) == count;
  if (!isWritten || (memchr(bytes, '\n', count) && files[channel]->pubsync() != 0))
    (channel == 1 ? stdout : stderr)->__failed = true;
}

inline bool __flushOutput(int channel) { return !files[channel] || files[channel]->pubsync() == 0; }

[[sitar::effect("reopens_output")]] inline FILE* freopen(const char* path, const char* mode, FILE* file) {
  if (!path || !__checkedFile(file)->__channel) return ::freopen(path, mode, file);
  std::filebuf*& target = files[file->__channel];
  delete target;
  int parsed = __parseFileMode(mode), descriptor = __openFile(path, parsed);
  target = descriptor < 0 ? new std::filebuf : static_cast<std::filebuf*>(__fileOver(descriptor, parsed).__buffer);
  // A line that couldn't go out early must still make a later fflush fail.
  target->__keepsUnwritten = true;
  file->__failed = false;
  return descriptor < 0 ? nullptr : file;
}

}  // namespace __reopened
