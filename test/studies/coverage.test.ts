// `--coverage`: the counts, that nothing but the model decides them, and that lcov reads them.
import { once } from 'node:events';
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile, load } from '../host/built.js';
import { project } from '../host/project.js';
import { COVERED } from './covered-model.js';

const { at, sitar, execute, start } = project({
  ...COVERED,
  'plain.cpp': fs.readFileSync(new URL('covered-program.cpp', import.meta.url)),
});
const read = (file: string) => fs.readFileSync(at(file), 'utf8');

/** The fields of one kind of entry, such as `DA`, in the record of one source. */
function entries(info: string, source: string, kind: string) {
  const record = info.split('end_of_record').find((own) => own.includes(`/${source}\n`))!;
  return [...record.matchAll(new RegExp(`^${kind}:(.*)`, 'gm'))].map((match) => match[1].split(','));
}

const lineCounts = (info: string, source: string) =>
  Object.fromEntries(entries(info, source, 'DA').map(([line, count]) => [line, Number(count)]));

const branchesOn = (info: string, source: string, line: number) =>
  entries(info, source, 'BRDA').flatMap((fields) => (Number(fields[0]) === line ? fields[3] : []));

function cover(words: string, status = 0) {
  fs.rmSync(at('out.info'), { force: true });
  const result = sitar(`run ${words} --coverage out.info`);
  expect(result.status, result.stderr).toBe(status);
  expect(result.stderr).not.toContain('not exact');
  return read('out.info');
}

describe('a model', () => {
  let serial: string;
  beforeAll(() => {
    expect(sitar('build line.sitar classify.cpp --coverage').stderr).toBe('');
    serial = cover('line.wasm --cycles 300 --workers 1');
  });

  test("has exact counts of its behaviors' lines and branches, those of a module that only polls too", () => {
    expect(lineCounts(serial, 'line.sitar')).toEqual({
      ...{ 17: 1, 18: 21, 19: 20, 20: 20, 21: 20 },
      ...{ 33: 0, 35: 4, 36: 4, 37: 84, 38: 84, 40: 80, 41: 80, 43: 80, 44: 0 },
      ...{ 53: 1, 54: 1, 55: 301, 56: 300, 57: 20, 59: 300, 60: 300, 62: 1 },
    });
    const branches = [18, 37, 43, 56].map((line) => branchesOn(serial, 'line.sitar', line).join(' '));
    expect(branches).toEqual(['20 1', '', '0 80', '300 0 20 280']);
  });

  test('shows the functions that nothing calls, and the labels of a switch', () => {
    const calls = (source: string) => entries(serial, source, 'FNDA').map(([count, name]) => `${name} ${count}`);
    expect(calls('classify.cpp')).toEqual(['classify 84', 'never 0', 'never::lambda 0']);
    expect(calls('line.sitar')).toEqual([
      ...['Source::behavior 1', 'Stage<2>::unused 0', 'Stage<2>::init 4', 'Stage<2>::behavior 4'],
      ...['Sink::behavior 1', 'Sink::final 1'],
    ]);
    expect(lineCounts(serial, 'classify.cpp')).toMatchObject({ 4: 44, 5: 20, 7: 40, 10: 0, 12: 0, 14: 0 });
    expect([2, 7].map((line) => branchesOn(serial, 'classify.cpp', line).join(' '))).toEqual(['44 20 20', '20 20']);
  });

  test('gives a file that genhtml reads without a warning', () => {
    fs.writeFileSync(at('serial.info'), serial);
    const { stdout, stderr } = execute('genhtml', '--branch-coverage serial.info -o html');
    expect(stderr).toBe('');
    expect(stdout).toMatch(/lines\.+: .* \(25 of 31 lines\)/);
    expect(stdout).toMatch(/functions\.+: .* \(6 of 9 functions\)/);
  });

  test.each(['barrier', 'lookahead'])('has the same counts on 3 workers with the schedule %s', (schedule) => {
    expect(cover(`line.wasm --cycles 300 --workers 3 --exact-workers --schedule ${schedule}`)).toBe(serial);
  });

  test('has them across a checkpoint, even if the first run wrote no coverage', () => {
    expect(sitar('run line.wasm --cycles 77 --workers 2 --exact-workers --checkpoint saved').status).toBe(0);
    expect(cover('line.wasm --cycles 300 --workers 1 --restore saved')).toBe(serial);
  });

  test('that fails is counted up to the failing line, on any number of workers', () => {
    const failing = 'line.wasm --cycles 300 --set TOP.stage[0].failsAt=3';
    const alone = cover(`${failing} --workers 1`, 3);
    expect(lineCounts(alone, 'line.sitar')).toMatchObject({ 41: 13, 43: 12, 62: 0 });
    expect(cover(`${failing} --workers 3 --exact-workers`, 3)).toBe(alone);
  });

  test('that falls idle, or deadlocks, is counted up to the cycle at which its run ends', () => {
    const { stdout } = sitar('run line.wasm --cycles unlimited');
    const [, cycle] = /stopped at time \((\d+),0\)/.exec(stdout)!;
    expect(cover('line.wasm --cycles unlimited')).toBe(cover(`line.wasm --cycles ${cycle}`));
    const stuck = 'line.wasm --cycles unlimited --set TOP.sink.most=3';
    const polls = lineCounts(cover(stuck, 3), 'line.sitar')[56];
    expect(sitar(`run ${stuck}`).stderr).toContain(`(${polls},0)`);
  });

  test('that is interrupted is counted so far', async () => {
    const words =
      'run line.wasm --cycles 1e15 --set TOP.source.last=2000000000 --checkpoint saved --checkpoint-every 99';
    fs.rmSync(at('saved'), { force: true });
    const child = start(`${words} --coverage cut.info`);
    await expect.poll(() => fs.existsSync(at('saved')), { timeout: 60_000 }).toBe(true);
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([130, null]);
    expect(lineCounts(read('cut.info'), 'line.sitar')[56]).toBeGreaterThanOrEqual(99);
  });
});

