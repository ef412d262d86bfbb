// A model's own main gets the statistics, waveform and logs that the same modules get without it.
import { expect, test } from 'vitest';
import { LANES, build, withModel } from './models.js';

const MAIN = `
  #include "Top.h"
  #include <memory>
  int main(int count, char** words) {
    for (int word = 1; word < count; word++) {
      auto top = std::make_unique<sitar::Top>();
      top->setInstanceId("TOP");
      top->setHierarchicalId("");
      sitar::logger::default_logstream = &std::cout;
      int cycles = atoi(words[word]);
      // After a slash comes the phase from which it runs each module itself.
      int own = strchr(words[word], '/') ? atoi(strchr(words[word], '/') + 1) : 1000;
      for (int now = 0; now < 2 * abs(cycles); now++) {
        if (now < own) top->runHierarchical(now);
        for (int lane = 0; lane < 3 && now >= own; lane++) top->sink[lane].run(now);
        for (int lane = 0; lane < 3 && now >= own; lane++) top->source[lane].run(now);
      }
      if (cycles == 9) top->runHierarchical(0);
      if (cycles < 0) exit(0);
      memset(malloc(1000), 7, 1000);
    }
  }`;
const [plain, driven] = [await build(LANES), await build('', { files: { 'model.sitar': LANES, 'main.cpp': MAIN } })];
const STUDY = {
  statistics: { warmup: 13, every: 70 },
  watch: ['**.last', '**.values'],
  set: { 'TOP.sink[1].gap': 5 },
  from: 20,
  to: 90,
};

async function observe(wasm, options, action) {
  let [waveform, trace] = ['', ''];
  const notes = [];
  const handlers = {
    onVcd: (text) => (waveform += text),
    onTrace: (text) => (trace += text),
    onNote: (note) => notes.push(note),
  };
  const { result, output } = await withModel(wasm, { ...STUDY, ...handlers, ...options }, async (run) => {
    await action(run);
    return run.statistics();
  });
  return { statistics: result, output, waveform, trace, notes };
}

const expected = await observe(plain, {}, (run) => run.run(300));

test.each([
  [1, '300'],
  [3, '300'],
  [2, '-300'],
  [1, '300/0'],
  [1, '300/171'],
])('on %i workers, with the argument %s', async (workers, cycles) => {
  expect(expected.waveform).toContain('#895');
  expect(await observe(driven, { workers }, (run) => run.runMain([cycles]))).toEqual(expected);
});

test('each Top but the last is a dump', async () => {
  const { statistics, waveform, notes } = await observe(driven, {}, (run) => run.runMain(['300/0', '100']));
  const { from, to, rows } = expected.statistics;
  const last = await observe(plain, {}, (run) => run.run(100));
  expect(statistics).toEqual({ ...last.statistics, dumps: [{ label: 'Top 1', from, to, rows }] });
  expect(waveform).toBe(expected.waveform);
  expect(notes).toEqual(
    ['waveform', 'trace'].map((what) => `note: main runs several Tops, and the ${what} shows only the first`),
  );
});

test('the statistics can be read while main runs', async () => {
  const seen = [];
  await observe(driven, {}, (run) => run.runMain(['300'], { onProgress: () => seen.push(run.statistics()) }));
  expect(seen.find(({ to }) => to === 153).series).toEqual(expected.statistics.series.slice(0, 2));
});

test('a wrong name is refused once there is a Top', async () => {
  await expect(observe(driven, { watch: ['TOP.snik'] }, (run) => run.runMain(['5']))).rejects.toThrow('unknown name');
});

test('a main that goes back in time is refused', async () => {
  await expect(observe(driven, {}, (run) => run.runMain(['9']))).rejects.toThrow(
    /^main.cpp:\d+:.* never go back in time/,
  );
});
