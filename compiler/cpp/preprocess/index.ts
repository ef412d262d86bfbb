// The preprocessor turns a file's tokens into those of a translation unit. directives.ts reads the files and obeys
// their directives, and macros/expander.ts replaces the macros in what that hands on. Every token keeps its location.
//
// It differs from g++'s in one way. A library header isn't pasted into the unit that includes it. It is read once for
// the whole program, with macros of its own, into a separate list of tokens that is checked before the unit.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import { CHeaders, asC } from './c-headers.js';
import { DirectiveReader, type UnitContext } from './directives.js';
import { type Header, HeaderFinder, type HeaderOptions } from './headers.js';
import { describeInvalid, lexAt } from './lexer.js';
import { Expander } from './macros/expander.js';
import { type Macro, type MacroSource, MacroTable } from './macros/macro.js';
import { commandLineMacros, computedMacros, predefinedMacros } from './macros/predefined.js';
import { VisibleMacros } from './macros/visible-macros.js';
import type { Token } from './token.js';

export { lex } from './lexer.js';
export type { Token, TokenKind } from './token.js';

export interface PreprocessingOptions extends HeaderOptions {
  /** `-D name=value`. The library sees only `NDEBUG` and the names that start with `SITAR_`. */
  defines: Readonly<Record<string, string>>;
  reporter: Reporter;
}

interface PreprocessedUnit {
  /** The library headers that no earlier unit needed. They come before `tokens`. */
  library: Token[];
  tokens: Token[];
}

/** These redefine `assert` at each include, by the includer's `NDEBUG`. */
const REREAD_HEADERS = ['cassert', 'assert.h'];

/** Preprocesses the units of one program. A mistake is thrown as a `CompileError`. */
export class Preprocessing {
  private readonly library: UnitContext;
  private readonly defines: Macro[];

  private readonly texts: HeaderOptions['libraryHeaders'];

  /** With `earlier`, which had the same macros, the library's headers that it has read aren't read again. */
  constructor(options: PreprocessingOptions, earlier?: Preprocessing) {
    const finished = earlier?.library.finished ?? new Set<string>();
    this.texts = options.libraryHeaders;

    this.defines = commandLineMacros(options.defines);
    const settings = this.defines.filter(({ name }) => name === 'NDEBUG' || name.startsWith('SITAR_'));
    const state = { unit: '', includeLevel: 0 };
    this.library = {
      state,
      macros: earlier?.library.macros ?? tableOf([...computedMacros(state), ...settings], predefinedMacros()),
      headers: new HeaderFinder(options),
      reporter: options.reporter,
      finished,
      divert: (header, name) => {
        if (!REREAD_HEADERS.includes(name)) finished.add(header.key);
        return false;
      },
    };
  }

  /** After a mistake, `library` has the headers that were read before it. */
  unit(name: string, tokens: readonly Token[], library: Token[] = []): PreprocessedUnit {
    const visible = new VisibleMacros(this.texts, this.library.macros);
    const divert: UnitContext['divert'] = (header, headerName) => {
      if (REREAD_HEADERS.includes(headerName)) return false;
      visible.include(headerName);
      this.readLibraryHeader(header, library);
      return true;
    };
    return { library, tokens: preprocess({ ...this.contextFor(name, visible), divert }, tokens, []) };
  }

  /** The same for a C file. `headers` are those of the library's that it includes, directly or not. */
  cUnit(name: string, tokens: readonly Token[], library: Token[]): { tokens: Token[]; headers: ReadonlySet<string> } {
    const seen = new CHeaders(this.texts, this.library.macros, (header) => this.readLibraryHeader(header, library));
    const context = { ...this.contextFor(name, seen), tokensOf: seen.tokensOf.bind(seen) };
    return { tokens: preprocess(context, asC(tokens), []), headers: seen.included };
  }

  private contextFor(unit: string, libraryMacros: MacroSource): UnitContext {
    const state = { unit, includeLevel: 0 };
    const macros = tableOf([...computedMacros(state), ...this.defines], libraryMacros);
    return { ...this.library, state, macros, finished: new Set(), divert: () => false };
  }

  private readLibraryHeader(header: Header, output: Token[]): void {
    if (this.library.finished.has(header.key)) return;
    this.library.finished.add(header.key);
    preprocess(this.library, header.tokens(), output);
  }
}

function tableOf(macros: Macro[], fallback?: MacroSource): MacroTable {
  const table = new MacroTable(fallback);
  for (const macro of macros) table.define(macro);
  return table;
}

function preprocess(context: UnitContext, tokens: readonly Token[], output: Token[]): Token[] {
  const reader = new DirectiveReader(context, tokens);
  const expander = new Expander(context.macros, () => reader.next());
  for (let token = expander.next(); token; token = expander.next()) {
    if (token.kind === 'invalid') throw new CompileError(describeInvalid(token), token.at);
    const kept = token.text === '_Pragma' ? reader.pragma(readPragmaOperand(token, expander)) : token;
    if (kept) output.push(kept);
  }
  return output;
}

function readPragmaOperand(operator: Token, expander: Expander): Token[] {
  const [open, operand, close] = [expander.next(), expander.next(), expander.next()];
  if (open?.text !== '(' || operand?.kind !== 'string' || close?.text !== ')') {
    throw new CompileError("'_Pragma' takes one string in parentheses", operator.at);
  }
  return lexAt(operand.text.slice(operand.text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1'), operator.at);
}
