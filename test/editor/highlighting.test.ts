// Both highlighters are asked about the same text.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { INDEX_NAMES, RESERVED_WORDS } from '../../compiler/sitar/keywords.generated.js';
import { project } from '../host/project.js';

const require = createRequire(import.meta.url);
const editors = fileURLToPath(new URL('../../editors', import.meta.url));

/** Each line, with the kind of the word after each `‹`. */
const SAMPLE: [line: string, ...kinds: string[]][] = [
  ['‹import ‹"parts.sitar" ‹// costs $5', 'keyword', 'string', 'comment'],
  ['‹module Top ‹/* $ */', 'keyword', 'comment'],
  ['  ‹parameter ‹double RATE = ‹0.5', 'keyword', 'keyword', 'number'],
  ['  parameter ‹long BASE = ‹0x80aF << ‹0b11', 'keyword', 'number', 'number'],
  ['  parameter ‹type T = ‹unsigned parameter ‹module Core = ‹InOrder<2>', 'keyword', 'keyword', 'keyword', 'plain'],
  ['  ‹setting ‹string trace = "a.trc"', 'keyword', 'keyword'],
  ['  net ‹type, ‹in, ‹latency : capacity 2 ‹type T ‹latency 5', 'plain', 'plain', 'plain', 'keyword', 'keyword'],
  ['  submodule ‹clock : Dram ‹clock 2/5 for i ‹in 0 to 1', 'plain', 'keyword', 'keyword'],
  ['  outport ‹send, ‹timeout, ‹final : width ‹sizeof(Packet)', 'plain', 'plain', 'plain', 'keyword'],
  ['  ‹from ‹=>> child.‹from', 'plain', 'keyword', 'plain'],
  ['  include $‹#include <random>$ ‹init $$', 'cpp', 'keyword'],
  ['  decl $‹unsigned ‹wait; ‹// a comment $ ‹final $ $', 'cpp', 'plain', 'comment', 'keyword'],
  ['  include $'],
  ['  ‹#define LIMIT 3$ ‹decl $', 'cpp', 'keyword'],
  ['  void f() { /* one'],
  ['    ‹two */ ‹return; if (x) {', 'comment', 'cpp'],
  ['  $ ‹behavior', 'keyword'],
  ['    ‹send t ‹to tx ‹timeout (3) then ‹break end ‹timeout;', ...Array(5).fill('keyword')],
  ['    ‹receive t ‹from rx;', 'keyword', 'keyword'],
  ["    wait until (i != q.‹end() and ‹send and x == ‹'$');", 'plain', 'plain', 'string'],
  ['  ‹end behavior', 'keyword'],
  ...[...RESERVED_WORDS, ...INDEX_NAMES].map((word): [string, string] => [`‹${word}`, 'keyword']),
];
const LINES = SAMPLE.map(([line]) => line.replaceAll('‹', ''));
const PROBES = SAMPLE.flatMap(([line, ...kinds], row) =>
  [...line.matchAll(/‹/g)].map(({ index }, count) => ({ row, column: index - count, kind: kinds[count] })),
);

function expectKinds(kinds: string[]) {
  const describeProbe = ({ row, column }, kind) => `${LINES[row].slice(column)}: ${kind}`;
  expect(PROBES.map((probe, index) => describeProbe(probe, kinds[index]))).toEqual(
    PROBES.map((probe) => describeProbe(probe, probe.kind)),
  );
}

const firstKind = (text: string, patterns: Record<string, RegExp>) =>
  Object.keys(patterns).find((kind) => patterns[kind].test(text)) ?? 'plain';

describe("the TextMate grammar, with VS Code's grammar for C++", () => {
  let grammar: textmate.IGrammar;
  beforeAll(async () => {
    await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const files = {
      'source.sitar': `${editors}/vscode/sitar.tmLanguage.json`,
      'source.cpp': require.resolve('tm-grammars/grammars/cpp.json'),
    };
    const loadGrammar = async (scope) => (files[scope] ? JSON.parse(fs.readFileSync(files[scope], 'utf8')) : null);
    grammar = await new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar }).loadGrammar(
      'source.sitar',
    );
  });

  test('tells Sitar from C++, and ends a block at its dollar sign', () => {
    let state = textmate.INITIAL;
    const rows = LINES.map((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens;
    });
    const kinds = PROBES.map(({ row, column }) =>
      firstKind(rows[row].find(({ endIndex }) => endIndex > column).scopes.join(' '), {
        comment: / comment\./,
        cpp: /embedded\.block\.cpp.* (keyword|storage)\./,
        string: / string\./,
        number: / constant\.numeric/,
        keyword: / (keyword|storage|\w+\.language)\./,
      }),
    );
    expectKinds(kinds);
    expect(state.depth).toBe(1);
  });
});

test("Vim's syntax file does the same", () => {
  const groups = PROBES.map(({ row, column }) => `synIDattr(synID(${row + 1}, ${column + 1}, 1), 'name')`);
  const { at, execute } = project({
    'model.sitar': LINES.join('\n'),
    'probe.vim': `call writefile([${groups.join(', ')}], 'groups.txt')\nquit`,
  });
  const setUp = ['--cmd', `let &runtimepath .= ',${editors}/vim'`, '--cmd', 'filetype plugin on | syntax on'];
  expect(
    execute('vim', ['-es', '-N', '-u', 'NORC', '-i', 'NONE', ...setUp, '-S', 'probe.vim', 'model.sitar']).status,
  ).toBe(0);
  const patterns = {
    comment: /Comment/,
    cpp: /^c[A-Zp]|FirstInclude/,
    string: /String|Character/,
    number: /Number/,
    keyword: /^sitar(?!Block|Member)/,
  };
  expectKinds(
    fs
      .readFileSync(at('groups.txt'), 'utf8')
      .split('\n')
      .map((group) => firstKind(group, patterns)),
  );
});
