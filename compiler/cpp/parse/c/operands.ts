// The operands of C's binary operators: casts, and unary, postfix and primary expressions. The operators are C++'s.
import type { Association, Expression, TypeId } from '../ast.js';
import { parseAssignment, parseExpression, parseLabelAddress } from '../expressions.js';
import type { Parser } from '../parser.js';
import { parseCTypeName } from './declarators.js';
import { parseCInitializer } from './initializers.js';
import { parseIdentifier, startsCType, wordAt } from './specifiers.js';

const PREFIXES = new Set('+ - ! ~ * & ++ -- __real__ __imag__'.split(' '));
/** Builtins whose operands may be types. */
const TRAITS = new Set(['__builtin_va_arg', '__builtin_types_compatible_p']);

/** unary: prefix unary | ('sizeof' | '_Alignof') (unary | '(' type-name ')') | '(' type-name ')' unary | postfix */
export function parseCUnary(parser: Parser): Expression {
  const [word, { at }] = [wordAt(parser), parser];
  const operand = (): Expression => parser.nested(() => parseCUnary(parser));
  if (word === '&&') return parseLabelAddress(parser);
  if (PREFIXES.has(word)) {
    parser.next();
    return { kind: 'prefix', operator: word, operand: operand(), at };
  }
  if (word === 'sizeof' || word === '_Alignof') {
    parser.next();
    const type = parseBracketedType(parser);
    const measured = type && parser.is('{') ? parseCompoundLiteral(parser, type) : (type ?? operand());
    return { kind: word === 'sizeof' ? 'sizeof' : 'alignof', operand: measured, at };
  }
  const type = parseBracketedType(parser);
  if (!type) return parsePostfix(parser, parsePrimary(parser));
  return parser.is('{')
    ? parseCompoundLiteral(parser, type)
    : { kind: 'cast', style: 'c', type, operand: operand(), at };
}

function parseBracketedType(parser: Parser): TypeId | undefined {
  // `(T*)` can only be a cast, even if `T` isn't declared.
  const isUnknownType = parser.isIdentifier(1) && parser.peek(2).text === '*' && parser.peek(3).text === ')';
  if (!parser.is('(') || !(startsCType(parser, 1) || isUnknownType)) return undefined;
  return inBrackets(parser, () => parseCTypeName(parser));
}

function inBrackets<T>(parser: Parser, parse: () => T): T {
  parser.expect('(');
  const result = parser.nested(parse);
  parser.expect(')');
  return result;
}

function parseCompoundLiteral(parser: Parser, type: TypeId): Expression {
  const values = [parseCInitializer(parser)];
  return parsePostfix(parser, { kind: 'construct', type, initializer: { style: 'braces', values }, at: type.at });
}

function parsePostfix(parser: Parser, primary: Expression): Expression {
  for (let operand = primary, length = 0; ; length++) {
    parser.limitChain(length);
    const { text, at } = parser.token;
    if (parser.accept('(')) {
      const list = parser.list(')', () => parseAssignment(parser));
      operand = { kind: 'call', callee: operand, arguments: list, at: operand.at };
    } else if (parser.accept('[')) {
      operand = { kind: 'index', object: operand, index: parser.nested(() => parseExpression(parser)), at };
      parser.expect(']');
    } else if (parser.accept('.') || parser.accept('->')) {
      const name = parseIdentifier(parser);
      operand = { kind: 'member', object: operand, isArrow: text === '->', name, at: name.at };
    } else if (parser.accept('++') || parser.accept('--')) {
      operand = { kind: 'postfix', operator: text, operand, at };
    } else {
      return operand;
    }
  }
}

function parsePrimary(parser: Parser): Expression {
  const { kind, text, at } = parser.token;
  if (kind === 'number' || kind === 'char' || kind === 'string') {
    const tokens = [parser.next()];
    while (kind === 'string' && parser.token.kind === 'string') tokens.push(parser.next());
    return { kind: 'literal', tokens, at };
  }
  if (text === '(')
    return inBrackets(parser, () =>
      parser.is('{')
        ? { kind: 'statements', body: parser.braced(), at }
        : { kind: 'parentheses', operand: parseExpression(parser), at },
    );
  if (parser.accept('_Generic')) {
    parser.expect('(');
    const subject = parser.nested(() => parseAssignment(parser));
    parser.expect(',');
    return { kind: 'generic', subject, associations: parser.list(')', () => parseAssociation(parser)), at };
  }
  if (TRAITS.has(text)) {
    parser.next();
    parser.expect('(');
    const values = parser.list(')', () => (startsCType(parser) ? parseCTypeName(parser) : parseAssignment(parser)));
    return { kind: 'trait', trait: text, operands: values.map((value) => ({ value, isExpansion: false })), at };
  }
  if (parser.accept('__builtin_offsetof'))
    return inBrackets(parser, () => {
      const type = parseCTypeName(parser);
      parser.expect(',');
      return { kind: 'offsetof', type, path: parsePostfix(parser, parseIdentifier(parser)), at };
    });
  if (!parser.isIdentifier()) throw parser.expected('an expression');
  return parseIdentifier(parser);
}

/** association: (type-name | 'default') ':' assignment */
function parseAssociation(parser: Parser): Association {
  const type = parser.accept('default') ? undefined : parseCTypeName(parser);
  parser.expect(':');
  return { type, value: parseAssignment(parser) };
}
