// Parses C++'s primary expressions: literals, names, lambdas, folds, and the forms that start with a keyword or a type.
import { CompileError } from '../../source/compile-error.js';
import type { Capture, Expression, Lambda, TypeSpecifier } from './ast.js';
import { parseFunctionLayer, parseFunctionQualifiers, parseTypeId } from './declarators.js';
import {
  attemptBracketedType,
  isBinaryOperator,
  parseAssignment,
  parseDirectInitializer,
  parseExpression,
  parseInitializerClause,
  parseUnary,
} from './expressions.js';
import { BUILTIN_TYPE_WORDS, TRAITS, TYPE_INTRODUCERS } from './keywords.js';
import { parseClassifiedName, parseTypeOrExpression, startsName } from './names.js';
import type { Parser } from './parser.js';
import { parseAttributes, parseTypeSpecifier } from './specifiers.js';
import { emptyDeclarator, functionLayerOf, typeIdOf } from './syntax.js';

const NAMED_CASTS = new Set(['static_cast', 'dynamic_cast', 'const_cast', 'reinterpret_cast']);
const LITERAL_WORDS = new Set(['true', 'false', 'nullptr', '__null']);

/** primary: literal | 'this' | parenthesized | lambda | keyword-form | type direct-initializer | name */
export function parsePrimary(parser: Parser): Expression {
  const { kind, text, at } = parser.token;
  if (kind === 'number' || kind === 'char' || kind === 'string' || LITERAL_WORDS.has(text)) return parseLiteral(parser);
  if (parser.accept('this')) return { kind: 'this', at };
  if (text === '(') return parser.nested(() => parseParenthesized(parser));
  if (text === '[') return parser.nested(() => parseLambda(parser));
  if (BUILTIN_TYPE_WORDS.has(text)) return parseConstruction(parser, { kind: 'builtin', words: [parser.next().text] });
  const special = parseKeywordForm(parser);
  if (special) return special;
  if (startsName(parser)) {
    const { name, kind } = parseClassifiedName(parser);
    if (
      kind === 'unknown' &&
      parser.is('<') &&
      BUILTIN_TYPE_WORDS.has(parser.peek().text) &&
      !['(', '{'].includes(parser.peek(2).text)
    ) {
      const { text, at } = name.parts[name.parts.length - 1];
      throw new CompileError(`'${text}' is not declared as a template; is its header included?`, at);
    }
    const isType = kind === 'type' || kind === 'template';
    return isType || (kind === 'dependent' && parser.is('{')) ? parseConstruction(parser, name) : name;
  }
  if (TYPE_INTRODUCERS.has(text)) return parseConstruction(parser, parseTypeSpecifier(parser));
  throw parser.expected('an expression');
}

export function parseLiteral(parser: Parser): Expression {
  const tokens = [parser.next()];
  while (tokens[0].kind === 'string' && parser.token.kind === 'string') tokens.push(parser.next());
  return { kind: 'literal', tokens, at: tokens[0].at };
}

function parseConstruction(parser: Parser, specifier: TypeSpecifier): Expression {
  const at = parser.peek(-1).at;
  const type = typeIdOf(specifier, at, emptyDeclarator(parser));
  const initializer = parseDirectInitializer(parser);
  if (initializer) return { kind: 'construct', type, initializer, at };
  if (specifier.kind === 'name') return specifier;
  throw parser.expected("'(' after the type");
}

function parseKeywordForm(parser: Parser): Expression | undefined {
  const { text, at } = parser.token;

  if (NAMED_CASTS.has(text)) {
    parser.next();
    parser.expect('<');
    const type = parser.nested(() => parseTypeId(parser));
    parser.closeAngle();
    return { kind: 'cast', style: text, type, operand: parser.inParentheses(parseExpression), at };
  }
  if (TRAITS.has(text)) {
    parser.next();
    parser.expect('(');
    return { kind: 'trait', trait: text, operands: parser.list(')', () => parseTypeOrExpression(parser)), at };
  }
  if (parser.accept('noexcept')) return { kind: 'noexcept', operand: parser.inParentheses(parseExpression), at };
  if (parser.accept('typeid'))
    return { kind: 'typeid', operand: attemptBracketedType(parser) ?? parser.inParentheses(parseExpression), at };
  if (!parser.accept('__builtin_offsetof')) return undefined;
  return parser.inParentheses(() => {
    const type = parseTypeId(parser);
    parser.expect(',');
    return { kind: 'offsetof', type, path: parseAssignment(parser), at };
  });
}

/** parenthesized: '(' (expression | body | '...' operator unary | unary operator '...' (operator unary)?) ')' */
function parseParenthesized(parser: Parser): Expression {
  const { at } = parser.next();
  let result: Expression;
  if (parser.is('{')) {
    result = { kind: 'statements', body: parser.braced(), at };
  } else if (parser.accept('...')) {
    result = { kind: 'fold', operator: parser.next().text, right: parseUnary(parser), at };
  } else {
    const operand = parseExpression(parser);
    result = { kind: 'parentheses', operand, at };
    if (isBinaryOperator(parser.token.text)) {
      const operator = parser.next().text;
      parser.expect('...');
      result = {
        kind: 'fold',
        operator,
        left: operand,
        right: parser.accept(operator) ? parseUnary(parser) : undefined,
        at,
      };
    }
  }
  parser.expect(')');
  return result;
}

/** lambda: '[' ('=' | '&')? list(capture) ']' ('(' list(parameter) ')')? 'mutable'? function-qualifiers body */
function parseLambda(parser: Parser): Lambda {
  const { at } = parser.next();
  let captureDefault: Lambda['captureDefault'];
  if ((parser.is('=') || parser.is('&')) && [',', ']'].includes(parser.peek().text)) {
    captureDefault = parser.next().text === '=' ? '=' : '&';
    parser.accept(',');
  }
  const captures = parser.list(']', () => parseCapture(parser));
  const signature = parser.is('(') ? parseFunctionLayer(parser) : functionLayerOf();
  const isMutable = parser.accept('mutable');
  if (parser.accept('constexpr') || isMutable) parseFunctionQualifiers(parser, signature);
  parseAttributes(parser);
  signature.isConst = !isMutable;
  return {
    kind: 'lambda',
    captureDefault,
    captures,
    signature,
    body: { at: parser.at, statements: parser.braced() },
    at,
  };
}

function parseCapture(parser: Parser): Capture {
  const at = parser.at;
  if (parser.accept('this')) return { name: 'this', byReference: false, at };
  if (parser.accept('*')) return { name: `*${parser.expect('this').text}`, byReference: false, at };
  const byReference = parser.accept('&');
  const name = parser.identifier().text;
  const initializer = parser.accept('=') ? parseInitializerClause(parser) : parseDirectInitializer(parser)?.values[0];
  parser.accept('...');
  return { name, byReference, initializer, at };
}
