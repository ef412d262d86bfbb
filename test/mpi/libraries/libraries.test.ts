// A short run on each MPI besides the system's: Open MPI 5 with UCX, MPICH, and MPICH's library with the standard ABI.
// micromamba installs them from conda-forge. None is on the loader's path, so each must be found by its launcher.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { program } from '../../host/built.js';
import { project } from '../../host/project.js';
import { MPIRUN_ENV } from '../launch.mjs';

const { execute, sitar } = project({ 'hoard.sitar': fs.readFileSync(new URL('../hoard.sitar', import.meta.url)) });
/** Not in the project's folder, whose name has a space and a quote, which a conda prefix can't. */
const installed = fs.mkdtempSync('/tmp/sitar-mpi-');
const PACKAGES = { openmpi: ['openmpi>=5', 'ucx'], mpich: ['mpich>=5'] };

beforeAll(() => {
  for (const [name, packages] of Object.entries(PACKAGES))
    execFileSync('micromamba', ['create', '-y', '-q', '-p', `${installed}/${name}`, '-c', 'conda-forge', ...packages]);
  expect(sitar('build hoard.sitar').status).toBe(0);
  return () => fs.rmSync(installed, { recursive: true });
}, 600_000);

// The ranks talk through shared memory alone.
const ENV = { ...MPIRUN_ENV, UCX_TLS: 'self,sm', MPIR_CVAR_CH4_NETMOD: 'ucx' };
const OPEN_MPI =
  '--output :raw --host localhost:2 --bind-to none --mca pml ucx --mca pml_ucx_tls any --mca pml_ucx_devices any';
const MPICH = '-launcher fork -hosts 127.0.0.1 -iface lo';
// Its launcher doesn't count loopback as an interface, and on one machine connects to nothing.
const OPEN_MPI_ENV = { OMPI_MCA_btl: 'self,sm', OMPI_MCA_oob_tcp_if_include: undefined };

test.each([
  ['Open MPI 5 with UCX', 'openmpi', OPEN_MPI, OPEN_MPI_ENV],
  ['MPICH', 'mpich', MPICH, {}],
  ['the standard ABI', 'mpich', MPICH, { SITAR_MPI_LIBRARY: `${installed}/mpich/lib/libmpi_abi.so.1` }],
])('%s saves a run, and restores it', (_, name, flags, env) => {
  const outputs = ['--cycles 30 --checkpoint saved', '--cycles 60 --restore saved'].map((words) => {
    const command = [process.execPath, program, ...`run hoard.wasm --mpi --workers 1 ${words}`.split(' ')];
    const launched = [...flags.split(' '), '-n', '2', ...command];
    const options = { env: { ...ENV, ...env }, killSignal: 'SIGTERM' };
    const { status, stdout, stderr } = execute(`${installed}/${name}/bin/mpiexec`, launched, options);
    expect(stderr.replace(/^sitar: note: suspended.*\n/, '')).toBe('');
    expect(status).toBe(0);
    return stdout;
  });
  expect(outputs.join('')).toBe(sitar('run hoard.wasm --cycles 60').stdout);
});
