// What each end of a net with latency sees, and what the host and its views make of it.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Assistant } from '../../compiler/editing/index.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { graph } from '../../host/graph/index.js';
import { info } from '../../host/graph/info.js';
import { embed } from '../embed/bare-host.js';
import { load } from '../host/built.js';
import { built, finished, slowTest } from '../language/helpers.js';
import { errorsOf, expectError, top } from '../robust/check.js';

const files = { 'links.sitar': fs.readFileSync(new URL('links.sitar', import.meta.url), 'utf8') };
const wasm = await built(files);
const COUNTED = { 'TOP.pusher.isOn': true };
const SLOW = { 'TOP.sender.isOn': true, 'TOP.receiver.isOn': true };
const COUNTED_LINES = '(2,1) pushed 3\n(7,0) sees 3 1\n(14,1) room 1\n';
/** For each cycle: whether the host could push a request before it, and whether it could pull a reply after it. */
const ECHOES = { pushes: '1000000001000000', pulls: '0000001000000001' };

async function using(options, action) {
  const simulation = await load(wasm, { onOutput() {}, ...options });
  try {
    return await action(simulation);
  } finally {
    await simulation.close();
  }
}

describe('between modules', () => {
  test('a token arrives after the latency, and the room that its pull frees a cycle sooner than that', async () => {
    expect((await finished(wasm, 30, { set: COUNTED })).output).toContain(COUNTED_LINES);
  });

  test('send and receive sleep until then, and time out before', async () => {
    const { output, rows } = await finished(wasm, 2_000_000, { set: SLOW, statistics: true });
    expect(output).toContain(
      '(499999,0) no token\n(500000,0) got 7\n(600000,1) no room\n(999999,1) sent\n(1499999,0) got 9\n',
    );
    const { values } = rows.find(({ name }) => name === 'TOP.slow[1]');
    expect(values).toMatchObject({ pushed: 2, pulled: 2, refused: 1_000_000, mean_fill: 0.5, peak_fill: 1 });
  });

  test('a checkpoint keeps the tokens and the credits that are in flight', async () => {
    for (const cycles of [4, 12]) {
      const restore = await using({ set: COUNTED }, async (first) => (await first.run(cycles), first.checkpoint()));
      const rest = COUNTED_LINES.split('\n').slice(cycles === 4 ? 1 : 2);
      expect((await finished(wasm, 30, { restore })).output).toContain(rest.join('\n'));
    }
  });

  test('a token or a credit in flight is no deadlock', async () => {
    await using({ set: SLOW, feedsNets: false }, async (simulation) => {
      const proofs = [];
      for (const cycles of [200_000, 500_000, 700_000, 200_000]) {
        await simulation.run(cycles);
        proofs.push(simulation.stuck()?.time.cycle);
      }
      expect(proofs).toEqual([undefined, undefined, undefined, 1_500_000]);
    });
  });

  test('a token stalls only from its arrival on', async () => {
    const stalls = [];
    const set = { ...SLOW, 'TOP.receiver.isLazy': true };
    await finished(wasm, 900_000, { set, stall: 100_000, onStall: (stall) => stalls.push(stall) });
    expect(stalls.filter(({ isLast }) => !isLast).map(({ time, nets }) => [time.cycle, nets])).toEqual([
      [100_004, ['TOP.primed']],
      [600_000, ['TOP.slow[1]']],
    ]);
  });
});

