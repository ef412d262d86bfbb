// What each pass makes of a small routine. The passes are taken from the back end's own list, and both sides are verified.
import { describe, expect, test } from 'vitest';
import { printRoutine } from '../../compiler/ir/print.js';
import { verify } from '../../compiler/ir/verify.js';
import { FIRST_STEPS, LATER_STAGES } from '../../compiler/link/passes.js';
import { summarize } from '../../compiler/optimize/inline.js';
import { CalleeChanges, Tracking } from '../../compiler/sleep/changes.js';
import { oneLine, readRoutine, statementsOf } from './read.js';

const passesIn = (steps) => steps.flatMap((step) => (step.run ? [step] : passesIn([step.whenever, ...step.then])));
const PASSES = passesIn([...FIRST_STEPS, ...LATER_STAGES.flatMap(({ steps }) => steps)]);

const twice = readRoutine('routine twice(x: i32): i32 { if lt(x, 0) { return 0 } return shl(x, 1) }');
const negated = readRoutine('routine negated(x: i32): i32 { return sub(0, x) }');
const foreign = (name, result, effects) => ({ name, origin: 'kernel', parameters: [{ type: 'i32' }], result, effects });
const KNOWN = {
  twice,
  negated,
  harmless: { name: 'harmless', origin: 'kernel', parameters: [], effects: { keepsMemory: true } },
  obtain: foreign('obtain', 'i32', { onlyAllocates: true }),
  release: foreign('release', undefined, { frees: true }),
  length: foreign('length', 'i32', { measuresText: true }),
  '@hello': { name: 'hello', isText: true, bytes: new TextEncoder().encode('hello\0there\0') },
  '@buffer': { name: 'buffer', bytes: new TextEncoder().encode('hello\0') },
  '.shared': { name: 'shared', isVolatile: true },
  '.count': { name: 'count', isUnaliased: true },
};

function after(name: string, body: string, more = {}) {
  const routine = readRoutine(`routine f(self: i32, p: i32, n: i32) { ${body} }`, KNOWN);
  verify(routine, name === 'structure' ? 'lowered' : 'structured');
  const context = { prepare: (callee) => (callee.origin ? undefined : summarize(callee, () => undefined)), ...more };
  const pass = PASSES.find((candidate) => candidate.name === name);
  routine.body = pass.run(routine, { hasVectors: true, ...context }, () => {}) ?? routine.body;
  verify(routine, 'structured');
  return statementsOf(routine);
}

/** A case without an `expected` must be left as it is. */
function cases(name: string, list: [title: string, before: string, expected?: string][]) {
  describe(name, () => {
    test.each(list.map(([title, before, expected = before]) => [title, before, expected]))(
      '%s',
      (_, before, expected) => expect(after(name, before)).toBe(oneLine(expected)),
    );
  });
}

test('a routine reads back as it is printed', () => {
  const text = `routine f(p: i32, x: f64): i64 {
  local t: i64, t'2: i32
  slot pair: 16
  zero(&pair, 16)
  copy(p, &pair, 16)
  t = convertU.i64(load.u8(add(p, 4) .flag))
  t'2 = call [p](x, -0.5f64)
  switch s t'2 {
    case 1, default:
      store.i64(@total, t)
      break s
  }
  return choice(p, t, 1i64)
}
`;
  expect(printRoutine(readRoutine(text))).toBe(text);
});

