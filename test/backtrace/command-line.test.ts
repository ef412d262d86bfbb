// What the command line says of a failure, of Ctrl-C in an endless loop, and of the hottest functions.
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, expect, test, vi } from 'vitest';
import { splitOffLast } from '../../common/wasm-format.js';
import { buildArgumentsIn } from '../../host/cli/build/build-arguments.js';
import { project } from '../host/project.js';
import { FAULTS, FILES, THROUGH_CORE, frame } from './faults.js';

const { at, save, sitar, start } = project({
  ...FILES,
  'apart.txt': 'TOP.core[0] 0\nTOP.core[3] 1\n',
  'main.cpp': `#include <cstdio>
    #include <cstdlib>
    volatile unsigned kept;
    inline void crunch(long rounds) {
      for (long round = 0; round != rounds; round++) kept = kept * 3 + 1;
    }
    int main(int, char** words) {
      if (const char* name = getenv("BELL"))
        fclose(fopen(name, "w"));
      crunch(atol(words[1]));
      return 1 / atoi(words[2]);
    }`,
});
const APART = '--workers 2 --exact-workers --partition apart.txt';
const withFault = (fault) => `run faults.wasm --set TOP.core[3].fault=${FAULTS.indexOf(fault)}`;
const framesIn = (text) =>
  [...text.matchAll(/^ {2}(?:#\d+ )?([.\w].*)/gm)].map((match) => match[1]).filter((line) => !line.includes(' | '));

beforeAll(() => {
  expect(sitar(['build', 'faults.sitar', '-D', 'NAME=a b', '-I.', '--no-logging']).status).toBe(0);
  expect(sitar('build main.cpp').status).toBe(0);
});

/** Presses Ctrl-C once the model is under way, and again once the message has ended. */
async function interrupted(words) {
  fs.rmSync(at('bell'), { force: true });
  const child = start(words.replace('run', 'run --env BELL=bell'));
  const closed = once(child, 'close');
  await vi.waitUntil(() => fs.existsSync(at('bell')), { timeout: 60_000 });
  child.kill('SIGINT');
  let stderr = '';
  for await (const text of child.stderr) if ((stderr += text).includes('sitar debug')) child.kill('SIGINT');
  expect((await closed)[1]).toBe('SIGINT');
  return stderr;
}

test('a message ends with the command that debugs it, which has only the options that shape the run', () => {
  const { status, stderr } = sitar(`${withFault('DIVIDE')} --cycles 9 --stats s.csv --seed 4 --workers 2`);
  expect(status).toBe(3);
  expect(stderr.trimEnd().split('\n').at(-1)).toBe(
    "note: to debug it, run: sitar debug faults.wasm --cycles 9 --set 'TOP.core[3].fault=5' --seed 4 --ex 'goto 3'",
  );
  expect(sitar('run faults.wasm --env FAIL=1').stderr).toMatch(/sitar debug faults.wasm --env FAIL=1\n$/);
  expect(sitar('run main.wasm -- 1 0').stderr).toMatch(/#0 main at main.cpp:11\n[^]*debug main.wasm -- 1 0\n$/);
});

test("a build records its arguments, which aren't part of what a checkpoint must match", () => {
  const wasm = fs.readFileSync(at('faults.wasm'));
  expect(buildArgumentsIn(wasm)).toEqual(['faults.sitar', '-I', '.', '-D', 'NAME=a b', '--no-logging']);
  save('bare.wasm', splitOffLast(wasm, 'sitar.build').before);
  expect(buildArgumentsIn(fs.readFileSync(at('bare.wasm')))).toBeUndefined();
  expect(sitar('run faults.wasm --cycles 5 --checkpoint c.ckpt').status).toBe(0);
  expect(sitar('run bare.wasm --cycles 6 --restore c.ckpt').stdout).toContain('stopped at time (6,0)');
});

test('a model without a map of its code still reports its failure', () => {
  save(
    'old.wasm',
    Buffer.from(fs.readFileSync(at('faults.wasm'), 'latin1').replace('sitar.code', 'other.name'), 'latin1'),
  );
  const { status, stderr } = sitar(withFault('STORE').replace('faults', 'old'));
  expect([status, framesIn(stderr)]).toEqual([3, []]);
  expect(stderr).toMatch(
    /^faults.sitar:\d+:\d+: error: access to an invalid address[^]*in TOP.core\[3\] at time \(3,1\)/,
  );
});

test("a stack overflow's recursion is folded, and the same on another worker", () => {
  const { stderr } = sitar(`${withFault('OVERFLOW')} --workers 1`);
  expect(framesIn(stderr).slice(3)).toEqual([
    expect.stringMatching(/^... the last 2 frames \d{6} more times$/),
    frame('Faults::commit', 'call even'),
    ...THROUGH_CORE,
  ]);
  expect(sitar(`${withFault('OVERFLOW')} ${APART}`).stderr).toBe(stderr);
});

test('Ctrl-C shows an endless loop on another worker', async () => {
  const stderr = await interrupted(`${withFault('SPIN')} ${APART}`);
  expect(framesIn(stderr)).toEqual([frame('spin', 'spin'), frame('Faults::commit', 'call spin'), ...THROUGH_CORE]);
  expect(stderr).toMatch(/note: in TOP.core\[3\] at time \(3,1\)\n.*--ex 'goto 3'\n$/);
});

test("Ctrl-C shows an endless loop in a model's own main", async () => {
  expect(framesIn(await interrupted('run main.wasm -- -1 1'))).toEqual(['crunch at main.cpp:5', 'main at main.cpp:10']);
});

test('--profile names an inlined function and its line', () => {
  const { status, stderr } = sitar('run main.wasm --profile -- 200000000 2');
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^function +hottest line +time\ncrunch +main.cpp:5 +\d/m),
  ]);
});
