// Long runs of the generated suites, on the built package. See test/generated/README.md.
import { parseArgs } from 'node:util';
import { FEATURES as CONTROL_FEATURES } from '../generated/control-flow/generate.mjs';
import { runControlFlow } from '../generated/control-flow/suite.mjs';
import { FEATURES as CSMITH_FEATURES } from '../generated/csmith/generate.mjs';
import { runCsmith, runCsmithAsC } from '../generated/csmith/suite.mjs';
import { runFloats } from '../generated/floats/suite.mjs';
import { runFuzz } from '../generated/fuzz/suite.mjs';
import { FEATURES as MODEL_FEATURES } from '../generated/models/generate.mjs';
import { runModels } from '../generated/models/suite.mjs';
import { FEATURES as PROGRAM_FEATURES } from '../generated/programs/generate.mjs';
import { runPrograms } from '../generated/programs/suite.mjs';
import { FEATURES as RESUME_FEATURES } from '../generated/resume/plans.mjs';
import { runResume } from '../generated/resume/suite.mjs';

const SUITES = {
  programs: { run: runPrograms, count: 2000, features: PROGRAM_FEATURES },
  'control-flow': { run: runControlFlow, count: 20_000, features: CONTROL_FEATURES },
  csmith: { run: runCsmith, count: 5000, features: CSMITH_FEATURES },
  'csmith-c': { run: runCsmithAsC, count: 5000, features: CSMITH_FEATURES },
  models: {
    run: runModels,
    count: 2000,
    features: { ...MODEL_FEATURES, types: 0.6, settings: 0.3, latency: 0.5, generics: 0.4 },
  },
  floats: { run: runFloats, count: 100_000, features: {} },
  fuzz: { run: runFuzz, count: 100_000, features: {} },
  resume: { run: runResume, count: 200, features: RESUME_FEATURES },
};

const USAGE = `usage: node test/long/run.mjs [SUITE…] [--count N] [--seed S] [--out DIR] [--max-failures N]
  programs:     [--without FEATURE,…] [--batch N] [--sanitize] [--main]
  control-flow: [--without FEATURE,…] [--batch N] [--sanitize] [--cache DIR] [--oracle-only]
  csmith, csmith-c: as control-flow
  floats, fuzz
  resume:       [--without sweeps,mpi]
  models:       [--without FEATURE,…] [--workers N,…] [--schedule NAME] [--ranks N] [--main] [--embed]`;

const PROGRESS_MILLISECONDS = 20_000;

function readArguments() {
  const strings = ['count', 'seed', 'out', 'max-failures', 'without', 'batch', 'workers', 'schedule', 'ranks', 'cache'];
  const options = Object.fromEntries(strings.map((name) => [name, { type: 'string' }]));
  for (const name of ['main', 'embed', 'sanitize', 'oracle-only']) options[name] = { type: 'boolean' };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const names = positionals.length > 0 ? positionals : Object.keys(SUITES);
  for (const name of names) if (!Object.hasOwn(SUITES, name)) throw new Error(`there is no suite '${name}'`);

  const features = names.flatMap((name) => Object.keys(SUITES[name].features));
  const without = values.without?.split(',');
  const unknown = without?.find((feature) => !features.includes(feature));
  if (unknown !== undefined) throw new Error(`'${unknown}' is not one of the features: ${features.join(', ')}`);

  function number(text, least = 1) {
    if (text === undefined) return undefined;
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new Error(`'${text}' is not a whole number from ${least} up`);
    return Number(text);
  }
  return {
    ...values,
    names,
    without,
    seed: number(values.seed, 0) ?? 1,
    count: number(values.count),
    ranks: number(values.ranks),
    batch: number(values.batch),
    oracleOnly: values['oracle-only'],
    maxFailures: number(values['max-failures']),
    workers: values.workers?.split(',').map((text) => number(text)),
  };
}

async function runSuite(name, options) {
  const count = options.count ?? SUITES[name].count;
  const start = performance.now();
  let lastReport = start;
  const {
    checked,
    failures,
    accepted,
    refused,
    byStage,
    undivided,
    byKind,
    skipped = {},
  } = await SUITES[name].run({
    ...options,
    count,
    onFailure: ({ folder, problem }) => console.log(`${folder}: ${problem.split('\n', 4).join('\n').slice(0, 800)}`),
    onProgress(done) {
      if (performance.now() - lastReport < PROGRESS_MILLISECONDS) return;
      lastReport = performance.now();
      console.error(`${name}: ${done} of ${count}`);
    },
  });
  const seconds = Math.round((performance.now() - start) / 1000);
  const tally = accepted === undefined ? '' : ` (${accepted} accepted, ${refused} refused; ${JSON.stringify(byStage)})`;
  const skips = Object.entries(skipped).map(([reason, number]) => `, ${number} skipped as ${reason}`);
  console.log(
    `${name}: ${checked} of ${count} checked in ${seconds} s${tally}${skips.join('')}, ${failures.length} failures saved`,
  );
  if (byKind) console.log(`${name}: ${JSON.stringify(byKind)}`);
  if (undivided) console.log(`${name}: ${undivided} were in builds that could use only one worker`);
  if (failures.length > 0) process.exitCode = 1;
}

let options;
try {
  options = readArguments();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
for (const name of options.names) await runSuite(name, options);
