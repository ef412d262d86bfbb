// Parses C++'s declarators: the pointers, references, arrays and parameter lists around a name.
import type { Declarator, FunctionLayer, Layer, Name, Parameter, TypeId } from './ast.js';
import { parseAssignment, parseExpression, parseInitializerClause } from './expressions.js';
import { parseClassifiedName, parseIdentifier, parseName, readName, startsName } from './names.js';
import type { Parser } from './parser.js';
import { parseAttributes, parseSpecifiers, startsAttribute, startsType } from './specifiers.js';
import { emptyDeclarator, functionLayerOf } from './syntax.js';

/** Whether the declarator must, may or must not have a name. */
export type NameRequirement = 'named' | 'optional' | 'abstract';

/** Thrown at the name of a class template's member, as the rest can't be parsed until there is an instance. */
export class DependentMember extends Error {
  constructor(readonly member: Name) {
    super('a member of a class template');
  }
}

/** type-id: specifiers declarator */
export function parseTypeId(parser: Parser, naming: NameRequirement = 'abstract'): TypeId {
  const specifiers = parseSpecifiers(parser);
  return { kind: 'type', specifiers, declarator: parseDeclarator(parser, naming), at: specifiers.at };
}

/** The type after `operator` or `new`, which takes no brackets. */
export function parseConversionType(parser: Parser): TypeId {
  const specifiers = parseSpecifiers(parser);
  const declarator = { ...emptyDeclarator(parser), layers: parsePointers(parser) };
  return { kind: 'type', specifiers, declarator, at: specifiers.at };
}

/** declarator: pointer* '...'? (name | '(' declarator ')' | '[' list(identifier) ']')? suffix* */
export function parseDeclarator(parser: Parser, naming: NameRequirement): Declarator {
  const pointers = parsePointers(parser);
  let declarator = emptyDeclarator(parser);
  declarator.isPack = parser.accept('...');
  if (parser.is('(') && opensInnerDeclarator(parser, naming)) {
    parser.next();
    declarator = parser.nested(() => parseDeclarator(parser, naming));
    parser.expect(')');
  } else if (naming === 'named' && parser.is('[')) {
    parser.next();
    declarator.bindings = parser.list(']', () => parser.identifier());
    for (const { text } of declarator.bindings) parser.pendingNames.push({ name: text, kind: 'value' });
  } else if (naming === 'named' || (naming === 'optional' && parser.isIdentifier())) {
    declarator.at = parser.at;
    declarator.name = parseDeclaredName(parser, naming);
  }
  const suffixes = parseSuffixes(parser, declarator, naming === 'named');
  declarator.layers = [...pointers, ...suffixes.reverse(), ...declarator.layers];
  return declarator;
}

function parseDeclaredName(parser: Parser, naming: NameRequirement): Name {
  if (naming === 'optional') return parseIdentifier(parser);
  const { name, isDependent } = readName(parser, 'declarator');
  if (isDependent) throw new DependentMember(name);
  if (name.parts.length > 1) parser.symbols = parser.symbols.inside(name);
  return name;
}

function opensInnerDeclarator(parser: Parser, naming: NameRequirement): boolean {
  if (naming === 'named' || ['*', '&', '&&'].includes(parser.peek().text)) return true;
  // In `int f(int (x))`, the brackets hold a name unless `x` is a type.
  const isNewName = (): boolean =>
    naming === 'optional' &&
    parser.isIdentifier() &&
    parser.peek().text === ')' &&
    parseClassifiedName(parser).kind === 'unknown';
  return parser.lookAhead(() => parser.accept('(') && (parseMemberPointerOwner(parser) !== undefined || isNewName()));
}

function parseMemberPointerOwner(parser: Parser): Name | undefined {
  if (!startsName(parser) || parser.is('operator') || !['::', '<'].includes(parser.peek().text)) return undefined;
  return parser.attempt(() => {
    const owner = parseName(parser, 'type');
    return parser.accept('::') && parser.is('*') ? owner : undefined;
  });
}

/** pointer: ((name '::')? '*' | '&' | '&&') qualifier* */
function parsePointers(parser: Parser): Layer[] {
  const layers: Layer[] = [];
  for (;;) {
    const memberOf = parseMemberPointerOwner(parser);
    if (parser.accept('*')) {
      layers.push({ kind: 'pointer', ...parseQualifiers(parser), memberOf });
    } else if (parser.is('&') || parser.is('&&')) {
      layers.push({ kind: 'reference', isRvalue: parser.next().text === '&&' });
      parseQualifiers(parser);
    } else {
      return layers;
    }
  }
}

