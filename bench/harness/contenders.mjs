// Everything that can run a workload. Each contender takes a workload, builds what it needs, and returns the command
// that a run's arguments follow, or nothing if it isn't available.
import fs from 'node:fs';
import path from 'node:path';
import { hasMpirun, mpirun } from '../../test/mpi/launch.mjs';
import { contentsOf, keptBuild } from './builds.mjs';
import { outputOf, timeProcess } from './process.mjs';
import { nativeExecutable, runCommand } from './sitar.mjs';
import { readIn, ROOT } from './workloads.mjs';

const OTHER_SIMULATORS = path.join(ROOT, 'bench/other-simulators');
const RUN_WASI = path.join(ROOT, 'bench/harness/run-wasi.mjs');
const BEST_FLAGS = ['-O3', '-fno-tree-vectorize', '-DNDEBUG'];

/** In the order of their turns. Where no output is recorded, the first one's counts as right, so it has one worker. */
export const CONTENDERS = {
  '1 worker': ours(1),
  '1 rank': ranks(1),
  '2 ranks': ranks(2),
  '2 workers': ours(2),
  '2 workers, lookahead': ours(2, ['--schedule', 'lookahead']),
  '8 workers': ours(8),
  auto: ours('auto'),
  native: (workload, session) => executable(nativeExecutable(workload, session)),
  baseline,
  'two separate runs': twoAtOnce,
  'reference as shipped': reference('shipped'),
  reference: reference('best'),
  'reference on 2 threads': reference('openmp', { OMP_NUM_THREADS: '2' }),
  peer: ({ folder }) => executable(path.join(folder, 'peer'), { trim: withoutBanners }),
  "clang's wasm": clangsWasm,
  SystemC: systemC,
  SimPy: simPy,
};

/** The reference's output without the lines that it adds about itself. */
export function withoutBanners(output) {
  return output
    .replace(/^\n+Model size .*\n.*\nMaximum simulation time .*\n\n/, '')
    .replace(/Ran OpenMP parallel simulation .*\n$/, '');
}

function executable(file, settings) {
  return file && fs.existsSync(file) && { command: [file], ...settings };
}

function ours(workers, flags) {
  return (workload, session) => ({ command: runCommand(workload, session, { workers, flags }) });
}

function ranks(count) {
  const launcher = mpirun(count, { yields: false });
  return (workload, session) =>
    hasMpirun() && { command: [...launcher, ...runCommand(workload, session, { flags: ['--mpi'] })] };
}

/** Another build of this project, such as the last release, which both compiles and runs the workload. */
function baseline(workload, session) {
  return session.baseline && ours(1)(workload, { ...session, compiler: session.baseline, runner: session.baseline });
}

/** Two processes that never wait for each other show the most that this machine's second core can give. */
function twoAtOnce(workload, session) {
  return { command: ['sh', '-c', '"$@" > /dev/null & "$@" && wait $!', 'sh', ...runCommand(workload, session)] };
}

function reference(variant, env) {
  return ({ name }, { peers }) =>
    peers && executable(path.join(peers, `${name}.${variant}`), { env, trim: withoutBanners });
}

function clangsWasm({ folder }) {
  const file = path.join(folder, 'clang.wasm');
  return fs.existsSync(file) && { command: [process.execPath, '--no-warnings', RUN_WASI, file] };
}

/** Size, sorted length, tokens offered, and cycles. */
function meshParameters({ folder }) {
  return /Mesh<(.*)>/.exec(readIn(folder, 'model.sitar'))[1].split(/,\s*/);
}

function systemC(workload, session) {
  // The library's macros hold its version and the compiler's.
  const macros = outputOf('g++', '-x', 'c++', '-include', 'systemc', '-E', '-dM', '/dev/null');
  if (!macros) return undefined;
  const source = path.join(OTHER_SIMULATORS, 'mesh-systemc.cpp');
  const words = ['g++', ...BEST_FLAGS, `-DMESH_PARAMETERS=${meshParameters(workload)}`, source, '-lsystemc', '-o'];
  const make = (output) => timeProcess([...words, output], session);
  const file = keptBuild(`${workload.name}.systemc`, [macros, words, contentsOf(OTHER_SIMULATORS)], session, make);
  return executable(file, { env: { SYSTEMC_DISABLE_COPYRIGHT_MESSAGE: '1' } });
}

function simPy(workload) {
  // A distribution's package is seen by its own Python, which may not be the first on the path.
  const python = ['python3', '/usr/bin/python3'].find((name) => outputOf(name, '-c', 'import simpy; print(1)'));
  return python && { command: [python, path.join(OTHER_SIMULATORS, 'mesh_simpy.py'), ...meshParameters(workload)] };
}