cases('structure', [
  [
    'a jump forwards leaves a block',
    'if p { goto out } call a() target out call b()',
    'block end { block out { if p { break out } call a() } call b() break end }',
  ],
  [
    'a jump backwards makes a loop',
    'target again call a() if p { goto again }',
    'block end { loop again { call a() if p { continue again } break end } }',
  ],
  [
    'only the smallest statement that holds a jump and its target is touched',
    'loop outer { call a() if n { if p { goto skip } break outer target skip } }',
    'loop outer { call a() if n { block end { block skip { if p { break skip } break outer } break end } } }',
  ],
  [
    'a jump between cases keeps the switch, and uses no local',
    'switch s p { case 0: call a() goto shared case 1: call b() target shared call c() break s case 2: call d() }',
    `block end {
       block after {
         block shared {
           switch s p {
             case 0: call a() break shared
             case 1: call b() break shared
             case 2: call d() break after
           }
           break after
         }
         call c()
       }
       break end
     }`,
  ],
  [
    'only a loop with two entries needs a local',
    'if p { goto middle } loop l { call a() target middle call b() if n { break l } }',
    `block end {
       block l {
         if p { entry = 1 break l }
         entry = 0
       }
       block after {
         loop l'2 {
           block middle {
             if entry { switch entries entry { case 1: entry = 0 break middle } }
             call a()
           }
           call b()
           if n { break after }
           continue l'2
         }
       }
       break end
     }`,
  ],
  ['a target that nothing jumps to is dropped', 'call a() target unused call b()', 'call a() call b()'],
]);

cases('inline', [
  [
    'a return becomes a break, and the callee gets locals of its own',
    'x = call twice(n) call use(x)',
    "x = n block twice { if lt(x, 0) { x'2 = 0 break twice } x'2 = shl(x, 1) break twice } call use(x'2)",
  ],
]);

cases('tidy-control', [
  [
    'an early exit becomes an if',
    'block b { if p { break b } call a() } call c()',
    'if eq(p, 0) { call a() } call c()',
  ],
  ['two cheap assignments become a choice', 'if p { x = 1 } else { x = n } call a(x)', 'x = choice(p, 1, n) call a(x)'],
  ['a local that a choice keeps is set first', 'if p { x = n }', 'x = 0 x = choice(p, n, x)'],
  [
    'a test that the branch before has settled is skipped',
    'if p { call a() x = 1 } else { call b() x = 0 } if x { call c() }',
    'if p { call a() x = 1 call c() } else { call b() x = 0 }',
  ],
  ['what follows a jump is dropped', 'loop l { call a() continue l call b() } call c()', 'loop l { call a() }'],
  [
    'what follows a switch with a conditional break is kept',
    'switch s n { case default: if p { break s } return } call a()',
  ],
]);

cases('propagate', [
  ['a known branch is taken', 'x = 2 if gt(x, 1) { call a(x) } else { call b() }', 'x = 2 call a(2)'],
  ['what a loop assigns is unknown in it', 'x = 0 loop l { call a(x) x = add(x, 1) }'],
  ['a second test for null is dropped', 'if eq(p, 0) { return } if eq(p, 0) { call a() }', 'if eq(p, 0) { return }'],
  ['an assignment that a jump can carry away is kept', 'block b { x = n if p { break b } x = 2 } call a(x)'],
  [
    'a switch on a constant runs on from its arm',
    'switch s 2 { case 1: call a() case 2: call b() case default: call c() }',
    'call b() call c()',
  ],
  ['a short copy of a known size becomes a statement', 'call copyBytes(p, n, 8)', 'copy(p, n, 8)'],
]);

cases('dead-code', [
  ['a chain that leads nowhere goes', 'x = load.i32(p) if n { y = add(x, 1) } call a()', 'call a()'],
  ['a call stays though its result is unused', 'x = call a()'],
]);

cases('promote-slots', [
  [
    'each part becomes a local',
    'slot s: 8 store.i32(&s, p) store.i32(add(&s, 4), n) call a(load.i32(add(&s, 4)))',
    's = p s_4 = n call a(s_4)',
  ],
  [
    'a part that is read first starts as zero',
    'slot s: 4 if p { store.i32(&s, n) } call a(load.i32(&s))',
    's = 0 if p { s = n } call a(s)',
  ],
  [
    'a part that is used as two types holds bits',
    'slot s: 4 store.f32(&s, convert.f32(n)) call a(load.u8(add(&s, 3)))',
    's = reinterpret.i32(convert.f32(n)) call a(and(shrU(s, 24), 255))',
  ],
  ['a slot whose address is passed on stays', 'slot s: 4 store.i32(&s, n) call a(&s)', 'store.i32(&s, n) call a(&s)'],
]);

