// `sitar lsp`, over the protocol.
import fs from 'node:fs';
import { afterEach, describe, expect, test } from 'vitest';
import type { CompletionList, DocumentSymbol, Hover, Location, MarkupContent } from 'vscode-languageserver';
import { CURSOR, editor } from './client.js';

const MODEL = `module Top
  submodule source : Source<3>
  submodule_array sinks[2] : Sink
  net_array wires[2] : capacity 1 width 4
  for i in 0 to 1
    source.tx[i] => wires[i]
    sinks[i].rx <= wires[i]
  end for
end module

// Sends a few numbers.
module Source
  parameter int COUNT = 1
  outport_array tx[2] : width 4
  procedure pause : Pause
  include $#include <vector>
  #include "packet.h"$
  decl $std::vector<Packet> queue; int sent;$
  behavior
    do
      run pause;
      wait until (this_phase == 1);
      $token<4> t; pack(t, sent); if (tx[0].push(t)) sent += STEP;$;
    while (sent < COUNT) end do;
  end behavior
end module

module Sink
  inport rx : width 4 // One *number* at <a> time
  decl $int total;$
  behavior
    wait until (this_phase == 0 and not rx.empty());
    $token<4> t; rx.pull(t); unpack(t, total);$;
  end behavior
end module

procedure Pause
  behavior
    wait;
  end behavior
end procedure
`;
const HEADER = '#pragma once\n#define STEP 1\nstruct Packet {\n  int hops; // So far\n  long born;\n};\n';
const EXTENDED = `import "parts/sink.sitar"
module Top
  parameter double GAIN = 0.5
  submodule box : Box<sizeof(long)>
  submodule sink : Sink<8>
  net wire : capacity 1 width sizeof(long)
  box.tx => wire => sink.rx
end module
module Box
  parameter int WIDTH = 1
  outport tx : width WIDTH
  submodule inner : Inner<WIDTH>
  inner.out =>> tx
end module
module Inner
  parameter int WIDTH = 1
  outport out : width WIDTH
  decl $struct Item { long value; } item;$
  behavior
    while (item.value < 3) do
      send item to out timeout (5) then break end timeout;
    end while;
  end behavior
  final $cout << this_index << item.value;$
end module
`;
const LEAF = 'module Leaf\n  inport rx\n  init $int n = SIZE; (void)n;$\nend module\n';
const HOLDER =
  'module Top\n  submodule leaf : Leaf\n  outport tx\n  net n : capacity 1\n  tx => n\n  leaf.rx <= n\nend module\n';

const {
  at,
  ask,
  modelOf,
  type,
  close,
  closeAll,
  save,
  notify,
  reports,
  eventually,
  expectAtOnce,
  expectInTheEnd,
  nameOf,
} = editor({
  'one/packet.h': HEADER,
  'c/count.h': 'extern "C" int count();',
  'c/count.c': 'int new;\nint count(void) { return new + old; }',
  'split/top.sitar': HOLDER,
  'listed/top.sitar': HOLDER,
  'listed/parts/leaf.sitar': LEAF,
  'listed/sitar-editor.json': '{ "files": ["top.sitar", "parts/leaf.sitar"], "defines": { "SIZE": "nine" } }',
});
const FILE = 'one/model.sitar';

function edited(from: string, to: string, text = MODEL) {
  expect(text).toContain(from);
  return text.replace(from, () => to);
}

/** The model, with a cursor in this part of it. */
const pointingAt = (marked: string) => edited(marked.replace(CURSOR, ''), marked);
const containing = (...texts: string[]) => texts.map((text) => expect.stringContaining(text));

