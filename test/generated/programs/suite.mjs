// Compares generated programs' output with g++'s.
import path from 'node:path';
import { dist, Findings, firstDifference, groupBy, inScratchFolder, range, writeFiles } from '../findings.mjs';
import { linesOf, outputOf, SANITIZERS, SECONDS } from '../oracle.mjs';
import { Supervised } from '../supervised.mjs';
import { generateProgram } from './generate.mjs';
import { asModel, withMain } from './print.mjs';

const CYCLES = 20;

async function oracle(folder, sanitize) {
  await outputOf(folder, 'g++', '-std=c++17', '-w', ...(sanitize ? SANITIZERS : []), 'main.cpp', '-o', 'oracle');
  return outputOf(folder, path.join(folder, 'oracle'));
}

async function runMain(folder) {
  try {
    return { output: await outputOf(folder, process.execPath, path.join(dist, 'sitar.js'), 'run', 'main.cpp') };
  } catch (error) {
    return { problem: `sitar run ended with ${error.signal ?? error.code}: ${error.stderr}` };
  }
}

async function runModel(simulator, files) {
  const { problem, results } = await simulator.ask({ files, runs: [{ slices: [CYCLES] }] }, SECONDS);
  return problem ? { problem } : results[0];
}

/** With `main` the programs have their own `main`; otherwise each is a module. `sanitize` checks the generator. */
export async function runPrograms({ seed, count, batch = 25, without, main = false, sanitize = false, ...reporting }) {
  const findings = new Findings('programs', reporting);
  const simulator = new Supervised(new URL('../simulate.mjs', import.meta.url));

  const check = (programs) =>
    inScratchFolder(async (folder) => {
      const [plain, model] = [withMain(programs), asModel(programs)];
      writeFiles(folder, plain);
      // If g++ refuses a program, or it crashes there, the generator is wrong: that ends the suite.
      const expected = await oracle(folder, sanitize);
      const { problem, output = '' } = await (main ? runMain(folder) : runModel(simulator, model));
      const files = { ...plain, ...model, 'expected.txt': expected, 'actual.txt': output };
      if (problem) return { problem, files };
      const difference = (program) => firstDifference(linesOf(expected, program), linesOf(output, program));
      const suspects = programs.filter(difference);
      return suspects.length > 0 ? { problem: difference(suspects[0]), files, suspects } : undefined;
    });

  try {
    for (const seeds of groupBy(range(seed, count), (one) => Math.floor((one - seed) / batch))) {
      const programs = seeds.map((one) => generateProgram(one, { without }));
      await findings.checkBatch(programs, check);
      if (findings.isFull) break;
    }
  } finally {
    simulator.close();
  }
  return findings.result;
}
