// printf's flags, widths, precisions and sizes, and the functions around it.
#include <cfloat>
#include <cinttypes>
#include <climits>
#include <cmath>
#include <cstdarg>
#include <cstdio>

static void report(const char* format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  printf("%d: ", vsnprintf(nullptr, 0, format, arguments));
  vfprintf(stdout, format, again);
  va_end(again);
  va_end(arguments);
}

int main() {
  const char* integerFormats[] = {"%d",   "%+6d", "%-6d|", "% 06d", "%.0d", "%08.3d", "%u",
                                  "%#x", "%#08X", "%#o",   "%#.0o", "%hhd", "%hu"};
  const int integers[] = {0, 7, -300, 70000, INT_MIN};
  for (const char* format : integerFormats) {
    for (int value : integers) {
      printf(format, value);
      putchar(' ');
    }
    puts(format);
  }
  printf("%ld %llu %zx %" PRId64 " %" PRIx8 "\n", LONG_MIN, ULLONG_MAX, sizeof(long), INT64_MAX, (uint8_t)200);

  const char* floatFormats[] = {"%f", "%.0f", "%#.0f", "%+09.2f", "%e", "%.0E", "%g", "%#.3g", "%.17g", "%a", "%.1A"};
  const double floats[] = {0, -0.0, 0.5, 2.5, 0.125, -1.005, 999.9999, 1e-5, 123456789, 5e-324, INFINITY, NAN};
  for (const char* format : floatFormats) {
    for (double value : floats) {
      printf(format, value);
      putchar(' ');
    }
    puts(format);
  }
  printf("%f\n%.60f\n%.40e\n", DBL_MAX, 0.1, DBL_MIN);

  printf("[%5s] [%-5s] [%.2s] [%3c] [%*d] [%*d] [%.*f] 100%%\n", "ab", "ab", "abc", 'x', 4, 1, -4, 2, 2, 3.14159);
  char small[6];
  int wanted = snprintf(small, sizeof small, "%s-%d", "port", 1234);
  printf("%d %s\n", wanted, small);
  report("%s %300d\n", "wide", 1);
  fputs("done", stdout);
  fwrite("!\n", 1, 2, stdout);
  return 0;
}
