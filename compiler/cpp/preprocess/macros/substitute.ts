// Substitutes the arguments into the body for one use of a macro, and applies `#`, `##` and `__VA_OPT__`.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { lexAt, spellingOf } from '../lexer.js';
import type { Token } from '../token.js';
import type { Macro } from './macro.js';

/** A token that names a macro, but was met inside that macro's expansion and so is never expanded. */
export interface ExpansionToken extends Token {
  readonly isSpent?: boolean;
}

export class Substitution {
  private readonly expandedArguments: (Token[] | undefined)[] = [];

  constructor(
    private readonly macro: Macro,
    private readonly use: Token,
    private readonly args: readonly Token[][],
    private readonly expand: (tokens: Token[]) => Token[],
  ) {}

  result(): Token[] {
    return withSpace(this.range(0, this.macro.body.length), this.use.spaceBefore);
  }

  private range(start: number, end: number): Token[] {
    const { body } = this.macro;
    const output: Token[] = [];
    let leftIsEmpty = true;
    for (let index = start; index < end;) {
      const pastes = body[index].text === '##' && index + 1 < end;
      if (pastes) index++;
      const next = this.operandEnd(index);
      let tokens = this.operand(index, next, pastes || body.at(next)?.text === '##');
      const isEmpty = tokens.length === 0;
      if (pastes && body[index - 2]?.text === ',' && this.isRestParameter(body[index])) {
        // g++'s `, ## __VA_ARGS__` drops the comma when there is nothing to follow it.
        if (isEmpty) output.pop();
      } else if (pastes && !leftIsEmpty && !isEmpty) {
        tokens = [this.paste(output[output.length - 1], tokens[0]), ...tokens.slice(1)];
        output.pop();
      } else {
        tokens = withSpace(tokens, body[pastes ? Math.max(start, index - 2) : index].spaceBefore);
      }
      for (const token of tokens) output.push(token);
      leftIsEmpty = isEmpty && (leftIsEmpty || !pastes);
      index = next;
    }
    return output;
  }

  private operandEnd(index: number): number {
    const { body, parameters, variadic } = this.macro;
    if (parameters && body[index].text === '#') return this.operandEnd(index + 1);
    if (!variadic || body[index].text !== '__VA_OPT__') return index + 1;
    for (let end = index + 1, depth = 0; end < body.length && body[index + 1].text === '('; end++) {
      if (body[end].text === '(') depth++;
      if (body[end].text === ')' && --depth === 0) return end + 1;
    }
    throw new CompileError("'__VA_OPT__' must be followed by tokens in parentheses", body[index].at);
  }

  private operand(start: number, end: number, unexpanded: boolean): Token[] {
    const { kind, text, word, spaceBefore } = this.macro.body[start];
    if (end > start + 1) {
      if (text === '#') return [stringize(this.operand(start + 1, end, true), this.use.at)];
      return this.expandedArgument(this.args.length - 1).length > 0 ? this.range(start + 2, end - 1) : [];
    }
    const parameter = this.macro.parameters?.indexOf(text) ?? -1;
    if (word) return [{ kind, text, word, at: this.use.at, startsLine: false, spaceBefore }];
    if (parameter < 0) return [{ kind, text, at: this.use.at, startsLine: false, spaceBefore }];
    return unexpanded ? this.args[parameter] : this.expandedArgument(parameter);
  }

  private expandedArgument(index: number): Token[] {
    return (this.expandedArguments[index] ??= this.expand(this.args[index]));
  }

  private isRestParameter(token: Token): boolean {
    return this.macro.variadic && token.text === this.macro.parameters?.at(-1);
  }

  private paste(left: Token, right: Token): Token {
    const tokens = lexAt(spellingOf(left) + spellingOf(right), this.use.at);
    if (tokens.length === 1) return { ...tokens[0], startsLine: false, spaceBefore: left.spaceBefore };
    throw new CompileError(`pasting '${left.text}' and '${right.text}' doesn't make one token`, this.use.at, [
      { message: `in macro '${this.macro.name}'`, at: this.macro.at },
    ]);
  }
}

function withSpace(tokens: Token[], spaceBefore: boolean): Token[] {
  if (tokens.length === 0 || tokens[0].spaceBefore === spaceBefore) return tokens;
  return tokens.with(0, { ...tokens[0], spaceBefore });
}

/** Tokens as text, with one space wherever there was any. */
export function spell(tokens: readonly Token[], spellOne = spellingOf): string {
  return tokens.map((token, index) => (index > 0 && token.spaceBefore ? ' ' : '') + spellOne(token)).join('');
}

export function escapeForString(text: string): string {
  return text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n');
}

function stringize(tokens: readonly Token[], at: Location): Token {
  const isQuoted = ({ kind }: Token): boolean => kind === 'string' || kind === 'char';
  const text = spell(tokens, (token) => (isQuoted(token) ? escapeForString(token.text) : spellingOf(token)));
  return { kind: 'string', text: `"${text}"`, at, startsLine: false, spaceBefore: false };
}