describe('diagnostics', () => {
  afterEach(closeAll);

  test.each([
    ['a syntax error', 'wait;', 'wait until;', '39:15 error: expected'],
    ['a wrong connection', 'sinks[i].rx', 'sinks[i].rz', '7:14 error: '],
    ['a mistake in a block', 'rx.pull(t)', '/* 😀 */ rx.pul(t)', '33:30 error: '],
    ['a mistake in a condition', 'sent < COUNT', 'send1 < COUNT', '24:12 error: '],
    ['a token of the wrong size', '$token<4> t; rx', '$token<8> t; rx', '33:'],
  ])('%s is reported at once, and goes when it is mended', async (_, from, to, expected) => {
    type(FILE, MODEL);
    await expectAtOnce(FILE).toEqual([]);
    type(FILE, edited(from, to));
    await expectAtOnce(FILE).toEqual(containing(expected));
    type(FILE, MODEL);
    await expectAtOnce(FILE).toEqual([]);
  });

  test('an error moves with its line while another module is edited', async () => {
    const wrong = edited('unpack(t, total)', 'unpack(t, totl)');
    type(FILE, wrong);
    await expectAtOnce(FILE).toEqual(containing('33:40 error'));
    type(FILE, edited('  for i', '\n\n  for i', wrong));
    await expectAtOnce(FILE).toEqual(containing('35:40 error'));
    expect(reports(FILE)[0][0].range.end).toEqual({ line: 34, character: 43 });
  });

  test('a warning that needs the whole model comes after a pause, with its name', async () => {
    type(FILE, edited('(this_phase == 1)', '(this_phase == 0)'));
    await expectInTheEnd(FILE).toEqual(containing('warning'));
    expect(reports(FILE).at(-1)[0].code).toMatch(/phase/);
  });

  test("a header's unsaved text counts, and its errors are shown in it", async () => {
    type(FILE, MODEL);
    type('one/packet.h', HEADER.replace('long', 'lung'));
    await expectInTheEnd('one/packet.h').toEqual(containing('5:3 error'));
    close(FILE);
    await expectInTheEnd('one/packet.h').toEqual([]);
  });

  test("a header's C file is checked as C", async () => {
    type('c/model.sitar', 'module Top include $#include "count.h"$ init $count();$ end module');
    await expectInTheEnd('c/count.c').toEqual(containing('2:32 error'));
  });

  test('a document that was never saved is checked, even without a Top', async () => {
    type('untitled:Untitled-1', LEAF);
    await expectAtOnce('untitled:Untitled-1').toEqual(containing('3:17 error'));
  });

  test('a file is checked with the neighbour that uses it', async () => {
    type('split/leaf.sitar', edited('inport rx', 'inport input', LEAF));
    await expectInTheEnd('split/top.sitar').toEqual(containing('6:8 error'));
  });

  test('sitar-editor.json names files and macros, and its own mistakes are reported', async () => {
    type('listed/parts/leaf.sitar', LEAF);
    await expectAtOnce('listed/parts/leaf.sitar').toEqual(containing("'nine'"));
    expect(await modelOf('listed/parts/leaf.sitar')).toEqual({
      files: [at('listed/top.sitar'), at('listed/parts/leaf.sitar')],
      args: ['-D', 'SIZE=nine'],
    });
    save('listed/sitar-editor.json', '{ "file": [] }');
    notify('workspace/didChangeWatchedFiles', { changes: [] });
    await expectInTheEnd('listed/sitar-editor.json').toEqual(containing("unknown setting 'file'"));
    await eventually(() => reports('listed/parts/leaf.sitar').at(-1)[0].message).toContain("'SIZE'");
  });

  test('an unsaved header counts when the model includes it through a link', async () => {
    save('common/size.h', 'const int size = 1;');
    save('linked/top.sitar', '');
    fs.symlinkSync('../common', at('linked/lib'));
    type('common/size.h', 'const int width = 1;');
    type('linked/top.sitar', 'module Top include $#include "lib/size.h"$ decl $int a = width, b = size;$ end module');
    await expectInTheEnd('linked/top.sitar').toEqual(containing("'size'"));
  });
});

