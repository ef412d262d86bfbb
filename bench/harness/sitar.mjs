// Our own command line.
import fs from 'node:fs';
import path from 'node:path';
import { timeProcess } from './process.mjs';
import { ROOT } from './workloads.mjs';

export const PROGRAM = path.join(ROOT, JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8')).bin.sitar);

function wasmFile(workload, { scratch }) {
  return path.join(scratch, `${workload.name}.wasm`);
}

/** Returns the seconds taken. `cache` is a folder, or 'off'. `session.compiler` can name another copy of the program. */
export function build(workload, session, cache = 'off') {
  const flags = ['-o', wasmFile(workload, session), ...(workload.logging ? [] : ['--no-logging'])];
  const command = [process.execPath, session.compiler ?? PROGRAM, 'build', ...workload.sources, ...flags];
  return timeProcess(command, session, { cwd: workload.folder, env: { SITAR_CACHE: cache } }).seconds;
}

/** The command that runs a workload, which is built first if it hasn't been. `session.runner` can name another program. */
export function runCommand(workload, session, { workers, cycles = workload.cycles, nodeFlags = [] }) {
  const wasm = wasmFile(workload, session);
  if (!fs.existsSync(wasm)) build(workload, session);
  const length = [workload.sources.includes('main.cpp') ? '--' : '--cycles', `${cycles}`];
  return [process.execPath, ...nodeFlags, session.runner ?? PROGRAM, 'run', wasm, '--workers', `${workers}`, ...length];
}
