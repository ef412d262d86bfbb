// What a Crossbar and a MeshRouter have in common: a buffer for each input, and a round robin at each output.
#pragma once
#include <sitar_inport.h>
#include <sitar_outport.h>

namespace parts {

template <unsigned Width, int Inputs, int Outputs>
class Switch {
 public:
  // Call this in phase 0. It fills each empty buffer from its input. `route` gives a token's output.
  template <class Route>
  void take(sitar::inport<Width> (&rx)[Inputs], Route route) {
    for (int input = 0; input < Inputs; input++) {
      if (isHeld[input] || !rx[input].connected() || !rx[input].pull(items[input])) continue;
      isHeld[input] = true;
      wanted[input] = route(items[input]);
      waiting[wanted[input]]++;
    }
  }

  // Call this in phase 1. It sends at most one token on each output, and returns how many it has sent.
  int forward(sitar::outport<Width> (&tx)[Outputs]) {
    int sent = 0;
    for (int output = 0; output < Outputs; output++) {
      if (waiting[output] == 0) continue;
      int input = first[output];
      while (!isHeld[input] || wanted[input] != output) input = (input + 1) % Inputs;
      if (!tx[output].push(items[input])) continue;
      isHeld[input] = false;
      waiting[output]--;
      first[output] = (input + 1) % Inputs;
      sent++;
    }
    return sent;
  }

 private:
  sitar::token<Width> items[Inputs];
  bool isHeld[Inputs] = {};
  int wanted[Inputs] = {};
  int waiting[Outputs] = {};
  // For each output, the input that its round robin tries first.
  int first[Outputs] = {};
};

}  // namespace parts
