// The checker resolves names and types in the parser's syntax, and builds the checked tree of ../program/tree.ts. It
// starts here, with `checkUnit`, and drives the parser: C++ can't be parsed without knowing which names are types, so
// each declaration is checked before the next one is parsed. Declaring is eager, and nearly all else is lazy. A
// function's body, a template's instance and a library class are checked only when something needs them.
//
// Read on in declarations/check-declaration.ts, statements/check-statement.ts and expressions/check-expression.ts,
// which dispatch on the kind of syntax. docs/internals/front-end.md follows a declaration and an expression through.
import type * as ast from '../parse/ast.js';
import { parseDeclaration } from '../parse/declarations.js';
import type { Token } from '../preprocess/token.js';
import type { Namespace } from '../program/entities.js';
import { Program, type Declared } from '../program/program.js';
import { Scope } from '../program/scope.js';
import { checkDeclaration } from './declarations/check-declaration.js';
import { parseEach } from './lookup/names.js';

/** Declares what a translation unit holds. Without a `unit`, the tokens are the library's. */
export function checkUnit(program: Program, tokens: Token[], unit?: string): void {
  if (tokens.length === 0) return;
  noteMemberTemplates(program, tokens);
  program.packing = [0];
  program.isReadingLibrary = unit === undefined;
  try {
    checkNamespaceBody(program.globalScope.seenFrom({ unit, horizon: Infinity }), tokens);
  } finally {
    program.isReadingLibrary = false;
  }
}

/** Every `name(` between a `template <…>` and the next brace or semicolon may be a member template. */
function noteMemberTemplates(program: Program, tokens: Token[]): void {
  let isInHead = false;
  tokens.forEach(({ text }, index) => {
    if (text === 'template' || text === '{' || text === ';') isInHead = text === 'template';
    else if (isInHead && text === '(') program.memberTemplateNames.add(tokens[index - 1].text);
  });
}

export function checkNamespaceBody(scope: Scope, tokens: Token[]): void {
  if (tokens.length === 0) return;
  const { program } = scope;
  parseEach(scope, tokens, tokens[0].at, (parser) => {
    const start = parser.position;
    const declaration = parseDeclaration(parser);
    const key =
      scope.view.unit === undefined ? undefined : sharingKey(scope, declaration, tokens.slice(start, parser.position));
    const seen = key === undefined ? undefined : program.declarationsSeen.get(key);
    if (seen && seen.unit !== scope.view.unit) {
      for (const { scope: home, name, entity } of seen.declared) home.seenFrom(scope.view).declare(name, entity);
      return;
    }
    const declared: Declared[] = [];
    program.recording = key === undefined ? undefined : declared;
    program.recovering(declaration.at, () => checkDeclaration(scope, declaration));
    program.recording = undefined;
    if (key !== undefined) program.declarationsSeen.set(key, { unit: scope.view.unit, declared });
  });
}

/** A key that is equal when two units read one declaration from a header. Undefined if each needs its own copy. */
function sharingKey(scope: Scope, declaration: ast.Declaration, tokens: Token[]): string | undefined {
  if (!['simple', 'template', 'alias'].includes(declaration.kind)) return undefined;
  const inner = declaration.kind === 'template' ? declaration.declaration : declaration;
  if (inner.kind === 'simple' && inner.specifiers.flags.has('static')) {
    const { type, flags } = inner.specifiers;
    const definesType = (type?.kind === 'class' && type.body) || (type?.kind === 'enum' && type.enumerators);
    const isConstant =
      (flags.has('constexpr') || flags.has('const')) &&
      inner.declarators.every(({ declarator }) => declarator.layers.every(({ kind }) => kind === 'array'));
    if (!isConstant || definesType) return undefined;
  }
  const path = (namespace: Namespace | undefined): string =>
    namespace ? `${path(namespace.parent)}::${namespace.name}` : '';
  const brace = tokens.findIndex(({ text }) => text === '{');
  const head = (brace < 0 ? tokens : tokens.slice(0, brace)).map(({ text }) => text).join(' ');
  return `${tokens[0].at.file.path}:${tokens[0].at.offset}:${path(scope.namespace)}:${head}`;
}
