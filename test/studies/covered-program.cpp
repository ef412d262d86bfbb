// A program whose coverage is compared with gcov's.
struct Meter {
  int total;
  void add(int amount) {
    total += amount;
  }
};

static int collatz(long n) {
  int steps = 0;
  while (n != 1) {
    n = n % 2 ? 3 * n + 1 : n / 2;
    steps++;
  }
  return steps;
}

int fib(int n) {
  if (n < 2) return n;
  return fib(n - 1) + fib(n - 2);
}

int never(int n) {
  if (n > 0 && n < 5)
    return 1;
  return 0;
}

int main() {
  Meter meter = {0};
  for (int i = 1; i < 30; i++) {
    if (i % 3 == 0 || (i > 20 && !(i & 1)))
      continue;
    else if (i == 28)
      break;
    bool isLong = collatz(i) > 10 && i != 7;
    switch (i % 5) {
      case 0:
      case 1:
        meter.add(1);
      case 2:
        meter.add(isLong);
        break;
      default:
        meter.add(3);
    }
  }
  int values[] = {3, 1, 4};
  for (int value : values)
    meter.add(fib(value));
  int left = 3;
  do {
    left--;
  } while (left > 0);
again:
  if (++left < 4)
    goto again;
  for (int i = 0; i < 4; i++) meter.add(i);
  return meter.total == 0;
}
