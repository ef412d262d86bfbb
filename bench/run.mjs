// The benchmark. README.md gives its method and its options.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readOptions } from './harness/options.mjs';
import { attempt } from './harness/process.mjs';
import { printHeading, printRows } from './harness/report.mjs';
import { measureChecked } from './measures/checked.mjs';
import { compareRuns, prepareRuns } from './measures/comparisons.mjs';
import { measureBuilds, measureLongBehaviors, measureRebuilds } from './measures/build.mjs';
import { measureDebugger } from './measures/debugger.mjs';
import { measureEditor } from './measures/editor.mjs';
import { measureMessages } from './measures/messages.mjs';
import { measureScale } from './measures/scale.mjs';
import { measureStatistics, measureStatisticsOff } from './measures/statistics.mjs';
import { measureStep } from './measures/step.mjs';
import { COMPARISONS } from './measures/targets.mjs';

const OTHER_MEASURES = {
  scale: measureScale,
  build: measureBuilds,
  length: measureLongBehaviors,
  rebuild: measureRebuilds,
  messages: measureMessages,
  step: measureStep,
  stats: measureStatistics,
  'stats-off': measureStatisticsOff,
  debugger: measureDebugger,
  checked: measureChecked,
  editor: measureEditor,
};

function main(scratch) {
  const options = readOptions([...new Set(COMPARISONS.map(({ name }) => name)), ...Object.keys(OTHER_MEASURES)]);
  if (!options) return;
  const session = { ...options, scratch, builds: options.builds ?? scratch, cache: path.join(scratch, 'cache') };
  const isChosen = (name) => options.measures.length === 0 || options.measures.includes(name);
  const comparisons = COMPARISONS.filter(({ name }) => isChosen(name));
  if (options.buildOnly) return void prepareRuns(comparisons, session);
  printHeading(session);
  const rows = compareRuns(comparisons, session);
  // These have workloads of their own, so --workload leaves them out unless they are named.
  for (const [name, measure] of Object.entries(OTHER_MEASURES))
    if (options.workloads.length > 0 ? options.measures.includes(name) : isChosen(name))
      rows.push(...attempt(() => measure(session), [{ title: '', mark: 'FAILED' }]).map((row) => ({ name, ...row })));
  printRows(rows);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-bench-'));
attempt(() => main(scratch));
fs.rmSync(scratch, { recursive: true, force: true });
