import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Profiler } from '../../host/core/observers/profiler.js';
import { cyclesOf } from '../../host/core/place/group-graph.js';
import { cutsOf, graphOf, sum } from '../../host/core/place/partition/graph.js';
import { partitionGraph } from '../../host/core/place/partition/multilevel.js';
import { Placement } from '../../host/core/place/placement.js';
import { compile, load } from './built.js';

function loadsOf(graph, partOf, parts) {
  const loads = Array(parts).fill(0);
  partOf.forEach((part, vertex) => (loads[part] += graph.weights[vertex]));
  return loads;
}

describe('the partitioner', () => {
  test.each([
    [2, 32],
    [4, 64],
    [16, 192],
  ])('cuts a scrambled grid into %i parts with near the best %i edges', (parts, best) => {
    const vertex = (row, column) => ((row * 32 + column) * 397) % 1024;
    const ends = [];
    for (let a = 0; a < 32; a++)
      for (let b = 0; b < 31; b++) ends.push(vertex(a, b), vertex(a, b + 1), vertex(b, a), vertex(b + 1, a));
    const graph = graphOf(1024, ends);
    graph.weights.fill(1);
    const partOf = partitionGraph(graph, parts);
    expect(sum(cutsOf(graph, partOf, parts)) / 2).toBeLessThanOrEqual(1.3 * best);
    expect(Math.max(...loadsOf(graph, partOf, parts))).toBeLessThanOrEqual((1.05 * 1024) / parts);
  });

  test('evens out the weights of any graph', () => {
    const weights = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 400, size: 'max' });
    const edges = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 600, size: 'max' });
    const property = fc.property(weights, edges, fc.integer({ min: 1, max: 7 }), (list, pairs, parts) => {
      const graph = graphOf(
        list.length,
        pairs.flat().map((end) => end % list.length),
      );
      graph.weights.set(list);
      const loads = loadsOf(graph, partitionGraph(graph, parts), parts);
      expect(loads).toHaveLength(parts);
      expect(Math.max(...loads)).toBeLessThanOrEqual((1.05 * sum(list)) / parts + 20);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

test('two vertices share a cycle exactly if each can reach the other', () => {
  const vertices = [...Array(9).keys()];
  const edges = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { maxLength: 18, size: 'max' });
  const property = fc.property(edges, (pairs) => {
    const reached = vertices.map((start) => {
      const seen = new Set([start]);
      for (const vertex of seen) for (const [from, to] of pairs) if (from === vertex) seen.add(to);
      return seen;
    });
    const cycleOf = cyclesOf(9, pairs.flat());
    const table = (holds) => vertices.map((a) => vertices.map((b) => holds(a, b)));
    expect(table((a, b) => cycleOf[a] === cycleOf[b])).toEqual(table((a, b) => reached[a].has(b) && reached[b].has(a)));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

describe('the profile', () => {
  /** Eight modules in a line or a ring, on two workers that each wait this many times as long as they work. */
  function adviceFor(isRing, waiting) {
    const order = Uint32Array.from({ length: 8 }, (_, index) => index);
    const port = { component: { kind: 'inport' } };
    const design = {
      tree: { count: 8, types: [{ name: 'Stage' }], typeIndices: Array(8).fill(0), addressOf: () => 0 },
      description: {},
      order,
      wiring: {
        eachLink() {},
        eachConnection: (visit) => order.forEach((module) => visit(module, port, 0, module)),
        reader: (net) => net,
        writer: (net) => (isRing ? (net + 7) % 8 : net - 1),
      },
      memory: { u32: () => 16 },
    };
    const grouped = { design, groups: { ofPosition: order, sizes: order.map(() => 1), ofPassiveModule: new Map() } };
    const profiler = new Profiler(1);
    const sample = { costOf: () => 1, turnsOf: () => 10, waits: [4 * waiting, 4 * waiting] };
    profiler.afterSlice({ placement: Placement.inStretches(grouped, 2), phases: 10, sample });
    return profiler.report(grouped, 0, true).lookahead;
  }

  test('advises lookahead where workers wait for each other, and no cycle spans them', () => {
    expect(adviceFor(false, 0.5)).toEqual({ gain: 1.5, workers: 2 });
    expect(adviceFor(false, 0.1)).toBeUndefined();
    expect(adviceFor(true, 0.5)).toBeUndefined();
  });
});

describe('a run', { timeout: 60_000 }, async () => {
  const source = `
module Top
  submodule_array n[8] : Stage
  net_array link[8] : capacity 1
  for i in 0 to 7
    n[i].tx => link[i]
    n[i].rx <= link[(i + 1) % 8]
  end for
  init $n[0].work = n[1].work = 20000;$
end module
module Stage
  inport rx
  outport tx
  decl $token<> t; unsigned work = 1, state = 1;$
  behavior
    do
      $rx.pull(t); for (unsigned i = 0; i < work; i++) state = state * 69069 + (state >> 7) + t.ID;$; wait;
      $t.ID = state; tx.push(t);$; wait;
    while (true) end do;
  end behavior
end module`;
  const { wasm } = await compile({ files: { 'model.sitar': source } });

  async function runWith(options, cycles) {
    const simulation = await load(wasm, { profile: true, exactWorkers: true, ...options });
    if (cycles) await simulation.run(cycles);
    else while (simulation.profile().rebalancings === 0 && simulation.time.cycle < 200_000) await simulation.run(200);
    const result = { ...simulation.profile(), state: simulation.get('TOP.n[5].state'), cycles: simulation.time.cycle };
    await simulation.close();
    return result;
  }

  test('moves modules off a busy worker, with the same result', async () => {
    const { rebalancings, state, cycles, types } = await runWith({ workers: 2 });
    expect(rebalancings).toBeGreaterThan(0);
    expect(types).toMatchObject([{ name: 'Stage', instances: 8, share: 1, awake: 1 }]);
    expect((await runWith({ workers: 1 }, cycles)).state).toBe(state);
  });

  test('keeps cycles whole for lookahead', async () => {
    const twoRings = source.replace('(i + 1) % 8', '(i + 2) % 8');
    const rings = await compile({ files: { 'model.sitar': twoRings } });
    const simulation = await load(rings.wasm, { profile: true, exactWorkers: true, workers: 2, schedule: 'lookahead' });
    await simulation.run(20);
    expect(simulation.profile()).toMatchObject({ workers: [{ modules: 4 }, { modules: 4 }], nets: 8, cutNets: 0 });
    await simulation.close();
  });

  test('follows a partition that is given', async () => {
    const partition = '# comment\r\nTOP 1\nTOP.n[2..4] 2\nTOP.*[3] 0 # later lines win';
    expect(await runWith({ partition }, 20)).toMatchObject({
      workers: [{ modules: 1 }, { modules: 5 }, { modules: 2 }],
      nets: 8,
      cutNets: 4,
      state: (await runWith({}, 20)).state,
    });
  });

  test.each([
    ['TOP.n[8] 1', 'line 1 of the partition: no module is named'],
    ['\nTOP.n[1]', "line 2 of the partition: expected a module's name"],
    ['TOP.n[a] 1', 'is not a name with subscripts'],
    ['TOP.n[1] 2', 'there is no worker 2'],
  ])('refuses the partition %j', (partition, message) =>
    expect(load(wasm, { workers: 2, partition })).rejects.toThrow(message),
  );
});
