// The stream catches what its buffer throws, though the program has no handler of its own.
#include <iostream>

void refuse() { throw "full"; }
struct Full : std::streambuf {
  int overflow(int) override { return refuse(), 0; }
};

int main() {
  Full full;
  std::ostream log(&full);
  log << 42;
  std::cout << log.bad() << '\n';
}
