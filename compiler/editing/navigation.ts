// Hover, go to definition and completion. Sitar's structure is answered from sketches, and all else by the C++ checker.
import { KEYWORDS as CPP_KEYWORDS } from '../cpp/parse/keywords.js';
import type { Entity } from '../cpp/program/entities.js';
import * as grammar from '../sitar/keywords.generated.js';
import type { Word } from '../sitar/parse/outline.js';
import { entityMeaning, locationOf } from './cpp-meaning.js';
import { type CppNames, cppNamesAt } from './cpp-names.js';
import type { Cursor } from './cursor.js';
import { scopeAt } from './cursor-scope.js';
import { declarationMeaning, declaredAt, definitionMeaning, type Meaning } from './meaning.js';
import { type DefinitionSketch, endOf, holds } from './sketch.js';
import type { Sources } from './sources.js';
import type { WarmLibrary } from './warm-library.js';

const BUILT_IN_VALUES = [...grammar.CLOCK_NAMES, ...grammar.INDEX_NAMES];
/** The kind of declaration that is named after each of these words in a behavior. */
const NAMED_AFTER = new Map([
  ['run', 'procedure'],
  ['to', 'outport'],
  ['from', 'inport'],
]);

const keywords = (words: Iterable<string>): Meaning[] => [...new Set(words)].map((name) => ({ name, kind: 'keyword' }));

export class Navigation {
  private readonly definitions: Map<string, DefinitionSketch>;

  constructor(
    private readonly cursor: Cursor,
    private readonly sources: Sources,
    private readonly library: WarmLibrary,
  ) {
    this.definitions = sources.definitions();
  }

  /** What the name or the file's name at the cursor stands for. An overloaded function gives several. */
  meanings(): Meaning[] {
    const { name, isInText, definition, sketch, block } = this.cursor;
    const named = this.namedFile();
    if (named || isInText || !definition || !/^[A-Za-z_]/.test(name.text)) return named ?? [];
    if (definition.name.at.offset === name.start) return [definitionMeaning(definition)];
    if (!block && sketch.words.some(({ kind, at }) => kind === 'keyword' && at.offset === name.start)) return [];
    const own = this.sitarNames()?.filter((meaning) => meaning.name === name.text);
    if (own?.length) return own.slice(0, 1);
    const entities = this.cppNames()?.lookUp(name.text) ?? [];
    return entities.length > 0 ? entities.map((entity) => this.meaningOf(name.text, entity)) : this.macro(name.text);
  }

  /** The likeliest come first. */
  completions(): Meaning[] {
    const { isInText, definition, block, chain, previous, name } = this.cursor;
    if (isInText || /^\d/.test(name.text)) return [];
    if (!definition)
      return chain.length > 0 || grammar.FILE_STARTS.includes(previous ?? '') ? [] : keywords(grammar.FILE_STARTS);
    const isMember = chain.length > 0;
    // Both branches of an `if` may declare a name.
    const own = this.sitarNames()?.filter(
      (item, index, all) => all.findIndex((other) => other.name === item.name) === index,
    );
    if (own)
      return isMember || this.isInBehavior || /^(:|parameter|setting)$/.test(previous ?? '')
        ? own
        : [...own, ...keywords([...grammar.IN_STRUCTURE, ...grammar.INDEX_NAMES])];
    const names = this.cppNames();
    const found = (names?.all() ?? []).flatMap((candidate) => {
      const [entity] = names?.lookUp(candidate) ?? [];
      return entity && this.isOffered(candidate, entity) ? this.meaningOf(candidate, entity) : [];
    });
    const cppKeywords = [...CPP_KEYWORDS].filter((word) => !word.startsWith('_'));
    return isMember || (!block && !this.isInBehavior)
      ? found
      : [...found, ...keywords([...BUILT_IN_VALUES, ...(block ? cppKeywords : grammar.IN_BEHAVIORS)])];
  }

  private get isInBehavior(): boolean {
    const { definition, name } = this.cursor;
    return definition?.behavior !== undefined && holds(definition.behavior, name.start);
  }