function parseQualifiers(parser: Parser): { isConst: boolean; isVolatile: boolean } {
  const qualifiers = { isConst: false, isVolatile: false };
  for (;;) {
    if (parser.accept('const')) qualifiers.isConst = true;
    else if (parser.accept('volatile')) qualifiers.isVolatile = true;
    else if (!(parser.accept('__restrict') || parser.accept('__restrict__'))) return qualifiers;
  }
}

/** suffix: '[' expression? ']' | '(' list(parameter) ')' function-qualifiers | attribute */
function parseSuffixes(parser: Parser, declarator: Declarator, mayHaveInitializer: boolean): Layer[] {
  const layers: Layer[] = [];
  for (;;) {
    if (startsAttribute(parser)) {
      parseAttributes(parser, declarator.attributes);
    } else if (parser.accept('[')) {
      layers.push({ kind: 'array', length: parser.is(']') ? undefined : parser.nested(() => parseExpression(parser)) });
      parser.expect(']');
    } else if (parser.is('(')) {
      const isAmbiguous = mayHaveInitializer && parser.className === undefined;
      const layer = isAmbiguous ? attemptFunctionLayer(parser) : parseFunctionLayer(parser);
      if (!layer) return layers;
      layers.push(layer);
    } else {
      return layers;
    }
  }
}

/** `T x(…)` declares a function only if the brackets can be read as parameters. */
function attemptFunctionLayer(parser: Parser): FunctionLayer | undefined {
  const { text } = parser.afterGroup();
  if (text === '{' || text === 'const') return parseFunctionLayer(parser);
  return parser.attempt(() => parseFunctionLayer(parser, true));
}

export function parseFunctionLayer(parser: Parser): FunctionLayer;
export function parseFunctionLayer(parser: Parser, isTentative: boolean): FunctionLayer | undefined;
export function parseFunctionLayer(parser: Parser, isTentative = false): FunctionLayer | undefined {
  return parser.scoped(() => {
    const layer = functionLayerOf();
    parser.expect('(');
    if (parser.is('void') && parser.peek().text === ')') parser.next();
    while (!parser.is(')')) {
      if ((layer.isVariadic = parser.accept('...'))) break;
      if (isTentative && !startsType(parser) && !startsAttribute(parser)) return undefined;
      layer.parameters.push(parser.nested(() => parseParameter(parser)));
      if (!parser.is('...') && !parser.accept(',')) break;
    }
    parser.expect(')');
    parseFunctionQualifiers(parser, layer);
    return layer;
  });
}

/** In `bool(N)` and `bool(T::value)`, what is between the brackets is no parameter. */
function startsValue(parser: Parser): boolean {
  if (!startsName(parser) || startsType(parser)) return false;
  const { name, kind } = parser.lookAhead(() => parseClassifiedName(parser));
  return kind === 'value' || kind === 'valueTemplate' || (kind === 'dependent' && name.parts.length > 1);
}

/** parameter: specifiers declarator ('=' initializer-clause)? */
function parseParameter(parser: Parser): Parameter {
  if (startsValue(parser)) throw parser.expected('a type');
  const type = parseTypeId(parser, 'optional');
  const name = type.declarator.name?.parts[0].text;
  if (name) parser.pendingNames.push({ name, kind: 'value' });
  return { type, defaultValue: parser.accept('=') ? parseInitializerClause(parser) : undefined };
}

/** function-qualifiers: qualifier* ('&' | '&&')? ('noexcept' ('(' assignment ')')?)? ('->' type-id)? */
export function parseFunctionQualifiers(parser: Parser, layer: FunctionLayer): void {
  Object.assign(layer, parseQualifiers(parser));
  if (parser.is('&') || parser.is('&&')) layer.refQualifier = parser.next().text === '&' ? '&' : '&&';
  if (parser.accept('noexcept')) {
    layer.noexcept = parser.accept('(') ? parser.list(')', () => parseAssignment(parser))[0] : true;
  } else if (parser.accept('throw')) {
    parser.skip();
    layer.noexcept = true;
  }
  if (parser.accept('->')) layer.trailingResult = parser.nested(() => parseTypeId(parser));
}
