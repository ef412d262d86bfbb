// A model that is built for the debugger and for coverage prints what its ordinary build does.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { build, run } from './run.js';

test.each(['real-cpp/c-files-link-with-cpp', 'real-cpp/main-catches-and-goes-on'])('%s', async (name) => {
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

test('a constant initializer still precedes the dynamic ones', async () => {
  const source = `#include <cstdio>
    struct Size { int bytes; constexpr Size(int kilobytes) : bytes(1024 * kilobytes) {} };
    constexpr int square(int x) { return x * x; }
    extern Size size; extern int ways;
    int early = size.bytes + ways;
    Size size(2);
    int ways = square(3);
    int main() { printf("%d", early); }`;
  const { wasm } = await build({ 'main.cpp': source }, { debug: true, coverage: true });
  expect((await run(wasm)).output).toBe('2057');
});