describe('go to definition', () => {
  test.each([
    [': Sou‸rce<3>', 'one/model.sitar:12:8'],
    ['sinks[i].r‸x', 'one/model.sitar:29:10'],
    ['wires[‸i]', 'one/model.sitar:5:7'],
    ['run pau‸se', 'one/model.sitar:15:13'],
    ['sent < CO‸UNT', 'one/model.sitar:13:17'],
    ['pack(t, se‸nt)', 'one/model.sitar:18:40'],
    ['rx.pull(‸t)', 'one/model.sitar:33:15'],
    ['if (t‸x[0]', 'one/model.sitar:14:17'],
    ['<Pac‸ket>', 'one/packet.h:3:8'],
    ['ST‸EP', 'one/packet.h:2:9'],
    ['"pack‸et.h"', 'one/packet.h:1:1'],
    ['Sends a f‸ew'],
  ])('%s', async (marked, ...expected) => {
    const found = await ask<Location[]>('definition', FILE, pointingAt(marked));
    expect(found.map(({ uri, range: { start } }) => `${nameOf(uri)}:${start.line + 1}:${start.character + 1}`)).toEqual(
      expected,
    );
  });

  test("leads into the library's headers", async () => {
    const [{ uri, range }] = await ask<Location[]>('definition', FILE, pointingAt('rx.pu‸ll'));
    const line = fs.readFileSync(new URL(uri), 'utf8').split('\n')[range.start.line];
    expect(line.slice(range.start.character, range.end.character)).toBe('pull');
  });
});

describe('hover', () => {
  const hover = async (text: string) =>
    ((await ask<Hover | null>('hover', FILE, text))?.contents as MarkupContent)?.value;

  test.each([
    [
      ': Sou‸rce<3>',
      '```sitar\nmodule Source\n  parameter int COUNT = 1\n  outport_array tx[2] : width 4\n```\n\nSends a few numbers.',
    ],
    ['unpack(t, to‸tal)', '```cpp\nint Sink::total\n```'],
    ['<Pac‸ket>', '```cpp\nstruct Packet // 16 bytes\n```'],
    ['beha‸vior', undefined],
  ])('%s', async (marked, expected) => expect(await hover(pointingAt(marked))).toBe(expected));

  test("the user's comments and code are never read as Markdown", async () => {
    expect(await hover(pointingAt('not r‸x.empty'))).toBe(
      '```sitar\ninport rx : width 4\n```\n\nOne \\*number\\* at \\<a\\> time',
    );
    const text = edited('int total;', '\n#define TICKS "```"\nconst char* s = TI‸CKS;');
    expect(await hover(text)).toBe('````cpp\n#define TICKS "```"\n````');
  });
});

describe('completion', () => {
  const complete = async (text: string, more = {}) => {
    const answer = await ask<CompletionList>('completion', FILE, text, more);
    return (answer.items ?? []).map(({ label }) => label);
  };

  test.each([
    ["a submodule's ports", 'sinks[i].rx <= wires[i]', 'sinks[i].‸', ['rx']],
    ['module types', ': Sink', ': ‸', ['Sink', 'Source']],
    ['procedures', 'run pause', 'run ‸', ['pause']],
    ["a struct's members, in a call that is not closed", 'pack(t, sent);', 'pack(t, queue.back().‸', ['born', 'hops']],
    ['nothing in a comment', 'a few', 'a ‸', []],
    ['nothing in a string', 'rx.pull(t);', 'log << "rx.‸";', []],
  ])('offers %s', async (_, from, to, expected) => {
    expect((await complete(edited(from, to))).sort()).toEqual(expected);
  });

  test.each([
    ["a port's methods in a condition", 'rx.empty()', 'rx.‸', ['pull', 'peek', 'empty'], 'push'],
    ['members in a block that is not closed', 'decl $int total;$', 'decl $int total;$\n init $rx.‸', ['pull'], 'total'],
    ['locals, members and ports', 'unpack(t, total);', '‸ int later;', ['t', 'total', 'rx', 'log'], 'later'],
    ["a container's methods", 'pack(t, sent);', 'queue.pu‸', ['push_back', 'size'], 'sent'],
    ['statements', '    wait;', '    wait; ‸', ['wait', 'stop'], 'submodule'],
  ])('offers %s', async (_, from, to, expected, absent) => {
    const labels = await complete(edited(from, to));
    expect(labels).toEqual(expect.arrayContaining(expected));
    expect(labels).not.toContain(absent);
  });

  test('an arrow between a port and a net is no trigger', async () => {
    const context = { triggerKind: 2, triggerCharacter: '>' };
    expect(await complete(pointingAt('=>‸'), { context })).toEqual([]);
  });
});

