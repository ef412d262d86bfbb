// Parses names, with their qualifiers and template arguments. The hard part is whether a `<` opens arguments or
// compares.
import { CompileError } from '../../source/compile-error.js';
import type { Name, NamePart, TemplateArgument } from './ast.js';
import { parseConversionType, parseTypeId } from './declarators.js';
import { parseAssignment, parseExpression } from './expressions.js';
import type { NameKind, Parser } from './parser.js';
import { startsType } from './specifiers.js';
import { nameOf } from './syntax.js';

/** Where a name stands decides whether a `<` after it opens template arguments. */
type NameContext = 'expression' | 'member' | 'type' | 'declarator';

export function startsName(parser: Parser): boolean {
  if (parser.is('::')) return !['new', 'delete'].includes(parser.peek().text);
  return parser.isIdentifier() || parser.is('operator') || (parser.is('decltype') && isQualifyingDecltype(parser));
}

export function isQualifyingDecltype(parser: Parser): boolean {
  return parser.lookAhead(() => parser.is('::'), 2);
}

/** Reads a name as an expression would, and says what it is. */
export function parseClassifiedName(parser: Parser): { name: Name; kind: NameKind } {
  const start = parser.position;
  let parsed = parser.parsedNames.get(start);
  if (!parsed) {
    const { name, isDependent } = readName(parser, 'expression');
    parsed = { name, kind: isDependent ? 'dependent' : classify(parser, name), end: parser.mark() };
    parser.parsedNames.set(start, parsed);
  }
  parser.rewind(parsed.end);
  return parsed;
}

export function parseName(parser: Parser, context: NameContext): Name {
  return readName(parser, context).name;
}

/**
 * name: '::'? (part '::')* part, where part: 'template'? (identifier | operator-name) template-arguments?
 * `isDependent` says that the qualifier mentions a name, such as a template parameter, that the checker hasn't seen.
 */
export function readName(parser: Parser, context: NameContext): { name: Name; isDependent: boolean } {
  const start = parser.position;
  const name: Name = { kind: 'name', at: parser.at, isGlobal: parser.accept('::'), parts: [] };
  let isDependent = false;
  for (;;) {
    const saysTemplate = parser.accept('template');
    const part = parsePart(parser);
    name.parts.push(part);
    if (parser.is('<')) {
      if (saysTemplate || context === 'type' || context === 'declarator')
        part.templateArguments = parseTemplateArguments(parser);
      else if (context === 'member') part.templateArguments = guessMemberTemplateArguments(parser, part);
      else if (isDependent) part.templateArguments = guessQualifierArguments(parser);
      else part.templateArguments = parseArgumentsOfName(parser, name);
    }
    if (!parser.is('::') || parser.peek().text === '*') return { name, isDependent };
    isDependent ||= mentionsPendingName(parser, start);
    parser.next();
  }
}

function mentionsPendingName(parser: Parser, start: number): boolean {
  if (parser.pendingNames.length === 0) return false;
  const tokens = parser.tokens.slice(start, parser.position);
  return tokens.some((token) => parser.pendingNames.some(({ name }) => name === token.text));
}

function classify(parser: Parser, name: Name): NameKind {
  if (name.parts.length === 1 && !name.isGlobal) {
    const pending = parser.pendingNames.findLast((entry) => entry.name === name.parts[0].text);
    if (pending) return pending.kind;
  }
  return parser.symbols.classify(name);
}

function parsePart(parser: Parser): NamePart {
  const at = parser.at;
  if (parser.accept('~')) return { text: `~${parser.identifier().text}`, at };
  if (parser.accept('decltype')) return { text: 'decltype', decltype: parser.inParentheses(parseExpression), at };
  if (!parser.accept('operator')) return { text: parser.identifier().text, at };

  if (parser.is('new') || parser.is('delete')) {
    const word = parser.next().text;
    return { text: `operator ${word}${parser.accept('[') ? '[' + parser.expect(']').text : ''}`, at };
  }
  if (parser.accept('(')) return { text: `operator(${parser.expect(')').text}`, at };
  if (parser.accept('[')) return { text: `operator[${parser.expect(']').text}`, at };
  if (parser.token.kind === 'string') {
    // A suffix may be a keyword, as in `operator""if`.
    const suffix = parser.next().text.slice(2) || (parser.is('if') ? parser.next() : parser.identifier()).text;
    return { text: `operator""${suffix}`, at };
  }
  if (parser.token.kind === 'punct' && !parser.is('::')) return { text: `operator${parser.next().text}`, at };
  return { text: 'operator', conversion: parseConversionType(parser), at };
}

function parseArgumentsOfName(parser: Parser, name: Name): TemplateArgument[] | undefined {
  const kind = classify(parser, name);
  if (kind === 'template' || kind === 'valueTemplate') return parseTemplateArguments(parser);
  // A default argument or a member's initializer may use a member template that the class declares further on.
  const mayBeLaterMember = kind === 'unknown' && parser.className !== undefined && name.parts.length === 1;
  return mayBeLaterMember ? guessMemberTemplateArguments(parser, name.parts[0]) : undefined;
}

/** The name that is declared in `A<T>::B<U>::B()` needs no `template` before its `B`. */
function guessQualifierArguments(parser: Parser): TemplateArgument[] | undefined {
  return parser.attempt(() => {
    const list = parseTemplateArguments(parser);
    const isComparison = list.some(({ value }) => value.kind === 'binary');
    return !isComparison && parser.is('::') && !parser.token.spaceBefore ? list : undefined;
  });
}

/** The object's type isn't known here, so `x.f<…>(` counts as a template call if some class has such a member. */
function guessMemberTemplateArguments(parser: Parser, part: NamePart): TemplateArgument[] | undefined {
  return parser.attempt(() => {
    const isMemberTemplate = /^operator\W/.test(part.text) || parser.symbols.mayBeMemberTemplate(part.text);
    const isClassTemplate =
      classify(parser, { kind: 'name', isGlobal: false, parts: [part], at: part.at }) === 'template';
    if (!isMemberTemplate && !isClassTemplate && !part.text.startsWith('~')) return undefined;
    const list = parseTemplateArguments(parser);
    const isComparison = list.some(({ value }) => value.kind === 'binary' && /^(&&|\|\|)$/.test(value.operator));
    return !isComparison && (parser.is('(') || parser.is('::')) ? list : undefined;
  });
}

function parseTemplateArguments(parser: Parser): TemplateArgument[] {
  const open = parser.expect('<');
  const list: TemplateArgument[] = [];
  if (!parser.token.text.startsWith('>')) {
    do list.push(parser.nested(() => parseTypeOrExpression(parser), true));
    while (parser.accept(','));
  }
  if (parser.isDone) throw new CompileError("this '<' is never closed", open.at);
  parser.closeAngle();
  return list;
}

/** template-argument: (type-id | assignment) '...'?, where whatever can be read as a type is one */
export function parseTypeOrExpression(parser: Parser): TemplateArgument {
  const type =
    startsType(parser) &&
    parser.attempt(() => {
      const typeId = parseTypeId(parser);
      return /^(>|,$|\)$|\.\.\.$)/.test(parser.token.text) ? typeId : undefined;
    });
  if (!type) return { value: parseAssignment(parser), isExpansion: parser.accept('...') };
  return { value: type, isExpansion: parser.accept('...') || type.declarator.isPack };
}

export function parseIdentifier(parser: Parser): Name {
  const { text, at } = parser.identifier();
  return nameOf(text, at);
}
