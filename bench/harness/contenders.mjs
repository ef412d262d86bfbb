// Everything that can run a workload. Each contender takes a workload and returns how to run it,
// or nothing if it isn't available.
import fs from 'node:fs';
import path from 'node:path';
import { succeeds, timeProcess } from './process.mjs';
import { runCommand } from './sitar.mjs';
import { ROOT } from './workloads.mjs';

const OTHER_SIMULATORS = path.join(ROOT, 'bench/other-simulators');
const BEST_FLAGS = ['-O3', '-fno-tree-vectorize', '-DNDEBUG'];

export const CONTENDERS = {
  '1 worker': ours(1),
  '2 workers': ours(2),
  '2 workers, lookahead': ours(2, ['--schedule', 'lookahead']),
  '8 workers': ours(8),
  auto: ours('auto'),
  baseline,
  'two separate runs': twoAtOnce,
  'reference as shipped': reference('shipped'),
  reference: reference('best'),
  'reference on 2 threads': reference('openmp', { OMP_NUM_THREADS: '2' }),
  SystemC: systemC,
  SimPy: simPy,
};

/** Runs a workload once, checks its output, and returns the seconds taken. */
export function timeChecked(workload, { command, env, trim = (output) => output }, session) {
  const { seconds, output } = timeProcess(command, session, { env });
  if (!workload.isRight(trim(output)))
    throw new Error(`'${command.join(' ')}' gave the wrong output for ${workload.name}:\n${output.slice(0, 500)}`);
  return seconds;
}

/** The reference's output without the lines that it adds about itself. */
export function withoutBanners(output) {
  return output
    .replace(/^\n+Model size .*\n.*\nMaximum simulation time .*\n\n/, '')
    .replace(/Ran OpenMP parallel simulation .*\n$/, '');
}

function ours(workers, flags = []) {
  return (workload, session) => ({ command: [...runCommand(workload, session, { workers }), ...flags] });
}

/** Another build of this project, such as the last release, which both compiles and runs the workload. */
function baseline(workload, session) {
  if (!session.baseline) return undefined;
  const scratch = path.join(session.scratch, 'baseline');
  fs.mkdirSync(scratch, { recursive: true });
  return ours(1)(workload, { ...session, scratch, compiler: session.baseline, runner: session.baseline });
}

/** Two processes that never wait for each other show the most that this machine's second core can give. */
function twoAtOnce(workload, session) {
  const script = '"$@" > /dev/null & "$@" && wait $!';
  return { command: ['sh', '-c', script, 'sh', ...runCommand(workload, session, { workers: 1 })] };
}

function reference(variant, env) {
  return ({ name, cycles }, { peers }) => {
    const file = peers && path.join(peers, `${name}.${variant}`);
    return file && fs.existsSync(file) ? { command: [file, cycles], env, trim: withoutBanners } : undefined;
  };
}

/** Size, sorted length, tokens offered, and cycles. */
function meshParameters(workload) {
  return /Mesh<(.*)>/.exec(workload.read('model.sitar'))[1].split(/,\s*/);
}

function systemC(workload, session) {
  if (!succeeds('g++', '-x', 'c++', '-include', 'systemc', '-E', '/dev/null')) return undefined;
  const file = path.join(session.scratch, `${workload.name}.systemc`);
  const source = path.join(OTHER_SIMULATORS, 'mesh-systemc.cpp');
  const parameters = `-DMESH_PARAMETERS=${meshParameters(workload)}`;
  timeProcess(['g++', ...BEST_FLAGS, parameters, source, '-lsystemc', '-o', file], session);
  return { command: [file], env: { SYSTEMC_DISABLE_COPYRIGHT_MESSAGE: '1' } };
}

function simPy(workload) {
  // A distribution's package is seen by its own Python, which may not be the first on the path.
  const python = ['python3', '/usr/bin/python3'].find((name) => succeeds(name, '-c', 'import simpy'));
  return python && { command: [python, path.join(OTHER_SIMULATORS, 'mesh_simpy.py'), ...meshParameters(workload)] };
}
