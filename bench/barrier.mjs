// Measures what a phase's barrier costs on this machine, and predicts it up to 64 cores: node bench/barrier.mjs
import os from 'node:os';
import { compile, load } from '../dist/index.js';

const CYCLES = Number(process.argv[2] ?? 500_000);
const ROUNDS = 5;
const LARGEST = 64;
/** Microseconds of work in one phase, over all modules. */
const WORK = [1, 10, 100, 1000];

// A module for each worker, which never sleeps and does next to nothing.
const source = (modules) => `
module Top submodule_array n[${modules}] : Ticker end module
module Ticker
  decl $unsigned ticks = 0; char apart[256];$
  behavior do $ticks++;$; wait; while (true) end do; end behavior
end module`;

async function nanosecondsPerPhase(workers) {
  const { wasm } = await compile({ files: { 'ticker.sitar': source(workers) } });
  const simulation = await load(wasm, { workers, exactWorkers: true });
  let best = Infinity;
  for (let round = 0; round <= ROUNDS; round++) {
    const start = performance.now();
    await simulation.run(CYCLES);
    best = Math.min(best, (1e6 * (performance.now() - start)) / (2 * CYCLES));
  }
  const ticks = simulation.get(`TOP.n[${workers - 1}].ticks`);
  if (ticks !== 2 * CYCLES * (ROUNDS + 1)) throw new Error(`a module had ${ticks} turns`);
  await simulation.close();
  return best;
}

/** The dissemination barrier takes this many rounds, each of one signal from one core to another. */
const roundsOf = (workers) => Math.ceil(Math.log2(workers));

const counts = Array.from({ length: roundsOf(LARGEST) }, (_, power) => 2 << power);
const available = counts.filter((workers) => workers <= os.availableParallelism());
if (available.length === 0) throw new Error('this needs at least two cores');
const alone = await nanosecondsPerPhase(1);
const measured = new Map();
for (const workers of available) measured.set(workers, (await nanosecondsPerPhase(workers)) - alone);

// Least squares, through the origin.
const total = (term) => available.reduce((sum, workers) => sum + term(workers), 0);
const perRound =
  total((workers) => measured.get(workers) * roundsOf(workers)) / total((workers) => roundsOf(workers) ** 2);

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
console.log(
  `${os.cpus()[0].model}: a phase on one worker takes ${alone.toFixed(0)} ns, a round ${perRound.toFixed(0)} ns.`,
);
console.log('The prediction assumes even load, no cut nets, and the same delay between any two cores.\n');
const headings = [
  'Workers',
  'Barrier, measured',
  'Barrier, predicted',
  ...WORK.map((work) => `Predicted gain, ${work} µs a phase`),
];
row(headings);
row(headings.map(() => '---'));
for (const workers of counts) {
  const barrier = perRound * roundsOf(workers);
  const gains = WORK.map((work) => `${((1000 * work) / ((1000 * work) / workers + barrier)).toFixed(1)}×`);
  row([
    workers,
    measured.has(workers) ? `${measured.get(workers).toFixed(0)} ns` : '',
    `${barrier.toFixed(0)} ns`,
    ...gains,
  ]);
}
