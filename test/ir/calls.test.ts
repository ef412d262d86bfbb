// The passes that look across routines: the choice of a call's targets, heat, inlining by heat, and constants.
import { describe, expect, test } from 'vitest';
import { printRoutine } from '../../compiler/ir/print.js';
import { datumAddress, functionNumber, i32, i64, unary } from '../../compiler/ir/values.js';
import { verify } from '../../compiler/ir/verify.js';
import { PointerCalls } from '../../compiler/link/pointer-calls.js';
import { withFastPathOnly } from '../../compiler/optimize/fast-path.js';
import { Heat } from '../../compiler/optimize/heat.js';
import { HotInliner } from '../../compiler/optimize/inline-hot.js';
import { inlineCalls, slownessBy, summarize } from '../../compiler/optimize/inline.js';
import { outlineColdPaths } from '../../compiler/optimize/outline.js';
import { ProgramConstants } from '../../compiler/optimize/program-constants.js';
import { Specialiser } from '../../compiler/optimize/specialise.js';
import { oneLine, readRoutine, statementsOf } from './read.js';

const summaryOf = (callee) => (callee.origin ? undefined : summarize(callee, () => undefined));
const caller = (body: string, known = {}) => readRoutine(`routine f(p: i32, n: i32) { ${body} }`, known);
const byName = (routines) => Object.fromEntries(routines.map((routine) => [routine.name, routine]));

function textAfter(routine, body): string {
  routine.body = body ?? routine.body;
  verify(routine, 'structured');
  return statementsOf(routine);
}

describe('pointer-calls', () => {
  const target = (name: string, more = {}) => ({ ...readRoutine(`routine ${name}(x: i32) { }`), ...more });
  const table = (method, routine, adjustment = 0) => ({
    methods: [method],
    words: [
      { offset: 16, value: unary('convertU', functionNumber(routine), 'i64') },
      { offset: 24, value: i64(adjustment) },
    ],
  });
  const method = (name: string, isOfLibrary = false) => ({ name, offset: 16, selfIndex: 0, isOfLibrary });
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => target(name));
  const START = 'pointer = p value = n';

  function resolved(callee, { tables = [], pointedTo = [] }) {
    const functionNumbers = new Map([a, b, c, d, ...pointedTo].map((routine, index) => [routine, index + 1]));
    const calls = new PointerCalls({ functionNumbers, pointedTo: new Set(pointedTo), data: new Set(tables) });
    const routine = caller('call [p](n)');
    Object.assign(routine.body[0], callee);
    return [textAfter(routine, calls.resolve(routine.body)), ...calls.switches.map((own) => textAfter(own, own.body))];
  }

  test('one overrider is called directly, and a bad table still fails', () => {
    const [wanted, other] = [method('m', true), method('other')];
    expect(resolved({ method: wanted }, { tables: [table(wanted, a, -8), table(other, b)] })).toEqual([
      `${START} target = load.i32(add(pointer, 16)) if eq(target, #a) { call a(add(value, -8)) } else { call failCall(site()) }`,
    ]);
  });

  test('an adjustment that differs between tables is loaded', () => {
    const wanted = method('m');
    expect(resolved({ method: wanted }, { tables: [table(wanted, a), table(wanted, a, 8)] })[0]).toContain(
      'call a(add(value, load.i32(add(pointer, 24))))',
    );
  });

  test("an unrelated class's method in the same slot can still be reached", () => {
    const [wanted, other] = [method('m'), method('other')];
    const [site, cold] = resolved({ method: wanted }, { tables: [table(wanted, a), table(other, b)] });
    expect(site).toContain('{ call a(value) } else { call call_virtual_16_0_i32_to_void_after_cast(pointer, value) }');
    expect(cold).toContain('case 2: call b(value)');
  });

  test('many overriders share a switch', () => {
    const wanted = method('m');
    const [site, shared] = resolved({ method: wanted }, { tables: [a, b, c, d].map((own) => table(wanted, own)) });
    expect(site).toBe('call call_m(p, n)');
    expect(shared).toContain('case 4: call d(value) break switch case default: call failCall(site())');
  });

  test('a pointer is tested for the functions of its own type, and a cast can bring the others', () => {
    const [own, other] = [{}, {}];
    const wider = readRoutine('routine wider(x: i64) { }');
    const pointedTo = [target('x', { signature: own }), target('y', { signature: other }), wider];
    const [site, cold] = resolved({ signature: own }, { pointedTo });
    expect(site).toBe(
      `${START} target = pointer if eq(target, #x) { call x(value) } else { call call_i32_to_void_after_cast(pointer, value) }`,
    );
    expect(cold.match(/call \w+/g)).toEqual(['call x', 'call y', 'call failCall']);
  });
});

