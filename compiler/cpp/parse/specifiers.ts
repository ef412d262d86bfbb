// Parses the start of a C++ declaration: its attributes, storage class, qualifiers and type, which may define a class.
import { CompileError } from '../../source/compile-error.js';
import { words } from '../preprocess/tables.js';
import type { Access, Attribute, ClassSpecifier, EnumSpecifier, Name, Specifiers, TypeSpecifier } from './ast.js';
import { DependentMember, parseTypeId } from './declarators.js';
import { parseAssignment, parseExpression } from './expressions.js';
import { ATTRIBUTE_INTRODUCERS, BUILTIN_TYPE_WORDS, SPECIFIER_FLAGS, TYPE_INTRODUCERS } from './keywords.js';
import {
  isQualifyingDecltype,
  parseClassifiedName,
  parseName,
  parseTypeOrExpression,
  readName,
  startsName,
} from './names.js';
import type { Parser } from './parser.js';
import { specifiersOf } from './syntax.js';

const ATTRIBUTES_WITH_ARGUMENT = words(
  'aligned alias cleanup constructor destructor mode effect called way_out role unsupported',
);

export function startsType(parser: Parser): boolean {
  if (parser.is('__extension__')) return parser.lookAhead(() => startsType(parser), 1);
  const { kind, text } = parser.token;
  if (kind !== 'identifier' && text !== '::') return false;
  if (startsName(parser)) return parser.lookAhead(() => readsAsTypeName(parser));
  return [BUILTIN_TYPE_WORDS, SPECIFIER_FLAGS, TYPE_INTRODUCERS, ATTRIBUTE_INTRODUCERS].some((set) => set.has(text));
}

function readsAsTypeName(parser: Parser): boolean {
  const { kind } = parseClassifiedName(parser);
  // Two names in a row can only be a declaration, whose unknown type the checker then reports.
  return kind === 'type' || kind === 'template' || (kind !== 'value' && parser.isIdentifier());
}

export function startsAttribute(parser: Parser): boolean {
  return ATTRIBUTE_INTRODUCERS.has(parser.token.text) || (parser.is('[') && parser.peek().text === '[');
}

/** attribute: '[[' list(item) ']]' | '__attribute__' '((' list(item) '))' | 'alignas' '(' template-argument ')' */
export function parseAttributes(parser: Parser, attributes: Attribute[] = []): Attribute[] {
  while (startsAttribute(parser)) {
    const at = parser.at;
    if (parser.accept('alignas')) {
      attributes.push({ name: 'aligned', argument: parser.inParentheses(parseTypeOrExpression).value, at });
      continue;
    }
    const [open, close] = parser.accept('__attribute__') || parser.accept('__attribute') ? '()' : '[]';
    parser.expect(open);
    parser.expect(open);
    attributes.push(...parser.list(close, () => parseAttribute(parser)));
    parser.expect(close);
  }
  return attributes;
}

function parseAttribute(parser: Parser): Attribute {
  const at = parser.at;
  let name = parser.next().text;
  if (parser.accept('::')) name = parser.next().text;
  name = name.replace(/^__(.*)__$/, '$1');
  if (name === 'vector_size')
    throw new CompileError(`the attribute '${name}' is not supported; write this in standard C++`, at);
  if (ATTRIBUTES_WITH_ARGUMENT.has(name) && parser.accept('('))
    return { name, argument: parser.list(')', () => parseAssignment(parser))[0], at };
  if (parser.is('(')) parser.skip();
  return { name, at };
}

/** specifiers: (attribute | flag | type-specifier)*. With `mayOmitType`, they may be a constructor's or the like. */
export function parseSpecifiers(parser: Parser, mayOmitType = false): Specifiers {
  const specifiers = specifiersOf(undefined, parser.at);
  for (;;) {
    parseAttributes(parser, specifiers.attributes);
    const { text } = parser.token;
    if (text === 'explicit' && parser.peek().text === '(') {
      parser.next();
      specifiers.explicitIf = parser.inParentheses(parseAssignment);
    } else if (SPECIFIER_FLAGS.has(text)) {
      specifiers.flags.add(parser.next().text);
    } else if (BUILTIN_TYPE_WORDS.has(text)) {
      specifiers.type ??= { kind: 'builtin', words: [] };
      if (specifiers.type.kind !== 'builtin') throw parser.expected("';'", true);
      specifiers.type.words.push(parser.next().text);
    } else if (specifiers.type || (mayOmitType && startsSpecialFunction(parser))) {
      return specifiers;
    } else {
      specifiers.type = parseTypeSpecifier(parser);
    }
  }
}

