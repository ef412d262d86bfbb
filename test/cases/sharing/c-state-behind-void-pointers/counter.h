#ifdef __cplusplus
extern "C" {
#endif
struct link { unsigned *total; };
void point(struct link *link);
unsigned mix(void *link, unsigned value);
#ifdef __cplusplus
}
#endif
