// Parses expressions, from the comma down to the postfix operators. C shares all but `parseUnary` and braced lists.
import { PRECEDENCE, TIGHTEST, words } from '../preprocess/tables.js';
import type { Expression, Initializer, New, TypeId } from './ast.js';
import { parseCUnary } from './c/operands.js';
import { parseConversionType, parseTypeId } from './declarators.js';
import { parseIdentifier, parseName } from './names.js';
import type { Parser } from './parser.js';
import { parsePrimary } from './primaries.js';
import { startsType } from './specifiers.js';
import { callOf } from './syntax.js';

const LEVELS = new Map([...PRECEDENCE, ['.*', TIGHTEST + 1], ['->*', TIGHTEST + 1]]);
const ASSIGNMENTS = words('= += -= *= /= %= &= |= ^= <<= >>=');
const PREFIXES = words('+ - ! ~ * & ++ --');

export function isBinaryOperator(text: string): boolean {
  return LEVELS.has(text) || ASSIGNMENTS.has(text) || text === ',';
}

/** An operator before `...` belongs to a fold expression. */
function isFolding(parser: Parser): boolean {
  return parser.peek().text === '...';
}

/** expression: assignment (',' assignment)* */
export function parseExpression(parser: Parser): Expression {
  let left = parseAssignment(parser);
  for (let length = 1; parser.is(',') && !isFolding(parser); length++) {
    parser.limitChain(length);
    const { at } = parser.next();
    left = { kind: 'binary', operator: ',', left, right: parseAssignment(parser), at };
  }
  return left;
}

/** assignment: conditional (assignment-operator initializer-clause)? | 'throw' assignment? */
export function parseAssignment(parser: Parser): Expression {
  if (parser.is('throw') && !parser.symbols.isC) {
    const { at } = parser.next();
    return { kind: 'throw', operand: /^[;):,]$/.test(parser.token.text) ? undefined : parseAssignment(parser), at };
  }
  const left = parseConditional(parser);
  const closesTemplate = parser.inTemplateArguments && parser.is('>>=');
  if (!ASSIGNMENTS.has(parser.token.text) || closesTemplate || isFolding(parser)) return left;
  const { text: operator, at } = parser.next();
  return { kind: 'binary', operator, left, right: deeper(parser, parseInitializerClause), at };
}

function deeper(parser: Parser, parse: (parser: Parser) => Expression): Expression {
  return parser.nested(() => parse(parser), parser.inTemplateArguments);
}

/** conditional: binary ('?' expression? ':' assignment)? */
export function parseConditional(parser: Parser): Expression {
  const condition = parseBinary(parser, 0);
  if (!parser.is('?')) return condition;
  const { at } = parser.next();
  const whenTrue = parser.is(':') ? undefined : parser.nested(() => parseExpression(parser));
  parser.expect(':');
  return { kind: 'conditional', condition, whenTrue, whenFalse: deeper(parser, parseAssignment), at };
}

/** binary: unary (operator unary)*, by precedence climbing over the operators of level `lowest` or tighter */
function parseBinary(parser: Parser, lowest: number): Expression {
  let left = parseUnary(parser);
  for (let length = 0; ; length++) {
    parser.limitChain(length);
    const { text: operator, at } = parser.token;
    const level = LEVELS.get(operator);
    if (level === undefined || level < lowest) return left;
    if (parser.inTemplateArguments ? operator === '>' || operator === '>>' : isFolding(parser)) return left;
    parser.next();
    left = { kind: 'binary', operator, left, right: parseBinary(parser, level + 1), at };
  }
}

/** gcc's `&&label`. */
export function parseLabelAddress(parser: Parser): Expression {
  const { at } = parser.next();
  return { kind: 'labelAddress', label: parser.identifier().text, at };
}

/** unary: prefix unary | sizeof | new | '::'? 'delete' '[]'? unary | '(' type-id ')' (unary | braces) | postfix */
export function parseUnary(parser: Parser): Expression {
  if (parser.symbols.isC) return parseCUnary(parser);
  parser.accept('__extension__');
  const { text, at } = parser.token;
  if (text === '&&' && parser.isIdentifier(1)) return parseLabelAddress(parser);
  if (PREFIXES.has(text)) {
    parser.next();
    return { kind: 'prefix', operator: text, operand: deeper(parser, parseUnary), at };
  }
  if (text === 'sizeof' || text === 'alignof' || text === '__alignof__') return parseSizeof(parser);
  const keyword = text === '::' ? parser.peek().text : text;
  if (keyword === 'new') return parseNew(parser);
  if (keyword === 'delete') {
    const isGlobal = parser.accept('::');
    parser.next();
    const isArray = parser.accept('[') && Boolean(parser.expect(']'));
    return { kind: 'delete', isArray, isGlobal, operand: deeper(parser, parseUnary), at };
  }
  const type = attemptBracketedType(parser);
  if (!type) return parsePostfix(parser, parsePrimary(parser));
  if (!parser.is('{')) return { kind: 'cast', style: 'c', type, operand: deeper(parser, parseUnary), at };
  const initializer = parseDirectInitializer(parser) as Initializer;
  return parsePostfix(parser, { kind: 'construct', type, initializer, at });
}

