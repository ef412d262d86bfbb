import { describe, expect, test } from 'vitest';
import { load } from '../host/built.js';
import { LANES, build, lanesByHand, withModel } from './models.js';

const lanes = await build(LANES);
const GAPS = [1, 41, 81];
const valuesOf = ({ rows }, name) => rows.find((row) => row.name === name).values;
const collect = async (options, cycles = 1000) =>
  (await withModel(lanes, options, async (run) => (await run.run(cycles), run.statistics()))).result;

describe('statistics', () => {
  test.each([1, 2, 3])('count what sleeping modules would have done, on %i workers', async (workers) => {
    const statistics = await collect({ workers, statistics: { warmup: 130, every: 200 }, watch: ['**.last'] });
    const spans = statistics.series.map(({ from, to }) => `${from}-${to}`);
    expect(spans).toEqual(['130-330', '330-530', '530-730', '730-930', '930-1000']);
    expect(statistics).toMatchObject({ from: 130, to: 1000 });
    for (const interval of [statistics, ...statistics.series]) {
      GAPS.forEach((gap, lane) => {
        const { net, samples } = lanesByHand(gap, interval.from, interval.to);
        const sum = samples.reduce((total, sample) => total + sample, 0);
        expect(valuesOf(interval, `TOP.line[${lane}]`)).toEqual(net);
        expect(valuesOf(interval, `TOP.sink[${lane}].taken`).count).toBe(samples.length);
        expect(valuesOf(interval, `TOP.sink[${lane}].last`).value).toBe(samples.at(-1));
        const average = {
          count: samples.length,
          sum,
          mean: sum / samples.length,
          min: samples[0],
          max: samples.at(-1),
        };
        expect(valuesOf(interval, `TOP.sink[${lane}].values`)).toMatchObject(average);
      });
    }
  });

  test('count the refusals of a turn that also changes something', async () => {
    const eager = await build(`
      module Top
          submodule source : Source
          net line : capacity 3
          source.line => line
      end module
      module Source
          outport line
          decl $ int tries = 0; $
          behavior
              do wait; $ token<> t; tries++; line.push(t); line.push(t); $; wait; while (1) end do;
          end behavior
      end module`);
    const { result } = await withModel(
      eager,
      { statistics: true },
      async (run) => (await run.run(10), run.statistics()),
    );
    expect(valuesOf(result, 'TOP.line')).toMatchObject({ pushed: 3, pulled: 0, refused: 17, peak_fill: 3 });
  });

  test('a histogram has bins, percentiles and a spread', async () => {
    // The samples are 0 to 9.
    expect(valuesOf(await collect({ statistics: true }, 11), 'TOP.sink[0].spread')).toEqual({
      ...{ count: 10, sum: 45, mean: 4.5, stddev: expect.closeTo(3.02765, 4), min: 0, max: 9 },
      ...{ p50: 5, p90: null, p99: null },
      ...{ below: 0, 'bin[0,2)': 2, 'bin[2,4)': 2, 'bin[4,6)': 2, 'bin[6,8)': 2, above: 2 },
    });
  });

  test('change no output, and are the same as text', async () => {
    const plain = await withModel(lanes, {}, (run) => run.run(300));
    const observed = await withModel(lanes, { statistics: { every: 7 }, watch: ['TOP.sink[0].*'] }, async (run) => {
      await run.run(300);
      expect(JSON.parse([...run.statisticsText('json')].join(''))).toEqual(run.statistics());
      return [...run.statisticsText('csv')].join('');
    });
    expect(observed.output).toBe(plain.output);
    expect(observed.result).toContain(`\nTOP.sink[0].label,member,0,300,value,"'=1+1, ""$end"" y"\n`);
    expect(observed.result).toContain('\nTOP.sink[0].spread,histogram,0,7,"bin[0,2)",2\n');
  });
});

describe('set', () => {
  test('takes patterns, in order', async () => {
    const set = { '**.scale': '2.5e-1', 'TOP.sink[1].scale': 3, 'TOP.sink[*].hits': '0x10', 'TOP.*[2].loud': 'false' };
    const { result } = await withModel(lanes, { set }, (run) =>
      [0, 1, 2].map((lane) => ['scale', 'hits', 'loud'].map((name) => run.get(`TOP.sink[${lane}].${name}`))),
    );
    expect(result).toEqual([
      [0.25, [16, 16], true],
      [3, [16, 16], true],
      [0.25, [16, 16], false],
    ]);
  });

  test.each([
    ['TOP.sink[*].scael', '1', "the nearest names are 'TOP.sink[*].scale'"],
    ['TOP.snik[0].gap', '1', "the nearest names are 'TOP.sink[*]'"],
    ['TOP.sink[3].gap', '1', 'unknown name'],
    ['sink[0].gap', '1', "starts with 'TOP.'"],
    ['TOP.sink[0]', '1', 'names a module'],
    ['TOP.sink[0].gap', '1.5', "can't hold 1.5"],
    ['TOP.sink[0].small', '256', "can't hold 256"],
    ['TOP.sink[0].scale', 'fast', "takes a number, not 'fast'"],
    ['TOP.sink[0].loud', '2', 'takes true or false'],
    ['TOP.sink[0].label', 'x', 'only a number or a bool'],
  ])('refuses %s=%s', async (name, value, message) => {
    await expect(load(lanes, { set: { [name]: value } })).rejects.toThrow(message);
  });
});

