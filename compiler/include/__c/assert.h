// The files in this folder are C. Each is read by a C file that includes the library's header of the same name.
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
#define assert(...) ((__VA_ARGS__) ? (void)0 : __kernel_fail("assertion failed: " #__VA_ARGS__, __builtin_sitar_site()))
#endif
#define static_assert _Static_assert
