// Chooses a round's run or sweep. A plan gives the command for each attempt, and says which files must come out alike.
import fs from 'node:fs';
import path from 'node:path';

/** Of every five seeds, the one with this remainder gives such a round. The others are plain runs. */
export const FEATURES = { sweeps: 2, mpi: 4 };

const CHECKPOINT = 'run.ckpt';

export function planRound(seed, random, without) {
  const has = (feature) => seed % 5 === FEATURES[feature] && !without.includes(feature);
  return has('sweeps') ? planSweep(random) : planRun(random, has('mpi'));
}

function planRun(random, usesRanks) {
  const cycles = random.between(15_000, 30_000);
  const maybe = (chance, ...words) => (random.chance(chance) ? words.map(String) : []);
  const lastCycle = 2 * random.between(Math.floor(0.4 * cycles), (cycles >> 1) - 1);
  const ending = random.pick(['', '', '', '', 'failsAt', 'stopsAt']);
  // Each phase of a waveform is slow, and more so on ranks.
  const from = random.below(cycles);
  const window = ['--from', from, '--to', from + random.between(1, usesRanks ? 300 : 3000)];
  const study = [
    ...['run', '../model.wasm', '--cycles', `${cycles}`, '--seed', `${random.between(1, 1000)}`],
    ...(ending ? ['--set', `TOP.scribe.${ending}=${lastCycle}`] : []),
    ...maybe(0.5, '--set', `TOP.node[*].load=0.${random.between(1, 9)}`),
    ...['--stats', random.pick(['stats.csv', 'stats.json']), '--watch', '**.state'],
    ...maybe(0.5, '--warmup', random.below(cycles >> 1)),
    ...maybe(0.6, '--every', random.between(500, 8000)),
    ...maybe(0.8, '--log-dir', 'logs'),
    ...maybe(0.6, '--vcd', random.pick(['wave.vcd', 'wave.vcd.gz']), ...window),
  ];
  const saving = ['--checkpoint', CHECKPOINT, '--checkpoint-every', `${random.between(2000, 12_000)}`];
  return {
    kind: usesRanks ? 'run on ranks' : 'run',
    unbroken: { words: [...study, '--workers', '1'] },
    status: ending === 'failsAt' ? 3 : 0,
    /** The first attempt of a round with MPI is on ranks, and the others are on any number of them or none. */
    attempt(folder, isFirst) {
      const ranks = usesRanks ? random.pick(isFirst ? [2, 2, 3] : [0, 0, 1, 2, 3]) : 0;
      const restoring = fs.existsSync(path.join(folder, CHECKPOINT)) ? ['--restore', CHECKPOINT] : [];
      const workers = ['--workers', ranks ? '1' : random.pick(['1', '1', '2', 'auto'])];
      const schedule = maybe(ranks ? 0 : 0.2, '--schedule', 'lookahead');
      return { words: [...study, ...saving, ...restoring, ...workers, ...schedule], ranks };
    },
    // Other ranks finish the phase in which a module fails, and a waveform shows that.
    isCompared: (name) => name !== CHECKPOINT && !(usesRanks && ending === 'failsAt' && name.startsWith('wave')),
    comparesOutput: true,
  };
}

/** There are few different sweeps, since the rounds can then share the unbroken ones. */
function planSweep(random) {
  const lists = random.pick([
    ['--set', 'TOP.node[*].load=0.2,0.6', '--seed', '1..3', '--warmup', '500'],
    ['--set', 'TOP.scribe.failsAt=-1,9000', '--seed', '1..3', '--keep-output'],
  ]);
  const words = ['sweep', '../model.wasm', '--cycles', '20000', '-o', 'study', ...lists];
  const isUnderWay = (folder) => fs.existsSync(path.join(folder, 'study'));
  return {
    kind: 'sweep',
    unbroken: { words: [...words, '--jobs', '1'], isUnderWay },
    status: lists.includes('--keep-output') ? 3 : 0,
    attempt: () => ({ words: [...words, '--jobs', `${random.between(1, 2)}`], isUnderWay }),
    isCompared: () => true,
  };
}
