// `sitar launch`: runs what `sitar compile` wrote, as the reference's native executable would run.
import path from 'node:path';
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import type { Environment } from '../../core/api/environment.js';
import { DEFAULT_CYCLES, DEFAULT_LOOP_LIMIT } from '../../core/api/limits.js';
import { environmentOfScript, modelIn } from '../build/executable.js';
import { readInput } from '../io/input-files.js';
import { reportLine } from '../io/report.js';
import type { Arguments, Command } from '../options/command.js';
import { runModel } from '../run/run-model.js';

export const command: Command = {
  usage: 'launch <executable>',
  describe: "Run what 'sitar compile' wrote; that file calls this itself",
  options: { openmp: { type: 'boolean', describe: 'Choose the number of workers, unless OMP_NUM_THREADS gives it' } },
  examples: [['launch sitar_sim -- 500', 'Run 500 cycles, as ./sitar_sim 500 does']],
  action: launch,
};

function launch(given: Arguments): Promise<number> {
  const [name] = given.files;
  const settings = {
    name,
    programName: name,
    args: given.passed,
    cycles: DEFAULT_CYCLES,
    takesCyclesFromArgs: true,
    workers: openMpThreads() ?? (given.flag('openmp') ? ('auto' as const) : 1),
    loopLimit: DEFAULT_LOOP_LIMIT,
    // It stands for a native program, which can open any file and read any variable.
    allowDirs: [path.parse(process.cwd()).root],
    // Windows has variables of its own whose names start with '='.
    env: Object.fromEntries(environmentOfScript().filter(([name]) => /^[^=]+$/.test(name))) as Environment,
  };
  return runModel(settings, () => modelIn(readInput(name), name));
}

/** OMP_NUM_THREADS can be a list, whose first number is for the outermost level. */
function openMpThreads(): number | undefined {
  const text = process.env.OMP_NUM_THREADS?.trim();
  if (!text) return undefined;
  const count = Number(/^(\d+)\s*(,|$)/.exec(text)?.[1]);
  if (count >= 1) return Math.min(count, MAXIMUM_WORKERS);
  reportLine(`sitar: note: OMP_NUM_THREADS is ignored, since '${text}' is no number of threads`);
  return undefined;
}
