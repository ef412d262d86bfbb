// Compares the output of programs that are mostly control flow with g++'s.
import { compareWithOracle } from '../compare.mjs';
import { asClass, asModule } from '../programs/print.mjs';
import { generateControlFlow, PRELUDE } from './generate.mjs';

/** One program in so many is a module, which takes longer to build than a class does. */
const MODULE_EVERY = 8;

function makeProgram(seed, without) {
  const program = generateControlFlow(seed, { without });
  const { name, header } = program;
  const source = `#include "${name}.h"\n${asClass(program)}void run_${name}() { Run_${name}().run(); }\n`;
  const files = { 'prelude.h': PRELUDE, [`${name}.h`]: header };
  return { seed, name, files, source, module: seed % MODULE_EVERY === 0 ? asModule(program) : undefined };
}

export function runControlFlow({ without, batch = 100, ...options }) {
  return compareWithOracle('control-flow', (seed) => makeProgram(seed, without), { batch, ...options });
}