test("a program's lines and branches have the counts that gcov gives", () => {
  const ours = cover('plain.cpp');
  expect(execute('g++', '-std=c++17 -O0 -fno-exceptions --coverage plain.cpp -o plain').status).toBe(0);
  expect(execute(at('plain'), []).status).toBe(0);
  expect(execute('lcov', '-q -c -d . --rc lcov_branch_coverage=1 -o gcov.info').status).toBe(0);
  const theirs = read('gcov.info');
  // gcov also counts labels and closing braces.
  const hasNoStatement = (line: string) => /^\s*(}|(case .*|\w+):)$/.test(read('plain.cpp').split('\n')[+line - 1]);
  const expected = Object.entries(lineCounts(theirs, 'plain.cpp')).filter(([line]) => !hasNoStatement(line));
  expect(lineCounts(ours, 'plain.cpp')).toEqual(Object.fromEntries(expected));
  const branches = (info: string) =>
    expected.map(([line]) => `${line}: ${branchesOn(info, 'plain.cpp', +line).sort()}`);
  expect(branches(ours)).toEqual(branches(theirs));
});

test('a failure in init is counted too, and the API refuses a model that has no counters', async () => {
  const files = { 'early.sitar': 'module Top\n init $int x = 0;\n assert(x);\n x++;$\nend module' };
  const failure = await load((await compile({ files, coverage: true })).wasm, { coverage: true }).catch((own) => own);
  expect(failure.coverage[0].lines.map(({ count }) => count)).toEqual([1, 1, 0]);
  const ordinary = fs.readFileSync(new URL('../released/wasm-and-checkpoint/m.wasm', import.meta.url));
  await expect(load(ordinary, { coverage: true })).rejects.toThrow(/wasn't built for coverage.*--coverage/);
  const { status, stderr } = sitar('build line.sitar --coverage --target embed');
  expect([status, stderr]).toEqual([2, expect.stringContaining("--coverage can't be used with --target embed")]);
});
