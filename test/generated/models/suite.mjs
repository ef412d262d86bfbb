// Compares generated models' output and final state, on several numbers of workers, with the interpreter's.
import { Findings, firstDifference, groupBy, range } from '../findings.mjs';
import { Supervised } from '../supervised.mjs';
import { batchKey, combine, cyclesOf, generateModel } from './generate.mjs';
import { interpret } from './interpret.mjs';
import { printModels } from './print.mjs';

const SECONDS = 120;

function differenceFrom(expected, { problem, output, values }) {
  if (problem) return problem;
  const wrongMembers = [...expected.members].flatMap(([name, value], index) =>
    values[index] === value ? [] : `${name} ends as ${values[index]}, not ${value}`,
  );
  return firstDifference(expected.output, output) ?? wrongMembers[0];
}

export async function runModels({ seed, count, workers = [1, 2, 3, 5], schedule, ranks, without, ...reporting }) {
  const findings = new Findings('models', reporting);
  const simulator = new Supervised(new URL('../simulate.mjs', import.meta.url));

  async function check(models) {
    const [sources, cycles] = [printModels(models), cyclesOf(models[0].seed)];
    const expected = interpret(combine(models), cycles);
    const runs = workers.map((count) => ({
      options: { workers: count, ...(schedule && { schedule }) },
      // A pause must not show either.
      slices: count === 3 ? [7, 1, cycles - 8] : [cycles],
      members: [...expected.members.keys()],
      ranks,
    }));
    const { problem, results } = await simulator.ask({ files: sources, runs }, SECONDS);
    const files = { ...sources, cycles: `${cycles}\n`, 'expected.txt': expected.output };
    if (problem) return { problem, files };
    const differences = results.map((result) => differenceFrom(expected, result));
    const wrong = differences.findIndex(Boolean);
    if (wrong < 0) return undefined;
    const counts = workers.filter((_, index) => differences[index]).join(', ');
    return {
      problem: `with workers ${counts}: ${differences[wrong]}`,
      files: { ...files, 'actual.txt': results[wrong].output },
    };
  }

  try {
    for (const seeds of groupBy(range(seed, count), batchKey)) {
      const models = seeds.map((one) => generateModel(one, { without }));
      await findings.checkBatch(models, check);
      if (findings.isFull) break;
    }
  } finally {
    simulator.close();
  }
  return findings.result;
}
