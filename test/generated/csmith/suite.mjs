// Compares the output of Csmith's programs with g++'s. Csmith promises neither that a program ends nor that it is legal
// C++, so some are skipped.
import { compareWithOracle } from '../compare.mjs';
import { generateCsmith } from './generate.mjs';

export function runCsmith({ without, batch = 40, ...options }) {
  const makeProgram = (seed, cache) => generateCsmith(seed, { without, cache });
  return compareWithOracle('csmith', makeProgram, { batch, maySkip: true, ...options });
}
