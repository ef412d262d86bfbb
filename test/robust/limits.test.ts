// docs/reference/limits.md: past a limit the error is clear, and up to it the whole build works.
import { describe, expect, it } from 'vitest';
import { buildAndRun } from '../compiler/run.js';
import { behavior, errorsOf, repeat, top } from './check.js';

const chain = (operators) => repeat(operators + 1, () => 'x', '+');
const layers = (count, members) => `module M0 parameter int N = 0 end module
  ${repeat(count, (i) => `module M${i + 1} parameter int N = 0 ${members(`M${i}`)} end module`)}
  ${top(`submodule m : M${count}`)}`;

describe('refuses', () => {
  it.each([
    ['deep brackets', behavior(`wait until ${'('.repeat(5000)}1${')'.repeat(5000)}`), /nested more than 100 deep/],
    ['deep loops', behavior(`${'do '.repeat(101)} wait ${'while 1 end do '.repeat(101)}`), /nested more than 100/],
    ['a long condition', behavior(`wait until ${chain(501)}`), /more than 500 operators/],
    ['a long size', top(`net n : capacity ${chain(5000)}`), /more than 500 operators/],
    ['a long chain in C++', behavior(`$int x = ${chain(5000)};$`), /more than 500 operators/],
    ['an endless constant', top('include $constexpr int f() { for (;;); } int a[f()];$'), /must be a constant/],
    ['a deep hierarchy', layers(200, (type) => `submodule a : ${type}`), /nested more than 200 deep/],
    ['many instances', layers(25, (type) => `submodule a, b : ${type}`), /more than 20000000 modules/],
    ['many kinds', layers(20, (type) => `submodule a : ${type}<2*N> submodule b : ${type}<2*N+1>`), /10000 kinds/],
  ])('%s', (_, text, message) => expect(errorsOf(text)[0].message).toMatch(message));
});

it("doesn't count the operators of separate connections together", () => {
  const wiring = repeat(600, () => 'a.p <= n b.q[1] <= m[0]');
  const parts = 'submodule a, b : M net n : capacity 1 net_array m[1] : capacity 1';
  expect(errorsOf(`module M inport p inport_array q[2] end module ${top(`${parts} ${wiring}`)}`)).toEqual([]);
});

it('builds and runs a model at the limits', async () => {
  const statements = `
    if ${chain(499)} == 500 then $cout << "long ";$ end if;
    if ${'('.repeat(99)}x${')'.repeat(99)} then $cout << "deep ";$ end if;
    ${repeat(100, (i) => `if x == ${100 - i} then wait; $cout << ${i};$ else`)} nothing ${'end if '.repeat(100)};
    $for (int k : {0, 99, 100, 1199, 1200}) ${repeat(1200, (i) => `if (k <= ${i}) cout << " ${i}"; else`)} cout << " none";$;
    stop simulation`;
  const { output } = await buildAndRun({ 'm.sitar': behavior(statements, 'decl $int x = 1;$') });
  expect(output).toBe('long deep 99 0 99 100 1199 none');
});
