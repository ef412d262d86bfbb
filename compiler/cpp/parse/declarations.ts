// Parses C++'s declarations. Bodies of functions, classes and namespaces are kept as tokens.
import { CompileError } from '../../source/compile-error.js';
import type { Token } from '../preprocess/token.js';
import { parseAssemblyDeclaration, startsAssembly } from './assembly.js';
import type * as ast from './ast.js';
import { DependentMember, parseDeclarator, parseTypeId } from './declarators.js';
import { parseAssignment, parseConditional, parseDirectInitializer, parseInitializerClause } from './expressions.js';
import { parseName, parseTypeOrExpression } from './names.js';
import type { Parser } from './parser.js';
import { parseAttributes, parseSpecifiers } from './specifiers.js';
import { emptyDeclarator } from './syntax.js';

/** declaration: template | namespace | using | linkage | static-assert | access ':' | specifiers init-declarators */
export function parseDeclaration(parser: Parser): ast.Declaration {
  parser.accept('__extension__');
  const at = parser.at;
  if (parser.token.kind === 'pragma') return { kind: 'pragmaPack', text: parser.next().text, at };
  if (parser.accept(';')) return { kind: 'empty', at };
  if (parser.is('public') || parser.is('protected') || parser.is('private')) {
    const access = parser.next().text as ast.Access;
    parser.expect(':');
    return { kind: 'access', access, at };
  }
  if (parser.is('extern') && parser.peek().text === 'template') {
    skipDeclaration(parser);
    return { kind: 'empty', at };
  }
  if (parser.is('template')) return parseTemplate(parser);
  if (parser.is('namespace') || (parser.is('inline') && parser.peek().text === 'namespace'))
    return parseNamespace(parser);
  if (parser.is('using')) return parseUsing(parser);
  if (parser.is('extern') && parser.peek().kind === 'string') return parseLinkage(parser);
  if (parser.is('static_assert')) return parseStaticAssert(parser);
  if (startsAssembly(parser)) return parseAssemblyDeclaration(parser);
  return parseInitDeclarators(parser, parseSpecifiers(parser, true), parseInitDeclarator);
}

/** static-assert: 'static_assert' '(' assignment (',' assignment)? ')' ';' */
export function parseStaticAssert(parser: Parser): ast.Declaration {
  const { at } = parser.next();
  parser.expect('(');
  const [condition, message] = parser.list(')', () => parseAssignment(parser)) as (ast.Expression | undefined)[];
  if (!condition) throw new CompileError('static_assert needs a condition', at);
  parser.expect(';');
  return { kind: 'staticAssert', condition, message, at };
}

/** init-declarators: list(init-declarator) ';', with no ';' after a function's body */
export function parseInitDeclarators(
  parser: Parser,
  specifiers: ast.Specifiers,
  parseOne: typeof parseInitDeclarator,
): ast.SimpleDeclaration {
  const declaration: ast.SimpleDeclaration = { kind: 'simple', specifiers, declarators: [], at: specifiers.at };
  if (parser.accept(';')) return declaration;
  do {
    const declarator = parseOne(parser, specifiers);
    declaration.declarators.push(declarator);
    if (typeof declarator.body === 'object') return declaration;
  } while (parser.accept(','));
  // gcc lets the last member of a C struct go without its semicolon.
  if (!(parser.symbols.isC && parser.className !== undefined && parser.isDone)) parser.expect(';');
  return declaration;
}

/** init-declarator: declarator (function-body | (':' conditional)? initializer?) */
export function parseInitDeclarator(parser: Parser, specifiers: ast.Specifiers): ast.InitDeclarator {
  const isTemplate = parser.templateStart === specifiers.at;
  const declarator = parser.is(':') ? emptyDeclarator(parser) : parseDeclarator(parser, 'named');
  const isFunction = declarator.layers.at(-1)?.kind === 'function';
  if (declarator.name?.parts.length === 1 && !isFunction && !declarator.name.parts[0].templateArguments)
    parser.pendingNames.push({
      name: declarator.name.parts[0].text,
      kind: specifiers.flags.has('typedef') ? 'type' : isTemplate ? 'valueTemplate' : 'value',
    });
  if (isFunction) return { declarator, body: parseFunctionBody(parser) };
  const bitWidth = parser.className !== undefined && parser.accept(':') ? parseConditional(parser) : undefined;
  parseAttributes(parser, declarator.attributes);
  return { declarator, bitWidth, initializer: parseInitializer(parser) };
}

