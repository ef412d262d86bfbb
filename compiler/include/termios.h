// No file of a model's is a terminal.
#pragma once
#include <cerrno>

#define NCCS 32
#define VINTR 0
#define VQUIT 1
#define VERASE 2
#define VKILL 3
#define VEOF 4
#define VTIME 5
#define VMIN 6
#define IGNBRK 01
#define BRKINT 02
#define IGNPAR 04
#define PARMRK 010
#define INPCK 020
#define ISTRIP 040
#define INLCR 0100
#define IGNCR 0200
#define ICRNL 0400
#define IXON 02000
#define IXANY 04000
#define IXOFF 010000
#define OPOST 01
#define ONLCR 04
#define CSIZE 060
#define CS7 040
#define CS8 060
#define CSTOPB 0100
#define CREAD 0200
#define PARENB 0400
#define PARODD 01000
#define HUPCL 02000
#define CLOCAL 04000
#define CRTSCTS 020000000000
#define ISIG 01
#define ICANON 02
#define ECHO 010
#define ECHOE 020
#define ECHOK 040
#define ECHONL 0100
#define NOFLSH 0200
#define IEXTEN 0100000
#define TCSANOW 0
#define TCSADRAIN 1
#define TCSAFLUSH 2
#define TCIFLUSH 0
#define TCOFLUSH 1
#define TCIOFLUSH 2
#define B9600 015
#define B19200 016
#define B38400 017
#define B57600 010001
#define B115200 010002

typedef unsigned char cc_t;
typedef unsigned speed_t, tcflag_t;
struct termios {
  tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
  cc_t c_line, c_cc[NCCS];
  speed_t c_ispeed, c_ospeed;
};

inline int tcgetattr(int, termios*) { return __failWith(ENOTTY); }
inline int tcsetattr(int, int, const termios*) { return __failWith(ENOTTY); }
inline int tcflush(int, int) { return __failWith(ENOTTY); }
inline int tcdrain(int) { return __failWith(ENOTTY); }
inline speed_t cfgetispeed(const termios* mode) { return mode->c_ispeed; }
inline speed_t cfgetospeed(const termios* mode) { return mode->c_ospeed; }
inline int cfsetispeed(termios* mode, speed_t speed) { return mode->c_ispeed = speed, 0; }
inline int cfsetospeed(termios* mode, speed_t speed) { return mode->c_ospeed = speed, 0; }
inline void cfmakeraw(termios* mode) {
  mode->c_iflag &= ~(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON);
  mode->c_oflag &= ~OPOST;
  mode->c_lflag &= ~(ECHO | ECHONL | ICANON | ISIG | IEXTEN);
  mode->c_cflag = (mode->c_cflag & ~(CSIZE | PARENB)) | CS8;
}
