// Obeys directives: conditionals, definitions, includes, `#line` and pragmas.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import { didYouMean } from '../../../common/nearest-name.js';
import { evaluateCondition } from './condition.js';
import type { Header, HeaderFinder, HeaderName } from './headers.js';
import { Expander, sourceOf } from './macros/expander.js';
import { isSameDefinition, macroName, type MacroTable, parseMacro } from './macros/macro.js';
import type { ReadingState } from './macros/predefined.js';
import { spell } from './macros/substitute.js';
import { words } from './tables.js';
import type { Token } from './token.js';

const MAX_INCLUDE_DEPTH = 200;
const DIRECTIVES = words('if ifdef ifndef elif else endif define undef include include_next line pragma error warning');
const HEADER_TESTS = ['__has_include', '__has_include_next'];

/** What is needed to preprocess a translation unit, or the library. */
export interface UnitContext {
  readonly state: ReadingState;
  readonly macros: MacroTable;
  readonly headers: HeaderFinder;
  readonly reporter: Reporter;
  /** Keys of the headers that aren't to be read again. */
  readonly finished: Set<string>;
  /** Returns true if it has read a library header apart from the unit, so that the header isn't to be pasted in. */
  divert(header: Header, name: string): boolean;
  /** What is read for a header, if not its own tokens. */
  tokensOf?(header: Header, name: HeaderName): readonly Token[];
}

interface OpenFile {
  readonly tokens: readonly Token[];
  /** Absent for the unit's own file. */
  readonly header?: Header;
  readonly conditionals: { directive: Token; taken: boolean; sawElse: boolean }[];
  index: number;
}

/** Reads tokens and obeys the directives among them. What it hands out still has its macros. */
export class DirectiveReader {
  private readonly includers: OpenFile[] = [];
  private file: OpenFile;
  /** The user's headers that have said `#pragma once`. */
  private readonly readOnce: Header[] = [];

  constructor(
    private readonly context: UnitContext,
    tokens: readonly Token[],
  ) {
    this.file = { tokens, conditionals: [], index: 0 };
  }

  next(): Token | undefined {
    for (;;) {
      const { file } = this;
      if (file.index < file.tokens.length) {
        const token = file.tokens[file.index++];
        if (!startsDirective(token)) return token;
        const pragma = this.obey(this.restOfLine());
        if (pragma) return pragma;
        continue;
      }
      const open = file.conditionals.at(-1)?.directive;
      if (open) throw new CompileError(`this #${open.text} has no #endif`, open.at);
      const includer = this.includers.pop();
      if (!includer) return undefined;
      this.file = includer;
      this.context.state.includeLevel = this.includers.length;
    }
  }

  /** Obeys a pragma, or returns the token that takes it to the parser. Unknown ones are ignored, as in g++. */
  pragma(line: readonly Token[]): Token | undefined {
    const [name, second, argument]: readonly (Token | undefined)[] = line;
    if (name?.text === 'once') this.finish(this.file.header);
    if (name?.text === 'GCC' && second?.text === 'error' && argument) throw new CompileError(textOf(argument), name.at);
    if (name?.text === 'push_macro' && argument) this.context.macros.save(textOf(argument));
    if (name?.text === 'pop_macro' && argument) this.context.macros.restore(textOf(argument));
    if (name?.text !== 'pack') return undefined;
    const texts = line.slice(2, -1).map((token) => token.text);
    return { ...name, kind: 'pragma', text: texts.join('') };
  }

  private finish(header: Header | undefined): void {
    if (header) this.context.finished.add(header.key);
    if (header?.origin === 'user') this.readOnce.push(header);
  }

  private restOfLine(): Token[] {
    const { file } = this;
    const start = file.index;
    while (file.index < file.tokens.length && !file.tokens[file.index].startsLine) file.index++;
    return file.tokens.slice(start, file.index);
  }

  private obey(tokens: Token[]): Token | undefined {
    if (tokens.length === 0) return undefined;
    const [directive, ...line] = tokens;
    switch (directive.text) {
      case 'if':
      case 'ifdef':
      case 'ifndef':
        this.file.conditionals.push({ directive, taken: false, sawElse: false });
        this.enterBranch(directive, line);
        break;
      case 'elif':
      case 'elifdef':
      case 'elifndef':
      case 'else':
        this.enterBranch(directive, line);
        break;
      case 'endif':
        if (!this.file.conditionals.pop()) throw new CompileError('#endif without #if', directive.at);
        break;
      case 'define':
        this.define(directive, line);
        break;
      case 'undef':
        this.context.macros.undefine(macroName(line, directive));
        break;
      case 'include':
      case 'include_next':
      case 'import':
        this.include(directive, line);
        break;
      case 'pragma':
        return this.pragma(line);
      case 'error':
        throw new CompileError(`#error ${spell(line)}`, directive.at);
      case 'warning':
        this.context.reporter.warn('warning-directive', `#warning ${spell(line)}`, directive.at);
        break;
      case 'line':
        this.renumber(new Expander(this.context.macros, sourceOf(line)).rest(), tokens);
        break;
      case 'ident':
      case 'sccs':
        break;
      default:
        // A line marker, as in a preprocessor's output: `# 12 "decoder.isa" 1`.
        if (directive.kind === 'number') return void this.renumber(tokens, tokens);
        throw new CompileError(
          `unknown directive '#${directive.text}'${didYouMean(directive.text, DIRECTIVES)}`,
          directive.at,
        );
    }
    return undefined;
  }

