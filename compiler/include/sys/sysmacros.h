#pragma once

#define major(device) ((unsigned)((device) >> 8 & 0xfff))
#define minor(device) ((unsigned)(((device) & 0xff) | ((device) >> 12 & 0xffffff00)))
#define makedev(major, minor) (((major) & 0xfffUL) << 8 | ((minor) & 0xffUL) | ((minor) & 0xffffff00UL) << 12)