function parseInitializer(parser: Parser): ast.Initializer | undefined {
  if (parser.accept('=')) return { style: 'copy', values: [parseInitializerClause(parser)] };
  return parseDirectInitializer(parser);
}

/** function-body: '=' ('default' | 'delete' | '0') | 'try'? (':' member-initializers)? body handler* */
function parseFunctionBody(parser: Parser): ast.InitDeclarator['body'] {
  while (parser.accept('override') || parser.accept('final'));
  if (parser.accept('=')) {
    if (parser.accept('default')) return 'default';
    if (parser.accept('delete')) return 'delete';
    parser.expect('0');
    return 'pure';
  }
  const hasHandlers = parser.accept('try');
  if (!parser.is('{') && !parser.is(':')) return undefined;
  const memberInitializers = parser.accept(':') ? skipMemberInitializers(parser) : undefined;
  const body: ast.FunctionBody = { at: parser.at, memberInitializers, statements: parser.braced() };
  if (hasHandlers) body.handlers = parseHandlers(parser);
  return body;
}

/** handler: 'catch' '(' (parameter | '...') ')' body */
export function parseHandlers(parser: Parser): ast.Handler[] {
  const handlers: ast.Handler[] = [];
  do {
    const { at } = parser.expect('catch');
    if (!parser.is('(')) throw parser.expected("'('");
    const parameter = parser.bracketed();
    handlers.push({ parameter: parameter[0]?.text === '...' ? undefined : parameter, body: parser.braced(), at });
  } while (parser.is('catch'));
  return handlers;
}

function skipMemberInitializers(parser: Parser): Token[] {
  const start = parser.position;
  while (!parser.isDone && !(parser.is('{') && [')', '}', '...'].includes(parser.peek(-1).text))) parser.skip();
  return parser.tokens.slice(start, parser.position);
}

export interface MemberInitializer {
  name: ast.Name;
  initializer: ast.Initializer;
  isExpansion: boolean;
}

/** member-initializers: list(name direct-initializer '...'?) */
export function parseMemberInitializers(parser: Parser): MemberInitializer[] {
  const list: MemberInitializer[] = [];
  do {
    const name = parseName(parser, 'type');
    const initializer = parseDirectInitializer(parser);
    if (!initializer) throw parser.expected("'(' or '{'");
    list.push({ name, initializer, isExpansion: parser.accept('...') });
  } while (parser.accept(','));
  if (!parser.isDone) throw parser.expected("',' or '{'");
  return list;
}

/** template: 'template' ('<' list(template-parameter) '>')? declaration */
function parseTemplate(parser: Parser): ast.Declaration {
  const { at } = parser.next();
  if (!parser.is('<')) {
    // Only a class's explicit instantiation can do more than the instance's first use would, so the others are skipped.
    const start = parser.mark();
    const isClass = parser.accept('class') || parser.accept('struct');
    const name = isClass ? parser.attempt(() => parseName(parser, 'type')) : undefined;
    if (name && parser.accept(';')) return { kind: 'instantiation', name, at };
    parser.rewind(start);
    skipDeclaration(parser);
    return { kind: 'empty', at };
  }
  const isOutermost = parser.pendingNames.length === 0;
  return parser.scoped(() => {
    const parameters = parseTemplateParameters(parser);
    const start = parser.mark();
    parser.templateStart = parser.at;
    const deferMember = (name: ast.Name): ast.Declaration => {
      parser.rewind(start);
      skipDeclaration(parser);
      return { kind: 'templateMember', name, tokens: parser.tokens.slice(start.position, parser.position), at };
    };
    try {
      return { kind: 'template', parameters, declaration: parser.nested(() => parseDeclaration(parser)), at };
    } catch (error) {
      if (!(error instanceof DependentMember) || !isOutermost) throw error;
      return { kind: 'template', parameters, declaration: deferMember(error.member), at };
    }
  });
}

