// The benchmark. README.md gives its method and its options.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readOptions } from './harness/options.mjs';
import { printHeading, printRows } from './harness/report.mjs';
import { compareRuns } from './measures/comparisons.mjs';
import { measureBuilds } from './measures/build.mjs';
import { measureEditor } from './measures/editor.mjs';
import { measureMpi } from './measures/mpi.mjs';
import { measureScale } from './measures/scale.mjs';
import { measureStatistics } from './measures/statistics.mjs';
import { measureStatisticsOff } from './measures/statistics-off.mjs';
import { measureStep } from './measures/step.mjs';
import { COMPARISONS } from './measures/targets.mjs';

const OTHER_MEASURES = {
  scale: measureScale,
  build: measureBuilds,
  step: measureStep,
  stats: measureStatistics,
  'stats-off': measureStatisticsOff,
  editor: measureEditor,
  mpi: measureMpi,
};

function main(scratch) {
  const options = readOptions([...new Set(COMPARISONS.map(({ name }) => name)), ...Object.keys(OTHER_MEASURES)]);
  if (!options) return;
  const session = { ...options, scratch };
  const isChosen = (name) => options.measures.length === 0 || options.measures.includes(name);
  printHeading(session);
  const comparisons = COMPARISONS.filter(({ name }) => isChosen(name));
  const rows = compareRuns(comparisons, session);
  // These have workloads of their own, so --workload leaves them out unless they are named.
  for (const [name, measure] of Object.entries(OTHER_MEASURES))
    if (options.workloads.length > 0 ? options.measures.includes(name) : isChosen(name))
      rows.push(...measure(session).map((row) => ({ name, ...row })));
  printRows(rows);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-bench-'));
try {
  main(scratch);
} catch (error) {
  console.error(`bench: error: ${error.message}`);
  process.exitCode = 1;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
