// Parses the expressions of C++ that have no side effects, and gdb's `@`.
import { DebugError } from '../../api/debugging.js';
import { tokensOf, type Token } from './lexer.js';
import { bytesOfLiteral, characterLiteral, numberLiteral } from './literals.js';
import type { Node, Shape, TypeName } from './tree.js';

/** From the loosest to the tightest. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '@', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const UNARY = new Set(['-', '+', '!', '~', '*', '&']);
const OPERATOR_WORDS = new Map(Object.entries({ and: '&&', or: '||', not: '!', xor: '^', not_eq: '!=' }));
const CASTS = new Set(['static_cast', 'reinterpret_cast', 'const_cast', 'dynamic_cast']);
const IGNORED_IN_TYPES = new Set(['const', 'volatile', 'struct', 'class', 'union', 'enum']);
const TYPE_WORDS = new Set('void bool char short int long signed unsigned float double __int128'.split(' '));

/** `isType` decides whether `(a) - b` is a cast, and whether `sizeof(a)` is that of a type. */
export function parse(text: string, isType: (name: string) => boolean): Node {
  return new Parser(text, isType).whole();
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly isType: (name: string) => boolean,
  ) {
    this.tokens = tokensOf(text);
  }

  whole(): Node {
    if (this.next.kind === 'end') throw new DebugError('an expression is missing');
    const node = this.expression();
    if (this.position < this.tokens.length - 1) throw this.expected('an operator');
    return node;
  }

  private expression(): Node {
    const start = this.position;
    const condition = this.binary(0);
    if (!this.accept('?')) return condition;
    const ifTrue = this.expression();
    this.expect(':');
    return this.node(start, { kind: 'conditional', condition, ifTrue, ifFalse: this.expression() });
  }

  private binary(loosest: number): Node {
    const start = this.position;
    for (let left = this.unary(); ;) {
      const { operator } = this;
      const level = PRECEDENCE.get(operator) ?? -1;
      if (level < loosest) return left;
      this.position++;
      left = this.node(start, { kind: 'binary', operator, left, right: this.binary(level + 1) });
    }
  }

  private unary(): Node {
    const { position: start, operator } = this;
    if (UNARY.has(operator)) {
      this.position++;
      return this.node(start, { kind: 'unary', operator, operand: this.unary() });
    }
    if (this.accept('sizeof')) {
      const type = this.typeInParentheses();
      return this.node(start, type ? { kind: 'sizeofType', type } : { kind: 'sizeof', operand: this.unary() });
    }
    const type = this.typeInParentheses();
    return type ? this.node(start, { kind: 'cast', type, operand: this.unary() }) : this.postfix();
  }

  private postfix(): Node {
    const start = this.position;
    for (let object = this.node(start, this.primary()); ;) {
      if (this.accept('.') || this.accept('->')) {
        if (this.next.kind !== 'name') throw this.expected("a member's name");
        object = this.node(start, { kind: 'member', object, name: this.take().text });
      } else if (this.accept('[')) {
        const index = this.expression();
        this.expect(']');
        object = this.node(start, { kind: 'subscript', object, index });
      } else if (this.accept('('))
        object = this.node(start, { kind: 'call', callee: object, operands: this.list(')') });
      else return object;
    }
  }

  private primary(): Shape {
    const { kind, text } = this.next;
    if (kind === 'number') return numberLiteral(this.take().text);
    if (kind === 'character') return characterLiteral(this.take().text);
    if (kind === 'string') return { kind: 'string', units: bytesOfLiteral(this.take().text) };
    if (this.accept('{')) return { kind: 'list', items: this.list('}') };
    if (text === '(') return this.parenthesized();
    if (CASTS.has(text)) return this.namedCast();
    const name = this.qualifiedName(false);
    if (!name) throw this.expected('a value');
    return { kind: 'name', name };
  }

  private parenthesized(): Node {
    this.expect('(');
    const inner = this.expression();
    this.expect(')');
    return inner;
  }

  private namedCast(): Shape {
    const keyword = this.take().text;
    this.expect('<');
    // The '>' that ends the cast may be half of a '>>'.
    const end = this.closingAngle(this.position - 1);
    if (end >= 0 && this.tokens[end].text === '>>') {
      const half = { ...this.tokens[end], text: '>' };
      this.tokens.splice(end, 1, half, { ...half, start: half.start + 1 });
    }
    const type = this.typeName();
    if (!type) throw this.expected('a type');
    this.expect('>');
    return { kind: 'cast', keyword, type, operand: this.parenthesized() };
  }

  private list(closing: string): Node[] {
    const items: Node[] = [];
    if (this.accept(closing)) return items;
    do items.push(this.expression());
    while (this.accept(','));
    this.expect(closing);
    return items;
  }

  /** It takes nothing unless what follows can only be a type, or is known to be one. */
  private typeInParentheses(): TypeName | undefined {
    const start = this.position;
    const type = this.accept('(') ? this.typeName() : undefined;
    if (type && this.accept(')')) {
      const { next, operator } = this;
      const isOperandNext =
        next.kind === 'symbol' ? '(!~'.includes(operator) : next.kind !== 'end' && !PRECEDENCE.has(operator);
      const isNoValue =
        type.suffixes.some((suffix) => typeof suffix === 'string') || /[ >]/.test(type.name.replace(/<.*>::/, ''));
      if (isOperandNext || isNoValue || TYPE_WORDS.has(type.name) || this.isType(type.name)) return type;
    }
    this.position = start;
    return undefined;
  }

  private typeName(): TypeName | undefined {
    const skipQualifiers = (): void => {
      while (IGNORED_IN_TYPES.has(this.next.text)) this.position++;
    };
    const words: string[] = [];
    for (skipQualifiers(); TYPE_WORDS.has(this.next.text); skipQualifiers()) words.push(this.take().text);
    const name = words.length > 0 ? builtInName(words) : this.qualifiedName(true);
    if (!name) return undefined;
    const suffixes: TypeName['suffixes'] = [];
    for (skipQualifiers(); this.next.text === '*' || this.next.text === '&'; skipQualifiers())
      suffixes.push(this.take().text as '*' | '&');
    const lengths: number[] = [];
    for (; this.next.text === '[' && /^\d+$/.test(this.ahead(1)) && this.ahead(2) === ']'; this.position += 3)
      lengths.unshift(Number(this.ahead(1)));
    return { name, suffixes: [...suffixes, ...lengths] };
  }

  /** Outside a type, `a<b>` is part of the name only before `::`, or in `get<0>(`. */
  private qualifiedName(isInType: boolean): string | undefined {
    const start = this.position;
    this.accept('::');
    do {
      if (this.next.kind !== 'name') {
        this.position = start;
        return undefined;
      }
      const { text: word } = this.take();
      const end = this.next.text === '<' ? this.closingAngle(this.position) : -1;
      const following = end < 0 ? undefined : this.tokens[end + 1].text;
      if (end >= 0 && (isInType || following === '::' || (word === 'get' && following === '(')))
        this.position = end + 1;
    } while (this.accept('::'));
    return this.textFrom(start).replace(/\s*::\s*/g, '::');
  }

  /** The position of the token that closes the '<' at this one, or -1. */
  private closingAngle(opening: number): number {
    for (let at = opening, depth = 0; at < this.tokens.length; at++) {
      const { kind, text } = this.tokens[at];
      if (kind === 'symbol' && !/^([<>,*&-]|>>|::)$/.test(text)) break;
      depth += text === '<' ? 1 : text.startsWith('>') ? -text.length : 0;
      if (depth <= 0) return depth === 0 ? at : -1;
    }
    return -1;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private get operator(): string {
    return OPERATOR_WORDS.get(this.next.text) ?? this.next.text;
  }

  private ahead(distance: number): string {
    return this.tokens.at(this.position + distance)?.text ?? '';
  }

  private take(): Token {
    return this.tokens[this.position++];
  }

  private accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.position++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`'${text}'`);
  }

  private expected(what: string): DebugError {
    const { kind, start } = this.next;
    return new DebugError(
      `expected ${what} ${kind === 'end' ? `after '${this.text.trim()}'` : `at '${this.text.slice(start).trim()}'`}`,
    );
  }

  private textFrom(start: number): string {
    return this.text.slice(this.tokens[start].start, this.next.start).trim();
  }

  private node(start: number, shape: Shape): Node {
    return { ...shape, text: this.textFrom(start) };
  }
}

/** The usual spelling of words such as `long unsigned int`. */
function builtInName(words: string[]): string {
  const kept = words.filter((word) => !['signed', 'unsigned', 'int'].includes(word)).join(' ') || 'int';
  if (words.includes('unsigned')) return `unsigned ${kept}`;
  return kept === 'char' && words.includes('signed') ? 'signed char' : kept;
}