/** A routine of about this size, which leaves `call mark()` wherever it is inlined. */
const ofSize = (name: string, size: number, more = {}) => ({
  ...readRoutine(`routine ${name}(x: i32) { call mark() ${'store.i32(x, x) '.repeat(size)} }`),
  ...more,
});
const print = { name: 'print', origin: 'kernel', parameters: [], effects: { isSlow: true } };

describe('inline', () => {
  const known = { print, ...byName([ofSize('small', 20), ofSize('rare', 20, { effects: { isCold: true } })]) };
  test.each([
    ['a plain call', 'call small(p)', true],
    ['a call before a failure', 'if n { call small(p) call failNull(1) }', false],
    ['a call in a branch that prints', 'if n { call small(p) call print() }', false],
    ['a call in a routine that prints', 'call small(p) call print()', true],
    ['a call before the last way round a failure', 'call small(p) if n { return } call failNull(1)', true],
    ['a loop before a failure', 'loop l { call small(p) if n { break l } } call failNull(1)', true],
    ['a cold function in a loop', 'loop l { call rare(p) }', false],
    ['a cold call with an object of its own', 'slot s: 8 if n { call small(&s) call failNull(1) }', false],
    ['a cold call with a warm object', 'slot s: 8 zero(&s, 8) if n { call small(&s) call failNull(1) }', true],
  ])('%s', (_, body, isInlined) => {
    const routine = caller(body, known);
    expect(textAfter(routine, inlineCalls(routine.body, summaryOf)).includes('call mark')).toBe(isInlined);
  });
});

describe('heat', () => {
  test('follows calls and loops, and starts again on a cold path', () => {
    const [once, each, inner, dying, after] = ['once', 'each', 'inner', 'dying', 'after'].map((name) =>
      ofSize(name, 1),
    );
    each.body = caller('loop l { call inner(p) }', { inner }).body;
    dying.body = caller('loop l { call after(p) }', { after }).body;
    const main = caller('call once(p) loop l { call each(p) if n { call dying(p) call failNull(1) } }', {
      once,
      each,
      dying,
    });
    const heat = new Heat([], [main], slownessBy(summaryOf));
    expect([main, once, each, inner, dying, after].map((own) => heat.of(own))).toEqual([0, 0, 1, 2, 0, 1]);
    expect(heat.hot.map(({ name }) => name)).toEqual(['inner', 'each', 'f', 'after', 'dying']);
  });
});

