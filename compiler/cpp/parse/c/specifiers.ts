// The start of a C declaration: its storage class, qualifiers, attributes and type.
import type { Attribute, ClassSpecifier, EnumSpecifier, Specifiers, TypeSpecifier } from '../ast.js';
import { parseConditional, parseExpression } from '../expressions.js';
import { parseIdentifier } from '../names.js';
import type { Parser } from '../parser.js';
import { parseAttributes } from '../specifiers.js';
import { nameOf, specifiersOf } from '../syntax.js';
import { parseCTypeName } from './declarators.js';
import { QUALIFIERS, SPECIFIER_WORDS, STORAGE_WORDS, TYPE_WORDS, usualSpelling } from './keywords.js';

export const wordAt = (parser: Parser): string => usualSpelling(parser.token.text);

export function isTypedefName(parser: Parser, distance = 0): boolean {
  if (!parser.isIdentifier(distance)) return false;
  const { text, at } = parser.peek(distance);
  const pending = parser.pendingNames.findLast(({ name }) => name === text);
  return (pending?.kind ?? parser.symbols.classify(nameOf(text, at))) === 'type';
}

export function startsCType(parser: Parser, distance = 0): boolean {
  return SPECIFIER_WORDS.has(usualSpelling(parser.peek(distance).text)) || isTypedefName(parser, distance);
}

/**
 * `__attribute__((…))`, `[[…]]`, `_Alignas(…)`, and the `asm("name")` that gives a declaration its name for linking.
 */
export function parseCAttributes(parser: Parser, attributes: Attribute[] = []): Attribute[] {
  for (;;) {
    const [word, { at }] = [wordAt(parser), parser];
    if (word === '__attribute__' || (word === '[' && parser.peek().text === '[')) {
      parseAttributes(parser, attributes);
    } else if (word === '_Alignas' || (word === 'asm' && parser.peek().text === '(')) {
      parser.next();
      parser.expect('(');
      const argument = startsCType(parser) ? parseCTypeName(parser) : parser.nested(() => parseConditional(parser));
      attributes.push({ name: word === 'asm' ? 'asm' : 'aligned', argument, at });
      parser.expect(')');
    } else {
      return attributes;
    }
  }
}

/** specifiers: (attribute | storage-class | qualifier | type-specifier)*. Without a type, the type is `int`. */
export function parseCSpecifiers(parser: Parser): Specifiers {
  const specifiers = specifiersOf(undefined, parser.at);
  for (;;) {
    parseCAttributes(parser, specifiers.attributes);
    const word = wordAt(parser);
    const isAtomicType = word === '_Atomic' && parser.peek().text === '(';
    if (STORAGE_WORDS.has(word) || (QUALIFIERS.has(word) && !isAtomicType)) {
      parser.next();
      specifiers.flags.add(word);
    } else if (TYPE_WORDS.has(word)) {
      specifiers.type ??= { kind: 'builtin', words: [] };
      if (specifiers.type.kind !== 'builtin') throw parser.expected("';'", true);
      parser.next();
      specifiers.type.words.push(word === '_Bool' ? 'bool' : word);
    } else {
      const type = specifiers.type ? undefined : parseTypeSpecifier(parser, word);
      if (!type) return { ...specifiers, type: specifiers.type ?? { kind: 'builtin', words: ['int'] } };
      specifiers.type = type;
    }
  }
}

function parseTypeSpecifier(parser: Parser, word: string): TypeSpecifier | undefined {
  if (word === 'struct' || word === 'union') return parseStruct(parser);
  if (word === 'enum') return parseEnum(parser);
  if (parser.accept('__auto_type')) return { kind: 'auto', isDecltype: false };
  if (word === 'typeof' || word === '_Atomic') {
    parser.next();
    const operand = parser.inParentheses(() =>
      startsCType(parser) ? parseCTypeName(parser) : parseExpression(parser),
    );
    return { kind: 'typeof', operand };
  }
  // An unknown name before one of these can only be meant as a type, so the checker can report it as undeclared.
  const isUnknownType =
    parser.isIdentifier() && (parser.isIdentifier(1) || ['*', 'const'].includes(parser.peek().text));
  return isUnknownType || isTypedefName(parser) ? parseIdentifier(parser) : undefined;
}

function parseStruct(parser: Parser): ClassSpecifier {
  const { at, text } = parser.next();
  const attributes = parseCAttributes(parser);
  const name = parser.is('{') ? undefined : parseIdentifier(parser);
  const body = parser.is('{') ? parser.braced() : undefined;
  if (body) parseAttributes(parser, attributes);
  const isUnion = text === 'union';
  return { kind: 'class', isUnion, defaultAccess: 'public', isFinal: false, bases: [], name, body, attributes, at };
}

function parseEnum(parser: Parser): EnumSpecifier {
  const { at } = parser.next();
  const attributes = parseCAttributes(parser);
  const name = parser.is('{') ? undefined : parseIdentifier(parser);
  const specifier: EnumSpecifier = { kind: 'enum', isScoped: false, name, attributes, at };
  if (!parser.accept('{')) return specifier;
  specifier.enumerators = parser.list('}', () => {
    const { text, at } = parser.identifier();
    parseCAttributes(parser);
    const value = parser.accept('=') ? parseConditional(parser) : undefined;
    parser.pendingNames.push({ name: text, kind: 'value' });
    return { name: text, value, at };
  });
  parseAttributes(parser, attributes);
  return specifier;
}