describe('seeds', async () => {
  // The model's own `counter` and `average` keep their meanings.
  const dice = await build(`
    module Top
        include $ int counter = 5; double average(int n) { return n / 2.0; } $
        include $ #include <random> $
        submodule_array die[2] : Die
        decl $ int first; $
        init $ first = rand() + counter - int(average(10)); $
    end module
    module Die
        decl $ sitar::rng a, b; sitar::average flat, tail, bell, face; double early, other; $
        init $ early = a.uniform(); other = b.uniform(); $
        behavior
            $ for (int i = 0; i < 20000; i++) {
                flat.add(a.uniform()); tail.add(a.exponential(3)); bell.add(a.normal(10, 2)); face.add(a.below(6));
            } $;
        end behavior
    end module`);
  const draw = async (options) => {
    const notes = [];
    const { result } = await withModel(
      dice,
      { statistics: true, onNote: (note) => notes.push(note), ...options },
      async (run) => {
        await run.run(1);
        const draws = ['0].early', '0].other', '1].early', '1].other'].map((name) => run.get(`TOP.die[${name}`));
        return { first: run.get('TOP.first'), draws, statistics: run.statistics() };
      },
    );
    return { ...result, notes };
  };

  test("rand() is glibc's for the seed", async () => {
    expect([(await draw({})).first, (await draw({ seed: 42 })).first]).toEqual([1804289383, 71876166]);
  });

  test('each sitar::rng has its own stream, which binds no modules', async () => {
    const [one, two, other] = [await draw({ seed: 7 }), await draw({ seed: 7, workers: 2 }), await draw({ seed: 8 })];
    expect(two).toEqual({ ...one, notes: [] });
    expect(new Set([...one.draws, ...other.draws]).size).toBe(8);
    const shapes = { flat: [0.5, 0.289], tail: [3, 3], bell: [10, 2], face: [2.5, 1.708] };
    for (const [name, [mean, stddev]] of Object.entries(shapes)) {
      const found = valuesOf(one.statistics, `TOP.die[0].${name}`);
      expect(Math.abs(found.mean - mean)).toBeLessThan(stddev / 30);
      expect(Math.abs(found.stddev - stddev)).toBeLessThan(stddev / 20);
    }
  });
});

test("a model's own main takes a seed", async () => {
  const wasm = await build('', { files: { 'main.cpp': '#include <cstdlib>\nint main() { return rand() % 100; }' } });
  expect((await withModel(wasm, { seed: 42 }, (run) => run.runMain())).result).toBe(66);
});

describe('at the edges', async () => {
  const edges = await build(`
    module Top
        submodule left, right : Quitter
        net door : capacity 1
        left.door <= door
    end module
    module Quitter
        inport door
        procedure talk : Talk
        decl $ int last = 1000; $
        behavior
            do run talk; $ if (this_cycle == last) exit(4); $; while (1) end do;
        end behavior
    end module
    procedure Talk
        decl $ sitar::counter words[2]; $
        behavior $ words[1] += 2; log << "hello" << endl; $; wait(1, 0); end behavior
    end procedure`);

  test("the host's own pushes count, as do counters in arrays and procedures", async () => {
    const { result } = await withModel(edges, { statistics: true }, async (run) => {
      await run.run(6);
      expect([run.net('TOP.door').push(), run.net('TOP.door').push()]).toEqual([true, false]);
      await run.run(4);
      return run.statistics();
    });
    expect(valuesOf(result, 'TOP.door')).toMatchObject({ pushed: 1, refused: 1, mean_fill: 0.4, peak_fill: 1 });
    expect(valuesOf(result, 'TOP.right.talk.words[1]')).toEqual({ count: 20, rate: 2 });
  });

  test('an exit leaves the serial statistics, and no checkpoint', async () => {
    const notes = [];
    const options = { statistics: true, workers: 2, set: { 'TOP.left.last': 5 }, onNote: (note) => notes.push(note) };
    const { result } = await withModel(edges, options, async (run) => {
      await run.run(10);
      await expect(run.checkpoint()).rejects.toThrow('exit');
      return run.statistics();
    });
    expect(notes.join()).toContain('may call exit()');
    expect(valuesOf(result, 'TOP.right.talk.words[1]').count).toBe(10);
  });

  test('the cycle of an exit counts, since its samples do', async () => {
    const options = { statistics: { every: 5 }, set: { 'TOP.left.last': 5 } };
    const { result } = await withModel(edges, options, async (run) => (await run.run(10), run.statistics()));
    expect([result, ...result.series].map(({ from, to }) => `${from}-${to}`)).toEqual(['0-6', '0-5', '5-6']);
  });

  test("a procedure's log goes with its module, and the window's first line has its prefix", async () => {
    const { output } = await withModel(edges, { log: ['TOP.right'], from: 3, to: 4 }, (run) => run.run(9));
    expect(output).toBe('(3,0)TOP.right.talk:hello\n');
  });
});
