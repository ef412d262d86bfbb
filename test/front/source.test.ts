import { describe, expect, it } from 'vitest';
import { CompileError } from '../../compiler/source/compile-error.js';
import { decodeSource } from '../../compiler/source/decode-source.js';
import { DiagnosticList, formatDiagnostic } from '../../compiler/source/diagnostic.js';
import { didYouMean } from '../../common/nearest-name.js';

describe('decodeSource', () => {
  it.each([
    ['UTF-8 with a mark', Buffer.from('\uFEFFaé\r\nb')],
    ['UTF-16LE', Buffer.from('\uFEFFaé\r\nb', 'utf16le')],
    ['UTF-16BE', Buffer.from('\uFEFFaé\nb', 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from('aé\nb', 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from('aé\nb', 'utf16le').swap16()],
    ['UTF-8 with two marks', Buffer.from('\uFEFF\uFEFFaé\nb')],
    ['Latin-1', Buffer.from('aé\rb', 'latin1')],
    ['Latin-1 after the mark of UTF-8', Buffer.from('\xEF\xBB\xBFaé\nb', 'latin1')],
  ])('reads %s', (_, bytes) => expect(decodeSource('f', bytes).text).toBe('aé\nb'));

  it.each(['', '// 一丁七万丈三上下不与丐丑且丕世丘丙\n', '// Привет, мир 😀\n', '\t\t\n\nmodule Top'])(
    'reads %j in each encoding of Unicode, without a mark',
    (text) => {
      for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()])
        expect(decodeSource('f', bytes).text).toBe(text);
    },
  );

  it.each([
    ['Windows-1252', '"\x80 \x93a\x94 \x81"'],
    ['Shift JIS', '"\x93\xfa\x96\x7b\x8c\xea"'],
    ['UTF-8 and, much later, Latin-1', `"\xc3\xa9${' '.repeat(9000)}\xe9"`],
    ['UTF-8 with a zero byte', '// a\0b \xc3\xa9 and more'],
  ])('keeps the bytes of %s', (_, written) => {
    const bytes = Buffer.from(written, 'latin1');
    const file = decodeSource('f', bytes);
    expect(Buffer.from(file.bytesOf(file.text))).toEqual(bytes);
  });
});

describe('diagnostics', () => {
  const at = { file: decodeSource('m.sitar', 'one\n\ttwo three'), offset: 9 };

  it('point at their column', () => {
    const list = new DiagnosticList();
    list.error(new CompileError('wrong', at, [{ message: 'why' }]));
    expect(formatDiagnostic(list.diagnostics[0])).toBe(
      'm.sitar:2:6: error: wrong\n    2 | \ttwo three\n      | \t    ^\nnote: why',
    );
  });

  it('are kept once, and a warning is no error', () => {
    const list = new DiagnosticList();
    list.warn('name', 'odd', at);
    list.warn('name', 'odd', at);
    expect([list.diagnostics.length, list.hasErrors]).toEqual([1, false]);
  });
});

it.each([
  ['totl', "; did you mean 'total'?"],
  ['cuont', "; did you mean 'count'?"],
  ['N', "; did you mean 'n'?"],
  ['x', ''],
  ['banana', ''],
])('suggests a name for %s', (name, hint) => expect(didYouMean(name, ['total', 'count', 'n'])).toBe(hint));
