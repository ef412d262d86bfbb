// No file of a model's is a terminal or a device.
#pragma once
#include <cerrno>

#define TCGETS 0x5401
#define TIOCGWINSZ 0x5413
#define TIOCSWINSZ 0x5414
#define FIONREAD 0x541B
#define FIONBIO 0x5421

struct winsize {
  unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel;
};

inline int ioctl(int, unsigned long, ...) { return __failWith(ENOTTY); }
