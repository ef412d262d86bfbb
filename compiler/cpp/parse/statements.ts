// Parses the statements of C and C++. A block's contents are kept as tokens.
import { parseAssemblyStatement, startsAssembly } from './assembly.js';
import type { Condition, Declaration, Declarator, Label, Statement } from './ast.js';
import { parseCDeclaration, startsCDeclaration } from './c/declarations.js';
import { parseDeclaration, parseInitDeclarator, parseHandlers } from './declarations.js';
import { parseDeclarator, parseTypeId } from './declarators.js';
import { parseBraces, parseConditional, parseExpression } from './expressions.js';
import type { Parser } from './parser.js';
import { parseAttributes, parseSpecifiers, startsType } from './specifiers.js';

const DECLARATION_WORDS = new Set(['using', 'static_assert', 'namespace']);

export function parseStatement(parser: Parser): Statement {
  return parser.nested(() => parser.scoped(() => parseAnyStatement(parser)));
}

function parseAnyStatement(parser: Parser): Statement {
  if (parser.is('[')) parseAttributes(parser);
  const { text, at } = parser.token;
  switch (text) {
    case '{':
      return { kind: 'block', body: parser.braced(), at };
    case '__label__':
      parser.next();
      return { kind: 'localLabels', labels: parser.list(';', () => parser.identifier().text), at };
    case 'try':
      if (parser.symbols.isC) break;
      parser.next();
      return { kind: 'try', body: parser.braced(), handlers: parseHandlers(parser), at };
    case 'if':
      return parseIf(parser);
    case 'switch':
      parser.next();
      return { kind: 'switch', ...parseHeader(parser), body: parseStatement(parser), at };
    case 'while':
      parser.next();
      return { kind: 'for', ...parseHeader(parser), body: parseStatement(parser), at };
    case 'do':
      return parseDo(parser);
    case 'for':
      return parseFor(parser);
    case 'break':
    case 'continue':
      parser.next();
      return terminated(parser, { kind: text, at });
    case 'goto':
      parser.next();
      if (parser.accept('*')) return terminated(parser, { kind: 'computedGoto', address: parseExpression(parser), at });
      return terminated(parser, { kind: 'goto', label: parser.identifier().text, at });
    case 'return': {
      parser.next();
      const value = parser.is(';') ? undefined : parser.is('{') ? parseBraces(parser) : parseExpression(parser);
      return terminated(parser, { kind: 'return', value, at });
    }
  }
  return startsLabel(parser) ? parseLabelled(parser) : parseSimpleStatement(parser);
}

function terminated(parser: Parser, statement: Statement): Statement {
  parser.expect(';');
  return statement;
}

function startsLabel(parser: Parser): boolean {
  return parser.is('case') || parser.is('default') || (parser.isIdentifier() && parser.peek().text === ':');
}

/** A run of labels is read in a loop, since it can be far longer than anything is nested. */
function parseLabelled(parser: Parser): Statement {
  const { at } = parser;
  const labels: Label[] = [];
  while (startsLabel(parser)) {
    labels.push(parseLabel(parser));
    parser.expect(':');
  }
  return { kind: 'labelled', labels, next: parser.isDone ? undefined : parseStatement(parser), at };
}

function parseLabel(parser: Parser): Label {
  const { text, at } = parser.next();
  if (text === 'default') return { kind: 'case', at };
  if (text !== 'case') return { kind: 'label', label: text, at };
  const value = parseConditional(parser);
  return { kind: 'case', value, last: parser.accept('...') ? parseConditional(parser) : undefined, at };
}

/** simple-statement: declaration | expression? ';' | asm */
function parseSimpleStatement(parser: Parser): Statement {
  const at = parser.at;
  if (parser.is('__attribute__') && parser.attempt(() => (parseAttributes(parser) && parser.accept(';')) || undefined))
    return { kind: 'expression', at };
  if (parser.accept(';')) return { kind: 'expression', at };
  if (startsAssembly(parser)) return parseAssemblyStatement(parser);
  const declaration = parser.symbols.isC
    ? startsCDeclaration(parser) && parseCDeclaration(parser)
    : attemptDeclaration(parser);
  if (declaration) return { kind: 'declaration', declaration, at };
  return terminated(parser, { kind: 'expression', expression: parseExpression(parser), at });
}

function attemptDeclaration(parser: Parser): Declaration | false | undefined {
  const form =
    parser.token.kind === 'pragma' || DECLARATION_WORDS.has(parser.token.text) ? 'declaration' : leadingForm(parser);
  if (form !== 'either') return form === 'declaration' && parseDeclaration(parser);
  return parser.attempt(() => {
    const declaration = parseDeclaration(parser);
    return declaresPlainNames(declaration) ? declaration : undefined;
  });
}

/** A block can't declare `n::f` or `f<int>`, so `T(n::f());` makes a temporary. */
function declaresPlainNames(declaration: Declaration): boolean {
  return (declaration.kind === 'simple' ? declaration.declarators : []).every(
    ({ declarator: { name } }) =>
      !name || (!name.isGlobal && name.parts.length === 1 && !name.parts[0].templateArguments),
  );
}

/** `T(x)…` is a declaration if it can be read as one. */
function leadingForm(parser: Parser): 'declaration' | 'expression' | 'either' {
  if (!startsType(parser)) return 'expression';
  const { text } = parser.lookAhead(() => parseSpecifiers(parser) && parser.token);
  return text === '(' ? 'either' : text === '{' ? 'expression' : 'declaration';
}

