// How a run ends when an exception or a longjmp has nowhere to go, and what a model that catches nothing pays.
import { beforeAll, expect, test } from 'vitest';
import { embed } from '../embed/bare-host.js';
import { expectError, top } from '../robust/check.js';
import { build, run } from './run.js';

const ENDINGS = [
  ['try { Loud loud; throw std::runtime_error("lost"); } catch (int) {}', 'exception thrown: lost'],
  ['try { throw 5; } catch (int) { throw; }', 'exception thrown: 5'],
  ['try { std::vector<int>(2).at(2); } catch (int) {}', 'vector::at: index 2 is out of range for size 2'],
  ['try { []() noexcept { throw 1; }(); } catch (int) {}', 'would leave a destructor or a noexcept function'],
  [
    'try { try { Angry angry; throw 1; } catch (int) {} } catch (int) {}',
    'would leave a destructor or a noexcept function',
  ],
  ['throw;', "'throw;' has no exception to throw again"],
  ['[] { setjmp(stale); }(); longjmp(stale, 1);', 'needs the function or block that called setjmp'],
];
const start = `module Top include $#include <csetjmp>
  #include <vector>
  struct Loud { ~Loud() { std::cout << "destroyed"; } }; inline jmp_buf stale;$
  behavior $int which; std::cin >> which; switch (which) {\n`;
const FIRST_LINE = start.split('\n').length;
const angry = 'struct Angry { ~Angry() noexcept(false) { throw 2; } };';
const cases = ENDINGS.map(([code], index) => `case ${index}: { ${angry} ${code} break; }`).join('\n');

let wasm;
beforeAll(async () => ({ wasm } = await build({ 'm.sitar': `${start}${cases} }$; end behavior end module` })));

test.each(ENDINGS.map((ending, index) => [...ending, index]))('%s fails at its line', async (_, reason, index) => {
  let output = '';
  const onBytes = (_channel, bytes) => (output += Buffer.from(bytes).toString());
  await expect(run(wasm, { input: String(index), onBytes })).rejects.toMatchObject({
    reason: expect.stringContaining(reason),
    place: { line: FIRST_LINE + index },
  });
  expect(output).toBe('');
});

test('only code that can throw under a handler tests for an exception', async () => {
  const model = (init) =>
    top(`include $#include <vector>$ decl $std::vector<int> v{1}; void unused() { try { v.at(1); } catch (...) {} }$
      init $${init}$ behavior $v.at(0)++;$; end behavior`);
  const sourceOf = async (init) => (await build({ 'm.sitar': model(init) })).source;
  expect(await sourceOf('')).not.toMatch(/nwinding/);
  const functions = (await sourceOf('try { if (v[0]) throw 1; } catch (int) {}')).split(
    /^(?:export|@global) function /m,
  );
  const testing = functions.filter((text) => text.includes('kernel.unwinding()'));
  expect(testing.length).toBeGreaterThan(0);
  expect(testing.filter((text) => /^\w*run_Top/.test(text))).toEqual([]);
  expect(functions.filter((text) => /^\w*run_Top/.test(text))).toHaveLength(1);
});

test('an embedded model catches and jumps', async () => {
  const { call, printed } = await embed({
    'm.sitar': top(`include $#include <csetjmp>$ behavior $std::jmp_buf here;
      try { if (int code = setjmp(here)) throw code; longjmp(here, 4); } catch (int code) { std::cout << code; }$;
      end behavior`),
  });
  call('start', 0);
  call('run', 2n);
  call('finish', 0);
  expect(printed[1]).toBe('4');
});

test('a misplaced handler or label is refused', () => {
  const block = (code) => top(`behavior $${code}$; end behavior`);
  expectError(block('try {} ^catch (...) {} catch (int) {}'), 'must be the last handler');
  expectError(block('^goto in; try { in:; } catch (int) {}'), "can't enter a try block");
  expectError(block('switch (1) { try { case 1:; } ^catch (int) {} }'), "can't enter a try block");
  expectError(block('try {} catch (int n) { n = ^missing; }'), 'missing');
});
