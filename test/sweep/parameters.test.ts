import fs from 'node:fs';
import { expect, test } from 'vitest';
import { compile, load } from '../host/built.js';
import { project } from '../host/project.js';

const model = (inTile = '') => `
module Top
  parameter int N = 2
  submodule left, right : Tile
  submodule_array row[N] : Cache<N + 1>
end module
module Tile
  submodule cache : Cache<4>
  procedure fill : Fill<>
  ${inTile}
end module
module Cache
  parameter int WAYS = 1
  parameter bool SHARED = false
  parameter char MARK = 'a'
  net queue : capacity WAYS
  decl $int ways = WAYS; bool shared = SHARED; char mark = MARK;$
  behavior $cout << WAYS;$; end behavior
end module
procedure Fill
  parameter int BY = 7
  decl $int by = BY;$
  behavior nothing; end behavior
end procedure`;

const build = (parameters, inTile) => compile({ files: { 'm.sitar': model(inTile) }, parameters });

test('an override reaches its instance, what follows from it, and nothing else', async () => {
  const { wasm, diagnostics } = await build({
    'TOP.N': 3,
    'TOP.left.cache.WAYS': '1.6e1',
    'TOP.row[*].MARK': 'z',
    'TOP.*.cache.SHARED': true,
    'TOP.right.cache.SHARED': 'false',
    'TOP.right.fill.BY': -2147483648,
  });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const sim = await load(wasm);
  const cache = (name) => ['ways', 'shared', 'mark'].map((member) => sim.get(`${name}.${member}`));
  expect(cache('TOP.left.cache')).toEqual([16, true, 97]);
  expect(cache('TOP.right.cache')).toEqual([4, false, 97]);
  expect(cache('TOP.row[2]')).toEqual([4, false, 122]);
  expect(sim.net('TOP.left.cache.queue').capacity).toBe(16);
  expect([sim.get('TOP.left.fill.by'), sim.get('TOP.right.fill.by')]).toEqual([7, -2147483648]);
  await sim.close();
});

test('a type that must stay one takes an override in all its instances only', async () => {
  const counted = 'decl $int next() { static int count; return ++count; }$';
  expect((await build({ 'TOP.left.cache.WAYS': 2 }, counted)).diagnostics[0].message).toMatch(
    /only some instances of 'Tile'.*'static'.*with '\*'/,
  );
  const sim = await load((await build({ 'TOP.*.cache.WAYS': 2 }, counted)).wasm);
  expect([sim.inspect('TOP.right').type, sim.get('TOP.right.cache.ways')]).toEqual(['Tile', 2]);
  await sim.close();
});

test.each([
  ['TOP.left.cache.WASY', 1, /no such parameter; did you mean 'TOP.left.cache.WAYS'/],
  ['TOP.BY', 1, /'TOP.left.fill.BY' or 'TOP.right.fill.BY'/],
  ['TOP.nothing.at.all', 1, /it has 'TOP.N', /],
  ['N', 1, /starts with 'TOP.'; did you mean 'TOP.N'/],
  ['TOP.row[1].WAYS', 1, /write 'row\[\*\]'/],
  ['TOP.N', 1.5, /a whole number of 32 bits, not '1.5'/],
  ['TOP.N', '2147483648', /a whole number of 32 bits/],
  ['TOP.N', '1> x; int y', /a whole number of 32 bits/],
  ['TOP.row.SHARED', 2, /true or false/],
  ['TOP.row.MARK', 'ab', /a character/],
  ['TOP.row.WAYS', 0, /capacity of 'queue' is 0/],
])('%s=%s is refused', async (name, value, message) => {
  const { wasm, diagnostics } = await build({ [name]: value });
  expect(wasm).toBeUndefined();
  expect(diagnostics[0].message).toMatch(message);
});

const { at, sitar } = project({ 'm.sitar': model() });

test("-P is part of the build cache's key", () => {
  const env = { SITAR_CACHE: at('cache') };
  const printed = (words) => sitar(`run m.sitar ${words}`, { env }).stdout.split('\n')[0];
  expect(['-P TOP.N=1', '-PTOP.N=3', '-P TOP.N=1'].map(printed)).toEqual(['442', '44444', '442']);
  expect(fs.readdirSync(at('cache'))).toHaveLength(2);
  expect(sitar('build m.sitar -P TOP.N')).toMatchObject({ status: 2, stderr: expect.stringMatching(/name=value/) });
  expect(sitar('build m.sitar -P TOP.M=1')).toMatchObject({ status: 1, stderr: expect.stringMatching(/'TOP.N'/) });
});
