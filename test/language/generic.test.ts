// Module, type and long parameters, declarations under a condition, and `top`. `^` marks where each error points.
import { describe, expect, it, onTestFinished, test } from 'vitest';
import { readModel } from '../../compiler/sitar/index.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { SourceFile } from '../../compiler/source/source-file.js';
import { load } from '../host/built.js';
import { errorsOf, top } from '../robust/check.js';
import { built, filesOf, finished, slowTest } from './helpers.js';

const FILES = filesOf('generic.sitar');

function read(text: string, choices = {}) {
  const list = new DiagnosticList();
  return { model: readModel([new SourceFile('m.sitar', text)], list, choices), diagnostics: list.diagnostics };
}

test('a tile, a FIFO, a tree and a butterfly run alike on any workers', async () => {
  const wasm = await built(FILES);
  for (const options of [{}, { workers: 2, schedule: 'lookahead' }])
    expect((await finished(wasm, 30, options)).output).toBe(`
(2,0)TOP        :retired 6256 6256 4
(8,0)TOP        :sum 15
(30,0)TOP.fly   :05274163
(30,0)TOP.high  :ffffffc000000001 to ffffffc100000001
(30,0)TOP.low   :80000000 to 180000000
(30,0)TOP.odd   :odd 4611686018427387905 3
(30,0)TOP.ping.next.next.next.next:innermost
(30,0)TOP.requests:4 of 8
(30,0)TOP.rows  :9 of 32
(30,0)TOP.words :2 of 2
Simulation stopped at time (30,0)
`);
});

slowTest('overrides give modules, types and longs, and lead through parameters and recursion', async () => {
  const parameters = {
    'TOP.Core': 'OutOfOrder<8, Tlb<2>>',
    'TOP.tile.core[*].mmu.WAYS': '0b101',
    'TOP.Word': 'std::array<Request, 3>',
    'TOP.BASE': '0xfffffffe00000002',
    'TOP.tree.left.N': 4,
  };
  const { output } = await finished(await built(FILES, { parameters }), 30);
  for (const line of ['6256 6256 10256', 'sum 22', 'fffffffe00000002 to ffffffff00000002', ':2 of 24'])
    expect(output).toContain(line);
});

slowTest("any module can be the root, with its own main too, and C++ decides what Sitar can't", async () => {
  const chain = `module Chain
    parameter int N = 0
    parameter int STEP = 1
    parameter module Last = Fifo<char, 7>
    include $#define LEAST 1$
    if (N > LEAST) then submodule next : Chain<N - STEP> else submodule last : Last end if
    decl $int steps = STEP;$
    behavior if (N > LEAST) then $log << endl << N << " " << next.steps;$ end if end behavior
  end module`;
  const main = `#include "Chain.h"
    int main() { sitar::Chain<> top; top.setHierarchicalId(""); top.runHierarchical(0); top.runFinal(); }`;
  const options = { top: 'Chain<5>', parameters: { 'TOP.STEP': 3 } };
  const wasm = await built({ ...FILES, 'chain.sitar': chain, 'main.cpp': main }, options);
  let output = '';
  const simulation = await load(wasm, { workers: 1, onOutput: (text) => (output += text) });
  onTestFinished(() => simulation.close());
  await simulation.runMain();
  expect(output.match(/(?<=:).*/g)).toEqual(['5 1', '2 1', '7 of 1']);
});

