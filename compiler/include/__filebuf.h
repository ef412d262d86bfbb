// Buffers over the host's files, for FILE and the file streams alike.
#pragma once
#include <__exit.h>
#include <streambuf>

// For fflush(NULL), which fails if any file does.
inline unsigned __failed_writes;

// This is hidden from the analysis, or every module that prints would count as setting errno. A disk's failure isn't
// repeatable anyway.
[[sitar::trusted]] inline void __noteFailedWrite(int result) {
  __orErrno(result);
  __failed_writes++;
}

// A disk that fills up takes only some of the bytes, and fails the next call. Gives 0 or the host's failure, and leaves
// `next` at what isn't written.
template <class Byte> [[sitar::effect("one_array")]] int __writeWhole(int file, Byte*& next, Byte* end) {
  while (next < end) {
    int written = __kernel_fileWrite(file, next, unsigned(end - next));
    if (written <= 0) return written ?: -EIO;
    next += written;
  }
  return 0;
}

namespace std {
// A read-only buffer. It is a class of its own so that, in a model that reads standard input, the analysis doesn't take
// a virtual call that prints to reach the host.
class [[sitar::effect("file"), sitar::effect("one_array")]] __FileReader : public streambuf {
 public:
  constexpr explicit __FileReader(int file) : file(file) {}

  // Takes over an open file, and forgets what was read from the last one.
  void __attach(int opened) {
    file = opened;
    setg(nullptr, nullptr, nullptr);
  }
  int __file() const { return file; }
  // Whether the last read that gave nothing failed, or only met the end.
  bool __hasFailed() const { return failed; }
  // Set by a write that fails, for ferror.
  bool __hasLostOutput = false;

 protected:
  static constexpr int storageSize = 16384, putBackSize = 8;
  int file;
  bool failed = false;
  char* storage = nullptr;

  void allocateStorage() {
    if (!storage) storage = (char*)__kernel_allocateZeroed(storageSize, __builtin_sitar_site());
  }

  int underflow() override {
    allocateStorage();
    char* start = storage + putBackSize;
    if (gptr() > eback()) start[-1] = gptr()[-1];
    int count = (int)__orErrno(__kernel_fileRead(file, start, storageSize - putBackSize));
    failed = count < 0;
    setg(gptr() > eback() ? start - 1 : start, start, count > 0 ? start + count : start);
    return count > 0 ? (unsigned char)*start : EOF;
  }

