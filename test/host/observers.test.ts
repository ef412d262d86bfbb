// Attaches observers that the host has never heard of, as docs/internals/extending.md says to.
import { afterEach, expect, test } from 'vitest';
import { loadOn } from '../../host/core/load.js';
import { OBSERVERS } from '../../host/core/observers/index.js';
import { MemoryFiles } from '../../host/core/platform/memory-files.js';
import { compile } from './built.js';

const { wasm } = await compile({
  files: {
    'model.sitar': 'module Top behavior wait(1500, 0); $cout << "late";$; wait(5000, 0); end behavior end module',
  },
});
const builtIn = OBSERVERS.length;
afterEach(() => OBSERVERS.splice(builtIn));

function loadWith(attach, options = {}) {
  OBSERVERS.push(attach);
  const platform = {
    cores: 1,
    maySleep: true,
    files: new MemoryFiles({}, () => 0),
    nextTask: async () => {},
    write() {},
  };
  return loadOn(platform, wasm, options);
}

test('an observer sees the model at the times that it asks for, although every module sleeps', async () => {
  const attachMilestones = ({ engine }, { onMilestone }) =>
    onMilestone && {
      nextStop: (now) => now + 2000 - (now % 2000),
      afterSlice: () => engine.now % 2000 === 0 && onMilestone(engine.now / 2),
    };
  const cycles = [];
  await (await loadWith(attachMilestones, { onMilestone: (cycle) => cycles.push(cycle) })).run(3500);
  expect(cycles).toEqual([1000, 2000, 3000]);
});

test('an observer can take output, and keep its state across a checkpoint', async () => {
  let text;
  const attach = (_, __, saved) => {
    text = saved?.study.text ?? '';
    return {
      takeOutput: (_, bytes) => Boolean((text += Buffer.from(bytes))),
      save: ({ study }) => (study.text = text),
    };
  };
  const output = [];
  const first = await loadWith(attach, { onOutput: (piece) => output.push(piece) });
  await first.run(2000);
  const restore = await first.checkpoint();
  OBSERVERS.pop();
  (await loadWith(attach, { restore })).finish();
  expect([text, output]).toEqual(['late\nSimulation stopped at time (2000,0)\n', []]);
});

test('an observer that needs the barrier gets it, and the user is told why', async () => {
  const notes = [];
  await loadWith(() => ({ needs: { barrier: 'it is watched' } }), {
    schedule: 'lookahead',
    onNote: (note) => notes.push(note),
  });
  expect(notes).toEqual(['note: using the barrier in place of lookahead: it is watched']);
});
