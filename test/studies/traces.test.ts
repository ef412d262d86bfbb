// Waveforms, read back through GTKWave's converters, and logs.
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../host/project.js';
import { LANES, build, lanesByHand } from './models.js';

const FAILING = LANES.replace('taken++;', 'taken++; assert(scale > 0 || last < 20);');
const { at, sitar, execute, start } = project({ 'lanes.wasm': await build(FAILING) });
const read = (name) => fs.readFileSync(at(name), 'utf8');

/** The changes of each signal, as GTKWave understands them. */
function throughGtkwave(name) {
  expect(execute('vcd2fst', [name, 'wave.fst'])).toMatchObject({ status: 0, stderr: '' });
  const { stdout } = execute('fst2vcd', ['wave.fst'], { maxBuffer: 1 << 28 });
  const [scopes, byCode, signals] = [[], {}, {}];
  let time;
  for (const line of stdout.split('\n')) {
    const words = line.split(' ');
    if (words[0] === '$scope') scopes.push(words[2]);
    else if (words[0] === '$upscope') scopes.pop();
    else if (words[0] === '$var') byCode[words[3]] = signals[[...scopes, words[4]].join('.')] = [];
    else if (line[0] === '#') time = Number(line.slice(1));
    else if (time === undefined) continue;
    else if (/^b[01]+ /.test(line)) byCode[words[1]].push([time, parseInt(words[0].slice(1), 2)]);
    else if (/^[brs]/.test(line)) byCode[words[1]].push([time, words[0].slice(1)]);
  }
  return { signals, end: time };
}

const valueAt = (changes, time) => changes.findLast(([when]) => when <= time)[1];

describe('--vcd', () => {
  test('shows nets, members and waits within the window, on any number of workers', () => {
    const options = '--cycles 300 --from 100 --to 250 --watch TOP.sink[1].* --exact-workers';
    for (const workers of [1, 3])
      expect(sitar(`run lanes.wasm ${options} --workers ${workers} --vcd ${workers}.vcd`).status).toBe(0);
    expect(read('3.vcd')).toBe(read('1.vcd'));
    const { signals, end } = throughGtkwave('1.vcd');
    expect([signals['TOP.line(1).fill'][0][0], end]).toEqual([1000, 2500]);
    const { fills } = lanesByHand(41, 0, 250);
    for (let phase = 200; phase < 500; phase++)
      expect(valueAt(signals['TOP.line(1).fill'], 5 * phase)).toBe(fills[phase]);
    expect(signals['TOP.sink(1).taken']).toEqual([2, 3, 4, 5, 6].map((count) => [Math.max(1000, 410 * count), count]));
    expect(valueAt(signals['TOP.line(1).payload'], 1230)).toBe(3);
    expect(signals['TOP.sink(1).scale']).toEqual([[1000, '1']]);
    expect(signals['TOP.sink(1).label'][0][1]).toMatch(/^=1\+1,\\040.*\$end.*y$/);
    // This writer sleeps, and still moves between its two waits.
    const lineOf = (text) => LANES.split('\n').findIndex((line) => line.includes(text)) + 1;
    const waits = signals['TOP.source(2).wait-line'];
    expect([valueAt(waits, 2400), valueAt(waits, 2405)]).toEqual([lineOf('wait until'), lineOf('wait;')]);
  });

  test('ends with the phase that failed', () => {
    expect(sitar('run lanes.wasm --set TOP.sink[0].scale=0 --vcd failed.vcd --watch **.last').status).toBe(3);
    const { signals, end } = throughGtkwave('failed.vcd');
    expect([signals['TOP.sink(0).last'].at(-1), end]).toEqual([[210, 20], 215]);
  });

  test('is valid after Ctrl-C, which also leaves statistics and a checkpoint', async () => {
    const child = start('run lanes.wasm --cycles unlimited --vcd cut.vcd --stats cut.json --checkpoint cut.ckpt');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    child.stdout.resume();
    expect(await once(child, 'close')).toEqual([130, null]);
    const { to } = JSON.parse(read('cut.json'));
    expect(Math.ceil(throughGtkwave('cut.vcd').end / 10)).toBe(to);
    expect(sitar(`run lanes.wasm --restore cut.ckpt --cycles ${to + 5}`).stdout).toContain(`time (${to + 5},0)`);
  });
});

describe('logs', () => {
  const all = sitar('run lanes.wasm --cycles 300').stdout.split('\n');
  const linesOf = (pattern) => all.filter((line) => pattern.test(line));
  const END = '\nSimulation stopped at time (300,0)\n';

  test.each([1, 3])('are chosen by module and time, on %i workers', (workers) => {
    const { stdout } = sitar(
      `run lanes.wasm --cycles 300 --log TOP.sink[1] --from 100 --to 200 --workers ${workers} --exact-workers`,
    );
    expect(linesOf(/^\(1\d\d,0\)TOP.sink\[1]/)).toHaveLength(2);
    expect(stdout).toBe(`\n${linesOf(/^\(1\d\d,0\)TOP.sink\[1]/).join('\n')}${END}`);
  });

  test.each([1, 3])('go to a file for each module, on %i workers', (workers) => {
    const { stdout } = sitar(`run lanes.wasm --cycles 300 --log-dir logs --workers ${workers} --exact-workers`);
    expect(stdout).toBe(END);
    expect(fs.readdirSync(at('logs'))).toHaveLength(3);
    for (const lane of [0, 1, 2])
      expect(read(`logs/TOP.sink[${lane}].log`)).toBe(`\n${linesOf(new RegExp(`sink\\[${lane}`)).join('\n')}`);
  });
});

test.each([
  ['--stats out.txt', 'ends in .json or .csv'],
  ['--warmup 5', '--warmup needs --stats'],
  ['--stats a.csv --every 0', 'at least 1'],
  ['--from 5 --to 5', 'at least 6'],
  ['--set TOP.x', 'NAME=VALUE'],
  ['--log TOP.sinc[*]', "'TOP.sink[*]'"],
  ['--vcd wave.FST', 'vcd2fst'],
  ['--vcd lanes.wasm', "can't write to"],
  ['--stats lanes.wasm/a.csv', "can't write"],
  ['--restore lanes.wasm', "isn't a Sitar checkpoint"],
])('run refuses %s', (words, message) => {
  expect(sitar(`run lanes.wasm ${words}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
