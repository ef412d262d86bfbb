// The command line has V8 optimise at once the functions that may run for long, and only those.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Reader } from '../../common/wasm-format.js';
import { settingsFor } from '../../host/node/v8-flags.js';
import { program } from '../host/built.js';
import { build } from './run.js';

const SOURCE = `#include <vector>
[[gnu::noinline]] int straight(int x) { return (x * 3 + x / 5) % 11 ^ x / 7; }
[[gnu::noinline]] int overRange(const std::vector<int>& all) { int sum = 0; for (int x : all) sum += x; return sum; }
[[gnu::noinline]] int counted(int x) { int steps = 0; while (x > 1) x = x % 2 ? 3 * x + 1 : x / 2, steps++; return steps; }
[[gnu::noinline]] int byGoto(int x) { again: x += x / 2 + 1; if (x < 50) goto again; return x; }
[[gnu::noinline]] int calledOnce(int x) { while (x % 7) x += 3; return x; }
[[gnu::noinline]] int itsCaller(int x) { return calledOnce(x) + 1; }
#define TWICE(call) (call + call)
int main(int n, char**) {
  return TWICE(straight(n)) + TWICE(overRange({n})) + TWICE(counted(n + 5)) + TWICE(byGoto(n)) + TWICE(itsCaller(n)) == 0;
}`;

function functionNames(wasm: Uint8Array): Map<number, string> {
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(wasm), 'name');
  const reader = new Reader(new Uint8Array(section), 1);
  reader.number();
  const next = () => [reader.number(), new TextDecoder().decode(reader.sized())];
  return new Map(Array.from({ length: reader.number() }, next));
}

test('V8 first compiles each function as the hints say', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-hints-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const { wasm } = await build({ 'main.cpp': SOURCE });
  fs.writeFileSync(path.join(folder, 'model.wasm'), wasm);
  const words = ['--trace-wasm-compilation-times', program, 'run', 'model.wasm', '--workers', '1'];
  const { stdout } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
  const names = functionNames(wasm);
  const compilers = [...stdout.matchAll(/#(\d+) using (\w+)/g)].map(([, index, used]) => [names.get(+index), used]);
  const readsHints = settingsFor('hintedRun').some(({ flag }) => flag.endsWith('compilation-hints'));
  const quick = readsHints ? 'Liftoff' : 'TurboFan';
  expect(Object.fromEntries(compilers.reverse())).toMatchObject({
    straight: quick,
    overRange: quick,
    counted: 'TurboFan',
    byGoto: 'TurboFan',
    // binaryen inlines a function that has one call.
    itsCaller: 'TurboFan',
  });
});
