// BSD's small macros, such as MIN and MAX.
#pragma once
#include <climits>
#include <sys/types.h>

#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#define howmany(x, y) (((x) + ((y)-1)) / (y))
#define roundup(x, y) (howmany(x, y) * (y))
#define powerof2(x) ((((x)-1) & (x)) == 0)
#define NBBY CHAR_BIT
#define MAXPATHLEN PATH_MAX