describe('inline-hot', () => {
  const callsLeft = (body: string, isRepeated: boolean) => {
    const routine = caller(body, byName([ofSize('medium', 100), ofSize('large', 400)]));
    const heat = new Heat(isRepeated ? [routine] : [], [routine], slownessBy(summaryOf));
    return textAfter(routine, new HotInliner(heat, summaryOf).run(routine)).match(/medium\(|large\(/g)?.length ?? 0;
  };
  test.each([
    ['calls in a routine that repeats', 'call medium(p) call medium(n)', true, 0],
    ['calls in one that runs once', 'call medium(p) call medium(n)', false, 2],
    ['a large routine with one warm call', 'call large(p) if n { call large(n) call failNull(1) }', true, 1],
    ['calls that would add too much in all', 'call medium(p) '.repeat(60), true, 60],
    ['a large routine with two', 'call large(p) call large(n)', true, 2],
  ])('%s', (_, body, isRepeated, left) => expect(callsLeft(oneLine(body), isRepeated)).toBe(left));

  test('a recursion is inlined one level deep', () => {
    const routine = caller('call mark() if n { call again(p, n) }');
    routine.body[1].then[0].callee = routine;
    const inliner = new HotInliner(new Heat([routine], [], slownessBy(summaryOf)), summaryOf);
    expect(textAfter(routine, inliner.run(routine)).match(/call \w+/g)).toEqual(['call mark', 'call mark', 'call f']);
  });
});

describe('the fast path', () => {
  const LONG = 'store.i32(p, n) '.repeat(12);
  const SLOW = 'call f(p, n) return';
  test.each([
    ['an early return', `if p { store.i32(p, 1) return } ${LONG}`, `if p { store.i32(p, 1) return } ${SLOW}`],
    ['a long branch', `if p { ${LONG} } store.i32(n, 1)`, `if p { ${SLOW} } store.i32(n, 1)`],
    [
      'a loop that may not run',
      'loop l { if p { break l } p = load.i32(n) }',
      `block l { if p { break l } p = load.i32(n) ${SLOW} }`,
    ],
    ['an effect before the test', `store.i32(p, 1) if p { return } ${LONG}`, undefined],
    [
      'an effect that leads on to the long part',
      `block b { if p { store.i32(p, 1) break b } return } ${LONG}`,
      `block b { if p { ${SLOW} } return }`,
    ],
    ['no quick way but a failure', `if p { call failNull(1) } ${LONG}`, undefined],
  ])('%s', (_, body, expected) => {
    const routine = caller(body);
    const code = withFastPathOnly(routine);
    // The stand-in has parameters of its own, which the body's assignments leave alone.
    const text = code && textAfter({ ...routine, ...code }, code.body).replace(/^p'2 = p n'2 = n |'2/g, '');
    expect(text).toBe(expected);
    if (code) expect(printRoutine({ ...routine, ...code })).toContain('call f(p, n)');
  });
});

describe('outline', () => {
  const PRINTS = 'call print() '.repeat(10);
  test.each([
    ['a branch that prints', `if n { ${PRINTS} call use(p) }`, 'if n { call f_cold(p) }'],
    ['a jump stays behind', `if n { ${PRINTS} return } call use(p)`, 'if n { call f_cold() return } call use(p)'],
    [
      'an object moves with a failure',
      `slot s: 8 if n { ${PRINTS} call use(&s) call failNull(1) }`,
      'if n { call f_cold() }',
    ],
    ['one that a path comes back from stays', `slot s: 8 if n { ${PRINTS} call use(&s) }`, 'if n { call f_cold(&s) }'],
    [
      'so does a shared one',
      `slot s: 8 call use(&s) if n { ${PRINTS} call use(&s) call failNull(1) }`,
      'call use(&s) if n { call f_cold(&s) }',
    ],
    ['a short path', 'if n { call print() }', undefined],
    ['a path that sets a local for later', `if n { ${PRINTS} p = 1 } call use(p)`, undefined],
    ['or for its own next time', `loop l { if n { ${PRINTS} call use(p) p = 1 } }`, undefined],
    ["one that reads a small routine's object", `if n { ${PRINTS} call use(load.i32(p)) }`, undefined],
  ])('%s', (_, body, expected) => {
    const routine = caller(body, { print });
    const after = outlineColdPaths(routine, slownessBy(summaryOf), (cold) => verify(cold, 'structured'));
    expect(after && textAfter(routine, after)).toBe(expected);
  });
});

describe('program-constants', () => {
  const word = (offset: number, value: number, access = 'i32') => ({ offset, access, value: i32(value) });
  /** The callee's statements, or undefined if they don't change. */
  function after(main: string, callee: string, { words = [word(4, 7)], isVolatile = false, others = [] } = {}) {
    const datum = { name: 'table', size: 16, words };
    const known = { '@table': datum, g: readRoutine('routine g(x: i32) { }') };
    const g = Object.assign(known.g, readRoutine(`routine g(x: i32) { ${callee} }`, known));
    const entry = caller(main, known);
    const data = [datum, ...others.map((make) => make(datum))];
    const constants = new ProgramConstants({
      entries: [entry],
      routines: [entry, g],
      data,
      volatileData: isVolatile ? [datum] : [],
    });
    expect(constants.putInto({ ...entry, body: [] })).toBeUndefined();
    const body = constants.putInto(g);
    return body && textAfter(g, body);
  }
  const READ = 'call use(load.i32(add(@table, 4)), load.i32(@table))';

  test.each([
    ['data that is only read', 'call g(load.i32(add(@table, n)))', READ, 'call use(7, 0)'],
    ['data that is stored to', 'store.i32(add(@table, n), 1) call g(n)', READ, undefined],
    ['data whose address is passed', 'call use(@table, 0) call g(n)', READ, undefined],
    ['data whose address follows a load', 'call g(add(load.i32(p), @table))', READ, undefined],
    ['part of a word', 'call g(n)', 'call use(load.u8(add(@table, 5)), load.i32(add(@table, 2)))', undefined],
    ['a load beyond the end', 'call g(n)', 'call use(load.i32(add(@table, 14)), 0)', undefined],
    ['the same argument', 'call g(3) call g(3)', 'call use(x, 0)', 'x = 3 call use(x, 0)'],
    ['an argument from constant data', 'call g(load.i32(add(@table, 4)))', 'call use(x, 0)', 'x = 7 call use(x, 0)'],
    ['two arguments', 'call g(3) call g(4)', 'call use(x, 0)', undefined],
    ["an entry's parameter", 'call g(3) call g(n)', 'call use(x, 0)', undefined],
    ['a recursion that hands it on', 'call g(3)', 'call g(x)', 'x = 3 call g(x)'],
    ['a recursion that changes it', 'call g(3)', 'call g(add(x, 1))', undefined],
    ['a recursion that assigns it', 'call g(3)', 'x = 4 call g(x)', undefined],
  ])('%s', (_, main, callee, expected) => expect(after(main, callee)).toBe(expected));

  test('volatile data, and data that other data points to, may change', () => {
    const pointer = (datum) => ({ words: [{ offset: 0, access: 'pointer', value: datumAddress(datum) }] });
    expect(after('call g(n)', READ, { isVolatile: true })).toBeUndefined();
    expect(after('call g(n)', READ, { others: [pointer] })).toBeUndefined();
  });
});

describe('specialise', () => {
  const less = readRoutine('routine less(x: i32) { }');
  const apply = readRoutine('routine apply(f: i32, x: i32) { call [f](x) }');
  const handOn = readRoutine('routine handOn(x: i32, f: i32) { call apply(f, x) }', { apply });
  const keep = readRoutine('routine keep(f: i32, x: i32) { store.i32(x, f) }');
  function calleesAfter(body: string) {
    const routine = caller(body, { less, apply, handOn, keep });
    return new Specialiser(summaryOf, () => {}).run(routine.body)?.map(({ callee }) => callee);
  }

  test('calls with one function share a copy, and other calls keep the original', () => {
    const [first, second, third] = calleesAfter('call apply(#less, p) call apply(#less, n) call apply(p, n)');
    expect([second === first, first === apply, third === apply]).toEqual([true, false, true]);
    expect(textAfter(first, first.lower())).toContain("f'2 = #less");
  });
  test('a callee that hands the function on is copied', () =>
    expect(calleesAfter('call handOn(p, #less)')).not.toContain(handOn));
  test('one that only stores it is not', () => expect(calleesAfter('call keep(#less, p)')).toBeUndefined());
});
