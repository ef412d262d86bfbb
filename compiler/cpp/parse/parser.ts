// The parser is recursive descent, with backtracking where C++ is ambiguous. This file is its cursor over the tokens.
// The grammar is in plain functions that take the cursor: start at `parseDeclaration`, `parseStatement` or
// `parseExpression`. The checker calls those for one item at a time, and answers through `Symbols` which names are
// types.
//
// A function's rule is written above it. `x?` is optional, `x*` repeats, and `list(x)` is any number of `x` between
// commas. `body` is the tokens between a pair of braces, which are parsed later.
import { CompileError } from '../../source/compile-error.js';
import type { Location } from '../../source/source-file.js';
import type { Token } from '../preprocess/token.js';
import type { Name } from './ast.js';
import { C_KEYWORDS } from './c/keywords.js';
import { KEYWORDS } from './keywords.js';

/** `template` is a class or alias template; `valueTemplate` a function or variable template. */
export type NameKind = 'type' | 'template' | 'valueTemplate' | 'value' | 'dependent' | 'unknown';

/** C++ can't be parsed without knowing which names are types; the checker's symbol table answers. */
export interface Symbols {
  /** The text is C, whose declarations and operands are parsed in `c/`. */
  readonly isC: boolean;
  classify(name: Name): NameKind;
  /** The symbols as the rest of the declaration of this qualified name sees them. */
  inside(name: Name): Symbols;
  /** Whether any class may have a member template of this name. */
  mayBeMemberTemplate(name: string): boolean;
}

interface Mark {
  position: number;
  remainder: Token | undefined;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const MAX_NESTING = 256;
const MAX_CHAIN = 500;

export class Parser {
  position = 0;
  /** Names declared in the construct being parsed, which the checker hasn't seen yet. */
  readonly pendingNames: { name: string; kind: NameKind }[] = [];
  /**
   * The names parsed so far, by position. Reading each twice, to classify it and to use it, would take exponential
   * time.
   */
  readonly parsedNames = new Map<number, { name: Name; kind: NameKind; end: Mark }>();
  /** Whether a `>` ends the expression being parsed. */
  inTemplateArguments = false;
  /** Where the declaration after the latest `template <…>` starts. */
  templateStart: Location | undefined;
  /** What is left of a `>>` or `>=` whose first character closed a template's arguments. */
  private remainder: Token | undefined;
  private nesting = 0;
  private readonly end: Token;

  constructor(
    readonly tokens: Token[],
    public symbols: Symbols,
    at: Location,
    /** Set while the tokens are a class's members. */
    readonly className?: string,
  ) {
    this.end = { kind: 'end', text: '', at: tokens.at(-1)?.at ?? at, startsLine: false, spaceBefore: false };
  }

  get token(): Token {
    return this.remainder ?? this.tokens[this.position] ?? this.end;
  }

  get at(): Location {
    return this.token.at;
  }

