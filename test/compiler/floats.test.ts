// The wide floating-point types and <cfenv> among modules and hosts. test/programs has the arithmetic itself.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  BINARY128,
  BINARY32,
  BINARY64,
  X87,
  decode,
  encode,
  fromNumber,
  toNumber,
} from '../../common/float-formats.js';
import { calculate, fromDecimal } from '../../compiler/cpp/program/floats.js';
import { checkModel } from '../../compiler/model/check-model.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { groupsOf } from '../analysis/helpers.js';
import { embed } from '../embed/bare-host.js';
import { load } from '../host/built.js';
import { build, run } from './run.js';

const EDGES = [0, -0, 1, -0.1, 5e-324, 3e-310, 2.2250738585072014e-308, Number.MAX_VALUE, -Infinity, NaN];

/** Seeded doubles of every exponent, with the edges first. */
function doubles(count: number) {
  const view = new DataView(new ArrayBuffer(8));
  let state = 1n;
  const next = () => {
    view.setBigUint64(0, (state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)));
    return view.getFloat64(0);
  };
  return [...EDGES, ...Array.from({ length: count }, next)];
}

describe('exact constants', () => {
  test("round as JavaScript's doubles and floats do", () => {
    const values = doubles(60);
    for (const a of values) {
      for (const b of [...values, a * 1.75]) {
        const results = { '+': a + b, '-': a - b, '*': a * b, '/': a / b };
        const ours = Object.keys(results).map((sign) => toNumber(calculate(sign, fromNumber(a), fromNumber(b))));
        expect(ours, `${a}, ${b}`).toEqual(Object.values(results));
      }
    }
    for (const a of doubles(3000)) {
      expect(toNumber(decode(BINARY32, encode(BINARY32, fromNumber(a))))).toBe(Math.fround(a));
      for (const format of [BINARY64, X87, BINARY128])
        expect(toNumber(decode(format, encode(format, fromNumber(a))))).toBe(a);
    }
  });

  test('are read from decimals as JavaScript reads them', () => {
    for (const digits of [1n, 24703282292062327n, 24703282292062328n, 9007199254740993n, 17976931348623158n])
      for (const exponent of [-1e9, -341, -340, -320, -23, 0, 23, 292, 293, 1e9])
        expect(toNumber(fromDecimal(digits, exponent))).toBe(Number(`${digits}e${exponent}`));
  });
});

test('a model that uses neither has no software floating point', () => {
  const reached = (body: string) => {
    const text = `#include <cfenv>\n#include <cstdio>\n#include <iostream>\nint main(int n, char**) { ${body} }`;
    const { program } = checkModel({ files: { 'main.cpp': text } }, new DiagnosticList());
    return program.globalScope.table.names.has('__float_operations');
  };
  expect(reached('printf("%g", 1.0 / n); std::cout << 0.5f * n << fegetround();')).toBe(false);
  expect(reached('return 1.0L / n;')).toBe(true);
  expect(reached('fesetround(FE_UPWARD); return 1.0 / n;')).toBe(true);
});

