// Runs the line for as many cycles as its argument says, either whole or one module at a time.
#include <string>
#include "Top.h"
using namespace sitar;

int main(int argc, char** argv) {
  int cycles = std::stoi(argv[1]); // first
  std::string order = argv[2];
  Top* top = new Top;
  top->setInstanceId("TOP");
  top->setHierarchicalId("");
  for (int phase = 0; phase < 2 * cycles; phase++) {
    if (order == "whole") top->runHierarchical(phase); // phase
    else if (order == "backwards") top->maker[0].run(2 * cycles - phase);
    else top->maker[0].run(phase), top->maker[1].run(phase), top->packer.run(phase);
  }
  while (order == "endless") cycles++; // spin
  return 7;
}
