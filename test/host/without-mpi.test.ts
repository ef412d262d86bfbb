// Runs under mpirun are in test/mpi.
import { expect, test } from 'vitest';
import { project } from './project.js';

const { at, sitar } = project();

test('--mpi says what to install when there is no library', () => {
  const { status, stderr } = sitar('run model.wasm --mpi', { env: { SITAR_MPI_LIBRARY: at('libmpi.so') } });
  expect(stderr).toMatch(/^sitar: error: --mpi needs an MPI library.*apt install openmpi-bin/);
  expect(status).toBe(2);
});
