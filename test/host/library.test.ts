import { afterEach, expect, test } from 'vitest';
import { customSection, concatenate } from '../../common/wasm-format.js';
import { DESCRIPTION_SECTION } from '../../contract/sections.js';
import { load } from './built.js';
import { NO_REACH, buildModel, component, describeModel, moduleType } from './fixture.js';

const scalar = (name) => ({ kind: 'scalar', scalar: name });
const dataTypes = [
  ...['i32', 'u64', 'f64', 'bool'].map(scalar),
  { kind: 'array', element: 0, length: 2, stride: 4 },
  {
    kind: 'struct',
    name: 'Flags',
    members: [
      { name: 'low', offset: 0, type: 0, bitField: { shift: 0, width: 6 } },
      { name: 'high', offset: 0, type: 0, bitField: { shift: 6, width: 5 } },
    ],
  },
  { kind: 'string' },
  { kind: 'opaque', name: 'std::vector<int>' },
];
const members = ['count', 'big', 'rate', 'on', 'pair', 'flags', 'label', 'list'].map((name, type) => ({
  name,
  type,
  offset: 16 + 16 * type,
}));
const net = (name, offset) => component('net', name, offset, 72, { width: 4 });
const callsHost = (site) => ({
  views: [...NO_REACH.views, { uses: [{ offset: 0, size: 0, how: 2, site }], links: [] }],
  resources: [{ resource: 0, view: 1 }],
});
const types = [
  moduleType('Top', 512, {
    components: [
      component('submodule', 'echo', 8, 160, { type: 1 }),
      net('request', 168),
      net('reply', 240),
      component('submodule', 'other', 320, 8, { type: 2 }),
    ],
  }),
  moduleType('Echo', 160, {
    members,
    components: [component('inport', 'in', 0, 4), component('outport', 'out', 4, 4)],
    reach: callsHost(4),
  }),
  moduleType('Other', 8, { reach: callsHost(6) }),
];

// In each phase, echo moves a token from request to reply, and passes its payload through `lookup`.
const wasm = await buildModel({
  description: describeModel(types, {
    dataTypes,
    resources: [{ name: 'lookup()', address: 0, size: 0, onHost: true }],
    imports: [{ name: 'lookup', parameters: ['u32'], result: 'i32', site: 9 }],
  }),
  extra: `
    @external("model", "lookup") declare function lookup(value: i32): i32;
    function advance(net: i32, end: i32, change: i32): i32 {
      const index = load<i32>(net + end);
      store<i32>(net + end, index ^ 1);
      store<i32>(net, load<i32>(net) + change);
      return load<i32>(net, 16) + 16 * index;
    }`,
  init: `
    for (let end = 0; end < 2; end++) {
      const net = top + 168 + 72 * end;
      store<i32>(net, 2, 4);
      store<i32>(net, net + 24, 16);
      store<i32>(top + 8 + 4 * end, net);
    }
    store<i32>(top + 8, 65600, 112);
    store<i32>(top + 8, 2, 120);
    store<i32>(65600, 0x6968);`,
  turns: {
    1: `if (!load<i32>(load<i32>(me))) return;
      const slot = advance(load<i32>(me, 4), 12, 1);
      kernel.copyBytes(slot, advance(load<i32>(me), 8, -1), 16);
      store<i32>(slot, lookup(load<i32>(slot, 12)), 12);
      store<i32>(me, load<i32>(me, 16) + 1, 16);`,
    2: '',
  },
});

const loaded = [];
async function start(options = {}) {
  loaded.push(await load(wasm, { imports: { lookup: (value) => value / 2 }, ...options }));
  return loaded.at(-1);
}
afterEach(() => Promise.all(loaded.splice(0).map((simulation) => simulation.close())));

test('the host plays the missing ends of nets', async () => {
  const [simulation, bystander] = [await start(), await start()];
  const [request, reply] = [simulation.net('TOP.request'), simulation.net('TOP.reply')];
  for (let round = 0; round < 3; round++) {
    expect(request.push({ payload: Uint8Array.of(round * 2, 0, 0, 0x80), type: 3, id: round })).toBe(true);
    expect(reply.pull()).toBeUndefined();
    simulation.step();
    expect(reply.pull()).toEqual({ payload: Uint8Array.of(round, 0, 0, 0x40), type: 3, id: BigInt(round) });
  }
  expect([1, 2, 3].map(() => request.push({ payload: new Uint8Array(4) }))).toEqual([true, true, false]);
  expect([simulation, bystander].map((each) => each.get('TOP.echo.count'))).toEqual([3, 0]);
  expect(simulation.time).toEqual({ cycle: 1, phase: 1 });
});

test('members are read and written by name', async () => {
  const simulation = await start();
  const values = { big: 2n ** 63n, rate: 0.3, on: true, 'pair[1]': -5, 'flags.low': 31, 'flags.high': -3 };
  for (const [name, value] of Object.entries(values)) simulation.set(`TOP.echo.${name}`, value);
  for (const [name, value] of Object.entries(values)) expect(simulation.get(`TOP.echo.${name}`)).toBe(value);
  expect(simulation.get('TOP.echo.pair')).toEqual([0, -5]);
  expect(simulation.get('TOP.echo.flags')).toEqual({ low: 31, high: -3 });
  expect(simulation.get('TOP.echo.label')).toBe('hi');
});

test.each([
  [(simulation) => simulation.get('TOP.ecko.count'), "unknown name 'TOP.ecko.count'"],
  [(simulation) => simulation.get('TOP.echo.pair[2]'), 'out of range'],
  [(simulation) => simulation.get('TOP.echo.list'), 'std::vector<int>'],
  [(simulation) => simulation.set('TOP.echo.flags.low', 32), "can't hold 32"],
  [(simulation) => simulation.set('TOP.echo.count', 0.5), "can't hold 0.5"],
  [(simulation) => simulation.net('TOP.echo'), 'is not a net'],
  [(simulation) => simulation.net('TOP.request').push({ payload: new Uint8Array(3) }), 'has width 4'],
  [(simulation) => simulation.net('TOP.request').pull(), 'TOP.echo reads it'],
  [(simulation) => simulation.net('TOP.reply').push({ payload: new Uint8Array(4) }), 'TOP.echo writes it'],
])('wrong use says so: %#', async (use, message) => {
  const simulation = await start();
  expect(() => use(simulation)).toThrow(message);
});

test('calls during a run or after close are refused', async () => {
  const simulation = await start({ imports: { lookup: () => simulation.get('TOP.echo.count') } });
  const request = simulation.net('TOP.request');
  request.push({ payload: new Uint8Array(4) });
  await expect(simulation.run(1)).rejects.toThrow('while the simulation is running');
  await simulation.close();
  expect(() => request.count).toThrow('is closed');
});

test('a missing import is named at its declaration', async () => {
  await expect(load(wasm)).rejects.toThrow(/^model\.sitar:9:1: 'lookup' is declared/);
});

test('a note says why workers go unused', async () => {
  const notes = [];
  await start({ workers: 2, onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringMatching(/^model\.sitar:6:1: note: running on 1 of 2 workers: .*lookup\(\)/)]);
});

test('what is no model of this format is refused', async () => {
  const empty = wasm.slice(0, 8);
  const newer = concatenate([empty, customSection(DESCRIPTION_SECTION, Buffer.from('{"format":999}'))]);
  await expect(load(wasm.slice(0, 200))).rejects.toThrow('cut short');
  await expect(load(empty)).rejects.toThrow("wasn't written by 'sitar build'");
  await expect(load(newer)).rejects.toThrow('a newer format');
});
