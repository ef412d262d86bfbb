// `^` marks where each error points.
import { describe, expect, it } from 'vitest';
import { behavior, errorsOf, expectError, top } from '../robust/check.js';

const PORTS = 'inport rx : width 4 outport tx : width 4 inport_array many[2]';
const using = (statements: string, members = '') => behavior(statements, `${PORTS} decl $${members}$`);
const wiring = (text: string) =>
  `${top(`submodule a, b : C net n : capacity 1 inport rx outport tx ${text}`)} module C inport rx outport tx outport wide : width 4 end module`;

describe('in a behavior', () => {
  it.each([
    [using('send 1 to ^rx'), /'rx' is an inport, but 'send' needs an outport/],
    [using('receive from ^many'), /needs one index/],
    [using('send 1 ^=> tx'), /written 'send token to outport'/],
    [using('receive x ^to rx'), /written 'receive token from inport'/],
    [using('receive ^1 from rx'), /a token or a variable to fill/],
    [using('^break'), /outside any loop.*'stop behavior'/],
    [using('while (1) do [^break || wait] end while'), /can't leave a parallel block; set a flag/],
    [using('while (1) ^wait end while'), /'while \(condition\) do … end while'/],
    [using('while (1) do wait ^endwhile'), /'end while' is two words/],
    [using('wait until (1) timeout ^3'), /'timeout \(10\)'/],
    [using('wait until (1) timeout (1^, 0)'), /cycles alone/],
    [using('wait until (1) timeout (^1.5)'), /whole cycles/],
    [using('wait(1, 0) ^timeout (3)'), /'timeout' follows 'wait until/],
    [using('wait until (1) timeout (1) then wait end ^if'), /expected 'end timeout'/],
    [using('wait until (v[^)'), /expected an expression/],
  ])('%s', expectError);

  it('C++ checks what is sent and received', () => {
    const mistakes: [string, RegExp][] = [
      ['send 1.5 to tx', /add up to the port's width; declare it with 'width sizeof/],
      ['send wide to tx', /the same width/],
      ['send text to tx', /no string or container/],
      ['receive fixed from rx', /isn't const/],
      ['send 1 to pointer', /write \$\*pointer\$/],
      ['wait until (1) timeout (real)', /round it first/],
      ['wait until (list[0].size)', /'int' has no member named 'size'/],
      ['while (1) do $break;$ end while', /write 'break' outside the block/],
    ];
    const members =
      'token<8> wide; std::string text; const int fixed = 1; outport<4>* pointer; double real; int list[2];';
    const errors = errorsOf(using(mistakes.map(([text]) => `\n${text};`).join(''), members));
    expect(errors.toSorted((a, b) => a.line - b.line)).toMatchObject(
      mistakes.map(([, message], index) => ({
        file: 'm.sitar',
        line: index + 2,
        message: expect.stringMatching(message),
      })),
    );
  });
});

describe('among connections', () => {
  it.each([
    [wiring('^a.rx => n => b.tx'), /'rx' is an inport; a chain is written 'outport => net => inport'/],
    [wiring('a.tx => n ^<= b.rx'), /a chain is written/],
    [wiring('if (1) then ^a.wide => n end if'), /has width 4, but net 'n' has width 0/],
    [wiring('for i in 0 to 1 ^net m : capacity 1 end for'), /only connections go in/],
    [wiring('a.tx ^=>> b.rx'), /need a net between them/],
    [wiring('rx ^=>> a.tx'), /'rx' is an inport, but 'a.tx' is an outport; a mapping is written/],
    [wiring('a.rx ^=>> rx'), /points against the tokens/],
    [wiring('^a.wide =>> tx'), /has width 4, but port 'tx' has width 0/],
    [wiring('rx =>> a.rx behavior receive from ^rx end behavior'), /mapped.*a port of its own/],
    [wiring('rx =>> a.rx behavior $rx.^empty();$ end behavior'), /mapped.*a port of its own/],
  ])('%s', expectError);
});

describe('in a declaration', () => {
  it.each([
    ['module Top final ^end module', /'final \$…\$'/],
    [top('final $if (1) ^{$'), /isn't closed/],
    [top('include $inline int f() { return ^this_index; }$'), /only a module's own blocks.*as an argument/],
    [top('inport a : width sizeof ^int'), /'sizeof\(Type\)'/],
    [top('inport a : width sizeof(int) net n : capacity 1 width sizeof(long) ^a <= n'), /the same width/],
    [top('parameter ^float x = 1'), /write 'double'/],
    [top('parameter int N = ^1.5'), /the int parameter 'N' takes a whole number/],
    [top('parameter double D = ^.5'), /digits on both sides/],
    [top('parameter double D = 2 net n : capacity ^D'), /the capacity of 'n' takes a whole number/],
  ])('%s', expectError);
});

describe('in an import', () => {
  it.each([
    [`import ^"absent.sitar" ${top('')}`, /can't find 'absent.sitar'/],
    [`import ^"source.sitar" ${top('')}`, /did you mean 'parts\/source.sitar'/],
    [`import ^"x.h" ${top('')}`, /include \$#include "x.h"\$/],
    [`import "parts/sink.sitar"^; ${top('')}`, /doesn't end with ';'/],
    [`${top('')} ^import "x.sitar"`, /imports come first/],
    [top('import ^"x.sitar"'), /an import comes first/],
    [`import "parts/sink.sitar" module ^Sink end module ${top('')}`, /'Sink' is defined twice/],
  ])('%s', expectError);
});

it.each([
  ['server', 'Server<4, 1.5>', /unless IS_RANDOM/, 'server'],
  ['server', 'Server<sizeof(int), 0.5>', /at least 1/, 'server'],
  ['mesh', 'Mesh<4, 2, 2, 0>', /capacity of 'east' is 0/, 'mesh'],
  ['mesh', 'Mesh<2>', /destination/, 'destination'],
])("a part's parameter that is out of range is refused at the user's line: %s, %s", (file, type, message, inner) => {
  const [error] = errorsOf(`import "parts/${file}.sitar"\n${top(`submodule s : ${type}`)}`);
  expect(error).toMatchObject({ file: 'm.sitar', line: 2, message: expect.stringMatching(message) });
  expect(error.notes.slice(0, 2)).toMatchObject([
    { message: expect.stringMatching(/^in TOP\.s.*, where WIDTH = |^'Server<4, 0.5/) },
    { file: expect.stringContaining(`<sitar>/parts/${inner}.`) },
  ]);
});
