// strtol, strtod and sscanf: values, where they stop, and what they do beyond a type's range.
#include <getopt.h>
#include <cerrno>
#include <cstdio>
#include <cstdlib>

static void showInteger(const char* text, int base) {
  char* end;
  errno = 0;
  long value = strtol(text, &end, base);
  bool outOfRange = errno == ERANGE;
  printf("'%s' base %d: %ld, %lu, rest '%s', range %d\n", text, base, value, strtoul(text, nullptr, base), end, outOfRange);
}

static void showFloat(const char* text) {
  char* end;
  errno = 0;
  double value = strtod(text, &end);
  bool outOfRange = errno == ERANGE;
  printf("'%s': %a, %a, rest '%s', range %d\n", text, value, strtof(text, nullptr), end, outOfRange);
}

void options() {
  const char* words[] = {"model", "one", "-vn", "3", "--seed=4", "two", "--cyc", "5", "-x", "-n7", "--", "-v"};
  const option named[] = {{"seed", required_argument, nullptr, 's'}, {"cycles", required_argument, nullptr, 'c'}, {}};
  for (int c; (c = getopt_long(12, (char**)words, ":vn:", named, nullptr)) != -1;) printf("%c%s ", c, optarg ?: "");
  while (optind < 12) printf("%s\n", words[optind++]);
}

int main() {
  options();
  const char* integers[] = {"  -42x", "0x1F", "0x", "0755", "+", "9223372036854775808", "-99999999999999999999"};
  for (const char* text : integers) showInteger(text, 0);
  showInteger("zz!", 36);
  showInteger("1012", 2);

  const char* floats[] = {"0.1", "-.5e1x", "1e", "1e23", "9007199254740993", "9007199254740993.0000000000001",
                          "1.00000005960464477539062501", "2.2250738585072011e-308", "2.4703282292062328e-324",
                          "1e-400", "1.7976931348623159e308", "0x1.8p1", "-Infinity", "nan(7)", "."};
  for (const char* text : floats) showFloat(text);
  printf("%d %ld %g\n", atoi(" 12 monkeys"), atol("-3000000000"), atof("2.5e-1"));

  char operation[8], rest[16], letter;
  unsigned long address;
  short size;
  int used, a, b, c;
  float weight;
  double delay;
  int count = sscanf(" LOAD 0x7fff0010,8 w=0.25 1e3 k", "%7s %lx,%hd w=%f%n %lf %c", operation, &address, &size, &weight,
                     &used, &delay, &letter);
  printf("%d: %s %lu %d %g %d %g %c\n", count, operation, address, size, weight, used, delay, letter);
  count = sscanf("010 0x10 12345", "%i %i %*2d%d", &a, &b, &c);
  printf("%d: %d %d %d\n", count, a, b, c);
  count = sscanf("key_1=some text;", "%[a-z_0-9]=%[^;]", operation, rest);
  printf("%d: %s, %s\n", count, operation, rest);
  printf("%d %d %d\n", sscanf("  ", "%d", &a), sscanf("x", "%d", &a), sscanf("1;2", "%d,%d", &a, &b));
  return 0;
}
