// Starts ranks with Open MPI's mpirun, on this machine alone: they talk through shared memory, and it on loopback.
import { spawnSync } from 'node:child_process';

const LOOPBACK = process.platform === 'darwin' ? 'lo0' : 'lo';

export function hasMpirun() {
  return spawnSync('mpirun', ['--version']).status === 0;
}

const settingsFor = (yields) => ({
  pml: 'ob1',
  btl: 'self,vader',
  oob_tcp_if_include: LOOPBACK,
  mpi_yield_when_idle: Number(yields),
});

/** Makes a plain `mpirun`, as in the manual, act like the one below. */
export const MPIRUN_ENV = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_hwloc_base_binding_policy: 'none',
  ...Object.fromEntries(Object.entries(settingsFor(true)).map(([name, value]) => [`OMPI_MCA_${name}`, `${value}`])),
};

/** The words that precede a command. Ranks yield as they wait, since there may be more of them than free cores. */
export function mpirun(ranks, { yields = true } = {}) {
  return [
    ...['mpirun', '-n', `${ranks}`, '--host', `localhost:${ranks}`, '--oversubscribe', '--bind-to', 'none', '--quiet'],
    // A container often has no other user.
    ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []),
    // Otherwise it waits two seconds after any exit code but 0.
    ...['--mca', 'odls_base_sigkill_timeout', '0'],
    ...Object.entries(settingsFor(yields)).flatMap(([name, value]) => ['--mca', name, `${value}`]),
  ];
}
