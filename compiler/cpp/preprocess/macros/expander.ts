// Macro expansion: finds each use of a macro in a stream of tokens, collects its arguments, and rescans the result.
import { CompileError } from '../../../source/compile-error.js';
import { lexAt } from '../lexer.js';
import type { Token } from '../token.js';
import type { Macro, MacroTable } from './macro.js';
import { type ExpansionToken, Substitution } from './substitute.js';

const MAX_ARGUMENT_DEPTH = 256;
const MAX_EXPANDED_TOKENS = 1_000_000;

/** What an expander shares with those that it starts for macros' arguments. */
interface Progress {
  /** Macros whose expansions are being read, and which so can't expand again. */
  readonly active: Set<Macro>;
  depth: number;
  /** The number of tokens that the outermost use of a macro has produced so far. */
  tokenCount: number;
}

interface Pending {
  readonly tokens: readonly Token[];
  readonly macro: Macro | undefined;
  index: number;
}

type TokenSource = () => Token | undefined;

export function sourceOf(tokens: readonly Token[]): TokenSource {
  let index = 0;
  return () => tokens.at(index++);
}

/** Reads tokens from a source, and replaces the macros among them. */
export class Expander {
  private readonly pending: Pending[] = [];

  constructor(
    private readonly macros: MacroTable,
    private readonly source: TokenSource,
    private readonly progress: Progress = { active: new Set(), depth: 0, tokenCount: 0 },
  ) {}

  next(): Token | undefined {
    for (;;) {
      const token: ExpansionToken | undefined = this.nextUnexpanded();
      if (token?.kind !== 'identifier') return token;
      const macro = this.macros.get(token.text);
      if (!macro || token.isSpent || !this.expand(macro, token)) return token;
    }
  }

  rest(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token; token = this.next()) tokens.push(token);
    return tokens;
  }

  nextUnexpanded(): Token | undefined {
    while (this.pending.length > 0) {
      const top = this.pending[this.pending.length - 1];
      if (top.index < top.tokens.length) return this.markIfSpent(top.tokens[top.index++]);
      if (top.macro) this.progress.active.delete(top.macro);
      this.pending.pop();
    }
    if (this.progress.depth > 0) return this.markIfSpent(this.source());
    this.progress.tokenCount = 0;
    return this.source();
  }

  private markIfSpent(token: Token | undefined): ExpansionToken | undefined {
    const macro = token?.kind === 'identifier' && this.macros.get(token.text);
    return macro && this.progress.active.has(macro) ? { ...token, isSpent: true } : token;
  }

  /** False for a function-like macro's name without arguments, which stays as it is. */
  private expand(macro: Macro, use: Token): boolean {
    if (macro.parameters && !this.takeOpeningParenthesis()) return false;
    const args = macro.parameters ? this.readArguments(macro, macro.parameters.length, use) : [];
    const expand = (argument: Token[]): Token[] => this.expandArgument(argument, use);
    const tokens = macro.compute
      ? [{ ...lexAt(macro.compute(use, args.map(expand)), use.at)[0], spaceBefore: use.spaceBefore }]
      : new Substitution(macro, use, args, expand).result();
    this.progress.tokenCount += tokens.length + 1;
    if (this.progress.tokenCount > MAX_EXPANDED_TOKENS) {
      throw new CompileError(`this macro expands to more than ${MAX_EXPANDED_TOKENS} tokens`, use.at);
    }
    this.progress.active.add(macro);
    this.pending.push({ tokens, macro, index: 0 });
    return true;
  }

  private takeOpeningParenthesis(): boolean {
    const token = this.nextUnexpanded();
    if (token?.text === '(') return true;
    if (token) this.pending.push({ tokens: [token], macro: undefined, index: 0 });
    return false;
  }

  private readArguments(macro: Macro, count: number, use: Token): Token[][] {
    const args: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = this.nextUnexpanded();
      if (!token) throw new CompileError(`missing ')' after the arguments of macro '${macro.name}'`, use.at);
      if (token.text === '(') depth++;
      if (token.text === ')' && depth-- === 0) break;
      if (token.text === ',' && depth === 0 && !(macro.variadic && args.length === count)) args.push([]);
      else args[args.length - 1].push(token);
    }
    if (count === 0 && args.length === 1 && args[0].length === 0) return [];
    if (macro.variadic && args.length === count - 1) args.push([]);
    if (args.length === count) return args;
    const wanted = macro.variadic ? count - 1 : count;
    const takes = `${macro.variadic ? 'at least ' : ''}${wanted} argument${wanted === 1 ? '' : 's'}`;
    const notes = macro.at.file.isLibrary ? [] : [{ message: 'it is defined here', at: macro.at }];
    throw new CompileError(`macro '${macro.name}' takes ${takes}, but is given ${args.length}`, use.at, notes);
  }

  private expandArgument(tokens: Token[], use: Token): Token[] {
    if (++this.progress.depth > MAX_ARGUMENT_DEPTH) {
      throw new CompileError(`macro calls are nested more than ${MAX_ARGUMENT_DEPTH} deep`, use.at);
    }
    const expanded = new Expander(this.macros, sourceOf(tokens), this.progress).rest();
    this.progress.depth--;
    return expanded;
  }
}
