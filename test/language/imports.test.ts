import fs from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../host/project.js';
import { parseCsv } from '../sweep/helpers.js';
import { slowTest } from './helpers.js';

const GAUGE = `import "../model.sitar"
import "unit.sitar"
module Gauge
  parameter double X = 0
  decl $sitar::average seen;$
  behavior $seen.add(X);$ end behavior
  final $cout << "seen " << seen.mean();$
end module`;

const { at, save, sitar, execute } = project({
  'model.sitar': `import "lib/gauge.sitar"
module Unused end module
module Top
  parameter double RATE = 0.5
  submodule gauge : Gauge<RATE / 2>
  submodule unit : Unit
end module`,
  'lib/gauge.sitar': GAUGE,
  'elsewhere/unit.sitar': 'module Unit end module',
});

test('imports are found beside a file and by -I, may form a cycle, and count in the build cache', () => {
  const run = () => sitar('run model.sitar -I elsewhere -P TOP.RATE=3', { env: { SITAR_CACHE: at('cache') } });
  expect(run()).toMatchObject({
    stdout: expect.stringMatching(/^seen 1.5\n/),
    stderr: expect.stringMatching(/^.* idle .*\n$/),
  });
  save('lib/gauge.sitar', GAUGE.replace('(X)', '(Y)'));
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringMatching(/^lib\/gauge.sitar:6:\d+: error: 'Y'/) });
  save('lib/gauge.sitar', GAUGE);
});

slowTest("translate and compile keep a file's imports, though its first module is left out", () => {
  expect(sitar('translate model.sitar').status).toBe(0);
  expect(sitar('compile -I elsewhere')).toMatchObject({ status: 0, stderr: '' });
  expect(execute(at('sitar_sim'), '1').stdout).toContain('seen 0.25\n');
});

test('-P refuses what is no number for a double', () => {
  const { status, stderr } = sitar('check model.sitar -I elsewhere -P TOP.RATE=fast');
  expect([status === 0, stderr]).toEqual([false, expect.stringMatching(/RATE.*a number/)]);
});

slowTest('a sweep varies a double parameter of Top, in a model with imports', () => {
  const words = 'sweep model.sitar -I elsewhere -P TOP.RATE=0.25,1.5 --cycles 2 -o study';
  expect(sitar(words).status).toBe(0);
  const means = parseCsv(fs.readFileSync(at('study/results.csv'), 'utf8')).filter((row) => row.statistic === 'mean');
  expect(means.map((row) => [row['TOP.RATE'], row.value])).toEqual([
    ['0.25', '0.125'],
    ['1.5', '0.75'],
  ]);
});