cases('forward', [
  ['a value goes into its only use', 'x = load.i32(p) y = add(x, n) call a(y)', 'call a(add(load.i32(p), n))'],
  ['a load never passes a store', 'x = load.i32(p) store.i32(n, 0) call a(x)'],
  [
    'other assignments are no obstacle',
    'if p { x = 1 return } x = eq(n, 0) call a(x)',
    'if p { x = 1 return } call a(eq(n, 0))',
  ],
  ['a second read is', 'x = 0 loop l { call a(x) x = load.i32(p) call b(x) }'],
]);

const counted = (limit) => `i = 0 loop l { if ge(i, ${limit}) { break l } call a(i) i = add(i, 1) }`;
cases('unroll-once', [
  ['a loop of one turn is opened', counted(1), 'i = 0 block l { call a(i) i = add(i, 1) }'],
  ['a loop of two is kept', counted(2)],
]);
cases('unroll', [
  ['a short loop is written out', counted(2), 'i = 0 block l { call a(i) i = add(i, 1) call a(i) i = add(i, 1) }'],
  ['a long loop is kept', counted(9)],
  ['a loop of unknown length is kept', counted('n')],
]);

cases('direct-calls', [
  ['a known pointer is called directly', 'x = call [#twice](n)', 'x = call twice(n)'],
  ['a function of another type is left to fail', 'call [#twice](n, n)'],
]);

cases('expand-copies', [
  [
    'a short copy loads everything before it stores',
    'copy(p, n, 12)',
    "t = load.i64(n) t'2 = load.i32(add(n, 8)) store.i64(p, t) store.i32(add(p, 8), t'2)",
  ],
  ['a long one is a call', 'copy(p, n, 100) zero(p, 200)', 'call copyBytes(p, n, 100) call fillBytes(p, 0, 200)'],
  ['neighbouring constants are stored together', 'store.u8(p, 1) store.u8(add(p, 1), 2)', 'store.u16(p, 513)'],
  ['as a load would give them', 'store.i8(p, -2) store.i8(add(p, 1), -1)', 'store.u16(p, 65534)'],
]);

const around = (middle, member = 'a') =>
  `call harmless() x = load.i32(self .${member}) ${middle} y = load.i32(self .${member}) call use(x, y)`;
const loadsIn = (text) => text.split('load.').length - 1;
describe('cache-loads', () => {
  test('a stored value is not loaded again', () => {
    expect(after('cache-loads', 'store.i32(self, n .a) call use(load.i32(self .a))')).toBe(
      'a = n store.i32(self, a .a) call use(a)',
    );
  });
  test('a store through a cell that holds its own address works out its value once', () => {
    expect(after('cache-loads', `store.i32(p, p) store.i32(load.i32(p), choice(n, load.i32(n), 0))`)).toBe(
      "t = p store.i32(p, t) t'2 = choice(n, load.i32(n), 0) store.i32(t, t'2) t = t'2",
    );
  });
  test.each([
    ['a store beside it', around('store.i32(add(self, 4), n)'), 1],
    ['a call that keeps memory', around('call harmless()'), 1],
    ["a store to another member than the kernel's own", around('store.i32(p, n .b)', 'count'), 1],
    ['a store through another pointer', around('store.i32(p, n .b)'), 2],
    ["the same, for a user's member with a kernel member's name", around('store.i32(p, n .b)', '__count'), 2],
    ['a store to one of its bytes', around('store.u8(add(self, 3), n)'), 2],
    ['any other call', around('call a()'), 2],
    ['a store on one way out of a block', around('block b { if n { store.i32(p, n) break b } }'), 2],
    ['nothing, if it is volatile', around('', 'shared'), 2],
  ])('the loads of a cell that are left after %s', (_, body, loads) => {
    expect(loadsIn(after('cache-loads', body))).toBe(loads);
  });
});

