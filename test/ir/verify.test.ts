import { expect, test } from 'vitest';
import { PassRunner } from '../../compiler/ir/passes.js';
import { verify } from '../../compiler/ir/verify.js';
import { readRoutine } from './read.js';

const routineOf = (body: string, result = '') => readRoutine(`routine f(p: i32, wide: i64)${result} { ${body} }`);

test.each([
  ['x = wide', /assigned must be i32, but 'wide' is i64/],
  ['x = add(p, wide)', /second operand must be i32/],
  ['x = load.i32(wide)', /address must be i32/],
  ['store.f64(p, p)', /stored must be f64/],
  ['if wide { }', /condition must be i32/],
  ['x = choice(p, p, wide)', /each side of a choice/],
  ['x = 4294967296', /is no i32/],
  ['x = reinterpret.i32(wide)', /'reinterpret' can't make i32 of i64/],
  ['local x: f64 x = and(1f64, 2f64)', /'and' doesn't take f64/],
  ['call copyBytes(p, p)', /takes 3 arguments, and is given 2/],
  ['x = call failNull(p)', /gives no i32/],
  ['x = quietTurn(p)', /has effects/],
  ['return p', /result must be absent/],
  ['block a { } break a', /'break a' has no such statement/],
  ['block a { continue a }', /'continue a' has no such statement/],
  ['loop a { block a { } }', /used again inside itself/],
  ['switch s p { case 1: case 2, 1: }', /one case twice/],
  ['target a goto a', /'target' should have been rewritten/],
  ['if p { x = 1 } call use(x)', /'x' can be read before it is set/],
  ['block a { if p { break a } x = 1 } call use(x)', /'x' can be read before/],
  ['loop a { if p { call use(x) } x = 1 }', /'x' can be read before/],
  ['switch s p { case 1: x = 1 case 2: call use(x) }', /'x' can be read before/],
  ['switch s p { case 1: x = 1 } call use(x)', /'x' can be read before/],
])('refuses %s', (body, problem) => {
  expect(() => verify(routineOf(body), 'structured')).toThrow(problem);
});

test.each([
  'if p { x = 1 } else { call failNull(0) } call use(x)',
  'loop a { x = 1 if p { break a } } call use(x)',
  'switch s p { case 1: x = 1 break s case 2: case default: x = 2 } call use(x)',
  'block a { break a } block a { break a }',
])('accepts %s', (body) => {
  expect(() => verify(routineOf(body), 'structured')).not.toThrow();
});

test('a routine with a result must return it on every path', () => {
  const body = 'switch s p { case default: if p { break s } return 1 }';
  expect(() => verify(routineOf(body, ': i32'), 'structured')).toThrow(/can end without returning/);
  expect(() => verify(routineOf(`${body} return 2`, ': i32'), 'structured')).not.toThrow();
});

test('each form has its own statements', () => {
  expect(() => verify(routineOf('target a goto a'), 'lowered')).not.toThrow();
  expect(() => verify(routineOf('goto a'), 'lowered')).toThrow(/has no target/);
  expect(() => verify(routineOf('target a target a'), 'lowered')).toThrow(/stands twice/);
  expect(() => verify(routineOf('zero(p, 8)'), 'final')).toThrow(/'zero' should have been rewritten/);
});

const keep = { name: 'keep', run: ({ body }) => body };
const dropFirst = { name: 'drop-first', run: ({ body }) => (body.length > 1 ? body.slice(1) : undefined) };

test('a fault is blamed on the pass that made it, in the function that it was in', () => {
  const run = (steps) => new PassRunner({}, { verify: true }).run(steps, routineOf('x = 1 call use(x)'), '1');
  expect(() => run([keep, dropFirst, keep])).toThrow(
    "the pass 'drop-first' went wrong in 'f': the local 'x' can be read before it is set",
  );
  expect(() => run([{ name: 'crash', run: ({ missing }) => missing.body }])).toThrow(/'crash' went wrong in 'f'/);
});

test('a repetition lasts while its pass finds work, and each result is dumped under its place in the list', () => {
  const files = [];
  const runner = new PassRunner({}, { dump: (file) => files.push(file) });
  runner.run([keep, { whenever: dropFirst, then: [keep], times: 5 }], routineOf('call a() call b() call c()'), '1');
  const round = ['1.02-drop-first.ir', '1.02.01-keep.ir'];
  expect(files).toEqual(['1.01-keep.ir', ...round, ...round]);
});
