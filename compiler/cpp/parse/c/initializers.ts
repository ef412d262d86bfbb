// C's initializers, whose items may be designated in any order and to any depth.
import type { Designator, Expression } from '../ast.js';
import { parseAssignment, parseConditional } from '../expressions.js';
import type { Parser } from '../parser.js';

/** initializer: assignment | '{' (designator* '='? initializer ','?)* '}' */
export function parseCInitializer(parser: Parser): Expression {
  if (!parser.is('{')) return parseAssignment(parser);
  const { at } = parser.next();
  return { kind: 'braces', items: parser.list('}', () => parseItem(parser)), at };
}

function parseItem(parser: Parser): Expression {
  const { at } = parser;
  const path: Designator[] = [];
  // gcc's older form is `name: value`.
  if (parser.isIdentifier() && parser.peek().text === ':') {
    path.push({ field: parser.next().text, at });
    parser.next();
  } else {
    while (parser.is('.') || parser.is('[')) path.push(parseDesignator(parser));
    if (path.length > 0) parser.accept('=');
  }
  const value = parseCInitializer(parser);
  return path.length > 0 ? { kind: 'designation', path, value, at } : value;
}

/** designator: '.' name | '[' constant ('...' constant)? ']' */
function parseDesignator(parser: Parser): Designator {
  const { text, at } = parser.next();
  if (text === '.') return { field: parser.identifier().text, at };
  const first = parseConditional(parser);
  const last = parser.accept('...') ? parseConditional(parser) : undefined;
  parser.expect(']');
  return { first, last, at };
}
