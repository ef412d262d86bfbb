// The model's own statistics: their spans, formulas, containers, sums and percentiles.
import { describe, expect, test } from 'vitest';
import { check } from '../host/built.js';
import { FIGURES, MARKS } from './figures-model.js';
import { build, withModel } from './models.js';

const wasm = await build(FIGURES);
const valuesOf = ({ rows }, name) => rows.find((row) => row.name === `TOP.${name}`)?.values;
const sumOf = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const turnsOf = (core, { from, to }) =>
  Array.from({ length: to - from }, (_, index) => from + index).filter((cycle) => cycle % (1 + 9 * core) === 0);
const rankOf = (samples, percent) => samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1];

async function study(options, cycles = 100) {
  const notes = [];
  const { result, output } = await withModel(wasm, { onNote: (note) => notes.push(note), ...options }, async (run) => {
    await run.runUntil(cycles);
    run.finish();
    return (
      run.hasStatistics && {
        statistics: run.statistics(),
        csv: [...run.statisticsText('csv')].join(''),
        json: [...run.statisticsText('json')].join(''),
      }
    );
  });
  return { ...result, output, notes };
}

const STUDY = { set: MARKS, statistics: { warmup: 5, every: 25, sum: ['TOP.core[*]'] } };
const serial = await study(STUDY);
const { statistics } = serial;
const spans = [statistics, ...statistics.series, ...statistics.dumps.filter(({ from, to }) => to > from)];

describe('a span', () => {
  test('is marked at the end of the cycle, in serial order', () => {
    expect(statistics).toMatchObject({ from: 45, to: 100 });
    expect(statistics.series.map(({ from }) => from)).toEqual([5, 30, 55, 80]);
    expect(statistics.dumps.map(({ label, from, to }) => `${label} ${from}-${to}`)).toEqual([
      'first before 5-45',
      '=other 45-45',
      'first 45-81',
      'end 45-100',
    ]);
  });

  test('has its own samples alone, whatever came before and whatever the model resets', () => {
    for (const span of spans) {
      for (const core of [0, 1, 2]) {
        const turns = turnsOf(core, span);
        const of = (name) => valuesOf(span, `core[${core}].${name}`);
        const mean = sumOf(turns) / turns.length;
        const stddev = Math.sqrt(sumOf(turns.map((turn) => (turn - mean) ** 2)) / (turns.length - 1));
        expect(of('latency')).toMatchObject({ count: turns.length, mean, min: turns[0], max: turns.at(-1) });
        if (turns.length > 1) expect(of('latency').stddev).toBeCloseTo(stddev, 10);
        expect(of('events').count).toBe(turns.length);
        expect(of('ipc').value).toBe(sumOf(turns.map((turn) => turn % 3)) / turns.length);
        expect(of('cache.rate').value).toBe(turns.filter((turn) => turn % 4).length / turns.length);
        const p90 = rankOf(turns, 90) ** 2;
        expect(Math.abs(of('delay').p90 / p90 - 1)).toBeLessThan(0.01);
        expect(of('tail').value).toBe(of('delay').p90 - mean);
      }
    }
  });

  test("gives a formula its length, and other modules' members as they are at its end", () => {
    for (const span of spans) {
      const weighted = [0, 1, 2].map((core) => {
        const turns = turnsOf(core, span);
        return sumOf(turns.map((turn) => turn % 3)) * (1 + Math.floor(turns.at(-1) / 50));
      });
      expect(valuesOf(span, 'total').value).toBe(sumOf(weighted) / (span.to - span.from));
    }
  });

  test('has no value for a formula that fails', () => {
    expect(statistics.series.map((span) => valuesOf(span, 'broken').value)).toEqual([null, 4, 2, 1]);
    expect(serial.notes).toEqual([
      expect.stringMatching(/^model.sitar:14:\d+: note: the formula TOP.broken has no value/),
    ]);
  });

  test('has the same figures with or without a series', async () => {
    const whole = await study({ set: MARKS, statistics: { ...STUDY.statistics, every: undefined } });
    expect(whole.statistics).toEqual({ ...statistics, series: [] });
  });
});