const smaller = 'a = load.i32(p) b = load.i32(n) c = choice(lt(a, b), a, b) store.i32(p, c)';
cases('vector-min-max', [
  ['a minimum stays in a vector', smaller, 'a = load.lane(p) b = load.lane(n) c = laneMin(a, b) store.lane(p, c)'],
  [
    'a constant joins it',
    'a = 0 b = load.i32(n) c = choice(gt(a, b), a, b) store.i32(p, c)',
    'a = toLane(0) b = load.lane(n) c = laneMax(a, b) store.lane(p, c)',
  ],
  ['unless one of its values is needed as a number', `${smaller} call use(a)`],
]);

describe('tail-recursion', () => {
  const looped = (body: string) => {
    const placeholder = { name: 'f', parameters: [] };
    const routine = readRoutine(`routine f(p: i32, n: i32): i32 { ${body} }`, { f: placeholder });
    const own = Object.assign(placeholder, routine);
    own.body = PASSES.find(({ name }) => name === 'tail-recursion').run(own) ?? own.body;
    verify(own, 'structured');
    return statementsOf(own);
  };
  test('the arguments are all worked out before any parameter changes', () => {
    expect(looped('if n { x = call f(n, p) } else { x = p } return x')).toBe(
      oneLine(`p'2 = p n'2 = n depth = 0
        loop f {
          if n'2 {
            next = n'2 next'2 = p'2 p'2 = next n'2 = next'2
            depth = add(depth, 1) if eq(depth, 262144) { call failStack(site()) }
            continue f
          } else { x = p'2 }
          return x
        }`),
    );
  });
  test.each([
    ['its result is worked on', 'x = call f(n, p) return add(x, 1)'],
    ['another value is returned', 'x = call f(n, p) x = n return x'],
    ['an effect follows', 'x = call f(n, p) store.i32(p, n) return x'],
    ['a loop goes on after it', 'x = 0 loop l { if n { break l } x = call f(n, p) } return x'],
    ['an exception has work to do', 'x = call f(n, p) u = call unwinding() if u { call a() return 0 } return x'],
    ['the routine has a slot', 'slot s: 4 x = call f(&s, p) return x'],
  ])('a call stays if %s', (_, body) => expect(looped(body)).not.toContain('continue f'));
});

const check = (pointer: string, site = 1) => `if eq(${pointer}, 0) { call failNull(${site}) }`;
cases('null-checks', [
  [
    'a pointer that moves along an array is checked once',
    `${check('p')} loop l { call a() ${check('p')} p = add(p, n) }`,
    `${check('p')} loop l { call a() p = add(p, n) }`,
  ],
  ['one that follows links is checked each time', `${check('p')} loop l { ${check('p')} p = load.i32(p) }`],
  [
    'so is one that an inner loop may clear',
    `${check('p')} loop l { ${check('p')} loop m { if n { continue l } p = 0 } }`,
  ],
  [
    'a test on every path is enough',
    `if p { call a() } else { return } ${check('p')}`,
    'if p { call a() } else { return }',
  ],
  ['a path around the test keeps the check', `block b { if n { break b } ${check('p')} } ${check('p')}`],
  ['and so does an arm that another runs into', `${check('p')} switch s n { case 0: p = n case 1: ${check('p')} }`],
  [
    'a check that starts a loop is made before it, if it runs at all',
    `loop l { if lt(n, 0) { break l } ${check('p')} n = load.i32(p) }`,
    `if ge(n, 0) { ${check('p')} } loop l { if lt(n, 0) { break l } n = load.i32(p) }`,
  ],
  ['a check passes no call', `loop l { call a() ${check('p')} }`],
  ['nor another check', `loop l { ${check('n')} ${check('p', 2)} n = load.i32(n) }`],
]);

