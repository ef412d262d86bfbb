// The slips of somebody new to Sitar, and what each is told.
import { describe, expect, it } from 'vitest';
import { behavior, errorsOf, expectError, top } from './check.js';

describe('a slip gets advice', () => {
  it.each([
    [behavior('while (x) do wait end ^do'), /expected 'end while'/],
    [behavior('^for i in 0 to 3 wait end for'), /'for' only repeats connections/],
    [behavior('wait ^3'), /as in 'wait\(3, 0\)'/],
    [behavior('if (1) then wait ^endif'), /'end if' is two words/],
    [behavior('if (1) then wait ^elif (2) then wait end if'), /write 'else if'/],
    [behavior('if (1 ^AND 2) then wait end if'), /did you mean 'and'.*lower case/],
    [behavior('[wait^]'), /two or more branches/],
    [behavior('wait until ($1^;$)'), /is a value, and doesn't end with ';'/],
    [behavior('wait until (^$$)'), /this code block is empty/],
    [behavior('wait until ($^(1$)'), /isn't closed/],
    [behavior('wait until (1 < ^= 2)'), /expected an expression/],
    [behavior('$cout << ^“hi”;$'), /typographic quote/],
    [top('net^\u00a0n : capacity 1'), /looks like a space/],
    [top('inport a^[4]'), /'inport_array'/],
    [top('inport caf^é'), /a name can't hold 'é'/],
    [top('parameter int N ^inport a'), /needs a default/],
    [top('submodule a : Cell^(3)'), /angle brackets/],
    [top('inport a net n : capacity 1 a ^<- n'), /'inport <= net'/],
    [top('net n : capacity 1 inport ^n_buffer'), /holds the tokens of the net 'n'/],
    [top('decl $int ^count$'), /expected ';' at the end of the block/],
    [top('decl $^vector<int> v;$'), /'std::vector', from <vector>/],
    [behavior('$^wait(1, 0);$'), /waits between its code blocks/],
    [top('init $int now = ^this_cycle;$'), /only a behavior has it/],
    [top('include $struct B { B(int); }; struct C { using ^B::B; };$'), /'B' is not a direct base/],
    [top('include $struct M { int& ^[](int) {} };$'), /needs a name/],
    [behavior('wait(^f(), 0)', 'decl $void f() {}$'), /'void' to 'unsigned long'/],
  ])('%s', expectError);
});

it('reports every semicolon, and a mistake in each definition', () => {
  const text = `module A inport a;
    outport b; end module
    module B behavior wait
    wait; if (1) wait end if end behavior end module
    module Top net n end module`;
  expect(errorsOf(text).map(({ line, message }) => `${line}: ${message}`)).toEqual([
    "1: a declaration doesn't end with ';'",
    "2: a declaration doesn't end with ';'",
    "3: missing ';' between two statements",
    "4: expected 'then', found 'wait'",
    "5: expected ':' or ',', found 'end'",
  ]);
});

it('reports an unclosed block once', () => {
  const text = `module A decl $int a; end module ${behavior('$a;$; wait; $b;$')}`;
  expect(errorsOf(text).map(({ message }) => message)).toEqual(["this code block seems to lack its closing '$'"]);
});

it('stops at 50 errors, and says so', () => {
  const errors = errorsOf(behavior('run p; '.repeat(80)));
  expect([errors.length, errors[49].notes[0].message]).toEqual([50, 'only the first 50 errors are shown']);
});

describe('an error that depends on parameters names the instance', () => {
  it.each(['net n : capacity N', 'decl $int a[N - 1];$', 'behavior $token<N> t; pack(t, 1);$ end behavior'])(
    '%s',
    (member) => {
      const text = `module Cell parameter int N = 1 parameter bool B = true ${member} end module
      module Row parameter int K = 1 submodule_array c[2] : Cell<K> end module
      ${top('submodule good : Row<4> submodule bad : Row<0>')}`;
      expect(errorsOf(text).map(({ notes }) => notes.at(-1).message)).toEqual(['in TOP.bad.c[0], where N = 0, B = 1']);
    },
  );
});