/** A constructor, destructor, conversion function or deduction guide: none has a type before its name. */
function startsSpecialFunction(parser: Parser): boolean {
  if (parser.is('~') || parser.is('operator')) return true;
  if (!startsName(parser)) return false;
  const mark = parser.mark();
  const { name, kind } = parseClassifiedName(parser);
  const [last, owner] = [name.parts[name.parts.length - 1].text, name.parts.at(-2)?.text ?? parser.className];
  let isSpecial = last === 'operator' || last.startsWith('~');
  if (parser.is('(') && !['*', '&'].includes(parser.peek().text)) {
    isSpecial ||= last === owner;
    parser.skip();
    isSpecial ||= kind === 'template' && parser.is('->');
  }
  parser.rewind(mark);
  return isSpecial;
}

export function parseTypeSpecifier(parser: Parser): TypeSpecifier {
  if (parser.accept('auto')) return { kind: 'auto', isDecltype: false };
  if (parser.accept('typename')) return parseName(parser, 'type');
  if (parser.is('enum')) return parseEnum(parser);
  if (parser.is('struct') || parser.is('class') || parser.is('union')) return parseClass(parser);
  if (TYPE_INTRODUCERS.has(parser.token.text) && !isQualifyingDecltype(parser)) return parseComputedType(parser);
  if (!startsName(parser)) throw parser.expected('a type');
  const mark = parser.mark();
  const { name, kind } = parseClassifiedName(parser);
  if (kind !== 'unknown' || !parser.is('<')) return name;
  parser.rewind(mark);
  return parseName(parser, 'type');
}

function parseComputedType(parser: Parser): TypeSpecifier {
  const word = parser.next().text;
  return parser.inParentheses((): TypeSpecifier => {
    if (word === '__underlying_type') return { kind: 'underlying', operand: parseTypeId(parser) };
    if (parser.accept('auto')) return { kind: 'auto', isDecltype: true };
    return { kind: 'decltype', operand: parseExpression(parser), dropsReference: word !== 'decltype' };
  });
}

function parseTagName(parser: Parser): Name | undefined {
  return startsName(parser) ? parseName(parser, 'type') : undefined;
}

/** class: ('class' | 'struct' | 'union') name? 'final'? (':' list(('virtual' | access)* name '...'?))? body? */
function parseClass(parser: Parser): ClassSpecifier {
  const { at, text } = parser.next();
  const attributes = parseAttributes(parser);
  if (parser.templateStart === at && startsName(parser)) deferIfNested(parser);
  const name = parseTagName(parser);
  const isFinal = ['{', ':'].includes(parser.peek().text) && parser.accept('final');
  const specifier: ClassSpecifier = {
    kind: 'class',
    isUnion: text === 'union',
    defaultAccess: text === 'class' ? 'private' : 'public',
    name,
    isFinal,
    bases: [],
    attributes,
    at,
  };
  if (parser.accept(':'))
    parser.scoped(() => {
      if (name?.parts.length === 1) parser.pendingNames.push({ name: name.parts[0].text, kind: 'template' });
      do {
        let isVirtual = false;
        let access = specifier.defaultAccess;
        while (/^(public|protected|private|virtual)$/.test(parser.token.text))
          if (parser.accept('virtual')) isVirtual = true;
          else access = parser.next().text as Access;
        specifier.bases.push({ name: parseName(parser, 'type'), isExpansion: parser.accept('...'), isVirtual, access });
      } while (parser.accept(','));
    });
  if (parser.is('{') || specifier.bases.length > 0 || !name) {
    specifier.body = parser.braced();
    parseAttributes(parser, attributes);
  }
  return specifier;
}

/** `template <class T> struct Outer<T>::Inner {…}` is read again for each instance of `Outer`. */
function deferIfNested(parser: Parser): void {
  const mark = parser.mark();
  const { name, isDependent } = readName(parser, 'type');
  if (isDependent && name.parts.length > 1 && ['{', ':', 'final'].includes(parser.token.text))
    throw new DependentMember(name);
  parser.rewind(mark);
}

/** enum: 'enum' ('class' | 'struct')? name? (':' type-id)? ('{' list(identifier ('=' assignment)?) '}')? */
function parseEnum(parser: Parser): EnumSpecifier {
  const { at } = parser.next();
  const isScoped = parser.accept('class') || parser.accept('struct');
  const attributes = parseAttributes(parser);
  if (parser.templateStart === at && startsName(parser)) deferIfNested(parser);
  const specifier: EnumSpecifier = { kind: 'enum', isScoped, name: parseTagName(parser), attributes, at };
  if (parser.accept(':')) specifier.underlying = parseTypeId(parser);
  if (!parser.accept('{')) return specifier;
  specifier.enumerators = parser.scoped(() =>
    parser.list('}', () => {
      const { text: name, at } = parser.identifier();
      parseAttributes(parser);
      const value = parser.accept('=') ? parseAssignment(parser) : undefined;
      parser.pendingNames.push({ name, kind: 'value' });
      return { name, value, at };
    }),
  );
  parseAttributes(parser, attributes);
  return specifier;
}
