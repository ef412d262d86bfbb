// The last steps of a build: branches from markers, validation, binaryen's optimiser, names, and what a build can show.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import binaryen from 'binaryen';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { finish } from '../../compiler/assemble/finish.js';
import { program } from '../host/built.js';
import { build, run } from './run.js';

// Its names are those of the kernel's and the library's members and functions, and of the generated code's own.
const PROGRAM = `extern "C" int printf(const char*, ...);
namespace mine { int __exit_handlers = 5; }
constexpr double __kernel_sin(double x, int times) { return x * times; }
int flow(int x) { return x > 0 ? flow(x - 1) + 2 : 0; }
int MODEL_MAP = 3;
struct Queue { int __count, __front; int* __buffer; int cells[2]; int __state_0; };
struct Machine {
  int total = 0;
  [[gnu::noinline]] int interpret(const unsigned char* code, int depth) {
    if (depth > 0) total += interpret(code, depth - 1) & 1;
    for (;;) switch (*code++) {
      case 0: return total;
      case 1: total += 3; goto shared;
      case 2: total *= 2;
      shared: if (total > 40) break; total++; continue;
      case 3: total -= 1; break;
      case 4: total ^= 5; break;
    }
  }
};
int sparse(int x) {
  switch (x) {
    case -2147483647 - 1: return 1;
    case -3: case -2: case -1: case 1: return 2;
    case 1000: return 3;
    default: return 0;
    case 2147483644: case 2147483645: case 2147483646: case 2147483647: return 4;
  }
}
unsigned high = 0x80000001u;
int main(int count, char**) {
  const unsigned char code[] = {1, 2, 3, 4, 9, 2, 2, 1, 0};
  printf("%d\\n", Machine().interpret(code, count));
  for (int x : {-2147483647 - 1, -2147483647, -4, -3, -1, 0, 1, 2, 1000, 2147483643, 2147483644, 2147483647})
    printf("%d", sparse(x * count));
  printf(" %lx %f %g\\n", (unsigned long)(&high)[count - 1], -0.0 * count + 0.0, (1.0 - count) * -1.0);
  Queue queue = {};
  queue.__buffer = queue.cells + count - 1;
  queue.cells[0] = 1;
  *queue.__buffer = 2;
  constexpr double six = __kernel_sin(2, 3);
  printf("%d %g %d\\n", queue.cells[0], six, mine::__exit_handlers + flow(MODEL_MAP));
}`;
const EXPECTED = '499\n100220203044 80000001 0.000000 -0\n2 6 11\n';

describe('a program with jumps between cases', () => {
  let wasm;
  beforeAll(async () => void ({ wasm } = await build({ 'main.cpp': PROGRAM })));

  test("gives g++'s output", async () => {
    expect((await run(wasm)).output).toBe(EXPECTED);
  });

  test("has its functions' names, and a br_table with no loop but its own", () => {
    const module = binaryen.readBinaryWithFeatures(wasm, binaryen.Features.All);
    const { body } = binaryen.getFunctionInfo(module.getFunction('Machine::interpret'));
    const text = binaryen.emitText(body);
    expect(text.match(/br_table|\(loop/g)).toEqual(['(loop', 'br_table']);
  });

  test("gives the same after binaryen's whole optimiser", async () => {
    const optimised = await build({ 'main.cpp': PROGRAM }, { binaryenO3: true });
    expect(optimised.wasm.length).toBeLessThan(wasm.length);
    expect((await run(optimised.wasm)).output).toBe(EXPECTED);
  });
});

test('an invalid module is an internal error that names the function', () => {
  const module = new binaryen.Module();
  module.addFunction('model/good', binaryen.none, binaryen.i32, [], module.i32.const(1));
  module.addFunction('model/bad', binaryen.none, binaryen.i32, [], module.i64.const(1n));
  const describe = (name) => ({ name: `the user's ${name}` });
  expect(() => finish(binaryen, module, { describe })).toThrow(/'asc' went wrong in 'the user's model\/bad'/);
});

test('binaryen is declared in the version that assemblyscript uses', () => {
  const manifest = (folder) => JSON.parse(fs.readFileSync(new URL(`../../${folder}/package.json`, import.meta.url)));
  expect(manifest('.').devDependencies.binaryen).toBe(manifest('node_modules/assemblyscript').dependencies.binaryen);
});

test('--dump-ir writes a file for each pass', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-ir-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const model =
    'module Top\n decl $int ticks;$\n behavior do $ticks++;$; wait; while (1) end do; end behavior\nend module';
  fs.writeFileSync(path.join(folder, 'm.sitar'), model);
  const { status } = spawnSync(process.execPath, [program, 'build', 'm.sitar', '--dump-ir', 'ir'], { cwd: folder });
  expect(status).toBe(0);
  const after = (pass) => {
    const file = fs.readdirSync(path.join(folder, 'ir')).find((name) => name.endsWith(`-${pass}.ir`));
    return fs.readFileSync(path.join(folder, 'ir', file), 'utf8');
  };
  expect(after('lower')).toMatch(/routine Top::__block_3\(self: i32\) \{[^}]*\/\/ m\.sitar:3\n[^}]*\.ticks/);
  expect(after('track-changes')).toMatch(/routine Top::turn\([^]*call busyTurn\(entry\)/);
  expect(after('inline-turn')).toMatch(/routine run_Top\([^]*loop modules \{[^]*\.ticks/);
});