describe('modules are bound', () => {
  const shared = '#include <cfenv>';
  const divides = { shared, decl: 'double x = 1;', run: 'x /= 3;' };
  const onlyMoves = { shared, decl: 'double x = 1, y = 2;', run: 'std::swap(x, y); y = -x; x = n++;' };
  const boundIn = async (scenarios) => (await groupsOf(scenarios)).map(({ bound }) => bound);

  test('by neither wide numbers, nor flags that nobody reads, nor a mode that is set in init', async () => {
    const wide = { decl: 'long double x = 1; __float128 y = 2;', run: 'x /= 3; y *= x; n += x < y;' };
    const clears = { ...divides, run: 'feclearexcept(FE_ALL_EXCEPT); x /= 3;' };
    expect(await boundIn([wide, clears, { ...divides, setUp: 'fesetround(FE_UPWARD);' }])).toEqual(['', '', '']);
  });

  test('to one that sets the mode, if they round', async () => {
    const compares = { ...divides, run: 'n += x < n;' };
    const [sets, ...others] = await groupsOf([{ ...divides, parentRun: 'fesetround(0);' }, onlyMoves, compares]);
    expect(sets).toMatchObject({ bound: 'parent a b', reason: expect.stringContaining('the rounding mode') });
    expect(others.map(({ bound }) => bound)).toEqual(['', '']);
  });

  test('to one that reads the flags, if they can raise one', async () => {
    const reads = { ...divides, parentDecl: 'int seen = 0;', parentRun: 'seen = fetestexcept(FE_INEXACT);' };
    const prints = { ...onlyMoves, run: 'std::cout << x; log << y; printf("%g", x);' };
    const [first, ...others] = await groupsOf([reads, onlyMoves, prints]);
    expect(first).toMatchObject({ bound: 'parent a b', reason: expect.stringContaining('the floating-point flags') });
    expect(others.map(({ bound }) => bound)).toEqual(['', '']);
  });
});

describe('the environment', () => {
  const read = (name: string) =>
    fs.readFileSync(new URL(`../cases/sharing/float-environment/${name}`, import.meta.url), 'latin1');
  const files = { 'model.sitar': read('model.sitar') };

  test('is saved in a checkpoint', async () => {
    const { wasm } = await build(files);
    let output = '';
    const options = { exactWorkers: true, onBytes: (_, bytes) => (output += Buffer.from(bytes).toString('latin1')) };
    const first = await load(wasm, { ...options, workers: 2 });
    await first.run(5);
    const restore = await first.checkpoint();
    await first.suspend();
    const second = await load(wasm, { ...options, workers: 3, restore });
    await second.runUntil(24);
    second.finish();
    await second.close();
    expect(output).toBe(read('expected.txt'));
  });

  test('is in an embedded model', async () => {
    const { call, printed } = await embed(files);
    call('start', 0);
    call('run', 48n);
    call('finish', 1);
    expect(printed[1]).toBe(read('expected.txt'));
  });
});

describe('a wide number is a double', () => {
  const files = {
    'model.sitar': `module Top
      decl $long double x = 0, thirdX; __float128 q = 0, thirdQ; bool isSame = false;$
      behavior do $thirdX = x / 3, thirdQ = q / 3, isSame = x == q;$; wait; while (1) end do; end behavior
    end module`,
  };
  const check = async (set, step, get) => {
    for (const value of doubles(100)) {
      for (const name of ['TOP.x', 'TOP.q']) set(name, value);
      await step();
      expect(['x', 'q', 'thirdX', 'thirdQ'].map((name) => get(`TOP.${name}`))).toEqual([
        ...[value, value],
        ...[value / 3, value / 3],
      ]);
      expect(Boolean(get('TOP.isSame'))).toBe(!Number.isNaN(value));
    }
  };

  test('to JavaScript', async () => {
    const simulation = await load((await build(files)).wasm, { workers: 1 });
    await check(
      (name, value) => simulation.set(name, value),
      () => simulation.run(1),
      (name) => simulation.get(name),
    );
    await simulation.close();
  });

  test("in a call of the host's function", async () => {
    const text = `extern "C" long double scale(long double x, int by, const int& unused);
      int main() { return scale(1.0L / 3, 6, 0) * 10.5L; }`;
    const { wasm } = await build({ 'main.cpp': text });
    expect((await run(wasm, { imports: { scale: (x, by) => x * by } })).exitCode).toBe(21);
  });

  test('to a host that embeds the model', async () => {
    const { model, call, copyIn } = await embed(files);
    call('start', 0);
    const member = (name: string) => model.findMember(copyIn(name));
    await check(
      (name, value) => model.setFloat(member(name), value),
      () => call('run', 1n),
      (name) => model.getFloat(member(name)),
    );
  });
});
