// Runs a built model under mpirun, and reads its members' last values from the statistics. Halfway it is saved, and goes
// on with another division.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { mpirun } from '../mpi/launch.mjs';
import { dist } from './findings.mjs';

const MILLISECONDS = 100_000;

export function runOnRanks(wasm, { options, slices, members, ranks }) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-ranks-'));
  try {
    fs.writeFileSync(path.join(cwd, 'model.wasm'), wasm);
    fs.writeFileSync(path.join(cwd, 'ranks.txt'), options.partition);
    const cycles = slices.reduce((a, b) => a + b);
    const common = ['--workers', `${options.workers}`, '--exact-workers'];
    if (members.length > 0) common.push('--stats', 'run.json');
    const legs = [
      ['--cycles', `${cycles >> 1}`, '--checkpoint', 'half', '--partition', 'ranks.txt'],
      ['--cycles', `${cycles}`, '--restore', 'half'],
    ];
    let output = '';
    for (const leg of legs) {
      const [launcher, ...words] = [
        ...[...mpirun(ranks), process.execPath, path.join(dist, 'sitar.js'), 'run', 'model.wasm', '--mpi'],
        ...[...leg, ...common, ...members.flatMap((name) => ['--watch', name])],
      ];
      const settings = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: MILLISECONDS };
      const { status, stdout, stderr } = spawnSync(launcher, words, settings);
      output += stdout;
      if (status !== 0) return { output, problem: `the run failed with ${status}: ${stderr}` };
      if (!stderr.includes('suspended at')) break;
    }
    if (members.length === 0) return { output };
    const { rows } = JSON.parse(fs.readFileSync(path.join(cwd, 'run.json'), 'utf8'));
    const valueOf = new Map(rows.map(({ name, values }) => [name, values.value]));
    return { output, values: members.map((name) => valueOf.get(name)) };
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}
