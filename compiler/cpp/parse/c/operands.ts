// The operands of C's binary operators: casts, and unary and primary expressions. The rest is shared with C++.
import { words } from '../../preprocess/tables.js';
import type { Association, Expression, TypeId } from '../ast.js';
import { parseAssignment, parseExpression, parseLabelAddress, parsePostfix } from '../expressions.js';
import { parseIdentifier } from '../names.js';
import type { Parser } from '../parser.js';
import { parseLiteral } from '../primaries.js';
import { parseCTypeName } from './declarators.js';
import { parseCInitializer } from './initializers.js';
import { startsCType, wordAt } from './specifiers.js';

const PREFIXES = words('+ - ! ~ * & ++ -- __real__ __imag__');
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
  return parser.inParentheses(parseCTypeName);
}

function parseCompoundLiteral(parser: Parser, type: TypeId): Expression {
  const values = [parseCInitializer(parser)];
  return parsePostfix(parser, { kind: 'construct', type, initializer: { style: 'braces', values }, at: type.at });
}

function parsePrimary(parser: Parser): Expression {
  const { kind, text, at } = parser.token;
  if (kind === 'number' || kind === 'char' || kind === 'string') return parseLiteral(parser);
  if (text === '(')
    return parser.inParentheses(() =>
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
    return parser.inParentheses(() => {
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
