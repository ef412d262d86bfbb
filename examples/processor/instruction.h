// The processor's instruction set, and its program.
#ifndef INSTRUCTION_H
#define INSTRUCTION_H

enum Opcode { SET, INCREMENT, MULTIPLY, PRINT, BRANCH_IF_LESS, HALT };
enum Register { NONE, COUNT, PRODUCT, LIMIT, REGISTER_COUNT };

// What travels down the pipeline.
struct Instruction {
  Opcode opcode;
  Register target, left, right;
  int constant;
  int epoch;   // set by fetch, and to SQUASHED by execute
  int a, b;    // set by decode
  int result;  // set by execute
};

const int SQUASHED = -1;

const Instruction PROGRAM[] = {
  // opcode        target   left     right    constant
  {SET,            COUNT,   NONE,    NONE,    0},
  {SET,            PRODUCT, NONE,    NONE,    1},
  {SET,            LIMIT,   NONE,    NONE,    6},
  {INCREMENT,      COUNT,   COUNT,   NONE,    0},  // address 3
  {MULTIPLY,       PRODUCT, PRODUCT, COUNT,   0},
  {PRINT,          NONE,    COUNT,   PRODUCT, 0},
  {BRANCH_IF_LESS, NONE,    COUNT,   LIMIT,   3},
  {HALT,           NONE,    NONE,    NONE,    0},
};

const int PROGRAM_LENGTH = sizeof PROGRAM / sizeof PROGRAM[0];

#endif
