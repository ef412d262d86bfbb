// Compares the output of Csmith's programs with g++'s, or as C with gcc's. Csmith promises neither that a program ends
// nor that it is legal C++, so some are skipped.
import { compareWithOracle } from '../compare.mjs';
import { generateCsmith } from './generate.mjs';

function run(suite, isC, { without, batch = 40, ...options }) {
  const makeProgram = (seed, cache) => generateCsmith(seed, { without, cache, isC });
  return compareWithOracle(suite, makeProgram, { batch, maySkip: true, ...options });
}

export const runCsmith = (options) => run('csmith', false, options);
export const runCsmithAsC = (options) => run('csmith-c', true, options);
