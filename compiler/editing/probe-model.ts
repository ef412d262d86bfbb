// Makes a model that can be translated out of text that may be half-typed. It keeps each definition's valid
// declarations and its code sections, and in place of a behavior the block that holds the cursor.
import { lex, lexAt } from '../cpp/preprocess/lexer.js';
import type { Token } from '../cpp/preprocess/token.js';
import type { Code, Definition, Section } from '../sitar/ast.js';
import { bindArguments } from '../sitar/check/arguments.js';
import { CLOSERS } from '../sitar/check/brackets.js';
import type { Model } from '../sitar/index.js';
import type { Word } from '../sitar/parse/outline.js';
import { parseFile } from '../sitar/parse/index.js';
import { type Location, SourceFile } from '../source/source-file.js';
import type { Cursor } from './cursor.js';
import { SILENT } from './focus.js';
import { type Declaration, type DefinitionSketch, endOf, namesUsedBy } from './sketch.js';

/** `badLines` are left out of the code. */
export function probeModel(
  cursor: Cursor,
  focus: DefinitionSketch,
  sketches: Map<string, DefinitionSketch>,
  badLines: Location[],
): Model {
  const definitions = new Map<string, Definition>();
  const started = new Set<string>();
  const codeOf = (word: Word): Code => {
    const { at } = word;
    const written = lex(at.file, at.offset + 1, endOf(word) - 1).filter(
      (token) => !badLines.some((bad) => isSameLine(bad, token.at)),
    );
    const end = { ...at, offset: endOf(word) - 1 };
    return {
      at,
      end,
      tokens: [...balanced(word === cursor.block ? withMarker(written, cursor) : written, end), ...lexAt(';', end)],
    };
  };
  const add = (sketch: DefinitionSketch | undefined): boolean => {
    if (!sketch || started.has(sketch.name.text)) return definitions.has(sketch?.name.text ?? '');
    started.add(sketch.name.text);
    for (const name of namesUsedBy(sketch)) add(sketches.get(name));
    const definition = parseDeclarations(sketch, usableDeclarations(sketch, definitions));
    if (!definition) return false;
    bindArguments(definition, definitions, SILENT);
    const sections = sketch.sections.map(({ keyword, code }): Section => ({
      kind: keyword.text as Section['kind'],
      code: codeOf(code),
    }));
    const offsetOf = (member: Definition['members'][number]): number =>
      ('code' in member ? member.code.at : 'name' in member ? member.name.at : definition.at).offset;
    const members = [...definition.members, ...sections].sort((a, b) => offsetOf(a) - offsetOf(b));
    definitions.set(sketch.name.text, { ...definition, members, end: { ...definition.at, offset: sketch.end } });
    return true;
  };
  add(focus);
  const top = definitions.get(focus.name.text) as Definition;
  if (top && !focus.sections.some(({ code }) => code === cursor.block)) {
    const at = { file: cursor.sketch.file, offset: cursor.name.start };
    const code = cursor.block ? codeOf(cursor.block) : { at, end: at, tokens: lexAt('__cursor;', at) };
    top.behavior = { at: code.at, body: [{ kind: 'code', code, at: code.at }] };
  }
  return { definitions, top, proved: new Set(), instances: new Map() };
}

/** Leaves out those whose type is missing or leads back here. The `if`s are gone, so of one name only the first is kept. */
function usableDeclarations({ declarations }: DefinitionSketch, known: Model['definitions']): Declaration[] {
  const kept = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const { name, type } = declaration;
    const hasType = !type || known.has(type.text) || kept.get(type.text)?.kind === 'parameter';
    if (hasType && !kept.has(name.text)) kept.set(name.text, declaration);
  }
  return [...kept.values()];
}

function isSameLine(a: Location, b: Location): boolean {
  return a.file.path === b.file.path && a.file.position(a.offset).line === b.file.position(b.offset).line;
}

/** Parses just these declarations, with all else blanked so that offsets stay. One that doesn't parse is left out. */
function parseDeclarations(sketch: DefinitionSketch, declarations: Declaration[]): Definition | undefined {
  const { file } = sketch.name.at;
  const blank = (start: number, end: number): string => file.text.slice(start, end).replace(/[^\n]/g, ' ');
  // A procedure is parsed as a module, which needs no behavior.
  let text = `${blank(0, sketch.start)}${'module'.padEnd(sketch.kind.length)}${file.text.slice(sketch.start + sketch.kind.length, endOf(sketch.name))}`;
  for (const { start, end } of declarations)
    if (start >= text.length) text += blank(text.length, start) + file.text.slice(start, end);
  let mistake: number | undefined;
  const [definition] = parseFile(new SourceFile(file.path, `${text}\nend module`), {
    error: ({ at }) => (mistake ??= at.offset),
    warn() {},
  }).definitions;
  if (definition) return { ...definition, kind: sketch.kind };
  // A declaration that is cut short is noticed at the start of the next.
  const wrong = declarations.findLast(({ start }) => start < (mistake ?? 0)) ?? declarations.at(0);
  return (
    wrong &&
    parseDeclarations(
      sketch,
      declarations.filter(({ start }) => start !== wrong.start),
    )
  );
}

/** After an accessor with no name, and where nothing is typed yet, the parser needs a name to look up. */
function withMarker(tokens: Token[], { name, sketch: { file } }: Cursor): Token[] {
  if (name.text !== '') return tokens;
  const after = tokens.findIndex(({ at }) => at.offset >= name.start);
  const isClosed = after >= 0 && /^[;,)\]]$/.test(tokens[after].text);
  const marker = lexAt(isClosed ? '__cursor' : '__cursor;', { file, offset: name.start });
  return tokens.toSpliced(after < 0 ? tokens.length : after, 0, ...marker);
}

/** Drops each bracket that has no partner, but closes a brace, as it opens a scope. */
function balanced(tokens: Token[], end: Location): Token[] {
  const open: Token[] = [];
  const dropped = new Set(tokens.filter(({ kind }) => kind === 'invalid'));
  for (const token of tokens) {
    if (token.kind !== 'punct') continue;
    if (CLOSERS.has(token.text)) open.push(token);
    if (!')]}'.includes(token.text)) continue;
    const partner = open.findLastIndex(({ text }) => CLOSERS.get(text) === token.text || text === '{');
    if (CLOSERS.get(open[partner]?.text) !== token.text) dropped.add(token);
    else for (const unclosed of open.splice(partner).slice(1)) dropped.add(unclosed);
  }
  for (const token of open) if (token.text !== '{') dropped.add(token);
  const braces = open.filter(({ text }) => text === '{').length;
  return [...tokens.filter((token) => !dropped.has(token)), ...lexAt(';}'.repeat(braces), end)];
}
