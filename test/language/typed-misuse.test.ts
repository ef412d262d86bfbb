// What is refused of typed ports and settings when a model is built, and what looks like it but is right.
import { expect, test } from 'vitest';
import { library } from '../run-model.js';
import { built, finished } from './helpers.js';

const TYPES = `struct A { int x, y; }; struct B { long z; }; namespace other { struct A { long z; }; }`;
const modelWith = (members: string) => ({
  'types.h': `#pragma once\n${TYPES}`,
  'm.sitar': `module Child parameter type T = int inport rx : type T end module
    module Top include $#include "types.h"$ decl $A a; B b; token<8> t;$
    inport ra : type A  outport ta : type A  inport rb : type B  outport tb : type B  net na : capacity 1 type A
    ${members}
    end module`,
});
const errorsWith = async (members: string) =>
  (await library.check({ files: modelWith(members) })).diagnostics.filter(({ severity }) => severity === 'error');
const doing = (statements: string) => `behavior ${statements}; end behavior`;

test.each([
  ['rb <= na', "port 'rb' has type 'B', but net 'na' has type 'A'"],
  ['submodule c : Child<int> c.rx <= na', "port 'c.rx' has type 'int' (4 bytes), but net 'na' has type 'A' (8 bytes)"],
  ['net n : capacity 1 width 4 ta => n', "port 'ta' has type 'A' (8 bytes), but net 'n' has width 4"],
  ['submodule c : Child<other::A> ra =>> c.rx', "port 'ra' has type 'A', but port 'c.rx' has type 'other::A'"],
  ['init $rb.setNet(&na);$', "this port has type 'B', but its net has type 'A'"],
  [doing('send b to ta'), "this port has type 'A', but what is sent has type 'B'"],
  [doing('send a.x, a.y to ta'), "but what is sent has the types 'int', 'int'"],
  [doing('receive a from rb'), "this port has type 'B', but what receives from it has type 'A'"],
  [
    doing('$pack(t, b);$; wait until (ta.push(t))'),
    "'t' is packed with type 'B', but goes to a port or net of type 'A'",
  ],
  [doing('$pack(t, b); t.ID = 1;$; send t to ta'), "is packed with type 'B'"],
  [doing('$token<8> u; if (ra.pull(u)) unpack(u, b);$'), "of type 'A', but is unpacked as type 'B'"],
  [
    doing('receive t from ra; send t to tb'),
    "comes from a port or net of type 'A', but goes to a port or net of type 'B'",
  ],
  ['inport s : type std::string', "can't have type 'string'"],
  ['inport s : type Missing', "'Missing'"],
  ['setting int n = "five"', "'n' is an int, but its default is a string"],
  ['setting int n = 0.5', 'its default is a double'],
  ['setting int n = 0x100000000', "which it can't hold"],
  ['setting string s = 5', 'double quotes'],
  ['setting int ra = 1', "'ra' is defined twice"],
  ['setting int n = 2 net_array many[n] : capacity 1', "'n' is a setting"],
])('%s is refused', async (members, message) =>
  expect(await errorsWith(members)).toMatchObject([
    { file: 'm.sitar', line: 4, message: expect.stringContaining(message) },
  ]),
);

test('a token may be reused for several types, and be packed field by field or as bytes', async () => {
  const code = `
    if (a.x) pack(t, a); else pack(t, b);
    if (a.x) ta.push(t); else tb.push(t);
    { token<8> u; pack(u, a.x, a.y); ta.push(u); }
    { token<8> u; char bytes[8] = {}; pack(u, bytes); ta.push(u); }
    { token<8> u; pack(u, b.z); tb.push(u); }
    { token<8> u; pack(u, b); tb.push(u); memcpy(u.data(), &a, 8); ta.push(u); }
    { token<8> u; if (ra.pull(u)) unpack(u, a); if (rb.pull(u)) unpack(u, b); }
    outport<8>* plain = &ta; plain->push(t);`;
  expect(await errorsWith(doing(`$${code}$`))).toEqual([]);
});

test('a connection inside an if is wrong only when it is reached, which a setting may decide', async () => {
  const files = modelWith('setting bool crossed = false if (crossed) then rb <= na else ra <= na end if');
  const wasm = (await library.compile({ files })).wasm;
  expect((await finished(wasm, 1)).output).toContain('Simulation stopped');
  await expect(finished(wasm, 1, { set: { 'TOP.crossed': true } })).rejects.toThrow(
    "has type 'B', but net 'na' has type 'A'",
  );
});

test('settings work in procedures and under an if, and modules that only read them share nothing', async () => {
  const wasm = await built({
    'm.sitar': `procedure Greet setting string word = "hello" behavior $cout << word << endl;$; end behavior end procedure
      module Cell
        parameter int N = 0
        if (N > 0) then setting int size = N else setting string size = "none" end if
        procedure greet : Greet
        behavior run greet; $cout << size << endl;$; end behavior
      end module
      module Top submodule a : Cell<1> submodule_array b[1][2] : Cell end module`,
  });
  const set = { 'TOP.b[0][1].greet.word': 'bye', 'TOP.a.size': '7', 'TOP.b[*][0].size': '8 of them' };
  const { output } = await finished(wasm, 1, { set, workers: 3 });
  expect(output).toContain('hello\n7\nhello\n8 of them\nbye\nnone\n');
  expect(await library.explain(wasm, { set })).toMatchObject({ mostWorkers: 3, groups: [] });
});
