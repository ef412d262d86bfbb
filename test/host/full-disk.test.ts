// A disk that is full, or fills up, which a limit on the size of files stands in for.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { program } from './built.js';
import { project } from './project.js';

const sample = (name: string): string => fs.readFileSync(new URL(`full-disk/${name}`, import.meta.url), 'utf8');
const { at, execute, sitar } = project({
  'writes.cpp': sample('writes.cpp'),
  large: 'x'.repeat(10_000),
  'model.sitar': `module Top
    decl $unsigned table[4000]; unsigned count = 0;$
    behavior do $table[count++ % 4000] = rand(); log << endl << count;$; wait; while (1) end do; end behavior
  end module`,
});
const hasDevice = fs.existsSync('/dev/full');

const withSmallFiles = (words: string) =>
  execute('bash', ['-c', 'ulimit -f 8; exec "$@"', 'bash', process.execPath, program, ...words.split(' ')]);

test.runIf(hasDevice)("a model's writes fail as they do natively, and the user is warned", () => {
  expect(sitar('build writes.cpp -o writes.wasm').status).toBe(0);
  const { status, stdout, stderr } = withSmallFiles('run writes.wasm --allow-dir /dev');
  expect([stdout, status]).toEqual([sample('writes.txt'), 7]);
  expect(stderr.trim().split('\n')).toEqual([
    `warning: the model can't write "/dev/full": the disk is full`,
    `warning: the model can't write "part": the file has reached its size limit`,
    `warning: the model can't write "copy": the file has reached its size limit`,
  ]);
});

test.runIf(hasDevice)("a run's own files fail clearly, and the earlier ones stay", () => {
  expect(sitar('build model.sitar -o model.wasm').status).toBe(0);
  const run = 'run model.wasm --cycles 3000 --watch TOP.count';
  expect(sitar('run model.wasm --cycles 5 --stats s.json --checkpoint saved').status).toBe(0);
  const contents = () => ['s.json', 'saved'].map((name) => fs.readFileSync(at(name)));
  const before = contents();
  const unsaved = withSmallFiles(`${run} --every 1 --stats s.json`);
  expect([unsaved.status, unsaved.stdout]).toEqual([2, expect.stringContaining('Simulation stopped at time (3000,0)')]);
  for (const output of ['--vcd w.vcd --checkpoint saved', '--stats t.json --checkpoint saved'])
    expect(withSmallFiles(`${run} ${output}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^sitar: error: can't write '.*': file too large\n$/),
    });
  expect(contents()).toEqual(before);
  // The statistics don't depend on there being room for the checkpoint.
  expect(fs.readdirSync(at('.')).filter((name) => /^t\.json|partial/.test(name))).toEqual(['t.json']);
});
