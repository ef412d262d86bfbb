// Compares generated models with the interpreter: their output and final state on several numbers of workers, and their
// groups with the dependences that the interpreter met. A missing group is so found even if no run loses the race.
import { Findings, firstDifference, groupBy, range } from '../findings.mjs';
import { Random } from '../random.mjs';
import { Supervised } from '../supervised.mjs';
import { hasClocks, withoutClocks } from './clocks.mjs';
import { planChanges, printMain } from './drivers.mjs';
import { batchKey, combine, cyclesOf, generateModel } from './generate.mjs';
import { withGenerics } from './generics.mjs';
import { interpret } from './interpret.mjs';
import { withoutLatency } from './latency.mjs';
import { printModels } from './print.mjs';
import { PAIR, withTypesAndSettings } from './typed.mjs';

const SECONDS = 300;
const SCHEDULES = ['barrier', 'lookahead'];
/** On this many workers the host divides the modules, and the run is paused twice. Neither may show. */
const PAUSED_WORKERS = 3;

/** Places the modules at random. The host would keep each model of a batch on one worker, and cut no net. */
function scatter(modules, parts, random) {
  return modules.map((name) => `${name} ${random.below(parts)}\n`).join('');
}

function planRuns({ modules, members }, cycles, random, { workers = [1, 2, 3, 5], schedule, ranks, main }) {
  function schedulesFor(count) {
    if (schedule || ranks || main || count === 1) return [schedule ?? 'barrier'];
    // Each thread takes time to start, so larger numbers of workers get one schedule each.
    return count === 2 ? SCHEDULES : [random.pick(SCHEDULES)];
  }
  return workers.flatMap((count) =>
    schedulesFor(count).map((name) => {
      const isScattered = ranks || (!main && count > 1 && count !== PAUSED_WORKERS);
      const partition = isScattered ? scatter(modules, ranks ?? count, random) : undefined;
      return {
        title: `${count} with ${name}`,
        options: { workers: partition && !ranks ? undefined : count, schedule: name, partition },
        slices: count === PAUSED_WORKERS ? [7, 1, cycles - 8] : [cycles],
        members: [...members.keys()],
        ranks,
      };
    }),
  );
}

function missingBonds({ dependences }, { groups }) {
  const groupOf = new Map(groups.flatMap((group) => group.modules.map((name) => [name, group])));
  return dependences
    .filter(({ modules: [one, other] }) => !groupOf.has(one) || groupOf.get(one) !== groupOf.get(other))
    .map(({ modules, reason }) => `${modules.join(' and ')} aren't in one group, though ${reason}`);
}

function differencesFrom(expected, { problem, output, values }) {
  if (problem) return [problem];
  const wrongMembers = [...expected.members].flatMap(([name, value], index) =>
    !values || values[index] === value ? [] : `${name} ends as ${values[index]}, not ${value}`,
  );
  return [firstDifference(expected.output, output), ...wrongMembers].filter(Boolean);
}

/** Every name and label in a model has its tag. */
function modelsNamedIn(problems, models) {
  const tags = new Set(problems.join('\n').match(/(?<![a-z])s\d+/g));
  const named = models.filter(({ tag }) => tags.has(tag));
  return named.length > 0 ? named : undefined;
}

/** `undivided` counts the models of batches that had to run on one worker, which tests little. */
export async function runModels({ seed, count, workers, schedule, ranks, without, main, embed, ...reporting }) {
  const findings = new Findings('models', reporting);
  const simulator = new Supervised(new URL('../simulate.mjs', import.meta.url));
  let undivided = 0;

  async function check(models) {
    const [sources, cycles] = [printModels(models), cyclesOf(models[0].seed)];
    const [top, random, isDriven] = [combine(models), new Random(models[0].seed), main || embed];
    const changes = isDriven ? planChanges(interpret(top, 0).modules.slice(1), cycles, random) : [];
    const expected = interpret(top, cycles, changes);
    if (main) sources['main.cpp'] = printMain(changes, cycles);
    const planned = planRuns(expected, cycles, random, { workers: embed ? [1] : workers, schedule, ranks, main });
    const equivalent = !isDriven && withoutLatency(sources);
    const typed = withTypesAndSettings(sources['model.sitar'], { without, maySet: !ranks && !embed });
    sources['model.sitar'] = withGenerics(typed.text, without);
    sources['shared.h'] += PAIR;
    // Ranks give the members through the statistics, which rule out windows.
    if (equivalent && ranks) planned.push(...planned.map((run) => ({ ...run, members: [] })));
    const job = {
      files: sources,
      runs: planned.map((run) => ({ ...run, options: { ...run.options, set: typed.set }, changes })),
      explains: !isDriven,
    };
    const { runs } = job;
    const { problem, results, explanation } = await simulator.ask({ ...job, target: embed && 'embed' }, SECONDS);
    const files = { ...sources, cycles: `${cycles}\n`, 'expected.txt': expected.output };
    files['settings.toml'] = Object.entries(typed.set)
      .map(([name, value]) => `"${name}" = "${value}"\n`)
      .join('');
    if (problem) return { problem, files, suspects: modelsNamedIn([problem], models) };
    if (models.length > 1 && explanation?.mostWorkers === 1) undivided += models.length;

    const differences = results.map((result) => differencesFrom(expected, result));
    const wrong = differences.findIndex((list) => list.length > 0);
    const problems = explanation ? missingBonds(expected, explanation) : [];
    const suspects = modelsNamedIn([...problems, ...differences.flat()], models);
    if (wrong >= 0) {
      const titles = runs.filter((_, index) => differences[index].length > 0).map(({ title }) => title);
      problems.unshift(`on workers ${titles.join(', ')}: ${differences[wrong][0]}`);
      files['actual.txt'] = results[wrong].output;
      if (runs[wrong].options.partition) files['partition.txt'] = runs[wrong].options.partition;
    }
    if (problems.length > 0) return { problem: problems.join('\n'), files, suspects };
    // Neither rewriting knows of the other's feature, so only the interpreter judges a model that has both.
    if (isDriven || Boolean(equivalent) === hasClocks(sources)) return undefined;
    if (equivalent) return checkEquivalent('latency', equivalent, cycles, expected);
    const unclocked = withoutClocks(printModels(models), expected.units, cycles);
    return checkEquivalent('clocks', unclocked, cycles, interpret(top, cycles, [], true));
  }

  async function checkEquivalent(feature, files, cycles, expected) {
    const runs = [{ options: { workers: 1 }, slices: [cycles], members: [...expected.members.keys()] }];
    const { problem, results } = await simulator.ask({ files, runs }, SECONDS);
    const [difference] = problem ? [problem] : differencesFrom(expected, results[0]);
    return difference && { problem: `written without ${feature}: ${difference}`, files };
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
  return { ...findings.result, undivided };
}
