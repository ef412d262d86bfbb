// The numbers that portable code passes to syscall().
#pragma once

#define SYS_read 0
#define __NR_read 0
#define SYS_write 1
#define __NR_write 1
#define SYS_open 2
#define __NR_open 2
#define SYS_close 3
#define __NR_close 3
#define SYS_mmap 9
#define __NR_mmap 9
#define SYS_getpid 39
#define __NR_getpid 39
#define SYS_exit 60
#define __NR_exit 60
#define SYS_gettid 186
#define __NR_gettid 186
#define SYS_futex 202
#define __NR_futex 202
#define SYS_clock_gettime 228
#define __NR_clock_gettime 228
#define SYS_exit_group 231
#define __NR_exit_group 231
#define SYS_perf_event_open 298
#define __NR_perf_event_open 298
#define SYS_getcpu 309
#define __NR_getcpu 309
#define SYS_getrandom 318
#define __NR_getrandom 318