  /** `written` is the whole directive, after which the next line has the new number. */
  private renumber(operands: Token[], written: Token[]): void {
    const [number, name]: (Token | undefined)[] = operands;
    if (!number || !/^\d+$/.test(number.text))
      throw new CompileError("expected a line's number after '#line'", (number ?? written[0]).at);
    if (name && !name.text.startsWith('"')) throw new CompileError("expected a file's name in quotes", name.at);
    const { file, offset } = written[written.length - 1].at;
    file.renumberAfter(offset, Number(number.text), name && textOf(name));
  }

  private define(directive: Token, line: Token[]): void {
    const macro = parseMacro(line, directive);
    const earlier = this.context.macros.get(macro.name);
    if (earlier && !earlier.at.file.isLibrary && !macro.at.file.isLibrary && !isSameDefinition(earlier, macro)) {
      this.context.reporter.warn('macro-redefined', `macro '${macro.name}' is redefined`, macro.at);
    }
    this.context.macros.define(macro);
  }

  private enterBranch(directive: Token, line: Token[]): void {
    const conditional = this.file.conditionals.at(-1);
    if (!conditional) throw new CompileError(`#${directive.text} without #if`, directive.at);
    if (conditional.sawElse) throw new CompileError(`#${directive.text} after #else`, directive.at);
    conditional.sawElse = directive.text === 'else';
    if (!conditional.taken && this.holds(directive, line)) conditional.taken = true;
    else this.skipBranch();
  }

  /** Stops before the directive that ends the branch. */
  private skipBranch(): void {
    const { file } = this;
    for (let depth = 0; file.index < file.tokens.length; file.index++) {
      const name = startsDirective(file.tokens[file.index]) && file.tokens.at(file.index + 1);
      if (!name || name.startsLine) continue;
      if (/^if(n?def)?$/.test(name.text)) depth++;
      else if (name.text === 'endif' ? depth-- === 0 : depth === 0 && /^el(se|if(n?def)?)$/.test(name.text)) return;
    }
  }

  private holds(directive: Token, line: Token[]): boolean {
    if (directive.text === 'else') return true;
    if (directive.text.endsWith('def')) {
      return this.isDefined(macroName(line, directive)) !== directive.text.endsWith('ndef');
    }
    const expander = new Expander(this.context.macros, sourceOf(line));
    const tokens: Token[] = [];
    for (let token = expander.next(); token; token = expander.next()) {
      const isQuery = token.text === 'defined' || HEADER_TESTS.includes(token.text);
      tokens.push(isQuery ? { ...token, kind: 'number', text: this.answer(token, expander) ? '1' : '0' } : token);
    }
    return evaluateCondition(tokens, directive);
  }

  private answer(query: Token, expander: Expander): boolean {
    const operand = readOperand(query, expander);
    if (query.text === 'defined') return this.isDefined(macroName(operand, query));
    return this.find(query, this.headerName(query, operand)) !== undefined;
  }

  private isDefined(name: string): boolean {
    return this.context.macros.get(name) !== undefined || HEADER_TESTS.includes(name);
  }

  private find(directive: Token, name: HeaderName): Header | undefined {
    const after = directive.text.endsWith('_next') ? this.file.header : undefined;
    return this.context.headers.find(name, this.context.state.unit, after);
  }

  private include(directive: Token, line: Token[]): void {
    const { headers, finished, state } = this.context;
    const name = this.headerName(directive, line);
    const header = this.find(directive, name);
    if (!header) throw headers.missing(name);
    if (finished.has(header.key) || (header.origin === 'library' && this.context.divert(header, name.name))) return;
    if (this.readOnce.some((earlier) => headers.isAliasOf(header, earlier))) return;
    if (header.origin === 'generated' || directive.text === 'import') this.finish(header);
    if (this.includers.length >= MAX_INCLUDE_DEPTH) {
      throw new CompileError(`'${name.name}' is included without end; put '#pragma once' at its top`, name.at);
    }
    state.includeLevel = this.includers.push(this.file);
    this.file = {
      tokens: this.context.tokensOf?.(header, name) ?? header.tokens(),
      header,
      conditionals: [],
      index: 0,
    };
  }

  private headerName(directive: Token, line: Token[]): HeaderName {
    const isComputed = line.at(0)?.kind === 'identifier';
    const tokens = isComputed ? new Expander(this.context.macros, sourceOf(line)).rest() : line;
    const first = tokens.at(0);
    const close = tokens.findIndex((token) => token.text === '>');
    if (first?.kind === 'string') return { name: first.text.slice(1, -1), angled: false, at: first.at };
    if (first?.text === '<' && close > 1) return { name: spell(tokens.slice(1, close)), angled: true, at: first.at };
    throw new CompileError(`expected "file" or <file> after '${directive.text}'`, (first ?? directive).at);
  }
}

/** What a string literal in a directive holds. */
function textOf({ text }: Token): string {
  return text.slice(1, -1).replace(/\\(.)/g, '$1');
}

function startsDirective(token: Token): boolean {
  return token.startsLine && token.text === '#';
}

/** One token, or all that is in parentheses. */
function readOperand(query: Token, expander: Expander): Token[] {
  const first = expander.nextUnexpanded();
  if (first?.text !== '(') return first ? [first] : [];
  const tokens: Token[] = [];
  for (let token = expander.nextUnexpanded(); token; token = expander.nextUnexpanded()) {
    if (token.text === ')') return tokens;
    tokens.push(token);
  }
  throw new CompileError(`missing ')' after '${query.text}'`, query.at);
}
