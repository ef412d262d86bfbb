// C's declarators: the pointers, arrays and parameter lists around a name.
import type { Attribute, Declarator, FunctionLayer, Layer, Parameter, TypeId } from '../ast.js';
import type { NameRequirement } from '../declarators.js';
import { parseAssignment } from '../expressions.js';
import { parseIdentifier } from '../names.js';
import type { Parser } from '../parser.js';
import { emptyDeclarator, functionLayerOf, typeIdOf } from '../syntax.js';
import { QUALIFIERS } from './keywords.js';
import { isTypedefName, parseCAttributes, parseCSpecifiers, startsCType, wordAt } from './specifiers.js';

/** type-name: specifiers abstract-declarator */
export function parseCTypeName(parser: Parser, naming: NameRequirement = 'abstract'): TypeId {
  const start = parser.position;
  const specifiers = parseCSpecifiers(parser);
  if (parser.position === start) throw parser.expected('a type');
  return { kind: 'type', specifiers, declarator: parseCDeclarator(parser, naming), at: specifiers.at };
}

/** declarator: ('*' qualifiers)* (name | '(' declarator ')')? suffix* */
export function parseCDeclarator(parser: Parser, naming: NameRequirement): Declarator {
  const attributes = parseCAttributes(parser);
  const pointers: Layer[] = [];
  while (parser.accept('*')) pointers.push({ kind: 'pointer', ...parseQualifiers(parser, attributes) });
  let declarator = emptyDeclarator(parser);
  if (parser.is('(') && (naming === 'named' || opensInnerDeclarator(parser))) {
    parser.next();
    declarator = parser.nested(() => parseCDeclarator(parser, naming));
    parser.expect(')');
  } else if (naming === 'named' || (naming === 'optional' && parser.isIdentifier())) {
    declarator.name = parseIdentifier(parser);
  }
  const suffixes: Layer[] = [];
  for (parseCAttributes(parser, attributes); parser.is('[') || parser.is('('); parseCAttributes(parser, attributes))
    suffixes.unshift(parser.nested(() => (parser.is('[') ? parseArray(parser) : parseParameters(parser))));
  declarator.layers = [...pointers, ...suffixes, ...declarator.layers];
  declarator.attributes.push(...attributes);
  return declarator;
}

/** Where the name may be left out, a bracket can also open the parameters of a function that has none. */
function opensInnerDeclarator(parser: Parser): boolean {
  return parser.lookAhead(
    () => parser.accept('(') && parseCAttributes(parser) && !parser.is(')') && !startsCType(parser),
  );
}

function parseQualifiers(parser: Parser, attributes: Attribute[]): { isConst: boolean; isVolatile: boolean } {
  const found = new Set<string>();
  for (parseCAttributes(parser, attributes); QUALIFIERS.has(wordAt(parser)); parseCAttributes(parser, attributes)) {
    found.add(wordAt(parser));
    parser.next();
  }
  return { isConst: found.has('const'), isVolatile: found.has('volatile') };
}

/** A parameter's brackets may also hold `static`, qualifiers, or a `*` for a length that isn't named. */
function parseArray(parser: Parser): Layer {
  parser.next();
  while (parser.is('static') || QUALIFIERS.has(wordAt(parser))) parser.next();
  if (parser.is('*') && parser.peek().text === ']') parser.next();
  const length = parser.is(']') ? undefined : parseAssignment(parser);
  parser.expect(']');
  return { kind: 'array', length };
}

function parseParameters(parser: Parser): FunctionLayer {
  parser.next();
  const layer = functionLayerOf();
  const listsNames = parser.isIdentifier() && !isTypedefName(parser) && [',', ')'].includes(parser.peek().text);
  if (listsNames || parser.is(')'))
    return { ...layer, lacksPrototype: true, parameters: parser.list(')', () => parseBareParameter(parser)) };
  parser.scoped(() => {
    do {
      if ((layer.isVariadic = layer.parameters.length > 0 && parser.accept('...'))) break;
      layer.parameters.push(parseParameter(parser));
    } while (parser.accept(','));
  });
  parser.expect(')');
  return layer;
}

/** In an old-style definition, a parameter is an `int` until it is declared as something else. */
function parseBareParameter(parser: Parser): Parameter {
  const { at } = parser;
  const declarator = { ...emptyDeclarator(parser), name: parseIdentifier(parser) };
  return { type: typeIdOf({ kind: 'builtin', words: [] }, at, declarator) };
}

function parseParameter(parser: Parser): Parameter {
  // Nothing but a type can start a parameter, so the checker can say that this one isn't declared.
  if (parser.isIdentifier() && !isTypedefName(parser))
    parser.pendingNames.push({ name: parser.token.text, kind: 'type' });
  const type = parseCTypeName(parser, 'optional');
  const name = type.declarator.name?.parts[0].text;
  if (name) parser.pendingNames.push({ name, kind: 'value' });
  return { type };
}
