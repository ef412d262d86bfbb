// Splits text into preprocessing tokens, for C, C++ and the code blocks of Sitar.
import { type Location, SourceFile } from '../../source/source-file.js';
import type { Token, TokenKind } from './token.js';

const ALTERNATIVE_TOKENS = new Map(
  Object.entries({
    and: '&&',
    and_eq: '&=',
    bitand: '&',
    bitor: '|',
    compl: '~',
    not: '!',
    not_eq: '!=',
    or: '||',
    or_eq: '|=',
    xor: '^',
    xor_eq: '^=',
    '<%': '{',
    '%>': '}',
    '<:': '[',
    ':>': ']',
    '%:': '#',
    '%:%:': '##',
  }),
);

const SPLICE = /\\[ \t]*\n/g;
const ASCII_WORD = /[A-Za-z_$][\w$]*/y;
const UNICODE_WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const NUMBER = /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"(?:_\w*|sv?\b)?/y;
const CHARACTER = /'(?:[^'\\\n]|\\.)*'(?:_\w*)?/y;
const RAW_STRING = /"([^\s()\\]{0,16})\([^]*?\)\1"(?:_\w*|sv?\b)?/y;
const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
const PUNCTUATOR =
  /\.\.\.|->\*?|\.\*|<<=?|>>=?|\+\+|--|&&|\|\||::|##|<%|%>|<:(?!:[^:>])|:>|%:(?:%:)?|[-+*/%^&|!=<>]=?|[~?:.#]/y;
const SINGLE_PUNCTUATORS = '(){}[];,';

/** Splits a file, or a part of one, into preprocessing tokens. It never fails: see the kind `invalid`. */
export function lex(file: SourceFile, start = 0, end = file.text.length): Token[] {
  return new Lexer(file, start, end).run();
}

/** Lexes text that is in no file, and gives all of its tokens one location. */
export function lexAt(text: string, at: Location): Token[] {
  return new Lexer(new SourceFile('', text), 0, text.length, at).run();
}

/** A token as it was written: `and`, where its text is `&&`. */
export function spellingOf({ text, word }: Token): string {
  return word ?? text;
}

class Lexer {
  /** The text without its line splices, which are backslashes at the ends of lines. */
  private readonly text: string;
  /** Where each splice was in `text`, and how many characters are gone up to and including it. */
  private readonly splices: { position: number; removed: number }[] = [];
  private splicesPassed = 0;
  private position = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly start: number,
    private readonly end: number,
    private readonly fixedLocation?: Location,
  ) {
    let removed = 0;
    this.text = file.text.slice(start, end).replace(SPLICE, (splice: string, index: number) => {
      this.splices.push({ position: index - removed, removed: (removed += splice.length) });
      return '';
    });
  }

  run(): Token[] {
    const { text: source, file } = this;
    const tokens: Token[] = [];
    let startsLine = true;
    let spaceBefore = false;
    while (this.position < source.length) {
      const from = this.position;
      const code = source.charCodeAt(from);
      if (code === 32 || (code >= 9 && code <= 13)) {
        if (code === 10) startsLine = true;
        spaceBefore = true;
        this.position++;
        continue;
      }
      if (code === 47 && this.skipComment()) {
        spaceBefore = true;
        continue;
      }
      const offset = this.offsetOf(from);
      let kind = this.scan(code);
      let text = source.slice(from, this.position);
      let word: string | undefined;
      if (kind === 'string' && code !== 34) {
        text = this.withSplicesIfRaw(text, offset);
      } else if (ALTERNATIVE_TOKENS.has(text)) {
        [kind, word] = ['punct', text];
        text = ALTERNATIVE_TOKENS.get(text) ?? text;
      }
      const token = { kind, text, at: this.fixedLocation ?? { file, offset }, startsLine, spaceBefore };
      tokens.push(word ? { ...token, word } : token);
      startsLine = spaceBefore = false;
    }
    return tokens;
  }

  private scan(code: number): TokenKind {
    const from = this.position;
    const character = this.text[from];
    if (SINGLE_PUNCTUATORS.includes(character)) {
      this.position++;
      return 'punct';
    }
    if (code >= 65 && this.take(ASCII_WORD)) return this.finishWord(from);
    if (character === '"' || character === "'") return this.scanQuoted();
    if (code >= 46 && code <= 57 && this.take(NUMBER)) return 'number';
    if (this.text.startsWith('/*', from)) {
      this.position = this.text.length;
      return 'invalid';
    }
    if (this.take(PUNCTUATOR)) return 'punct';
    if (this.take(UNICODE_WORD)) return 'identifier';
    this.position += (this.text.codePointAt(from) ?? 0) > 0xffff ? 2 : 1;
    return 'invalid';
  }

  /** An ASCII word may go on in other letters, or be the prefix of a literal. */
  private finishWord(from: number): TokenKind {
    const next = this.position < this.text.length ? this.text.charCodeAt(this.position) : 0;
    if (next > 127) {
      this.position = from;
      this.take(UNICODE_WORD);
    } else if (next === 34 || next === 39) {
      const word = this.text.slice(from, this.position);
      if (!LITERAL_PREFIX.test(word)) return 'identifier';
      if (!word.endsWith('R')) return this.scanQuoted();
      if (next === 34) return this.take(RAW_STRING) ? 'string' : this.skipLine();
    }
    return 'identifier';
  }

  private scanQuoted(): TokenKind {
    if (this.take(STRING)) return 'string';
    return this.take(CHARACTER) ? 'char' : this.skipLine();
  }

  /** A raw string keeps the splices inside it. */
  private withSplicesIfRaw(text: string, offset: number): string {
    if (this.splices.length === 0 || text[text.indexOf('"') - 1] !== 'R') return text;
    return this.file.text.slice(offset, Math.min(this.end, this.offsetOf(this.position - 1) + 1));
  }

  private skipComment(): boolean {
    const next = this.text[this.position + 1];
    if (next === '/') this.skipLine();
    if (next !== '*') return next === '/';
    const close = this.text.indexOf('*/', this.position + 2);
    if (close >= 0) this.position = close + 2;
    return close >= 0;
  }

  private skipLine(): 'invalid' {
    const lineEnd = this.text.indexOf('\n', this.position);
    this.position = lineEnd < 0 ? this.text.length : lineEnd;
    return 'invalid';
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  /** Positions must be asked for in rising order. */
  private offsetOf(position: number): number {
    const { splices } = this;
    while (this.splicesPassed < splices.length && splices[this.splicesPassed].position <= position) {
      this.splicesPassed++;
    }
    return this.start + position + (this.splicesPassed > 0 ? splices[this.splicesPassed - 1].removed : 0);
  }
}

/** Why a token of the kind `invalid` is wrong. */
export function describeInvalid({ text }: Token): string {
  if (text.startsWith('/*')) return "this comment has no closing '*/'";
  const quote = /["']/.exec(text)?.[0];
  if (quote) return `missing the closing ${quote} of this ${quote === '"' ? 'string' : 'character'}`;
  return describeStrayCharacter(text);
}

export function describeStrayCharacter(character: string): string {
  if ('“”„'.includes(character)) return `${character} is a typographic quote; write a plain " instead`;
  if ('‘’'.includes(character)) return `${character} is a typographic quote; write a plain ' instead`;
  if ('–—−'.includes(character)) return `${character} is a typographic dash; write a plain - instead`;
  if (/^[!-~]$/.test(character)) return `stray '${character}'`;
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return /\s/.test(character) ? `U+${code} looks like a space but isn't one; retype it` : `stray character U+${code}`;
}
