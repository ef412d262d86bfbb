// A loop that tests eof() too early uses its last value twice, at every level of g++'s optimisation.
#include <cstdio>
#include <iostream>
#include <sstream>

int main() {
  std::istringstream letters("ab\n"), numbers("4 7\n");
  while (!letters.eof()) {
    char letter;
    letters.get(letter);
    std::cout << letter;
  }
  while (!numbers.eof()) {
    int number;
    numbers >> number;
    std::cout << number << ' ';
  }
  for (const char* field : {"2.5", "none"}) {
    double value;
    std::sscanf(field, "%lf", &value);
    std::cout << value << '\n';
  }
  return 0;
}
