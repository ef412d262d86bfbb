// Evaluates the integer expression of an `#if`.
import { COMPARISONS, INTEGER_OPERATIONS } from '../../../common/arithmetic.js';
import { CompileError } from '../../source/compile-error.js';
import { escapedBy, PRECEDENCE } from './tables.js';
import type { Token } from './token.js';

/** In `#if`, every integer has 64 bits. */
interface Value {
  readonly number: bigint;
  readonly unsigned: boolean;
}

const MAX_DEPTH = 500;

const ARITHMETIC: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  ...INTEGER_OPERATIONS,
  '/': (a, b) => (b === 0n ? 0n : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
};

/** Evaluates the tokens after `#if`, once its macros and `defined` are replaced. */
export function evaluateCondition(tokens: readonly Token[], directive: Token): boolean {
  return new ConditionParser(tokens, directive).whole().number !== 0n;
}

function valueOf(number: bigint | boolean, unsigned = false): Value {
  if (typeof number === 'boolean') return { number: BigInt(number), unsigned: false };
  return { number: unsigned ? BigInt.asUintN(64, number) : BigInt.asIntN(64, number), unsigned };
}

/** `live` is false in an operand that `&&`, `||` or `?:` skips, where dividing by zero is no error. */
class ConditionParser {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly directive: Token,
  ) {}

  whole(): Value {
    const value = this.conditional(true);
    if (this.index < this.tokens.length) throw this.expected('an operator');
    return value;
  }

  private conditional(live: boolean): Value {
    const condition = this.binary(0, live);
    if (!this.accept('?')) return condition;
    const holds = condition.number !== 0n;
    const whenTrue = this.nested(() => this.conditional(live && holds));
    if (!this.accept(':')) throw this.expected("':'");
    const whenFalse = this.nested(() => this.conditional(live && !holds));
    return valueOf((holds ? whenTrue : whenFalse).number, whenTrue.unsigned || whenFalse.unsigned);
  }

  private binary(lowest: number, live: boolean): Value {
    let left = this.nested(() => this.unary(live));
    for (;;) {
      const operator = this.tokens.at(this.index);
      const precedence = operator && PRECEDENCE.get(operator.text);
      if (!operator || precedence === undefined || precedence < lowest) return left;
      this.index++;
      const isSkipped = operator.text === (left.number === 0n ? '&&' : '||');
      const right = this.binary(precedence + 1, live && !isSkipped);
      if (live && right.number === 0n && (operator.text === '/' || operator.text === '%')) {
        throw new CompileError(`division by zero in #${this.directive.text}`, operator.at);
      }
      left = apply(operator.text, left, right);
    }
  }

  private unary(live: boolean): Value {
    const token = this.tokens.at(this.index);
    if (token?.kind === 'punct' && ['+', '-', '~', '!'].includes(token.text)) {
      this.index++;
      const { number, unsigned } = this.nested(() => this.unary(live));
      return valueOf({ '-': -number, '~': ~number, '!': number === 0n }[token.text] ?? number, unsigned);
    }
    if (this.accept('(')) {
      const value = this.conditional(live);
      if (!this.accept(')')) throw this.expected("')'");
      return value;
    }
    if (!token || !['number', 'char', 'identifier'].includes(token.kind)) throw this.expected('a value');
    this.index++;
    if (token.kind === 'identifier') return valueOf(token.text === 'true');
    return token.kind === 'number' ? integerValue(token) : characterValue(token);
  }

  private nested(parse: () => Value): Value {
    if (++this.depth > MAX_DEPTH) throw new CompileError('this condition is nested too deeply', this.directive.at);
    const value = parse();
    this.depth--;
    return value;
  }

  private accept(text: string): boolean {
    const matches = this.tokens.at(this.index)?.text === text;
    if (matches) this.index++;
    return matches;
  }

  private expected(what: string): CompileError {
    const token = this.tokens.at(this.index);
    const where = token ? `before '${token.text}' in` : 'at the end of';
    return new CompileError(`expected ${what} ${where} #${this.directive.text}`, (token ?? this.directive).at);
  }
}

function apply(operator: string, left: Value, right: Value): Value {
  if (operator === '<<' || operator === '>>') {
    const count = BigInt(Math.max(-64, Math.min(64, Number(right.number))));
    return valueOf(operator === '<<' ? left.number << count : left.number >> count, left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  const [a, b] = [left, right].map(({ number }) => valueOf(number, unsigned).number);
  return valueOf((COMPARISONS[operator] ?? ARITHMETIC[operator])(a, b), unsigned);
}

function integerValue({ text, at }: Token): Value {
  const match = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/.exec(text.toLowerCase().replace(/'/g, ''));
  if (!match) throw new CompileError(`'${text}' isn't an integer, which is all that #if can use`, at);
  const number = BigInt(match[1].replace(/^0(?=\d)/, '0o'));
  return valueOf(number, match[2].includes('u') || number >= 1n << 63n);
}

function characterValue({ text, at }: Token): Value {
  const match = /^(\w*)'(?:\\x([\da-fA-F]+)|\\([0-7]{1,3})|\\(.)|([^\\]))'$/.exec(text);
  if (!match) throw new CompileError(`${text} isn't a single character`, at);
  const [, prefix, hex, octal, escaped, plain] = match;
  const code = hex || octal ? BigInt(hex ? `0x${hex}` : `0o${octal}`) : undefined;
  const number = code ?? BigInt((plain ?? escapedBy(escaped)).charCodeAt(0));
  return valueOf(prefix ? number : BigInt.asIntN(8, number));
}
