import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { launch } from '../browser/chromium.js';
import { compile } from '../host/built.js';
import { codeBlocks, entry, filesIn, parseCsv, shellProject } from './helpers.js';

const { sweep, openSweep } = await entry('sweep');

const MARKUP = '=1+"</td><script>document.title=1</script>';
const source = `
module Top
  parameter int N = 1
  net room : capacity N
  include $#include "scale.h"$
  decl $int x = 0; long product = 0; sitar::rng random; sitar::average draw; std::string note = ${JSON.stringify(MARKUP)};$
  behavior
    $
    product = SCALE * N * x;
    cout << "x is " << x << endl;
    assert(x != 13);
    if (x == 14) { std::cerr << note; exit(4); }
    for (volatile int spins = 0; x == 15;) spins++;
    $;
    do $draw.add(random.uniform()); if (x == 16 && this_cycle == 3) exit(0);$; wait(1, 0); while (true) end do;
  end behavior
end module`;

const { at, save, sitar, start, shell, text } = shellProject({ 'm.sitar': source, 'scale.h': '#define SCALE 10' });
const GRID = 'sweep m.wasm --set TOP.x=1..3 --seed 1..2';
const stamps = (folder) => fs.readdirSync(at(folder)).map((name) => fs.statSync(at(`${folder}/${name}`)).mtimeMs);

beforeAll(() => {
  expect(sitar('build m.sitar').status).toBe(0);
  expect(sitar(`${GRID} -o plain`)).toMatchObject({ status: 0, stderr: '' });
});

test('each model is built once, each point gets its settings, and a model that is wrong loses nothing else', async () => {
  const built = [];
  const options = {
    folder: at('library'),
    model: { files: { 'm.sitar': source, 'scale.h': '#define SCALE 10' } },
    parameters: { 'TOP.N': [0, 2, 3] },
    set: { 'TOP.x': '-1,5' },
    seeds: '1..3',
    watch: ['TOP.product'],
    compile: (each) => (built.push(each.parameters['TOP.N']), compile(each)),
  };
  const { succeeded, failures, measures } = await sweep(options);
  expect(built).toEqual(['0', '2', '3']);
  expect([succeeded, failures.length]).toEqual([12, 6]);
  expect(failures[0].message).toMatch(/^m.sitar:4:.*capacity/);
  const products = parseCsv(text('library/results.csv')).filter(({ name }) => name === 'TOP.product');
  expect(products).toHaveLength(12);
  for (const row of products) expect(Number(row.value)).toBe(10 * row['TOP.N'] * row['TOP.x']);
  expect(measures[0]).toMatchObject({ name: 'TOP.draw', estimates: Array(4).fill({ runs: 3 }) });
  expect(measures[0].estimates[0].low).toBeLessThan(measures[0].estimates[0].high);
  await sweep(options);
  expect(built).toEqual(['0', '2', '3', '0']);
});

test('a point gives what sitar run gives', () => {
  expect(sitar('run m.wasm --set TOP.x=2 --seed 2 --stats alone.csv').status).toBe(0);
  const facts = (rows) => rows.map(({ name, statistic, value }) => [name, statistic, value]);
  const own = parseCsv(text('plain/results.csv')).filter(({ point, kind }) => point === '3' && kind !== 'run');
  expect(facts(own)).toEqual(facts(parseCsv(text('alone.csv'))));
});

test("points that fail, exit or hang lose nothing else, and the model's text stays text", async () => {
  const folder = `a 'folder' $(x)`;
  const words = [
    'sweep',
    'm.wasm',
    '--set',
    'TOP.x=12..16,@<b>',
    '--watch',
    'TOP.note',
    '--timeout',
    '2',
    '--keep-output',
  ];
  expect(sitar([...words, '-o', folder])).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/^2 of 6.*4 failed/),
  });
  const rows = parseCsv(text(`${folder}/results.csv`));
  expect(rows.filter(({ error }) => error).map(({ error }) => error)).toEqual(
    [/x != 13/, /exit\(4\)/, /more than 2 s/, /@<b>/].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(rows.find(({ name }) => name === 'TOP.note').value).toBe(`'${MARKUP}`);
  expect(rows.at(-1)['TOP.x']).toBe("'@<b>");
  expect(text(`${folder}/points/4.txt`)).toMatch(/^x is 16\n/);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(at(`${folder}/report.html`)).href);
    expect(await page.locator('script, b').count()).toBe(0);
    expect(await page.locator('body').innerText()).toContain(MARKUP);
    expect(await page.locator('figure').first().locator('circle').count()).toBe(2);
    expect(requests).toHaveLength(1);
  } finally {
    await browser.close();
  }
});

