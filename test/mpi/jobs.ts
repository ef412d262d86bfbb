// A project whose commands also run on several ranks.
import { expect } from 'vitest';
import { program } from '../host/built.js';
import { project } from '../host/project.js';
import { mpirun } from './launch.mjs';

export function jobs(files = {}) {
  const folder = project(files);

  function onRanks(ranks: number, words: string, options = {}) {
    const [launcher, ...flags] = mpirun(ranks);
    const command = [...flags, process.execPath, program, 'run', ...words.split(' '), '--mpi'];
    // This lets mpirun end its ranks, which SIGKILL would leave spinning.
    return folder.execute(launcher, command, { killSignal: 'SIGTERM', ...options });
  }

  /** Standard error is compared too, so a run that falls back to fewer ranks with a note fails here. */
  function expectSerialResult(ranks: number, words: string, { input = '', workers = 1 } = {}) {
    const { status, stdout, stderr } = folder.sitar(`run ${words} --workers 1`, { input });
    const spread = onRanks(ranks, `${words} --workers ${workers} --exact-workers`, { input });
    expect(spread.stderr).toBe(stderr);
    expect(spread.stdout).toBe(stdout);
    expect(spread.status).toBe(status);
    return { status, stdout, stderr };
  }

  return { ...folder, onRanks, expectSerialResult };
}