cases('known-bits', [
  [
    'a mask that changes nothing goes',
    'x = load.u8(p) call a(and(shr(x, 1), 127))',
    'x = load.u8(p) call a(shr(x, 1))',
  ],
  ['a sum can carry', 'x = load.u8(p) call a(and(add(x, 1), 255))'],
  ['a sign is shifted in', 'call a(and(shr(n, 24), 255))'],
  ['a later iteration can have more bits', 'x = 1 loop l { call a(and(x, 1)) x = shl(x, 1) }'],
  ['and so can another path', 'x = 1 if p { x = n } call a(and(x, 1))'],
  [
    "a number that can't be negative is divided by a shift",
    'call a(div(load.u16(p), 4))',
    'call a(shrU(load.u16(p), 2))',
  ],
  ['any other is not', 'call a(div(n, 4))'],
]);

cases('branch-on-conditions', [
  [
    'each operand of && jumps',
    'if choice(p, n, 0) { call a() }',
    `block else {
       block then { block next { if p { break next } break else } if n { break then } break else }
       call a()
     }`,
  ],
  ['a range takes one comparison', 'call a(choice(ge(n, 48), le(n, 57), 0))', 'call a(leU(add(n, -48), 9))'],
  ['unless it is empty', 'call a(choice(gt(n, 5), lt(n, 5), 0))'],
  ['or its bounds differ in sign', 'call a(choice(ge(n, 5), leU(n, 9), 0))'],
  [
    'a flag that every path sets needs no local',
    'if p { x = lt(n, 3) } else { x = 0 } if x { call a() }',
    'block else { block then { if p { if lt(n, 3) { break then } break else } else { break else } } call a() }',
  ],
  [
    'one that a later iteration reads is kept',
    'x = 0 loop l { if p { x = 1 } if x { call a() } }',
    'x = 0 loop l { block else { block then { if p { x = 1 break then } if x { break then } break else } call a() } }',
  ],
]);

cases('share-failures', [
  [
    'checks jump to one call',
    `${check('p')} call a() ${check('n', 2)}`,
    `block failNull {
       if eq(p, 0) { blamed = 1 break failNull } call a() if eq(n, 0) { blamed = 2 break failNull } return
     }
     call failNull(blamed)`,
  ],
]);

cases('hint-branches', [
  [
    'a jump to a failure is cold',
    'block b { if p { break b } return } call failNull(1)',
    'block b { if p { call seldom() break b } return } call failNull(1)',
  ],
  [
    'a jump past a cold path is mostly taken',
    'if p { return } call a() call seldom()',
    'if p { call mostly() return } call a()',
  ],
  [
    'an exception is seldom thrown',
    'x = call unwinding() if x { return }',
    'x = call unwinding() if x { call seldom() return }',
  ],
  ['a loop is not cold for what follows it', 'if p { loop l { call a() } call failNull(1) }'],
]);

describe('track-changes', () => {
  const tracked = (body: string) => {
    const routine = readRoutine(`routine turn(self: i32, n: i32) { ${body} }`, KNOWN);
    return statementsOf({ ...routine, body: new Tracking(new CalleeChanges()).follow(routine.body).body });
  };
  test('a flag counts only if its value changes', () => {
    expect(tracked('store.u8(self, 1)')).toBe('t = 1 changed = or(changed, ne(load.u8(self), t)) store.u8(self, t)');
  });
  test('a path that calls out has changed, once', () => {
    expect(tracked('if n { call a() call b() }')).toBe('if n { changed = 1 call a() call b() }');
  });
});

cases('propagate', [
  ["a literal's length is known", 'a = call length(add(@hello, 1)) call use(a)', 'a = 4 call use(4)'],
  ["a variable's isn't", 'a = call length(@buffer) call use(a)'],
]);

cases('unused-blocks', [
  [
    'a block that is only freed is never made',
    'if p { a = call obtain(n) b = a } else { b = 0 } if ne(b, 0) { call release(b) } call use(n)',
    'if p { } call use(n)',
  ],
  ['one that is read stays', 'a = call obtain(n) b = a call use(load.i32(b)) call release(a)'],
  ['so does one that is compared', 'a = call obtain(n) if a { call use(n) } call release(a)'],
  ['so does one that shares a local with another', 'if n { p = call obtain(n) } call release(p)'],
  ['or with the result of any other call', 'a = call other() if n { a = call obtain(n) } call release(a)'],
]);