describe('imports, mappings, send and final', () => {
  const NAME = 'extended/model.sitar';
  const labels = async (from: string, to: string) =>
    (await ask<CompletionList>('completion', NAME, edited(from, to, EXTENDED))).items.map(({ label }) => label);

  test('a module is checked with the width that a sizeof gives it', async () => {
    type(NAME, EXTENDED);
    await expectAtOnce(NAME).toEqual([]);
    type(NAME, edited('long value', 'char value', EXTENDED));
    await expectAtOnce(NAME).toEqual(containing('21:'));
    type(NAME, edited('<< item.value', '<< item.valve', EXTENDED));
    await expectAtOnce(NAME).toEqual(containing('24:37 error'));
  });

  test.each(['"parts/si‸nk', 'sink.r‸x'])('%s leads into the part', async (marked) => {
    const [{ uri }] = await ask<Location[]>('definition', NAME, edited(marked.replace(CURSOR, ''), marked, EXTENDED));
    expect(fs.readFileSync(new URL(uri), 'utf8')).toContain('module Sink');
  });

  test('completion follows them', async () => {
    expect(await labels('sink.rx', 'sink.‸')).toEqual(['rx']);
    expect(await labels('inner.out', 'inner.‸')).toEqual(['out']);
    expect(await labels('to out', 'to ‸')).toEqual(['out']);
    expect(await labels('send item', 'send item.‸')).toEqual(['value']);
    expect(await labels('<< item.value', '<< item.‸')).toEqual(['value']);
    expect(await labels('width WIDTH\n  decl', 'width sizeof(‸)\n  decl')).toContain('WIDTH');
    expect(await labels('double GAIN', '‸')).toContain('double');
  });
});

describe('generic modules', () => {
  afterEach(closeAll);
  const GENERIC = fs.readFileSync(new URL('../language/models/generic.sitar', import.meta.url), 'utf8');
  const at = (marked: string, from = marked.replace(CURSOR, '')) => edited(from, marked, GENERIC);
  const labels = async (marked: string, from: string) =>
    (await ask<CompletionList>('completion', FILE, at(marked, from))).items.map(({ label }) => label);
  const hover = async (marked: string) =>
    ((await ask<Hover>('hover', FILE, at(marked))).contents as MarkupContent).value;

  test('a module that contains itself is checked as it is typed', async () => {
    type(FILE, GENERIC);
    await expectAtOnce(FILE).toEqual([]);
    type(FILE, at('send a + c to', 'send a + b to'));
    await expectAtOnce(FILE).toEqual(containing("'c'"));
  });

  test('completion and hovers know arguments, module parameters and both branches', async () => {
    expect(await labels('core[1].‸ =>>', 'core[1].tx =>>')).toEqual(['rx', 'tx']);
    expect(await labels('core[2] : ‸', 'core[2] : Core')).toEqual(expect.arrayContaining(['Core', 'InOrder']));
    expect(await labels('Tile<‸>', 'Tile<Core>')).toEqual(expect.arrayContaining(['Core', 'OutOfOrder']));
    expect(await labels('mmu.‸ to', 'mmu.ENTRIES to')).toContain('ENTRIES');
    expect(await labels('send ‸ to', 'send a + b to')).toEqual(expect.arrayContaining(['a', 'up', 'FIRST']));
    expect(await hover('Tile<OutOf‸Order')).toContain('parameter module Mmu = Tlb<WIDTH>');
    expect(await hover('Fifo<Wo‸rd>')).toContain('parameter type Word = unsigned short');
    expect(await hover('Fifo<Req‸uest')).toContain('struct Request');
    expect(await hover('$‸T items')).toContain('parameter type T = int\n');
  });
});