describe('for the host', () => {
  test('each net adds one cycle less than its latency to the timing of a plain one', async () => {
    await using({}, async (simulation) => {
      const [request, reply] = ['TOP.request', 'TOP.reply'].map((name) => simulation.net(name));
      const seen = { pushes: '', pulls: '' };
      for (let cycle = 0; cycle < 16; cycle++) {
        seen.pushes += Number(request.push({ payload: Uint8Array.of(cycle) }));
        if (cycle === 1) expect(request).toMatchObject({ latency: 5, count: 0, inFlight: 1, room: 0 });
        await simulation.run(1);
        seen.pulls += Number(reply.pull() !== undefined);
      }
      expect(seen).toEqual(ECHOES);
    });
  });

  slowTest('so it does in the embed target', async () => {
    const { model, call, copyIn } = await embed(files);
    call('start', 0);
    const [request, reply] = ['TOP.request', 'TOP.reply'].map((name) => model.findNet(copyIn(name)));
    const seen = { pushes: '', pulls: '' };
    for (let cycle = 0; cycle < 16; cycle++) {
      seen.pushes += model.push(request, copyIn([cycle]), 1, 0, 0n);
      call('run', 2n);
      seen.pulls += Number(model.pull(reply) > 0);
    }
    expect(seen).toEqual(ECHOES);
  });

  test('a waveform shows a token once it has arrived', async () => {
    let vcd = '';
    await finished(wasm, 8, { set: COUNTED, onVcd: (text) => (vcd += text) });
    const changesOf = (field: string) => {
      const code = new RegExp(`counted \\$end[^]*? (\\S+) ${field} `).exec(vcd)[1];
      let time;
      return vcd.split('\n').flatMap((line) => {
        if (line.startsWith('#')) time = line.slice(1);
        return line.endsWith(` ${code}`) ? `${time}:${line.split(' ')[0]}` : [];
      });
    };
    expect(changesOf('fill')).toEqual(['0:b0', '25:b11']);
    expect(changesOf('in_flight')).toEqual(['0:b0', '25:b11', '65:b0']);
    expect(changesOf('id')).toEqual(['0:bx', '65:b0']);
  });

  test('info and diagrams give the latency', async () => {
    const { nets } = (await info(wasm)).modules[0];
    expect(nets.map(({ latency }) => latency)).toEqual([5, 500_000, 5, 3, 5]);
    expect(await graph(wasm, { format: 'dot' })).toContain('reply, latency 3');
  });
});

describe('declarations', () => {
  test.each([
    ['net n : capacity 1 latency ^0', /the latency of 'n' is 0, but must be at least 1/],
    ['parameter int L = 1 net n : capacity 1 latency ^L - 2', /is -1, but must be at least 1/],
    ['net n : capacity 1 latency ^2000000000', /must be at most 1000000000/],
    ['net n : capacity 1 latency ^1.5', /the latency of 'n' takes a whole number/],
    ['include $#define HOPS 0$ net n : capacity 1 latency ^HOPS', /the latency of 'n' must be from 1 to/],
  ])('%s', (members, message) => expectError(top(members), message));

  test('a port has no latency', () => {
    expect(errorsOf(top('inport rx : width 4 latency 2'))).toHaveLength(1);
  });

  test("an editor's hover shows the latency", () => {
    const text = 'module Top\n  outport tx\n  net n : capacity 1 latency 2 * 4\n  tx => n\nend module\n';
    const project = { files: ['m.sitar'], readFile: (path) => (path === 'm.sitar' ? text : undefined) };
    const [{ code }] = new Assistant().meanings(project, 'm.sitar', { line: 3, character: 8 });
    expect(code.text).toBe('net n : capacity 1 latency 2 * 4');
  });

  test('a latency of 1 costs nothing', () => {
    const text = top('parameter int L = 1 net latency : capacity 1 latency L');
    const hasLatency = (parameters) =>
      checkModel({ files: { 'm.sitar': text }, parameters }, new DiagnosticList()).hasLatency;
    expect([{}, { 'TOP.L': 2 }].map(hasLatency)).toEqual([false, true]);
  });

  slowTest("only a net without latency can be given another's buffer", async () => {
    const text = top(`net plain : capacity 1 net long_one : capacity 1 latency 2 decl $token<> spare[3], t;$
      behavior $plain.setBuffer(spare, 3); while (plain.push(t)) cout << plain.numTokens();$;
      $long_one.setBuffer(spare, 3);$ end behavior`);
    let output = '';
    const simulation = await load(await built({ 'm.sitar': text }), { onOutput: (more) => (output += more) });
    await expect(simulation.run(1)).rejects.toThrow(/a net with latency can't be given another buffer/);
    await simulation.close();
    expect(output).toBe('123');
  });
});
