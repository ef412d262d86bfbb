// What statistics add to a whole run: with `--stats`, the writing of its file included, and without.
import fs from 'node:fs';
import path from 'node:path';
import { PROGRAM, runCommand } from '../harness/sitar.mjs';
import { LARGE_MESHES, ownWorkload, ROOT } from '../harness/workloads.mjs';
import { compareCommands } from './commands.mjs';

const SWITCH = 'export const HAS_METERS = ';

const usualWorkloads = () => [...LARGE_MESHES, 'tandem-idle'].map((name) => ownWorkload(name));

export function measureStatistics(session) {
  const flags = ['--stats', path.join(session.scratch, 'statistics.json')];
  return compareCommands('time with --stats', 1.15, usualWorkloads(), session, (workload) => ({
    '--stats': runCommand(workload, session, { flags }),
    plain: runCommand(workload, session),
  }));
}

/**
 * Meters are the study features' only code in a model's turns and phases, so the comparison is with a model from a copy
 * of the compiler that leaves those out. The target is about what two timings of the same model differ by.
 */
export function measureStatisticsOff(session) {
  const compiler = compilerWithoutMeters(session);
  return compareCommands('time with unused meters', 1.03, usualWorkloads(), session, (workload) => ({
    plain: runCommand(workload, session),
    'without meters': runCommand(workload, { ...session, compiler, cache: 'off' }),
    'plain again': runCommand(workload, session),
  }));
}

function compilerWithoutMeters(session) {
  const root = path.join(session.scratch, 'without-meters');
  const copy = path.join(root, 'dist');
  // V8's bytecode holds the original text.
  fs.cpSync(path.dirname(PROGRAM), copy, { recursive: true, filter: (file) => !file.endsWith('.bytecode') });
  fs.copyFileSync(path.join(ROOT, 'package.json'), path.join(root, 'package.json'));
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  const script = path.join(copy, 'compiler.js');
  const text = fs.readFileSync(script, 'latin1');
  if (!text.includes(`${SWITCH}true`)) throw new Error(`the compiler's kernel has no '${SWITCH}true'`);
  fs.writeFileSync(script, text.replace(`${SWITCH}true`, `${SWITCH}false`), 'latin1');
  return path.join(copy, path.basename(PROGRAM));
}
