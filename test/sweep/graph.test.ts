import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { launch } from '../browser/chromium.js';
import { compile } from '../host/built.js';
import { codeBlocks, entry, shellProject } from './helpers.js';

const { graph, info } = await entry('graph');
const { at, sitar, shell, execute, text } = shellProject();

const marks = `
module Top
  submodule a : Mark<'"', '<'>
  submodule b : Mark<'\\\\', '&'>
  net link : capacity 20 width 4
  a.tx => link
  b.rx <= link
  include $#include <fstream>$
  init $cout << "noise"; std::ofstream("made.txt") << 1;$
end module
module Mark
  parameter char A = 'a'
  parameter char B = 'b'
  outport tx : width 4
  inport rx : width 4
end module`;

const laidOut = (dot) => JSON.parse(execute('dot', ['-Tjson'], { input: dot }).stdout);

beforeAll(() => expect(shell(codeBlocks('guides/graph.md', 'sh').join('\n'))).toMatchObject({ status: 0, stderr: '' }));

test('Graphviz reads the DOT, which has every module and net', () => {
  const { objects, edges } = laidOut(text('mesh.dot'));
  const ends = edges.map(({ tail, head }) => `${objects[tail].name} ${objects[head].name}`);
  expect(objects.filter(({ name }) => /^TOP.*\]$/.test(name))).toHaveLength(18);
  expect(ends).toHaveLength(4 * 6 + 2 * 9);
  expect(ends).toContain('TOP.mesh.router[0][1] TOP.mesh.router[1][1]');
  expect(laidOut(sitar('graph mesh.wasm --format dot --depth 1').stdout).objects).toHaveLength(1);
});

test("types' names stay text in SVG and in DOT, and init leaves no trace", async () => {
  const { wasm } = await compile({ files: { 'marks.sitar': marks } });
  const types = (await info(wasm)).modules.slice(1).map(({ type }) => type);
  expect(types.join()).toMatch(/".*<.*\\.*&/);
  const drawn = laidOut(await graph(wasm, { format: 'dot' })).objects.map((node) => node._ldraw_.at(-1).text);
  expect(drawn).toEqual(types);

  fs.writeFileSync(at('marks.wasm'), wasm);
  expect(sitar('graph marks.wasm -o marks.svg')).toMatchObject({ status: 0, stdout: '' });
  expect(fs.existsSync(at('made.txt'))).toBe(false);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(`file://${encodeURI(at('marks.svg'))}`);
    expect(await page.locator('parsererror').count()).toBe(0);
    expect(await page.locator('text.type').allTextContents()).toEqual(types);
    await page.goto(`file://${encodeURI(at('mesh.svg'))}`);
    expect(await page.locator('.box.module.closed').count()).toBe(18);
  } finally {
    await browser.close();
  }
});

test('info lists modules, nets, members and memory', () => {
  const { totals, modules, memory } = JSON.parse(sitar('info mesh.wasm --json').stdout);
  expect(totals).toEqual({ modules: 20, nets: 42 });
  expect(modules[1].nets[0]).toMatchObject({ name: 'east', dimensions: [3, 2], capacity: 4, width: 16 });
  expect(modules[3]).toMatchObject({ name: 'TOP.mesh.core[*][*]', type: 'Core<3>', instances: 9 });
  expect(memory.modules).toBeGreaterThan(42 * 4 * 16);
  expect(memory.file).toBe(fs.statSync(at('mesh.wasm')).size);
  expect(sitar('info mesh.wasm').stdout).toMatch(/member +rate +f64[^]*20 modules, 42 nets/);
});

test.each([
  ['graph mesh.wasm -o mesh.png', 2, /neither .svg nor .dot/],
  ['graph mesh.wasm -o mesh.wasm --format dot', 2, /would replace the model/],
  ['graph mesh.wasm -P TOP.mesh.M=2', 2, /already built/],
  ['info mesh.dot', 1, /not a Sitar model/],
])('%s is refused', (words, status, message) => {
  expect(sitar(words)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test('running a model loads no code for diagrams or sweeps', () => {
  const loaded = (words) => {
    const folder = fs.mkdtempSync(at('coverage'));
    expect(sitar(words, { env: { NODE_V8_COVERAGE: folder } }).status).toBe(0);
    const scripts = fs.readdirSync(folder).flatMap((name) => JSON.parse(fs.readFileSync(`${folder}/${name}`)).result);
    const files = scripts.filter(({ url }) => url.startsWith('file:')).map(({ url }) => fileURLToPath(url));
    return files.filter((file) => /^\/\/ host\/(graph|sweep)\//m.test(fs.readFileSync(file, 'utf8')));
  };
  expect(loaded('run mesh.wasm')).toEqual([]);
  expect(loaded('info mesh.wasm')).not.toEqual([]);
});
