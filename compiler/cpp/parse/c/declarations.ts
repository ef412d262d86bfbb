// C's declarations and function definitions, old-style ones included, and how a statement is told from a declaration.
import { CompileError } from '../../../source/compile-error.js';
import { parseAssemblyDeclaration, startsAssembly } from '../assembly.js';
import type { Declaration, FunctionLayer, InitDeclarator, SimpleDeclaration, Specifiers } from '../ast.js';
import { parseInitDeclarators, parseStaticAssert } from '../declarations.js';
import { parseConditional } from '../expressions.js';
import type { Parser } from '../parser.js';
import { emptyDeclarator } from '../syntax.js';
import { parseCDeclarator } from './declarators.js';
import { parseCInitializer } from './initializers.js';
import { parseCAttributes, parseCSpecifiers, startsCType } from './specifiers.js';

export function startsCDeclaration(parser: Parser): boolean {
  return (
    parser.token.kind === 'pragma' ||
    parser.is('_Static_assert') ||
    startsCType(parser) ||
    (parser.isIdentifier() && parser.isIdentifier(1))
  );
}

/** declaration: specifiers (init-declarator (',' init-declarator)*)? ';' | specifiers declarator declaration* body */
export function parseCDeclaration(parser: Parser): Declaration {
  const { at } = parser;
  if (parser.token.kind === 'pragma') return { kind: 'pragmaPack', text: parser.next().text, at };
  if (parser.accept(';')) return { kind: 'empty', at };
  if (parser.is('_Static_assert')) return parseStaticAssert(parser);
  if (startsAssembly(parser)) return parseAssemblyDeclaration(parser);
  return parseSimpleDeclaration(parser);
}

function parseSimpleDeclaration(parser: Parser): SimpleDeclaration {
  return parseInitDeclarators(parser, parseCSpecifiers(parser), parseInitDeclarator);
}

function parseInitDeclarator(parser: Parser, { flags }: Specifiers): InitDeclarator {
  const isMember = parser.className !== undefined;
  const declarator = isMember && parser.is(':') ? emptyDeclarator(parser) : parseCDeclarator(parser, 'named');
  if (isMember) {
    const bitWidth = parser.accept(':') ? parseConditional(parser) : undefined;
    parseCAttributes(parser, declarator.attributes);
    return { declarator, bitWidth };
  }
  const name = declarator.name?.parts[0].text ?? '';
  parser.pendingNames.push({ name, kind: flags.has('typedef') ? 'type' : 'value' });
  if (parser.accept('=')) return { declarator, initializer: { style: 'copy', values: [parseCInitializer(parser)] } };
  const signature = declarator.layers.at(-1);
  if (signature?.kind !== 'function') return { declarator };
  if (signature.lacksPrototype && signature.parameters.length > 0) parseParameterDeclarations(parser, signature);
  return parser.is('{') ? { declarator, body: { at: parser.at, statements: parser.braced() } } : { declarator };
}

/** What stands between the names and the body in `f(a, b) char *a; long b; {…}`. */
function parseParameterDeclarations(parser: Parser, { parameters }: FunctionLayer): void {
  while (startsCType(parser)) {
    const { specifiers, declarators } = parseSimpleDeclaration(parser);
    for (const { declarator } of declarators) {
      const name = declarator.name?.parts[0].text;
      const parameter = parameters.find(({ type }) => type.declarator.name?.parts[0].text === name);
      if (!parameter) throw new CompileError(`'${name}' is not among the function's parameters`, declarator.at);
      parameter.type = { kind: 'type', specifiers, declarator, at: specifiers.at };
    }
  }
}