  /** What can stand at the cursor, or undefined where that is a matter for C++. */
  private sitarNames(): Meaning[] | undefined {
    const { definition, block, chain, previous, name } = this.cursor;
    if (!definition || block) return undefined;
    if (this.isInBehavior) {
      const named = definition.declarations.filter(({ kind }) => kind === NAMED_AFTER.get(previous ?? ''));
      // A port may also be reached through C++.
      return previous === 'run' || (named.length > 0 && chain.length === 0) ? named.map(declarationMeaning) : undefined;
    }
    if (/\bsizeof\s*\([^()\n]*$/.test(this.cursor.sketch.file.text.slice(definition.start, name.start)))
      return undefined;
    if (previous === 'parameter' || previous === 'setting') return keywords(grammar.FOLLOWERS.get(previous) ?? []);
    const words = definition.words.filter(({ at }) => at.offset < name.start);
    const [keyword = '', second] = words
      .slice(words.findLastIndex(({ text }) => grammar.DECLARATION_STARTS.includes(text)))
      .map(({ text }) => text);
    const hasType = /^(submodule|procedure)/.test(keyword) || (keyword === 'parameter' && second === 'module');
    if (hasType && (previous === ':' || previous === '='))
      return this.typeNames(definition, keyword === 'procedure' ? keyword : 'module');
    if (previous === ':') return keywords(keyword.startsWith('net') ? ['capacity'] : ['width', 'type']);
    if (previous === 'type' || (second === 'type' && previous === '=') || chain.at(-1)?.text === '::') return undefined;
    const isArgument = hasType && (previous === '<' || previous === ',') && chain.length === 0;
    return [...this.structureNames(definition), ...(isArgument ? this.typeNames(definition, 'module') : [])];
  }

  /** The definitions of a kind, and the parameters that stand for one. Only a definition with parameters can hold itself. */
  private typeNames(owner: DefinitionSketch, wanted: DefinitionSketch['kind']): Meaning[] {
    const parameters = owner.declarations.filter(({ kind }) => kind === 'parameter');
    const fits = (item: DefinitionSketch): boolean => item.kind === wanted && (item !== owner || parameters.length > 0);
    return [
      ...parameters.filter(({ type }) => type && wanted === 'module').map(declarationMeaning),
      ...[...this.definitions.values()].filter(fits).map(definitionMeaning),
    ];
  }

  private structureNames(definition: DefinitionSketch): Meaning[] {
    const { chain, name } = this.cursor;
    if (chain.length === 0) {
      const isVariable = (word: Word, index: number): boolean =>
        definition.words[index - 1]?.text === 'for' &&
        definition.words[index + 1]?.text === 'in' &&
        word.at.offset <= name.start;
      const variables = definition.words.filter(isVariable).reverse();
      const nearest = variables.filter(
        (word, index) => variables.findIndex(({ text }) => text === word.text) === index,
      );
      return [
        ...nearest.map(({ text, at }): Meaning => ({
          name: text,
          kind: 'variable',
          code: { language: 'cpp', text: `int ${text}` },
          ...declaredAt(at, text),
        })),
        ...definition.declarations.map(declarationMeaning),
      ];
    }
    let owner: DefinitionSketch | undefined = definition;
    let depth = 0;
    for (const { kind, text } of chain) {
      depth += Number(text === '[') - Number(text === ']');
      if (depth > 0 || kind !== 'identifier') continue;
      owner = owner && this.definitionOf(text, owner);
    }
    return (
      owner?.declarations
        .filter(({ kind }) => !['parameter', 'procedure', 'setting'].includes(kind))
        .map(declarationMeaning) ?? []
    );
  }

  /** What a submodule is of. If that is a module parameter, its default stands for it. */
  private definitionOf(member: string, { declarations }: DefinitionSketch): DefinitionSketch | undefined {
    const type = declarations.find(({ name }) => name.text === member)?.type;
    const parameter = declarations.find(({ kind, name }) => kind === 'parameter' && name.text === type?.text);
    return type && this.definitions.get((parameter?.type ?? type).text);
  }

  private cppNames(): CppNames | undefined {
    const scope = scopeAt(this.cursor, this.sources, this.library);
    return scope && cppNamesAt(this.cursor, scope);
  }

  /** A C++ entity that was translated from Sitar, such as a port's member, is shown as its Sitar declaration. */
  private meaningOf(name: string, entity: Entity): Meaning {
    const at = locationOf(entity);
    if (at?.file.isLibrary) return entityMeaning(name, entity);
    const owner =
      entity.kind === 'field'
        ? this.definitions.get(entity.owner.name)
        : entity.kind === 'expression' || entity.kind === 'type'
          ? this.cursor.definition
          : undefined;
    const declaration = owner?.declarations.find(
      (item) => item.name.text === name && (item.kind === 'parameter') === (entity.kind !== 'field'),
    );
    if (declaration) return declarationMeaning(declaration);
    const definition =
      entity.kind === 'type' || entity.kind === 'classTemplate' ? this.definitions.get(name) : undefined;
    return definition ? definitionMeaning(definition) : entityMeaning(name, entity);
  }

  private isOffered(name: string, entity: Entity): boolean {
    const { chain, name: typed } = this.cursor;
    const isType = entity.kind === 'type' || entity.kind === 'classTemplate' || entity.kind === 'aliasTemplate';
    if (isType && chain.length > 0 && chain.at(-1)?.text !== '::') return false;
    if (
      entity.kind === 'field' &&
      name.endsWith('_buffer') &&
      this.definitions.get(entity.owner.name)?.declarations.some((item) => `${item.name.text}_buffer` === name)
    )
      return false;
    const at = locationOf(entity);
    if (at && !at.file.isLibrary) return true;
    if (name.startsWith('_')) return false;
    // The C library's thousand names would bury the model's own.
    const isKernel = /^(__)?sitar_/.test(at?.file.path ?? '') || entity.kind === 'namespace';
    return chain.length > 0 || isKernel || name[0].toLowerCase() === typed.text[0]?.toLowerCase();
  }

  /** The file, if the cursor is on its name in an `import` or an `#include`. */
  private namedFile(): Meaning[] | undefined {
    const {
      sketch: { file, imports },
      offset,
      block,
    } = this.cursor;
    const { line, column } = file.position(offset);
    const includes = block ? [...file.lineText(line).matchAll(/#\s*include\s*["<]([^">]+)[">]/g)] : [];
    const name =
      imports.find((word) => holds({ start: word.at.offset, end: endOf(word) }, offset))?.text.slice(1, -1) ??
      includes.find((match) => holds({ start: match.index, end: match.index + match[0].length }, column - 1))?.[1];
    if (name === undefined) return undefined;
    const found = this.sources.find(name, file);
    return found ? [{ name, kind: 'file', ...declaredAt({ file: found, offset: 0 }, '') }] : [];
  }

  private macro(name: string): Meaning[] {
    return this.sources.filesRead.flatMap((file) =>
      [...file.text.matchAll(new RegExp(`#\\s*define\\s+${name}\\b[^\\n$]*`, 'g'))].map((match): Meaning => ({
        name,
        kind: 'constant',
        code: { language: 'cpp', text: match[0].replace(/\s*\/\/.*/, '') },
        ...declaredAt({ file, offset: match.index }, name),
      })),
    );
  }
}
