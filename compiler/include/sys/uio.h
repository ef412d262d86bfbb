// Reading and writing several buffers in one call.
#pragma once
#include <unistd.h>

struct iovec {
  void* iov_base;
  size_t iov_len;
};

template <class Transfer> ssize_t __transferParts(const iovec* parts, int count, Transfer transfer) {
  ssize_t total = 0;
  for (int i = 0; i < count; i++) {
    ssize_t done = transfer(parts[i]);
    if (done < 0) return total ?: -1;
    total += done;
    if ((size_t)done < parts[i].iov_len) break;
  }
  return total;
}
inline ssize_t readv(int file, const iovec* parts, int count) {
  return __transferParts(parts, count, [=](const iovec& part) { return read(file, part.iov_base, part.iov_len); });
}
inline ssize_t writev(int file, const iovec* parts, int count) {
  return __transferParts(parts, count, [=](const iovec& part) { return write(file, part.iov_base, part.iov_len); });
}
