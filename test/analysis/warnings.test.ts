import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { WARNING_NAMES } from '../../compiler/source/silencing.js';
import { analysed } from './helpers.js';

const PARTS = `
module Source outport tx end module
module Sink inport rx end module`;
const wired = (text) =>
  `module Top submodule s : Source submodule k : Sink net n, m : capacity 1\n${text}\nend module${PARTS}`;
const looped = (text) =>
  `module Top inport rx outport tx net n : capacity 1 tx => n rx <= n decl $token<> t;$\n${text}\nend module`;

/** Each raises its warning, and no other, on the given line. */
const EXAMPLES = {
  'out-of-phase': [looped('behavior $tx.push(t);$; end behavior'), 2, /push\(\) on 'tx' runs in phase 0/],
  'unchecked-pull': [looped('behavior $rx.pull(t); log << t.ID;$; end behavior'), 2, /'t' is used unchanged/],
  'unconnected-port': [wired('k.rx <= n'), 4, /outport 'TOP\.s\.tx' isn't connected/],
  'connected-twice': [wired('k.rx <= n s.tx => n s.tx => n'), 2, /'s\.tx' is connected already/],
  'reversed-arrow': [wired('k.rx => n s.tx => n'), 2, /'rx' is an inport/],
  'unread-net': [wired('k.rx <= n s.tx => m'), 1, /net 'TOP\.m' is written/],
  'fractional-wait': [
    'module Top parameter double D = 2.5 behavior\nwait(D, 0); end behavior end module',
    2,
    /takes 2\.5 as 2/,
  ],
  'final-not-run': [
    'module Top\nfinal $cout << 1;$ end module',
    2,
    /call runFinal\(\)/,
    { 'main.cpp': '#include "Top.h"\nint main() { sitar::Top top; }' },
  ],
  'wide-pointer': [
    'module Top decl $void* p;$\ninit $p = (void*)-1; p = (void*)0x123456789;$ end module',
    2,
    /32 bits/,
  ],
  unsupported: ['module Top include $#include <unistd.h>$\ninit $fork();$ end module', 2, /fork\(\) isn't supported/],
  'c-as-cpp': ['module Top end module', 2, /'a\.c' is compiled as C\+\+/, { 'a.c': '\nclass A { int x; };' }],
  'macro-redefined': ['module Top include $#define A 1\n#define A 2\n$ end module', 2, /'A'/],
  'dropped-qualifier': [
    'module Top decl $volatile int v;$\ninit $int* p = &v;$ end module',
    2,
    /'volatile int\*' to 'int\*'/,
  ],
  'text-template': [
    'module Top decl $std::string text;$\ninit $text = text + 65;$ end module',
    2,
    /'string' and 'int'/,
  ],
  inaccessible: [
    'module Top decl $class C { int n; } c;$\ninit $c.n = 1;$ end module',
    2,
    /'n' is not a public member of 'C'/,
  ],
  'warning-directive': ['module Top include $\n#warning mind\n$ end module', 2, /mind/],
};

const warningsOf = (text, silenced = []) => analysed({ 'model.sitar': text }, {}, silenced).warnings;
const namesOf = (text, silenced = []) => warningsOf(text, silenced).map(({ name }) => name);

describe('the catalogue', () => {
  test('is what the manual lists and what the compiler raises', () => {
    const documented = [...fs.readFileSync('docs/reference/warnings.md', 'utf8').matchAll(/^## `(.+)`$/gm)].map(
      ([, name]) => name,
    );
    const sources = fs.readdirSync('compiler', { recursive: true }).filter((name) => name.endsWith('.ts'));
    const raised = sources.flatMap((name) =>
      [...fs.readFileSync(path.join('compiler', name), 'utf8').matchAll(/(?:\.warn\(|warning:)\s*'([\w-]+)'/g)].map(
        ([, name]) => name,
      ),
    );
    expect(documented).toEqual(WARNING_NAMES);
    expect(new Set(raised)).toEqual(new Set(WARNING_NAMES));
  });

  test.each(WARNING_NAMES)('%s is raised', (name) => {
    const [text, line, message, others] = EXAMPLES[name];
    expect(analysed({ 'model.sitar': text, ...others }).warnings).toMatchObject([
      { name, line, message: expect.stringMatching(message) },
    ]);
  });
});

test('a warning is silenced by its name, or by a comment on or above its line', () => {
  const push = 'behavior $tx.push(t);$; end behavior';
  expect(namesOf(looped(push), ['out-of-phase'])).toEqual([]);
  expect(namesOf(looped(`${push} // sitar: allow(unread-net, out-of-phase)`))).toEqual([]);
  expect(namesOf(looped(`// sitar: allow(out-of-phase)\n${push}`))).toEqual([]);
  expect(namesOf(looped(`// sitar: allow(unread-net)\n${push}`), ['long-double'])).toEqual(['out-of-phase']);
  expect(namesOf(looped(`decl $int x;$ // sitar: allow(out-of-phase)\n${push}`))).toEqual(['out-of-phase']);
});

test('an array that a loop leaves short names its first loose element, and counts the rest', () => {
  const model = `module Top submodule_array k[2][3] : Sink net n : capacity 1
    for i in 0 to 1 for j in 0 to 1 k[i][j].rx <= n end for end for end module module Sink inport rx end module`;
  expect(warningsOf(model)[0].message).toMatch(
    /'TOP\.k\[0\]\[2\]\.rx' isn't connected to a net \(nor is 1 other like it\)/,
  );
});

test.each([
  ['a phase that is only unproved', looped('decl $int k;$ behavior wait(0, k); $tx.push(t);$; end behavior')],
  ['a pull after a peek', looped('behavior $if (rx.peek(t)) { rx.pull(t); log << t.ID; }$; end behavior')],
  ['a pull that drops its token', looped('behavior $token<> dropped; rx.pull(dropped);$; end behavior')],
  ['a port that init connects', wired('k.rx <= n init $s.tx.setNet(&n);$')],
  ['a net that a block reads', wired('k.rx <= n s.tx => m behavior $log << m.numTokens();$; end behavior')],
])('%s raises nothing', (_, text) => expect(namesOf(text)).toEqual([]));

test('a fraction in a wait is found in any constant, once for each value', () => {
  const warnings = warningsOf(`module Top submodule a : Stage<1.5> submodule b : Stage<2.5> end module
    module Stage parameter double D = 1.0 procedure p : Pause
      include $const double GLOBAL = 0.25; constexpr float half(int n) { return n / 2.0f; }$
      decl $static constexpr double MEMBER = 3.5; double varying = 1.5; const double own = 4.5, drawn = rand() / 3.0;$
      behavior
        wait(D, 0);
        wait(0, GLOBAL);
        wait(MEMBER + 1, 0);
        wait(half(3), 0);
        if (this_cycle) then wait($0.5$, 0); end if;
        wait(D * 2, half(2)); wait(varying, 0); wait($(int)D$, 0); wait(drawn, 0); run p;
        wait(own, 0); end behavior
    end module
    procedure Pause include $#define DELAY 7.75
      $ behavior wait(DELAY, 0); end behavior end procedure`);
  expect(warnings.map(({ name, line }) => `${name} ${line}`).sort()).toEqual(
    [6, 6, 7, 8, 9, 10, 12, 15].map((line) => `fractional-wait ${line}`).sort(),
  );
});