test('a sweep that is killed at random moments resumes to the same result', async () => {
  const words = 'sweep m.sitar -P TOP.N=1,2 --set TOP.x=1..5 --seed 1..6 --cycles 200000';
  expect(sitar(`${words} -o whole`).status).toBe(0);
  let state = 2024;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const done = () =>
    fs.existsSync(at('cut/points')) ? fs.readdirSync(at('cut/points')).filter((name) => name.endsWith('.json')) : [];
  const kept = new Map();
  const counts = new Set();
  for (let round = 0; round < 7; round++) {
    const child = start(`${words} -o cut`);
    const exit = once(child, 'exit');
    // The first kills fall among the start and the builds, and the others among the points.
    const wanted = round < 3 ? 0 : Math.min(60, done().length + 1 + Math.floor(5 * random()));
    while (done().length < wanted && child.exitCode === null) await sleep(2);
    await sleep(random() * (round < 3 ? 700 : 10));
    child.kill('SIGKILL');
    await exit;
    counts.add(done().length);
    for (const name of done()) if (!kept.has(name)) kept.set(name, fs.statSync(at(`cut/points/${name}`)).mtimeMs);
  }
  expect([...counts].filter((count) => count > 0 && count < 60).length).toBeGreaterThan(1);
  expect(sitar('sweep cut').status).toBe(0);
  expect(filesIn(at('cut'))).toEqual(filesIn(at('whole')));
  for (const [name, stamp] of kept) expect(fs.statSync(at(`cut/points/${name}`)).mtimeMs).toBe(stamp);

  save('scale.h', '#define SCALE 11');
  expect(sitar(`${words} -o cut`)).toMatchObject({ status: 2, stderr: expect.stringMatching(/'scale.h' changed/) });
});

test('Ctrl-C keeps the points so far', async () => {
  const child = start('sweep m.wasm --set TOP.x=1,15,2 --jobs 1 -o stopped');
  while (!fs.existsSync(at('stopped/points/0.json')) && child.exitCode === null) await sleep(10);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(text('stopped/report.html')).toContain('2 have not run');
  expect(sitar('sweep stopped --list').stdout).toBe('0\tdone\tTOP.x=1\n1\twaiting\tTOP.x=15\n2\twaiting\tTOP.x=2\n');
});

test('points run alone, in several folders, and merge', () => {
  expect(sitar(`${GRID} -o here --point 4`)).toMatchObject({ status: 0, stdout: '' });
  expect(fs.readdirSync(at('here/points'))).toEqual(['4.json']);
  expect(sitar('sweep here --merge')).toMatchObject({ status: 3, stdout: expect.stringMatching(/5 still to run/) });
  expect(sitar(`${GRID} -o there --point 0..3,5`).status).toBe(0);
  expect(sitar('sweep here there --merge').status).toBe(0);
  expect(text('here/results.csv')).toBe(text('plain/results.csv'));
});

test("the manual's line for GNU parallel gives the result of a plain sweep", () => {
  const script = codeBlocks('guides/sweeps.md', 'sh').find((block) => block.includes('parallel'));
  expect(shell(`sitar ${GRID} -o study --plan\n${script}`).status).toBe(0);
  expect(text('study/results.csv')).toBe(text('plain/results.csv'));
});

test('a damaged result is run again, and one of a newer format is refused', async () => {
  fs.cpSync(at('plain'), at('copy'), { recursive: true });
  save('copy/points/1.json', text('copy/points/1.json').slice(0, 90));
  expect(await openSweep(at('copy')).run()).toMatchObject({ total: 1, done: 1, failed: 0 });
  expect(text('copy/points/1.json')).toBe(text('plain/points/1.json'));
  save('copy/points/1.json', text('copy/points/1.json').replace('"format":1', '"format":3'));
  expect(() => openSweep(at('copy')).merge()).toThrow(/newer format \(3, not 2\)/);
});

test('a terminal shows a progress bar', () => {
  expect(shell(`TERM=xterm script -qec 'sitar ${GRID} -o shown' /dev/null`).stdout).toMatch(/\[#+\] 6\/6 points/);
});

test.each([
  [`${GRID} --cycles 5 -o plain`, /results of other settings.*--restart/],
  ['sweep plain --point 6', /from 0 to 5/],
  ['sweep m.wasm --set TOP.x=1..4 --seed 2..3 -o plain', /TOP.x=1 seed=1 is no longer listed/],
  ['sweep plain --set TOP.product=3', /can't add values to 'TOP.product'/],
  ['sweep plain --cycles 3', /goes with a model's files/],
  ['sweep plain library --merge', /another sweep/],
  ['sweep plain --merge --against TOP.y', /varies 'TOP.x'/],
  ['sweep examples', /holds no sweep/],
  ['sweep m.wasm --set TOP.prodcut=1,2 -o typo', /TOP.product/],
  [`${GRID} --warmup 100 -o plain --restart`, /leaves none/],
])('%s is refused, and loses nothing', (words, message) => {
  const before = stamps('plain/points');
  expect(sitar(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(stamps('plain/points')).toEqual(before);
});

test('a folder without results takes another sweep, and --restart discards results', () => {
  expect(sitar('sweep m.sitar -P TOP.M=1,2 -o again').status).toBe(1);
  expect(sitar(`${GRID} -o again`).status).toBe(0);
  expect(sitar('sweep m.wasm -o again --restart').stdout).toMatch(/^1 of 1 /);
  expect(fs.readdirSync(at('again/points'))).toEqual(['0.json']);
});

test('the cycle of an exit counts, in a point and after a warm-up', () => {
  expect(sitar('sweep m.wasm --set TOP.x=16 -o exits').status).toBe(0);
  expect(text('exits/results.csv')).toContain(',TOP,run,cycles,4,');
  expect(sitar('run m.wasm --set TOP.x=16 --warmup 3 --stats exits.csv')).toMatchObject({ status: 0, stderr: '' });
  expect(text('exits.csv')).toContain('TOP.draw,average,3,4,count,1');
});
