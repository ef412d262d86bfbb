// Steps a small model through the library, and prints the seconds that a step takes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { compile, formatDiagnostic, load } from 'sitar-wasm';

const WARM_UP_STEPS = 1_000_000;
const TIMED_STEPS = 10_000_000;

const files = { 'step.sitar': fs.readFileSync(new URL('step.sitar', import.meta.url)) };
const { wasm, diagnostics } = await compile({ files, logging: false });
assert.ok(wasm, diagnostics.map(formatDiagnostic).join('\n'));
const simulation = await load(wasm);

function timeSteps(count) {
  const start = performance.now();
  for (let step = 0; step < count; step++) simulation.step();
  return (performance.now() - start) / 1000;
}

timeSteps(WARM_UP_STEPS);
const seconds = timeSteps(TIMED_STEPS);
// A token a cycle, and the last is still on the net.
assert.equal(simulation.get('TOP.sink.last'), (WARM_UP_STEPS + TIMED_STEPS) / 2 - 1);
await simulation.close();
console.log(seconds / TIMED_STEPS);