  int pbackfail(int c) override {
    if (c == EOF || file < 0) return EOF;
    allocateStorage();
    if (!gptr()) setg(storage + putBackSize, storage + putBackSize, storage + putBackSize);
    if (gptr() == storage) return EOF;
    setg(gptr() > eback() ? eback() : gptr() - 1, gptr() - 1, egptr());
    *gptr() = (char)c;
    return c;
  }
};

// The one buffer of cin and stdin.
[[sitar::called("standard input"), sitar::way_out("read it in one module, or in init")]]
inline __FileReader __standard_input(0);

// Its storage holds either what is read ahead or what is yet to be written, never both. __wide_filebuf.h has the
// template itself.
template <> class [[sitar::effect("file"), sitar::effect("one_array")]] basic_filebuf<char> : public __FileReader {
 public:
  basic_filebuf() : __FileReader(-1) {}
  basic_filebuf(filebuf&& other) : __FileReader(-1) { *this = static_cast<filebuf&&>(other); }
  ~basic_filebuf() override { close(); }

  filebuf& operator=(filebuf&& other) {
    close();
    if (!other.is_open()) return *this;
    __FileReader::operator=(other);
    mode = other.mode;
    isUnbuffered = other.isUnbuffered;
    other.forget();
    __addOpenFile(flushAtExit, this);
    return *this;
  }

  void swap(filebuf& other) {
    filebuf held(std::move(other));
    other = std::move(*this);
    *this = std::move(held);
  }

  bool is_open() const { return file >= 0; }

  // A stream keeps what it couldn't write, and tries again. A FILE drops it.
  bool __keepsUnwritten = true;

  [[sitar::effect("opens")]] filebuf* open(const char* path, ios_base::openmode how) {
    if (how & ios_base::app) how |= ios_base::out;
    int request = kernelMode(how);
    if (is_open() || !request) return nullptr;
    int opened = (int)__orErrno(__kernel_fileOpen(path, request), ENOENT);
    return opened < 0 ? nullptr : __adopt(opened, how);
  }
  [[sitar::effect("opens")]] filebuf* __adopt(int opened, ios_base::openmode how) {
    file = opened;
    mode = how;
    __addOpenFile(flushAtExit, this);
    if (how & ios_base::ate) __kernel_fileSeek(file, 0, ios_base::end);
    return this;
  }
  template <class String> auto open(const String& path, ios_base::openmode how) -> decltype(path.c_str(), this) {
    return open(path.c_str(), how);
  }

  filebuf* close() {
    if (!is_open()) return nullptr;
    bool written = finishWriting();
    bool closed = __orErrno(__kernel_fileClose(file)) >= 0;
    __kernel_free(storage);
    forget();
    return written && closed ? this : nullptr;
  }

 protected:
  int underflow() override { return (mode & ios_base::in) && finishWriting() ? __FileReader::underflow() : EOF; }
  int pbackfail(int c = EOF) override {
    return (mode & ios_base::in) && finishWriting() ? __FileReader::pbackfail(c) : EOF;
  }
  streamsize showmanyc() override {
    if (!(mode & ios_base::in)) return -1;
    return underflow() == EOF ? 0 : egptr() - gptr();
  }
  int sync() override { return finishWriting() ? 0 : -1; }
  streambuf* setbuf(char* given, streamsize size) override {
    if (!is_open()) isUnbuffered = !given && size == 0;
    return this;
  }

  int overflow(int c = EOF) override {
    if (!(mode & ios_base::out) || !finishWriting()) return EOF;
    if (gptr() < egptr()) __kernel_fileSeek(file, gptr() - egptr(), ios_base::cur);
    setg(nullptr, nullptr, nullptr);
    allocateStorage();
    setp(storage, storage + storageSize);
    if (c == EOF) return 0;
    c = sputc((char)c);
    return !isUnbuffered || finishWriting() ? c : EOF;
  }
  streamsize xsputn(const char* text, streamsize count) override {
    if (!isUnbuffered) return streambuf::xsputn(text, count);
    isUnbuffered = false;
    streamsize taken = streambuf::xsputn(text, count);
    isUnbuffered = true;
    return finishWriting() ? taken : 0;
  }

  streampos seekoff(streamoff offset, ios_base::seekdir from, ios_base::openmode = __both) override {
    if (!is_open() || !finishWriting()) return -1;
    long readAhead = egptr() - gptr();
    bool onlyAsks = from == ios_base::cur && offset == 0;
    long position = __kernel_fileSeek(file, from == ios_base::cur && !onlyAsks ? offset - readAhead : offset, from);
    if (position < 0) return __orErrno(position, EINVAL);
    if (onlyAsks) return position - readAhead;
    setg(nullptr, nullptr, nullptr);
    return position;
  }
  streampos seekpos(streampos position, ios_base::openmode = __both) override {
    return basic_filebuf::seekoff(position, ios_base::beg);
  }

 private:
  ios_base::openmode mode = 0;
  bool isUnbuffered = false;

  // 0 for a combination that means nothing.
  static int kernelMode(ios_base::openmode how) {
    int read = how & ios_base::in ? __kernel_READ : 0;
    bool truncate = how & ios_base::trunc;
    if (!(how & ios_base::out)) return truncate ? 0 : read;
    if (how & ios_base::app) return truncate ? 0 : read | __kernel_WRITE | __kernel_CREATE | __kernel_APPEND;
    return read | __kernel_WRITE | (truncate || !read ? __kernel_CREATE | __kernel_TRUNCATE : 0);
  }

  static void flushAtExit(void* buffer) { static_cast<filebuf*>(buffer)->finishWriting(); }

  bool finishWriting() {
    char* next = pbase();
    char* end = pptr();
    setp(nullptr, nullptr);
    int result = __writeWhole(file, next, end);
    if (result == 0) return true;
    __noteFailedWrite(result);
    __hasLostOutput = true;
    if (__keepsUnwritten) setp(next, end), pbump(int(end - next));
    return false;
  }

  void forget() {
    __removeOpenFile(this);
    __attach(-1);
    setp(nullptr, nullptr);
    storage = nullptr;
    mode = 0;
  }
};
}  // namespace std
