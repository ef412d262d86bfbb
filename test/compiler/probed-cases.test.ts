// A model that is built for the debugger and for coverage prints what its ordinary build does.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { build, run } from './run.js';

test.each([
  'systems/five-stage-cpu',
  'cpp-full/raii-lifetime-order',
  'real-cpp/c-files-link-with-cpp',
  'real-cpp/computed-goto-dispatch',
  'real-cpp/main-catches-and-goes-on',
  'real-cpp/setjmp-returns-from-a-trap',
])('%s', async (name) => {
  const folder = new URL(`../cases/${name}/`, import.meta.url);
  const files = Object.fromEntries(
    fs.readdirSync(folder).map((file) => [file, fs.readFileSync(new URL(file, folder))]),
  );
  const { wasm } = await build(files, { debug: true, coverage: true });
  const { output } = await run(wasm, { cycles: Number(files.cycles ?? 100) });
  expect(output.trimEnd()).toBe(
    files['expected.txt']
      .toString('latin1')
      .replace(/\nSimulation stopped at .*\n$/, '')
      .trimEnd(),
  );
});
