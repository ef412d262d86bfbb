#include <iostream>
#include <set>
#include "Top.h"

int once(int step) {
  static std::set<int> failed;
  if (failed.insert(step).second) throw step;
  std::cout << "step " << step << "\n";
  return 1;
}

int main() {
  sitar::Top top;
  for (uint64_t now = 0; now < 24; now++) {
    try {
      top.runHierarchical(now);
    } catch (int step) {
      std::cout << "step " << step << " failed in phase " << now << "\n";
    }
  }
}