/** `(T)`, where `(T())` is left to be read as a value. */
export function attemptBracketedType(parser: Parser): TypeId | undefined {
  if (!parser.is('(')) return undefined;
  const mark = parser.mark();
  parser.next();
  const type =
    startsType(parser) &&
    parser.attempt(() => {
      const typeId = parser.nested(() => parseTypeId(parser));
      return parser.accept(')') && typeId.declarator.layers.at(-1)?.kind !== 'function' ? typeId : undefined;
    });
  if (!type) parser.rewind(mark);
  return type || undefined;
}

function parseSizeof(parser: Parser): Expression {
  const { text, at } = parser.next();
  if (parser.accept('...')) {
    parser.expect('(');
    const pack = parser.identifier().text;
    parser.expect(')');
    return { kind: 'sizeofPack', pack, at };
  }
  const operand = attemptBracketedType(parser) ?? deeper(parser, parseUnary);
  return { kind: text === 'sizeof' ? 'sizeof' : 'alignof', operand, at };
}

/** new: '::'? 'new' ('(' arguments ')')? (type | '(' type-id ')') ('[' expression? ']')* direct-initializer? */
function parseNew(parser: Parser): New {
  const isGlobal = parser.accept('::');
  const { at } = parser.next();
  let type = attemptBracketedType(parser);
  const placement = !type && parser.accept('(') ? parseArguments(parser) : [];
  type ??= attemptBracketedType(parser) ?? parseConversionType(parser);
  const lengths: (Expression | undefined)[] = [];
  while (parser.accept('[')) {
    lengths.push(parser.is(']') ? undefined : parser.nested(() => parseExpression(parser)));
    parser.expect(']');
  }
  // In `new int[]{1, 2}` the list gives the length.
  const count = lengths[0] && lengths.shift();
  for (const length of lengths.reverse()) type.declarator.layers.push({ kind: 'array', length });
  return { kind: 'new', placement, type, count, initializer: parseDirectInitializer(parser), isGlobal, at };
}

/** postfix: primary ('(' arguments ')' | '[' expression ']' | ('.' | '->') name | '++' | '--')* */
export function parsePostfix(parser: Parser, primary: Expression): Expression {
  const { isC } = parser.symbols;
  for (let operand = primary, length = 0; ; length++) {
    parser.limitChain(length);
    const { text, at } = parser.token;
    if (parser.accept('(')) {
      operand = callOf(
        operand,
        isC ? parser.list(')', () => parseAssignment(parser)) : parseArguments(parser),
        operand.at,
      );
    } else if (parser.accept('[')) {
      const index = parser.nested(() => (!isC && parser.is('{') ? parseBraces(parser) : parseExpression(parser)));
      parser.expect(']');
      operand = { kind: 'index', object: operand, index, at };
    } else if (parser.accept('.') || parser.accept('->')) {
      const name = isC ? parseIdentifier(parser) : parseName(parser, 'member');
      operand = { kind: 'member', object: operand, isArrow: text === '->', name, at: name.at };
    } else if (parser.accept('++') || parser.accept('--')) {
      operand = { kind: 'postfix', operator: text, operand, at };
    } else {
      return operand;
    }
  }
}

export function parseInitializerClause(parser: Parser): Expression {
  return parser.is('{') ? parseBraces(parser) : parseAssignment(parser);
}

/** `(a, b)` or `{a, b}`, if one is here. */
export function parseDirectInitializer(parser: Parser): Initializer | undefined {
  if (parser.accept('(')) return { style: 'parentheses', values: parseArguments(parser) };
  return parser.is('{') ? { style: 'braces', values: [parseBraces(parser)] } : undefined;
}

function parseListItem(parser: Parser): Expression {
  const pattern = parseInitializerClause(parser);
  return parser.accept('...') ? { kind: 'expansion', pattern, at: pattern.at } : pattern;
}

function parseArguments(parser: Parser): Expression[] {
  return parser.list(')', () => parseListItem(parser));
}

/** braces: '{' list((('.' identifier | '[' conditional ']') '=')? initializer-clause '...'?) '}' */
export function parseBraces(parser: Parser): Expression {
  const { at } = parser.expect('{');
  const items = parser.list('}', (): Expression => {
    if (parser.is('[') && parser.afterGroup().text === '=') {
      const { at } = parser.next();
      const index = parseConditional(parser);
      parser.expect(']');
      parser.expect('=');
      return { kind: 'designated', index, value: parseInitializerClause(parser), at };
    }
    const isOldStyle = parser.isIdentifier() && parser.peek().text === ':';
    if (!isOldStyle && !parser.accept('.')) return parseListItem(parser);
    const { text: field, at } = parser.identifier();
    parser.accept(isOldStyle ? ':' : '=');
    return { kind: 'designated', field, value: parseInitializerClause(parser), at };
  });
  return { kind: 'braces', items, at };
}
