#include "gnu-extensions.h"

static struct Global {
  Global() { puts("global made"); }
  ~Global() { puts("global destroyed"); }
} global;
