// Our own command line. `session.compiler` and `session.runner` can name other copies of the program.
import path from 'node:path';
import { contentsOf, keptBuild } from './builds.mjs';
import { outputOf, timeProcess } from './process.mjs';
import { readIn, ROOT } from './workloads.mjs';

export const PROGRAM = path.join(ROOT, JSON.parse(readIn(ROOT, 'package.json')).bin.sitar);

/** Returns the seconds taken. `cache` is a folder, or 'off'. */
export function build(workload, session, { output, cache = session.cache, flags = [], mayTakeLong }) {
  const words = ['build', ...workload.sources, ...workload.flags, ...flags, '-o', output];
  const command = [process.execPath, session.compiler ?? PROGRAM, ...words];
  return timeProcess(command, { ...session, cache }, { cwd: workload.folder, mayTakeLong }).seconds;
}

function built(workload, session, { extension, flags, tools }) {
  const compiler = contentsOf(path.dirname(session.compiler ?? PROGRAM));
  const inputs = [compiler, contentsOf(workload.folder), workload.sources, workload.flags, flags, tools];
  const make = (output) => build(workload, session, { output, flags, mayTakeLong: true });
  return keptBuild(workload.name + extension, inputs, session, make);
}

/** The workload's executable, or nothing if there is no C compiler. */
export function nativeExecutable(workload, session) {
  const { CC = 'cc', CFLAGS } = process.env;
  const version = outputOf('sh', '-c', `${CC} --version`);
  const tools = [CC, CFLAGS, version, readIn(ROOT, 'package-lock.json')];
  return version && built(workload, session, { extension: '.native', flags: ['--target', 'native'], tools });
}

/** The command that runs a workload, up to a run's arguments. */
export function runCommand(workload, session, { workers = 1, flags = [], nodeFlags = [], wasm } = {}) {
  wasm ??= built(workload, session, { extension: '.wasm' });
  const words = ['run', wasm, '--workers', `${workers}`, ...flags, workload.ownMain ? '--' : '--cycles'];
  return [process.execPath, ...nodeFlags, session.runner ?? PROGRAM, ...words];
}