  get isDone(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(distance = 1): Token {
    return distance === 0 ? this.token : (this.tokens[this.position + distance] ?? this.end);
  }

  next(): Token {
    const token = this.token;
    this.remainder = undefined;
    this.position++;
    return token;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  isIdentifier(distance = 0): boolean {
    const token = this.peek(distance);
    return token.kind === 'identifier' && !(this.symbols.isC ? C_KEYWORDS : KEYWORDS).has(token.text);
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): Token {
    if (!this.is(text)) throw this.expected(`'${text}'`, text === ';');
    return this.next();
  }

  identifier(): Token {
    if (!this.isIdentifier()) throw this.expected('a name');
    return this.next();
  }

  closeAngle(): void {
    const token = this.token;
    if (token.kind !== 'punct' || !token.text.startsWith('>')) throw this.expected("'>'");
    if (token.text === '>') this.next();
    else this.remainder = { ...token, text: token.text.slice(1) };
  }

  /** A missing terminator belongs to the line before, not to whatever follows it. */
  expected(what: string, blamesPrevious = false): CompileError {
    // What the translation puts after a code block is located at its closing '$'.
    const isAtEnd = this.token.kind === 'end' || this.at.file.text[this.at.offset] === '$';
    const found = isAtEnd ? 'at the end of the block' : `before '${this.token.text}'`;
    const previous = this.tokens[this.position - 1] as Token | undefined;
    return new CompileError(`expected ${what} ${found}`, blamesPrevious && previous ? previous.at : this.at);
  }

  mark(): Mark {
    return { position: this.position, remainder: this.remainder };
  }

  rewind(mark: Mark): void {
    this.position = mark.position;
    this.remainder = mark.remainder;
  }

  /** Skips `skipped` tokens or bracketed groups and runs `test`, which may read on. Then goes back to where it was. */
  lookAhead<T>(test: () => T, skipped = 0): T {
    const mark = this.mark();
    for (let count = 0; count < skipped; count++) this.skip();
    const result = test();
    this.rewind(mark);
    return result;
  }

  /** The token after this one, or after the bracketed group that starts here. */
  afterGroup(): Token {
    return this.lookAhead(() => this.token, 1);
  }

  /** `'(' parse ')'` */
  inParentheses<T>(parse: (parser: Parser) => T): T {
    this.expect('(');
    const result = this.nested(() => parse(this));
    this.expect(')');
    return result;
  }

  /** Runs `parse`, and backtracks if it throws or returns undefined. */
  attempt<T>(parse: () => T | undefined): T | undefined {
    const mark = this.mark();
    const [pendingCount, symbols] = [this.pendingNames.length, this.symbols];
    try {
      const result = parse();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
    }
    this.rewind(mark);
    this.pendingNames.length = pendingCount;
    this.symbols = symbols;
    return undefined;
  }

  /** Runs `parse` one level deeper, saying whether a `>` would close template arguments there. */
  nested<T>(parse: () => T, inTemplateArguments = false): T {
    if (this.nesting >= MAX_NESTING)
      throw new CompileError(`this is nested more than ${MAX_NESTING} deep; split it up`, this.at);
    const outer = this.inTemplateArguments;
    this.inTemplateArguments = inTemplateArguments;
    this.nesting++;
    try {
      return parse();
    } finally {
      this.nesting--;
      this.inTemplateArguments = outer;
    }
  }

  /** A chain is parsed in a loop, but every later stage recurses on it. */
  limitChain(length: number, links = 'operators'): void {
    if (length > MAX_CHAIN)
      throw new CompileError(`this is a chain of more than ${MAX_CHAIN} ${links}; split it up`, this.at);
  }

  /** Runs `parse`, and forgets the names that it declared. */
  scoped<T>(parse: () => T): T {
    const [pendingCount, symbols] = [this.pendingNames.length, this.symbols];
    try {
      return parse();
    } finally {
      this.pendingNames.length = pendingCount;
      this.symbols = symbols;
    }
  }

  /** Items between commas, up to and including `closer`. */
  list<T>(closer: string, parseItem: () => T): T[] {
    const items: T[] = [];
    while (!this.is(closer)) {
      items.push(this.nested(parseItem));
      if (!this.accept(',')) break;
      if (closer !== '}' && this.is(closer)) throw this.expected('another item');
    }
    this.expect(closer);
    return items;
  }

  /** Skips the bracket here and all up to its partner, and returns what was between them. */
  bracketed(): Token[] {
    const start = this.position;
    const open = this.next();
    const closer = CLOSERS[open.text];
    for (let depth = 1; depth > 0;) {
      if (this.isDone) throw new CompileError(`this '${open.text}' is never closed`, open.at);
      const { text } = this.next();
      if (text === open.text) depth++;
      else if (text === closer) depth--;
    }
    return this.tokens.slice(start + 1, this.position - 1);
  }

  braced(): Token[] {
    if (!this.is('{')) throw this.expected("'{'");
    return this.bracketed();
  }

  /** Skips one token, or a whole bracketed group. */
  skip(): void {
    if (this.token.kind === 'punct' && this.token.text in CLOSERS) this.bracketed();
    else this.next();
  }
}
