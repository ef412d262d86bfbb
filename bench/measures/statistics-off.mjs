// What the study features cost a run that uses none. Meters are their only code in a model's turns and phases, so the
// comparison is with a model from a copy of the compiler that leaves those out.
import fs from 'node:fs';
import path from 'node:path';
import { timeChecked } from '../harness/contenders.mjs';
import { bestOfRounds } from '../harness/process.mjs';
import { printTimes, times, verdict } from '../harness/report.mjs';
import { PROGRAM, runCommand } from '../harness/sitar.mjs';
import { ROOT, Workload } from '../harness/workloads.mjs';
import { namesToMeasure } from './statistics.mjs';

/** Two timings of the same model differ by about this much. */
const MOST = 1.03;
const SWITCH = 'export const HAS_METERS = ';

export function measureStatisticsOff(session) {
  const bare = withoutMeters(session);
  return namesToMeasure(session).map((name) => {
    const workload = new Workload(name);
    const trial = (builder) => {
      const command = runCommand(workload, builder, { workers: 1 });
      return () => timeChecked(workload, { command }, session);
    };
    const trials = { plain: trial(session), 'without meters': trial(bare), 'plain again': trial(session) };
    const seconds = bestOfRounds(trials, session);
    printTimes(name, seconds);
    const ratio = seconds.plain / seconds['without meters'];
    const title = `time with unused meters on ${name}`;
    return { title, result: times(ratio), target: `≤ ${times(MOST)}`, mark: verdict(ratio <= MOST) };
  });
}

/** A session whose models are built by that copy. */
function withoutMeters(session) {
  const scratch = path.join(session.scratch, 'without-meters');
  const copy = path.join(scratch, 'dist');
  // V8's bytecode holds the original text.
  fs.cpSync(path.dirname(PROGRAM), copy, { recursive: true, filter: (file) => !file.endsWith('.bytecode') });
  fs.copyFileSync(path.join(ROOT, 'package.json'), path.join(scratch, 'package.json'));
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(scratch, 'node_modules'), 'junction');
  const script = path.join(copy, 'compiler.js');
  const text = fs.readFileSync(script, 'latin1');
  if (!text.includes(`${SWITCH}true`)) throw new Error(`the compiler's kernel has no '${SWITCH}true'`);
  fs.writeFileSync(script, text.replace(`${SWITCH}true`, `${SWITCH}false`), 'latin1');
  return { ...session, scratch, compiler: path.join(copy, path.basename(PROGRAM)) };
}