describe('overrides and the root', () => {
  const classesOf = (choices) => [...read(FILES['generic.sitar'], choices).model.instances.keys()];

  test('an override through a module parameter changes that instance alone', () => {
    const classes = classesOf({ parameters: { 'TOP.big[*].core[*].WIDTH': 1, 'TOP.odd.BASE': '-9007199254740993' } });
    expect(classes).toEqual(
      expect.arrayContaining(['InOrder<2>', 'OutOfOrder<1, Tlb<3>, 16>', 'Region<-9007199254740993, 3>']),
    );
  });

  test("a recursive root's parameter doesn't become the default inside it", () =>
    expect(
      read('module T parameter int N = 0 parameter int W = 1 if (N) then submodule t : T<N - 1> end if end module', {
        top: 'T<1>',
        parameters: { 'TOP.W': 9 },
      }).model.shape,
    ).toMatchObject({ values: [1, 9], parts: new Map([[expect.anything(), { shape: { values: [0, 1] } }]]) }));

  test.each([
    [{ parameters: { 'TOP.Core': 'InOrdr<2>' } }, /can't set 'TOP.Core': unknown module 'InOrdr'; did you mean/],
    [{ parameters: { 'TOP.Core': 'Tlb<' } }, /takes a module, not 'Tlb<'/],
    [{ parameters: { 'TOP.Core': 'Tlb' } }, /'Tlb<1>' doesn't fit the parameter 'Core' of 'Tile'/],
    [{ parameters: { 'TOP.Word': 3 } }, /takes a C\+\+ type, not '3'/],
    [{ parameters: { 'TOP.BASE': '9223372036854775808' } }, /a whole number of 64 bits/],
    [{ parameters: { 'TOP.BASE': 2 ** 60 } }, /a whole number of 64 bits/],
    [{ parameters: { 'TOP.tile.core.WINDOW': 1 } }, /no such parameter.*'TOP.big\[\*\].core\[\*\].WINDOW'/],
    [{ top: 'Tre' }, /unknown module 'Tre'; did you mean 'Tree'/],
    [{ top: 'Pause' }, /is a procedure, but a module is needed/],
    [{ top: 'a.b' }, /the top is a module's name/],
  ])('%j is refused', (choices, message) =>
    expect(read(FILES['generic.sitar'], choices).diagnostics[0]).toMatchObject({
      file: expect.stringMatching(/^</),
      message: expect.stringMatching(message),
    }),
  );
});

describe('misuse', () => {
  const PARTS = `
    module Tile parameter module Core = Good submodule c : Core net n : capacity 1 width 4 c.tx => n end module
    module Good outport tx : width 4 end module  module Mute end module  module Wide outport tx : width 8 end module
    module Reader inport tx : width 4 end module  module Many outport_array tx[2] : width 4 end module
    module Maybe parameter bool ON = false if (ON) then outport tx : width 4 end if end module
    module Fifo parameter type T = int parameter long N = 1 end module  procedure P behavior wait end behavior end procedure`;
  const looping = (argument: string) =>
    `module R parameter int N = 1 parameter module M = Mute if (N) then submodule r : ^R<${argument}> end if end module
     module Pair parameter module A = Mute parameter module B = Mute end module ${top('submodule r : R')}`;

  it.each([
    [top('submodule t : Tile<^Mute>'), /'Mute' doesn't fit the parameter 'Core' of 'Tile': .* has no port 'tx'/],
    [top('parameter module C = ^Wide submodule t : Tile<C>'), /doesn't fit.*has width 8, but net 'n' has width 4/],
    [top('submodule t : Tile<^Reader>'), /doesn't fit.*'tx' is an inport/],
    [top('submodule t : Tile<^Many>'), /doesn't fit.*needs one index/],
    [top('submodule t : Tile<^Maybe>'), /doesn't fit.*no port 'tx' when ON = 0/],
    [top('submodule t : Tile<^3>'), /'Core' takes a module, not '3'/],
    [top('submodule t : Tile<^P>'), /is a procedure, but a module is needed/],
    [top('submodule t : Tile<Good<^1>>'), /'Good' has no parameters/],
    [top('parameter module C = Good submodule c : C<^1>'), /comes with its own arguments/],
    [top('parameter module C = Good inport a : width ^C'), /'C' is a module, but a number is needed/],
    [top('parameter type T = int submodule c : ^T'), /declare it with 'parameter module'/],
    [top('parameter int A = ^B parameter int B = 1'), /only the parameters before its own/],
    [top('submodule f : Fifo<^4>'), /'T' takes a C\+\+ type, not '4'/],
    [top('submodule f : Fifo<int, ^char>'), /'N' takes a value, not the type 'char'/],
    [top('submodule f : Fifo<int, ^0x7fffffffffffffff + 1>'), /9223372036854775808 doesn't fit the long/],
    [top('submodule f : Fifo<int, 8 >^> 1>'), /'>>' in an argument needs parentheses/],
    [top('parameter int A = ^0x80000000'), /0x80000000 doesn't fit the int.*'parameter long'/],
    [top('inport a : width 1 ^<< 64'), /0 to 63 bits/],
    [top('inport a : width 1.5 ^& 1'), /takes whole numbers/],
    [top('if (^this_index) then inport a end if'), /decided when the model is built/],
    [top('if (1) then include ^$$ end if'), /move it out of the 'if'/],
    [top('if (1) then inport a ^behavior wait end behavior end if'), /an 'if' inside it/],
    [top('inport a if (0) then inport ^a end if'), /defined twice/],
    [top('if (1) then inport a end if if (2) then inport ^a end if'), /defined twice/],
    [top('parameter int N = 0 inport a if (N) then net n : capacity 1 end if a <= ^n'), /no net 'n' when N = 0/],
    [looping('N'), /'R' contains itself without end \(R<1, Mute> contains R<1, Mute>\)/],
    [looping('N + 1'), /contains itself without end, or more than 200 deep \(R<1, Mute> contains R<2/],
    [looping('N, Pair<M, M>'), /contains itself without end/],
    [looping('N * 2').replace('^R<', 'R<^'), /seems to contain itself without end: after 31 levels/],
    [top('submodule t : Tile<^Top>'), /'Top' contains itself without end/],
    [top(`submodule t : ${'Tile<'.repeat(100)}Tile^<Good`), /nested more than 100 deep/],
  ])('%s', (marked, message) =>
    expect(read(marked.replace(/\^/, '') + PARTS).diagnostics[0]).toMatchObject({
      message: expect.stringMatching(message),
      column: marked.indexOf('^') + 1,
    }),
  );

  it('C++ blames the argument for a width, and explains a member that is absent', () => {
    const errors = errorsOf(`${top('submodule t : Tile<Sized> submodule u : User')}
      module Sized outport tx : width sizeof(long) end module
      module User if (false) then inport rx end if behavior receive from rx end behavior end module ${PARTS}`);
    expect(errors.toSorted((a, b) => a.line - b.line)).toMatchObject([
      { line: 1, column: 31, message: expect.stringMatching(/'Sized' doesn't fit.*same width/) },
      { line: 3, message: expect.stringContaining("'rx' is not declared with these parameters") },
    ]);
  });

  it("C++ blames the root's argument for a port's type, beside a setting that depends on a parameter", () => {
    const members = `parameter module C = Typed<float> parameter int N = 1 setting int delay = N * 2
      submodule c : C net n : capacity 1 type int c.tx => n`;
    const typed = 'module Typed parameter type T = int outport tx : type T end module';
    expect(errorsOf(`${top(members)} ${typed}`)).toMatchObject([
      { line: 1, column: 33, message: expect.stringMatching(/'Typed<float>' doesn't fit.*'float'.*'int'/) },
    ]);
  });

  test('the new keywords are names wherever a name can stand', () => {
    const names = top(`inport type, setting, in, string inport_array latency[1] submodule clock : C
      net n : capacity 1 type <= n net m : capacity 1 latency[0] <= m submodule c : C clock.in <= m setting, string <= n
      for in in 0 to 0 latency[in] <= n end for`);
    expect(read(`${names} module C inport in end module`).diagnostics).toEqual([]);
  });

  it('C++ reports an unknown type, and a condition on a variable', () => {
    const errors = errorsOf(`${top('submodule f : Fifo<Missing>')}
      module Other decl $int x;$ if (x) then inport a end if end module ${PARTS}`);
    expect(errors.toSorted((a, b) => a.line - b.line)).toMatchObject([
      { line: 1, message: expect.stringContaining("'Missing'") },
      { line: 2, notes: [{ message: expect.stringContaining('only parameters') }] },
    ]);
  });
});
