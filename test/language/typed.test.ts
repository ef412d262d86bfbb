// Typed ports and nets, and settings, through the library.
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { load } from '../host/built.js';
import { built, filesOf, finished } from './helpers.js';

let wasm: Uint8Array;
beforeAll(async () => void (wasm = await built(filesOf('typed.sitar', 'typed.h'))));

async function loaded(options = {}) {
  const simulation = await load(wasm, { onOutput() {}, ...options });
  onTestFinished(() => simulation.close());
  return simulation;
}

describe('types', () => {
  test('values and tokens pass typed, untyped and mapped ends, with zeros for padding, on any workers', async () => {
    const payload = '01 00 00 00 00 00 00 00 00 00 00 00 01 00 00 00 1d aa aa 00 aa aa aa 00';
    for (const options of [{}, { workers: 2 }, { workers: 2, schedule: 'lookahead' }])
      expect((await finished(wasm, 5, options)).output).toContain(
        `4294967296 (type=0, ID=0, payload=0x${payload} )\n4294967296\n`,
      );
  });

  test('the library pushes and pulls fields by name', async () => {
    const simulation = await loaded();
    const [asked, answered, numbers] = ['asked', 'answered', 'numbers'].map((name) => simulation.net(`TOP.${name}`));
    asked.push({ value: { kind: 'Write', address: 2n ** 60n, size: -16, data: Uint8Array.of(7), route: [{ y: 9 }] } });
    await simulation.run(2);
    expect(answered.pull().value).toEqual({
      ...{ kind: 1, address: 2n ** 60n + 1n, size: -16, urgent: false },
      ...{ data: [7, 0], route: [{ x: 0, y: 9 }] },
    });
    numbers.push({ value: -5 });
    expect(numbers.peek().value).toBe(-5n);
    expect(['asked', 'untyped', 'raw'].map((name) => simulation.net(`TOP.${name}`).type)).toEqual([
      'Request',
      'Request',
      undefined,
    ]);
    expect(simulation.inspect('TOP.wrapper.sink').inports).toMatchObject([
      { width: 24, type: 'Request', value: { kind: 'struct', members: { 1: { name: 'address' } } } },
    ]);
    expect(() => asked.push({ value: { adress: 1 } })).toThrow("'Request' has no field 'adress'; did you mean");
    expect(() => asked.push({ value: { size: 16 } })).toThrow("'Request.size' can't hold 16");
    expect(() => asked.push({ value: { kind: 'Erase' } })).toThrow("no enumerator 'Erase'");
    expect(() => asked.push({ value: { data: [1, 2, 3] } })).toThrow('up to 2 elements');
    expect(() => simulation.net('TOP.raw').push({ value: 1 })).toThrow('has no type');
    expect(asked.count).toBe(0);
  });

  test('the waveform, the trace and the report of stranded tokens name the fields', async () => {
    let [waveform, trace] = ['', ''];
    const simulation = await loaded({
      feedsNets: false,
      onVcd: (text) => (waveform += text),
      onTrace: (text) => (trace += text),
    });
    await simulation.run(10);
    expect(simulation.stuck().details.join('\n')).toContain('payload {kind = Write, address = 4294967297, size = -3,');
    simulation.finish();
    const [, kind, address] = /module payload \$end\n\$var string 1 (\S+) kind \$end\n\$var wire 64 (\S+) address/.exec(
      waveform,
    )!;
    expect(waveform).toContain(`sWrite ${kind}\n`);
    expect(waveform).toContain(`b1${'0'.repeat(31)}1 ${address}\n`);
    expect(JSON.parse(trace).traceEvents.find(({ cat }) => cat === 'token').args.payload).toMatchObject({
      ...{ kind: 'Write', address: 2 ** 32, size: -3, data: 'aaaa', 'route[0].y': -86 },
    });
  });
});

describe('settings', () => {
  const linesWith = async (options) => (await finished(wasm, 0, options)).output.split('\n').slice(0, 3);

  test("have their values before members, init and the parent's init", async () => {
    expect(await linesWith({})).toEqual([
      'a.trc! 2 4294967296 0.5 0',
      'a.trc! 3 4294967296 0.5 0',
      'the parent sees a.trc',
    ]);
    const set = { 'TOP.core[*].trace': '', 'TOP.core[1].trace': 'é, b', '**.base': '-0x7fffffffffffffff' };
    expect(await linesWith({ set: { ...set, '*.urgent': true, 'TOP.core[0].weight': 2n, '*.count': '1e1' } })).toEqual([
      '! 10 -9223372036854775807 2 1',
      'é, b! 10 -9223372036854775807 0.5 1',
      'the parent sees é, b',
    ]);
  });

  test('one pattern sets a setting before init and another member after it', async () => {
    const simulation = await loaded({ set: { 'TOP.core[0].*n*': 1 } });
    expect(['count', 'plain', 'urgent'].map((name) => simulation.get(`TOP.core[0].${name}`))).toEqual([1, 1, true]);
  });

  test.each([
    ['TOP.core[*].trce', 'b', /unknown name.*'TOP.core\[\*\].trace'/],
    ['TOP.core[2].trace', 'b', /unknown name/],
    ['*.trace', 5, /takes a string/],
    ['*.count', '2.5', /takes a whole number/],
    ['*.count', 2 ** 31, /is an int, and can't hold/],
    ['*.base', '9223372036854775808', /is a long, and can't hold/],
    ['*.weight', 'heavy', /takes a number/],
    ['*.urgent', 2, /true or false/],
  ])('%s = %s is refused before any init', async (pattern, value, message) => {
    let output = '';
    await expect(load(wasm, { set: { [pattern]: value }, onOutput: (text) => (output += text) })).rejects.toThrow(
      message,
    );
    expect(output).toBe('');
  });

  test('a restore keeps them, also through a second checkpoint, and refuses a changed one', async () => {
    const first = await loaded({ set: { '*.count': 5 } });
    await first.run(1);
    first.set('TOP.core[0].count', 6);
    const restore = await (await loaded({ restore: await first.checkpoint() })).checkpoint();
    const same = await loaded({ restore, set: { 'TOP.core[*].count': '0x5', '*.trace': 'a.trc', '*.plain': 8 } });
    expect(['count', 'plain'].map((name) => same.get(`TOP.core[0].${name}`))).toEqual([6, 8]);
    await expect(loaded({ restore, set: { '*.count': 6 } })).rejects.toThrow("'TOP.core[0].count' = 5, which can't be");
    await expect(loaded({ restore, set: { '*.trace': 'b' } })).rejects.toThrow(
      `= "a.trc", which can't be changed to "b"`,
    );
  });
});