describe('typed ports and settings', () => {
  afterEach(closeAll);
  const TYPED = `module Core
  include $struct Request { int address; };$
  setting string trace = "a.trc"  // The file to replay
  outport tx : type Request
  decl $Request request;$
  behavior
    $cout << trace.size() << tx.full();$;
    send request to tx;
  end behavior
end module
module Top submodule core : Core end module`;
  const at = (marked: string, from = marked.replace(CURSOR, '')) => edited(from, marked, TYPED);
  const labels = async (marked: string, from: string) =>
    (await ask<CompletionList>('completion', FILE, at(marked, from))).items.map(({ label }) => label);
  const hover = async (marked: string) =>
    ((await ask<Hover>('hover', FILE, at(marked))).contents as MarkupContent).value;

  test('have hovers, completions and a place in the outline', async () => {
    expect(await hover('<< tra‸ce')).toMatch(/setting string trace = "a.trc"[^]*The file to replay/);
    expect(await hover('core : Co‸re')).toMatch(/setting string trace[^]*outport tx : type Request/);
    expect(await hover('type Req‸uest')).toContain('struct Request');
    expect(await labels('trace.‸', 'trace.size()')).toContain('substr');
    expect(await labels('tx.‸', 'tx.full()')).toContain('push');
    expect(await labels('type ‸\n', 'type Request\n')).toContain('Request');
    const [core] = await ask<DocumentSymbol[]>('documentSymbol', FILE, TYPED);
    expect(core.children.map(({ name }) => name)).toEqual(['trace', 'tx', 'behavior']);
  });

  test('are checked as they are typed', async () => {
    type(FILE, at('send 5 to', 'send request to'));
    await expectAtOnce(FILE).toEqual(containing("has type 'int'"));
  });
});

describe('clocks', () => {
  afterEach(closeAll);
  const CLOCKED = fs.readFileSync(new URL('../clocks/domains.sitar', import.meta.url), 'utf8');

  test('a ratio is checked, and its names are known', async () => {
    type(FILE, edited('clock 2/PER', 'clock 7/PER', CLOCKED));
    await expectInTheEnd(FILE).toEqual(containing("make the fastest clock Top's"));
    type(FILE, CLOCKED);
    await expectInTheEnd(FILE).toEqual([]);
    const [{ range }] = await ask<Location[]>('definition', FILE, edited('2/PER', '2/P‸ER', CLOCKED));
    expect(range.start).toEqual({ line: 2, character: 16 });
    const { items } = await ask<CompletionList>('completion', FILE, edited('dram.out', 'dram.‸', CLOCKED));
    expect(items.map(({ label }) => label)).toContain('out');
  });
});

test('the outline survives a syntax error', async () => {
  const symbols = await ask<DocumentSymbol[]>('documentSymbol', FILE, edited('end for\nend module', 'end'));
  expect(symbols.map(({ name, children }) => `${name}: ${children.map((child) => child.name).join(' ')}`)).toEqual([
    'Top: source sinks wires',
    'Source: COUNT tx pause behavior',
    'Sink: rx behavior',
    'Pause: behavior',
  ]);
  expect(symbols[2].range).toEqual({ start: { line: 26, character: 0 }, end: { line: 33, character: 10 } });
});