function skipDeclaration(parser: Parser): void {
  while (!parser.isDone && !parser.accept(';')) {
    const mayEnd = parser.is('{');
    parser.skip();
    if (mayEnd && !parser.is(',') && !parser.is('{') && !parser.is(';')) return;
  }
}

function parseTemplateParameters(parser: Parser): ast.TemplateParameter[] {
  parser.expect('<');
  const parameters: ast.TemplateParameter[] = [];
  if (!parser.is('>')) {
    do parameters.push(parser.nested(() => parseTemplateParameter(parser), true));
    while (parser.accept(','));
  }
  parser.closeAngle();
  return parameters;
}

/** template-parameter: (template-head? ('class' | 'typename') '...'? name? | parameter) ('=' default)? */
function parseTemplateParameter(parser: Parser): ast.TemplateParameter {
  const at = parser.at;
  let parameter: ast.TemplateParameter;
  const isTemplate = parser.accept('template');
  if (isTemplate) parser.scoped(() => parseTemplateParameters(parser));
  const namesValueType = parser.isIdentifier(1) && ['::', '<', '*', '&'].includes(parser.peek(2).text);
  if ((parser.is('class') || parser.is('typename')) && !namesValueType && parser.peek().text !== '::') {
    parser.next();
    const isPack = parser.accept('...');
    const name = parser.isIdentifier() ? parser.next().text : undefined;
    parameter = { kind: isTemplate ? 'template' : 'type', name, isPack, at };
  } else {
    const valueType = parseTypeId(parser, 'optional');
    const { name, isPack } = valueType.declarator;
    parameter = { kind: 'value', name: name?.parts[0].text, isPack, valueType, at };
  }
  if (parser.accept('='))
    parameter.defaultValue = parameter.kind === 'value' ? parseAssignment(parser) : parseTypeOrExpression(parser).value;
  if (parameter.name) parser.pendingNames.push({ name: parameter.name, kind: parameter.kind });
  return parameter;
}

/** namespace: 'inline'? 'namespace' (name? body | identifier '=' name ';') */
function parseNamespace(parser: Parser): ast.Declaration {
  const isInline = parser.accept('inline');
  const { at } = parser.next();
  const names: string[] = [];
  parseAttributes(parser);
  if (parser.isIdentifier()) {
    do names.push(parser.identifier().text);
    while (parser.accept('::'));
  }
  parseAttributes(parser);
  if (names.length !== 1 || !parser.accept('='))
    return { kind: 'namespace', names, isInline, body: parser.braced(), at };
  const target = parseName(parser, 'type');
  parser.expect(';');
  return { kind: 'namespaceAlias', name: names[0], target, at };
}

/** using: 'using' ('namespace' name | identifier '=' type-id | list('typename'? name '...'?)) ';' */
function parseUsing(parser: Parser): ast.Declaration {
  const { at } = parser.next();
  let declaration: ast.Declaration;
  if (parser.accept('namespace')) {
    declaration = { kind: 'usingNamespace', target: parseName(parser, 'type'), at };
  } else if (parser.isIdentifier() && ['=', '[', '__attribute__'].includes(parser.peek().text)) {
    const name = parser.next().text;
    parseAttributes(parser);
    parser.expect('=');
    declaration = { kind: 'alias', name, type: parseTypeId(parser), at };
  } else {
    declaration = { kind: 'using', targets: [], at };
    do {
      parser.accept('typename');
      declaration.targets.push({ name: parseName(parser, 'type'), isExpansion: parser.accept('...') });
    } while (parser.accept(','));
  }
  parser.expect(';');
  return declaration;
}

/** linkage: 'extern' string (body | declaration) */
function parseLinkage(parser: Parser): ast.Declaration {
  const keyword = parser.next();
  const isC = parser.next().text === '"C"';
  const start = parser.position;
  let body: Token[];
  if (parser.is('{')) {
    body = parser.braced();
  } else {
    skipDeclaration(parser);
    body = [keyword, ...parser.tokens.slice(start, parser.position)];
  }
  // Names aren't mangled, so `extern "C++"` is only a pair of braces: a namespace with no path of its own.
  return isC
    ? { kind: 'externC', body, at: keyword.at }
    : { kind: 'namespace', names: [], isInline: true, body, at: keyword.at };
}
