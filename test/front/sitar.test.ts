import { describe, expect, it } from 'vitest';
import { literalValue } from '../../compiler/sitar/constant.js';
import { readModel } from '../../compiler/sitar/index.js';
import { RESERVED_WORDS } from '../../compiler/sitar/keywords.generated.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { SourceFile } from '../../compiler/source/source-file.js';

function read(text) {
  const reporter = new DiagnosticList();
  return { model: readModel([new SourceFile('m.sitar', text)], reporter), diagnostics: reporter.diagnostics };
}

const top = (members) => `module Top ${members} end module`;
const behavior = (statements) => top(`behavior ${statements} end behavior`);
const cell = 'module Cell parameter int W = 0 inport_array rx[2] : width W end module ';

/** `^` marks where the error must point. */
function expectError(marked, message) {
  const { model, diagnostics } = read(marked.replace('^', ''));
  expect(model).toBeUndefined();
  expect(diagnostics[0].message).toMatch(message);
  expect(diagnostics[0].column).toBe(marked.indexOf('^') + 1);
}

describe('accepts', () => {
  it.each([
    top(''),
    'module/* $ */Top decl$int ending;$behavior(wait(1,0);$$;)end behavior end module // $',
    top("parameter int A = -4; parameter bool B = true parameter char C = '\\''"),
    behavior('if not a.b->c(1, "x") == -$y$ or z then (wait;) else nothing end if; [wait || decl $int y;$];'),
    cell + top('submodule a, b : Cell<> net n : capacity 1 a.rx[0], b.rx[(7 - 1) / 4] <= n'),
    top('net_array none[0] : capacity 1 inport p for i in 0 to -1 p <= none[i] end for'),
    top('decl $inport<0>* p;$ net n : capacity 1 p[0] <= n'),
    top('init $if (true) {$ init $}$'),
  ])('%s', (text) => expect(read(text).diagnostics).toEqual([]));
});

it('reserves no word that a released model may use as a name', () => {
  const released = `module procedure end parameter int bool char true false include decl init inport inport_array outport
    outport_array net net_array submodule submodule_array capacity width for to behavior wait until if then else do
    while nothing run stop simulation and or not this_cycle this_phase`;
  expect(RESERVED_WORDS).toEqual(new Set(released.split(/\s+/)));
});

describe('syntax errors', () => {
  it.each([
    ['^Module Top end module', /did you mean 'module'.*lower case/],
    [top('^behaviour wait end behavior'), /did you mean 'behavior'/],
    [top('inport a^;'), /doesn't end with ';'/],
    [top('inport ^to'), /'to' is a keyword/],
    [top('decl ^$int a; init $a = 1;$'), /lack its closing/],
    ['module A ^module Top end module', /'end module'/],
    [behavior('wait(2, 0)^ stop simulation'), /missing ';'/],
    [behavior('wait(3^)'), /cycles and phases/],
    [behavior('^$a = 1;'), /no closing '\$'/],
    [behavior('^x = 1'), /between '\$' signs/],
    [behavior('wait until (^!x)'), /'not'/],
    [behavior('wait until (a ^|| b)'), /'or'/],
    [behavior('$puts(^“a”);$'), /typographic quote/],
    [behavior('$if (a) ^{ b();$'), /isn't closed/],
    [top('behavior if a then wait end ^behavior'), /expected 'end if'/],
  ])('case %#', expectError);
});

describe('mistakes in names', () => {
  it.each([
    ['module ^Main end module', /no module named 'Top'/],
    [top('') + ' module ^Top end module', /defined twice/],
    [top('inport a outport ^a'), /defined twice/],
    [top('inport ^switch'), /C\+\+ keyword/],
    [top('submodule t : ^Top'), /contains itself/],
    [cell + top('submodule c : ^Cel'), /did you mean 'Cell'/],
    [cell + top('procedure c : ^Cell'), /declare it with 'submodule'/],
    [cell + top('submodule c : Cell<1, ^2>'), /has 1 parameter, but is given 2/],
    [cell + top('submodule c : Cell net n : capacity 1 c.^tx => n'), /'Cell' has no port 'tx'/],
    [cell + top('submodule c : Cell net n : capacity 1 c.^rx <= n'), /needs one index/],
    [top('inport p net n : capacity 1 ^n => p'), /is a net, not a port/],
    [cell + top('submodule c : Cell behavior run ^c end behavior'), /only a procedure/],
  ])('case %#', expectError);

  it('are all reported', () => {
    expect(read(top('submodule a : A submodule b : B behavior run c end behavior')).diagnostics).toHaveLength(3);
  });

  it('are only a warning for a reversed arrow', () => {
    const { model, diagnostics } = read(top('inport p net n : capacity 1 p => n'));
    expect([model?.top.name.text, diagnostics[0].name]).toEqual(['Top', 'reversed-arrow']);
  });
});

describe('mistakes in values', () => {
  it.each([
    [top('net n : capacity ^2 - 2'), /capacity of 'n' is 0/],
    [top('inport_array p[^-1]'), /size of 'p' is -1/],
    [top('parameter int N = 0 inport_array p[4 ^/ N]'), /division by zero/],
    [top('parameter bool B = ^2'), /doesn't fit/],
    [top('net_array ^n[100000][100000] : capacity 1'), /4 GiB/],
    [cell + top('submodule c : Cell<4> net n : capacity 1 width 8 ^c.rx[0] <= n'), /width 4.*width 8/],
    [
      cell + top('submodule c : Cell net n : capacity 1 for i in 0 to 3 for j in 0 to i c.rx[^j] <= n end for end for'),
      /index 2 is outside 'rx\[2\]', when i = 2, j = 2/,
    ],
  ])('case %#', expectError);

  it('name the instance whose parameters cause them', () => {
    const { diagnostics } = read(cell + top('submodule good : Cell<1> submodule bad : Cell<-1>'));
    expect(diagnostics.map(({ notes }) => notes[0].message)).toEqual(['in TOP.bad, where W = -1']);
  });
});

it('gives a character the value that C++ will', () => {
  expect(["'a'", "'\\n'", "'\\e'", "'\\''", "'\\377'"].map(literalValue)).toEqual([97, 10, 27, 39, -1]);
});
