#include "counter.h"
static unsigned total;
void point(struct link *link) { link->total = &total; }
