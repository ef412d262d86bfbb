// What tmpfile, fmemopen and open_memstream read and write. It is in the model's memory, so it needs no host, and a
// checkpoint saves it. It is in namespace std so that it is read only when one of them is reached.
#pragma once
#include <cstdlib>
#include <streambuf>

namespace std {
class [[sitar::effect("one_array")]] __MemoryFile : public streambuf {
 public:
  // With neither a caller's bytes nor a place to show them in, it is a temporary file.
  char* bytes = nullptr;
  long size = 0, capacity = 0;
  // Where the end of the get area lies, while there is one.
  long position = 0;
  bool ownsBytes = true, isFixed = false, appends = false;
  char** shownBytes = nullptr;
  size_t* shownSize = nullptr;

  ~__MemoryFile() override {
    if (ownsBytes) free(bytes);
  }

 protected:
  int underflow() override {
    if (position >= size) return EOF;
    setg(bytes + position, bytes + position, bytes + size);
    position = size;
    return (unsigned char)*gptr();
  }

  int pbackfail(int c) override {
    if (c == EOF || gptr() == &putBack) return EOF;
    settle();
    putBack = (char)c;
    setg(&putBack, &putBack, &putBack + 1);
    return c;
  }

  int overflow(int c) override {
    char byte = (char)c;
    return xsputn(&byte, 1) == 1 ? c : EOF;
  }

  streamsize xsputn(const char* text, streamsize count) override {
    settle();
    if (appends) position = size;
    if (!isFixed) reserve(position + count);
    else if (position + count > capacity) count = capacity - position, *errorCode = ENOSPC;
    memcpy(bytes + position, text, count);
    position += count;
    if (position > size && (size = position) < capacity) bytes[size] = 0;
    return count;
  }

  streampos seekoff(streamoff offset, ios_base::seekdir from, ios_base::openmode) override {
    if (from == ios_base::cur && offset == 0) return position - (egptr() - gptr());
    settle();
    long wanted = offset + (from == ios_base::beg ? 0 : from == ios_base::cur ? position : size);
    if (wanted < 0 || (isFixed && wanted > capacity)) return __failWith(EINVAL);
    return position = wanted;
  }

  int sync() override {
    if (!shownBytes) return 0;
    reserve(position);
    *shownBytes = bytes;
    *shownSize = position;
    return 0;
  }

 private:
  char putBack = 0;
  int* errorCode = &__errno_value;  // for the same reason as a FILE's

  void settle() {
    position -= egptr() - gptr();
    if (position < 0) position = 0;
    setg(nullptr, nullptr, nullptr);
  }

  // Leaves room for a zero at the end. What lies past `size` is all zeros.
  void reserve(long wanted) {
    if (wanted < capacity) return;
    capacity = 2 * wanted + 64;
    char* larger = (char*)memcpy(calloc(capacity, 1), bytes, size);
    free(bytes);
    bytes = larger;
  }
};
}  // namespace std
