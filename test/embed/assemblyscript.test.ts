import { expect, test } from 'vitest';
import { compile, load } from '../host/built.js';
import { library } from '../run-model.js';
import { embed } from './bare-host.js';

const modelOf = (declarations: string, statement: string) => `module Top
  submodule_array user[2] : User
  submodule_array idle[2] : Idle
end module
module User
  include $extern "C" { ${declarations} }$
  behavior do $${statement}$; wait(1, 0); while (1) end do; end behavior
end module
module Idle
  behavior do wait; while (1) end do; end behavior
end module`;

test('AssemblyScript keeps its state and its own memory, on any number of workers and embedded', async () => {
  const files = {
    'm.sitar': modelOf(
      'long count(signed char step, bool twice); void fill(char* text); double half(double);',
      'char* text = new char[8](); fill(text); std::cout << count(-1, true) << text << half(3) << " ";',
    ),
    '../lib/half.ts': 'export function half(x: number): number { return x / 2; }',
    'own.ts': `const totals: StaticArray<i64> = [100];
      const words = new Map<i32, string>();
      words.set(0, 'w');
      totals[0] += 10;
      // export function fill(): void {}
      export function count(step: i8, twice: bool): i64 { return (totals[0] += twice ? 2 * step : step); }
      export function fill(text: usize): void {
        words.set(words.size, words.get(0) + words.size.toString());
        String.UTF8.encodeUnsafe(changetype<usize>(words.get(words.size - 1)), 2, text);
      }`,
  };
  const expected = '108w11.5 106w21.5 104w31.5 102w41.5 ';
  const { wasm, diagnostics } = await compile({ files });
  expect(diagnostics).toEqual([]);
  for (const workers of [1, 3]) {
    let output = '';
    const simulation = await load(wasm, { workers, onOutput: (text) => (output += text) });
    await simulation.run(2);
    await simulation.close();
    expect(output).toBe(expected);
  }
  const { call, printed } = await embed(files);
  call('start', 0);
  call('run', 4n);
  expect(printed[1]).toBe(expected);
});

const withCode = (code: string) => ({ files: { 'm.sitar': modelOf('int f(int);', 'f(1);'), 'f.ts': code } });

test.each([
  ['\nexport function f(x: f64): i32 { return 1; }', 2, 17, "must be 'export function f(i32): i32'"],
  ['\nexport const f = 3;', 2, 14, "must be 'export function f(i32): i32'"],
  ['\nfunction g(x: i32): i32 { return 1; }\nexport { g as f };', 3, 15, "must be 'export function f(i32): i32'"],
  ['export function f(x: i32): i32 {\n  return y;\n}', 2, 10, "Cannot find name 'y'"],
  ["export function f(x: i32): i32 { console.log('x'); return 1; }", 1, 1, "uses 'console.log'"],
])('a mistake has its place: %s', async (code, line, column, message) => {
  const { wasm, diagnostics } = await library.compile(withCode(code));
  expect(wasm).toBeUndefined();
  expect(diagnostics).toMatchObject([{ file: 'f.ts', line, column, message: expect.stringContaining(message) }]);
});

test('a throw fails the run, and names its line', async () => {
  const { wasm } = await compile(withCode("export function f(x: i32): i32 {\n  throw new Error('no luck');\n}"));
  const simulation = await load(wasm);
  await expect(simulation.run(1)).rejects.toThrow(/no luck \(f\.ts:2\), in TOP\.user\[0\]/);
  await simulation.close();
});
