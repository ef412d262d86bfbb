// SIGTERM, SIGUSR1 and --time-limit.
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../host/project.js';
import { LANES, build } from './models.js';

const { at, sitar, start } = project({ 'lanes.wasm': await build(LANES) });
const read = (name) => fs.readFileSync(at(name), 'utf8');

/** Starts an endless run, and waits until it is under way. */
async function running(options) {
  const child = start(`run lanes.wasm --cycles unlimited --workers 1 ${options}`);
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  await once(child.stdout, 'data');
  child.stdout.resume();
  const says = async (pattern) => {
    while (!pattern.test(errors)) await once(child.stderr, 'data');
    return pattern.exec(errors);
  };
  return { child, says, closed: once(child, 'close') };
}

test('SIGUSR1 saves and goes on, and SIGTERM saves and ends, even if it comes twice', async () => {
  const { child, says, closed } = await running('--stats s.json --checkpoint s.ckpt');
  child.kill('SIGUSR1');
  const [, cycle, phase] = await says(/^sitar: note: at time \((\d+),(\d)\); wrote s.json and s.ckpt\n/);
  const early = JSON.parse(read('s.json')).to;
  expect(early).toBe(Number(cycle) + Number(phase));
  fs.copyFileSync(at('s.ckpt'), at('early.ckpt'));
  child.kill('SIGTERM');
  child.kill('SIGTERM');
  expect(await closed).toEqual([143, null]);
  await says(/suspended at time/);
  const { to } = JSON.parse(read('s.json'));
  expect(to).toBeGreaterThanOrEqual(early);
  for (const name of ['early', 's'])
    sitar(`run lanes.wasm --restore ${name}.ckpt --cycles ${to + 5} --stats ${name}.csv`, { stdio: 'ignore' });
  expect(read('early.csv')).toBe(read('s.csv'));
});

test('--time-limit acts as SIGTERM, unless the run ends first', () => {
  const cut = sitar('run lanes.wasm --cycles unlimited --time-limit 0.3s --checkpoint t.ckpt --to 1');
  expect(cut).toMatchObject({ status: 143, stderr: expect.stringMatching(/time limit is reached\n.*suspended/) });
  // This is more than one of Node's timers can hold.
  for (const time of ['30d3h50m', '30-00:00:00'])
    expect(sitar(`run lanes.wasm --time-limit ${time}`)).toMatchObject({ status: 0, stderr: '' });
});

test.each(['0', '3hh', '1:30'])('--time-limit refuses %s', (text) => {
  expect(sitar(`run lanes.wasm --time-limit ${text}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('such as 90s'),
  });
});