/** condition: specifiers init-declarator | expression */
function parseCondition(parser: Parser): Condition {
  if (parser.symbols.isC) return parseExpression(parser);
  const declaration = (): Condition => {
    const specifiers = parseSpecifiers(parser);
    return { kind: 'simple', specifiers, declarators: [parseInitDeclarator(parser, specifiers)], at: specifiers.at };
  };
  // `void (*f)() = next` declares, and `int(x) == 3` doesn't.
  const readDeclarator = (): Declarator => parseSpecifiers(parser) && parseDeclarator(parser, 'named');
  const hasInitializer = (): boolean => parser.lookAhead(() => !!parser.attempt(readDeclarator) && parser.is('='));
  const form = leadingForm(parser);
  return form === 'declaration' || (form === 'either' && hasInitializer()) ? declaration() : parseExpression(parser);
}

/** header: '(' simple-statement? condition ')' */
function parseHeader(parser: Parser): { init?: Statement; condition: Condition } {
  parser.expect('(');
  const init = !parser.symbols.isC && hasSemicolonBeforeClose(parser) ? parseSimpleStatement(parser) : undefined;
  const condition = parseCondition(parser);
  parser.expect(')');
  return { init, condition };
}

function hasSemicolonBeforeClose(parser: Parser): boolean {
  const mark = parser.mark();
  while (!parser.isDone && !parser.is(')') && !parser.is(';')) parser.skip();
  const found = parser.is(';');
  parser.rewind(mark);
  return found;
}

/** if: 'if' 'constexpr'? header statement ('else' statement)? */
function parseIf(parser: Parser): Statement {
  // An `else if` chain is built in a loop, since it can be far longer than anything is nested.
  const chain: Extract<Statement, { kind: 'if' }>[] = [];
  for (let declares = false; ;) {
    const { at } = parser.next();
    const isConstexpr = !parser.symbols.isC && parser.accept('constexpr');
    const parseBranch = isConstexpr ? deferStatement : parseStatement;
    const statement: (typeof chain)[number] = {
      kind: 'if',
      isConstexpr,
      ...parseHeader(parser),
      then: parseBranch(parser),
      at,
    };
    if (chain.length > 0) chain[chain.length - 1].otherwise = statement;
    chain.push(statement);
    declares ||= statement.init !== undefined || statement.condition.kind === 'simple';
    if (declares) parser.limitChain(chain.length, "'else if's");
    if (!parser.accept('else')) return chain[0];
    if (isConstexpr || !parser.is('if')) {
      statement.otherwise = parseBranch(parser);
      return chain[0];
    }
  }
}

/** Takes a statement as a block of tokens, without asking what any name in it means. */
function deferStatement(parser: Parser): Statement {
  const [start, at] = [parser.position, parser.at];
  skipStatement(parser);
  return { kind: 'block', body: parser.tokens.slice(start, parser.position), at };
}

/** The value of a case may itself hold a `?:`. */
function skipLabel(parser: Parser): void {
  for (let colons = 1; colons > 0 && !parser.isDone; parser.skip())
    colons += Number(parser.is('?')) - Number(parser.is(':'));
}

function skipStatement(parser: Parser): void {
  while (startsLabel(parser) || parser.is('[')) {
    if (!parser.is('[')) skipLabel(parser);
    else if (parser.peek().text === '[') parser.skip();
    else break;
  }
  const { text } = parser.token;
  if (text === '{') return parser.skip();
  if (parser.accept('try')) {
    parser.skip();
    return void parseHandlers(parser);
  }
  if (/^(if|for|while|switch)$/.test(text)) {
    parser.next();
    parser.accept('constexpr');
    parser.skip();
    parser.nested(() => skipStatement(parser));
    if (text === 'if' && parser.accept('else')) parser.nested(() => skipStatement(parser));
    return;
  }
  if (parser.accept('do')) parser.nested(() => skipStatement(parser));
  while (!parser.isDone && !parser.is(';')) parser.skip();
  parser.expect(';');
}

function parseDo(parser: Parser): Statement {
  const { at } = parser.next();
  const body = parseStatement(parser);
  parser.expect('while');
  parser.expect('(');
  const condition = parseExpression(parser);
  parser.expect(')');
  return terminated(parser, { kind: 'do', body, condition, at });
}

/** for: 'for' '(' (simple-statement condition? ';' expression? | parameter ':' (expression | braces)) ')' statement */
function parseFor(parser: Parser): Statement {
  const { at } = parser.next();
  parser.expect('(');
  if (!parser.symbols.isC && !hasSemicolonBeforeClose(parser)) {
    const variable = parseTypeId(parser, 'named');
    parser.expect(':');
    const range = parser.is('{') ? parseBraces(parser) : parseExpression(parser);
    parser.expect(')');
    if (variable.declarator.name)
      parser.pendingNames.push({ name: variable.declarator.name.parts[0].text, kind: 'value' });
    return { kind: 'rangeFor', variable, range, body: parseStatement(parser), at };
  }
  const init = parseSimpleStatement(parser);
  const condition = parser.is(';') ? undefined : parseCondition(parser);
  parser.expect(';');
  const step = parser.is(')') ? undefined : parseExpression(parser);
  parser.expect(')');
  return { kind: 'for', init, condition, step, body: parseStatement(parser), at };
}