test('statistics are found in containers, as those grow', () => {
  const counts = statistics.rows
    .filter(({ name }) => /^TOP.core\[0\]\.(banks|queues\[4|chain|by|tree|late$)/.test(name))
    .map(({ name, values }) => `${name.slice('TOP.core[0].'.length)} ${values.count}`);
  expect(counts).toEqual([
    ...[0, 0, 3, 16, 16, 16, 4].map((count, index) => `banks[${index}] ${count}`),
    ...['queues[4] 55', 'chain[0] 0', 'chain[1] 110', 'byName["even, \\"a.b\\""] 27', 'byName["odd"] 28'],
    ...['bySize[-82] 20', 'bySize[9] 35', 'bySize[100] 0', 'byKind[Load] 55'],
    ...['tree.visits 0', 'tree.children[0].visits 0', 'tree.children[1].visits 55', 'late 30'],
  ]);
  expect(valuesOf(statistics.series[0], 'core[0].late')).toBeUndefined();
});

test('a sum pools the samples of an array of modules', async () => {
  const turns = [0, 1, 2].flatMap((core) => turnsOf(core, statistics));
  expect(valuesOf(statistics, 'core[*].turns')).toEqual({ count: turns.length, rate: turns.length / 55 });
  expect(valuesOf(statistics, 'core[*].latency')).toMatchObject({ mean: sumOf(turns) / turns.length, unit: 'cycles' });
  expect(valuesOf(statistics, 'core[*].bySize[9]').p50).toBe(
    rankOf(
      turns.filter((turn) => turn < 80),
      50,
    ),
  );
  expect(valuesOf(statistics, 'core[*].ipc')).toBeUndefined();
  const { rows } = (await study({ statistics: { sum: ['TOP.core[0].byName[*]', '**.misses'] } })).statistics;
  expect(rows.filter(({ name }) => name.includes('*')).map(({ name, values }) => [name, values.count])).toEqual([
    ['TOP.core[*].cache.misses', 25 + 5 + 2],
    ['TOP.core[0].byName[*]', 100],
  ]);
});

test.each(['TOP.core[*].letency', 'TOP.core[0].latency', 'TOP.core[*].ipc'])(
  'the sum %s is refused',
  async (pattern) => {
    await expect(study({ statistics: { sum: [pattern] } })).rejects.toThrow('sums nothing');
  },
);

test('the files have the units, descriptions and dumps', () => {
  expect(JSON.parse(serial.json)).toEqual(statistics);
  expect(serial.csv).toContain('\nTOP.core[0].instructions,counter,45,100,description,"Retired, ""all"" kinds"\n');
  expect(serial.csv).toContain('\nTOP.total,formula,45,100,unit,1/cycle\n');
  expect(serial.csv).toContain("\n'=other,dump,45,45,number,2\nTOP.total,formula,45,45,value,\n");
});

describe('the result is the same', () => {
  test('for the model without statistics', async () => {
    expect(serial.output).toMatch(/^0.99 2400 20\n[^]*\n20 0.99 7\n/);
    expect((await study({ set: MARKS })).output).toBe(serial.output);
  });

  test.each([2, 5])('on %i workers, which the marks and formulas leave free', async (workers) => {
    expect(await study({ ...STUDY, workers })).toEqual(serial);
  });

  test('with lookahead', async () => {
    const { notes, ...results } = await study({ ...STUDY, workers: 2, schedule: 'lookahead' });
    expect(serial).toMatchObject(results);
    expect(notes[0]).toContain('using the barrier in place of lookahead: sitar::stats');
  });

  test.each([3, 89, 90, 170])('across a checkpoint after %i phases', async (phases) => {
    const { result: restore } = await withModel(wasm, STUDY, (run) => {
      for (let phase = 0; phase < phases; phase++) run.step();
      run.statistics();
      return run.checkpoint();
    });
    expect({ ...(await study({ restore, workers: 2 })), notes: [] }).toEqual({ ...serial, notes: [] });
  });
});

describe('percentiles', async () => {
  const ranges = await build(`
    module Top
        include $ #include <cmath> $
        decl $ sitar::distribution wide, tiny, spoilt; sitar::histogram<10> narrow{0, 100}; sitar::average far;
            sitar::formula first{[] { return std::string().at(1); }}, second{[] { return std::string().at(2); }};
            sitar::distribution odd; sitar::formula median{[this] { return odd.percentile(50); }}; $
        behavior $
            for (int i = 0; i < 2000; i++) {
                wide.add((i % 3 ? 1 : -1) * std::ldexp(1 + i / 2001.0, i - 1000));
                tiny.add(5e-324 * i * i);
                spoilt.add(i == 7 ? NAN : i);
                narrow.add(i < 1900 ? i % 100 : i);
                far.add(1e15 + i % 2);
                odd.add(1001);
            }
            try { std::string().at(0); } catch (...) { cout << wide.percentile(99.9); }
        $; end behavior
    end module`);
  const { result } = await withModel(ranges, { statistics: true }, async (run) => (await run.run(1), run.statistics()));
  const samples = (sample) => Array.from({ length: 2000 }, (_, index) => sample(index));

  test.each([
    ['wide', samples((i) => (i % 3 ? 1 : -1) * (1 + i / 2001) * 2 ** (i - 1000))],
    ['tiny', samples((i) => 5e-324 * i * i)],
  ])('of the distribution %s are within 1%', (name, all) => {
    for (const percent of [50, 90, 95, 99, 99.9])
      expect(Math.abs(valuesOf(result, name)[`p${percent}`] / rankOf(all, percent - 1e-9) - 1)).toBeLessThan(0.01);
  });

  test("are absent where they can't be known", () => {
    expect(valuesOf(result, 'spoilt')).toMatchObject({ mean: 'NaN', max: 1999, p50: null });
    expect(valuesOf(result, 'narrow')).toMatchObject({ p50: expect.closeTo(52.6, 1), p99: null, above: 100 });
  });

  test('formulas that throw, in a model that catches, have no value', () => {
    expect(['first', 'second'].map((name) => valuesOf(result, name))).toEqual([{ value: null }, { value: null }]);
  });

  test('are the same in a formula as in the report', () => {
    expect([valuesOf(result, 'odd').p50, valuesOf(result, 'median').value]).toEqual([1001, 1001]);
  });

  test('a large mean leaves the spread right', () => {
    expect(valuesOf(result, 'far').stddev).toBeCloseTo(0.5, 3);
  });
});

test('a formula that writes anything is refused at that line', async () => {
  const bodies = [
    'return calls++;',
    'return table[3];',
    'hits++; return 1;',
    'return rand();',
    'std::cout << 1; return 1;',
    'printf("x"); return 1;',
    'log << 1; return 1;',
    'sitar::stats::reset(); return 1;',
    'static int n; return ++n;',
    'token<> item; return door.pull(item);',
  ];
  const allowed = 'std::vector<double> v{hits / 2, 1}; assert(calls == 0); return sqrt(v[0]) + table.at(hits % 2);';
  const source = `module Top
    inport door include $ #include <cmath> $ include $ #include <map> $ include $ #include <vector> $
    decl $ int calls; std::map<int, int> table; sitar::counter hits;
    ${[...bodies, allowed].map((body, index) => `sitar::formula f${index}{[this] { ${body} }};`).join('\n')}
    $ end module`;
  const { diagnostics } = await check({ files: { 'model.sitar': source } });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ line }) => line).sort((a, b) => a - b)).toEqual(bodies.map((_, index) => 4 + index));
  for (const { message } of errors) expect(message).toContain('a formula may write nothing');
});

test.each(['busy--', '--busy', 'busy -= 2'])('%s on a counter is refused, with a way out', async (statement) => {
  const source = `module Top decl $ sitar::counter busy; $\n behavior $ ${statement}; $; end behavior end module`;
  const { diagnostics } = await check({ files: { 'model.sitar': source } });
  expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining('only counts up') }]);
});
