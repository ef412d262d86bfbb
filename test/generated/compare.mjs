// Compares what batches of programs print with what the oracle says. oracle.mjs describes a program. One that also has
// a `module`, the text of a module `Run_<name>` that prints the same, is built in that form. `Top` calls the others.
import { Cache } from './cache.mjs';
import { Findings, firstDifference, groupBy, range } from './findings.mjs';
import { askOracle, filesOf, linesOf, SANITIZERS, SECONDS } from './oracle.mjs';
import { Supervised } from './supervised.mjs';

const CYCLES = 20;
const RUN_SECONDS = 10;

/** Calling through a volatile table keeps the programs from being inlined into one huge function. */
function asModel(programs) {
  const [modules, plain] = [programs.filter(({ module }) => module), programs.filter(({ module }) => !module)];
  const table = [...plain.map(({ name }) => `run_${name}`), 'nullptr'].join(', ');
  const calls = `${plain.map(({ source }) => source).join('')}
void (*volatile programs[])() = {${table}};
void runPrograms() { for (int index = 0; programs[index]; index++) programs[index](); }
`;
  const top = `module Top
include $void runPrograms();$
${modules.map(({ name }) => `submodule run_${name} : Run_${name}\n`).join('')}behavior
$runPrograms();$;
end behavior
end module
`;
  return {
    ...filesOf(programs),
    'programs.cpp': calls,
    'model.sitar': top + modules.map(({ module }) => module).join(''),
  };
}

function withMain(programs) {
  const calls = programs.map(({ name }) => `  run_${name}();\n`).join('');
  return `${programs.map(({ source }) => source).join('')}int main() {\n${calls}}\n`;
}

async function check(simulator, programs) {
  const model = asModel(programs);
  const built = await simulator.ask({ files: model }, SECONDS);
  const answer = built.problem ? built : await simulator.ask({ runs: [{ slices: [CYCLES] }] }, RUN_SECONDS);
  const { problem, output = '' } = answer.problem ? answer : answer.results[0];
  const expected = programs.map((program) => `${program.expected}\n`).join('');
  const files = { ...model, 'main.cpp': withMain(programs), 'expected.txt': expected, 'actual.txt': output };
  if (problem) return { problem, files };
  const difference = (program) => firstDifference(program.expected, linesOf(output, program));
  const suspects = programs.filter(difference);
  return suspects.length > 0 ? { problem: difference(suspects[0]), files, suspects } : undefined;
}

/**
 * `makeProgram(seed, cache)` gives a program. With `maySkip`, those that have no output under g++ are counted by
 * reason. Otherwise they show that the generator is wrong, which ends the suite. `oracleOnly` just fills the cache.
 */
export async function compareWithOracle(suite, makeProgram, options) {
  const { seed, count, batch, sanitize = false, maySkip = false, oracleOnly = false } = options;
  const findings = new Findings(suite, options);
  const simulator = new Supervised(new URL('simulate.mjs', import.meta.url));
  const cache = new Cache(options.cache);
  const skipped = {};
  try {
    for (const seeds of groupBy(range(seed, count), (one) => Math.floor((one - seed) / batch))) {
      const made = [];
      for (const one of seeds) made.push(await makeProgram(one, cache));
      const answers = await askOracle(made, { cache, flags: sanitize ? SANITIZERS : [] });
      const programs = made.flatMap((program, index) => {
        const { output, skipped: reason, detail = '' } = answers[index];
        if (!reason) return { ...program, expected: output };
        if (!maySkip) throw new Error(`the generator is wrong at seed ${program.seed}: ${reason}\n${detail}`);
        skipped[reason] = (skipped[reason] ?? 0) + 1;
        return [];
      });
      if (oracleOnly || programs.length === 0) findings.count(programs.length);
      else await findings.checkBatch(programs, (some) => check(simulator, some));
      if (findings.isFull) break;
    }
  } finally {
    simulator.close();
  }
  return { ...findings.result, skipped };
}
