// What including a header means in a C file. The library's headers are C++, and are read apart from any unit. A C file
// sees the macros of only those that it includes, and then reads what `include/__c/` has by the same names, which is C.
import { getOrCreate } from '../../../common/get-or-create.js';
import { CompileError } from '../../source/compile-error.js';
import { SourceFile } from '../../source/source-file.js';
import type { Header, HeaderName } from './headers.js';
import { lex, spellingOf } from './lexer.js';
import type { MacroSource } from './macros/macro.js';
import { predefinedMacros } from './macros/predefined.js';
import { C_MACROS, TARGET_MACROS } from './macros/target-macros.js';
import type { Token } from './token.js';

export type Texts = Readonly<Record<string, string>>;

export const isCHeader = (name: string): boolean => /^(?!sitar_|bits\/|ext\/|cxxabi).*\.h$/.test(name);

export const includedBy = (text: string): string[] =>
  Array.from(text.matchAll(/^#include <(.*)>/gm), ([, name]) => name);

/** A header of the library with all that it includes. */
export function withIncluded(name: string, texts: Texts, found = new Set<string>()): Set<string> {
  if (found.has(name) || !Object.hasOwn(texts, name)) return found;
  found.add(name);
  for (const included of includedBy(texts[name])) withIncluded(included, texts, found);
  return found;
}

/** In C, `and` and `not` are names, and so is what C++ takes for a string's suffix, as in `"gcc"__VERSION__`. */
export function asC(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token): Token | Token[] => {
    const end = token.kind === 'string' ? token.text.lastIndexOf('"') + 1 : token.text.length;
    if (end < token.text.length) {
      const name = { text: token.text.slice(end), startsLine: false, spaceBefore: false };
      return [
        { ...token, text: token.text.slice(0, end) },
        { ...token, kind: 'identifier', ...name },
      ];
    }
    const text = spellingOf(token);
    return text === token.text ? token : { ...token, kind: 'identifier', text };
  });
}

const converted = new WeakMap<readonly Token[], Token[]>();

/**
 * The macros of these headers are visible only if C includes a header that matches. Nearly every header reaches them,
 * and C programs use the same words for their own ends, as in `#ifdef BIG_ENDIAN`.
 */
const SHOWN_ONLY_BY: Readonly<Record<string, RegExp | undefined>> = {
  cerrno: /errno\.h$/,
  clocale: /^locale\.h$/,
  'getopt.h': /^getopt\.h$/,
  'endian.h': /^(?!(stdio|time|signal|unistd|wchar)\.h)/,
};

export class CHeaders implements MacroSource {
  /** The library's headers that the file has included so far, directly or not. */
  readonly included = new Set(['__builtins.h']);
  private readonly withMacrosShown = new Set(this.included);
  private readonly predefined = predefinedMacros(`${TARGET_MACROS}\n${C_MACROS}`);

  constructor(
    private readonly texts: Texts,
    private readonly libraryMacros: MacroSource,
    private readonly readInLibrary: (header: Header) => void,
  ) {}

  get: MacroSource['get'] = (name) => {
    const macro = this.libraryMacros.get(name);
    return macro && this.withMacrosShown.has(macro.at.file.path) ? macro : this.predefined.get(name);
  };

  tokensOf(header: Header, { name, at }: HeaderName): readonly Token[] {
    if (header.origin === 'user') {
      const tokens = header.tokens();
      return getOrCreate(converted, tokens, () => asC(tokens));
    }
    if (header.origin === 'generated' || !isCHeader(name))
      throw new CompileError(`'${name}' is a header of C++, so the file that includes it must be a .cpp file`, at);
    this.readInLibrary(header);
    const parts = [...withIncluded(name, this.texts)];
    const added = parts.filter((part) => !this.included.has(part));
    for (const part of parts) {
      this.included.add(part);
      if (SHOWN_ONLY_BY[part]?.test(name) ?? true) this.withMacrosShown.add(part);
    }
    // The header that is named is read at every include, as <assert.h> must be.
    return [...new Set([name, ...added])].reverse().flatMap((other) => {
      const path = `__c/${other}`;
      return Object.hasOwn(this.texts, path) ? asC(lex(new SourceFile(path, this.texts[path], true))) : [];
    });
  }
}
