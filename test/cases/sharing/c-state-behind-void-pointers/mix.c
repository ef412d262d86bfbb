/* This file has its own idea of the struct. */
struct link { int *total; };
static unsigned step(link, value) struct link *link; { return *link->total = (*link->total * 31 + value) % 1009; }
static unsigned (*chosen)() = step;
unsigned mix(void *link, unsigned value) { return chosen(link, value); }
