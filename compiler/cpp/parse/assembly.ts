// Inline assembly, which can't be run. Without instructions it only holds g++'s optimizer back, and changes no result.
import { CompileError } from '../../source/compile-error.js';
import type { Declaration, Name, Statement } from './ast.js';
import type { Parser } from './parser.js';

export const startsAssembly = (parser: Parser): boolean => /^(asm|__asm__|__asm)$/.test(parser.token.text);

/** In a function it becomes a call that fails the run, since portable code often has it on a path that isn't taken. */
export function parseAssemblyStatement(parser: Parser): Statement {
  const { at } = parser;
  if (!skipAssembly(parser)) return { kind: 'expression', at };
  const parts = [{ text: '__inline_assembly', at, templateArguments: undefined }];
  const callee: Name = { kind: 'name', isGlobal: true, parts, at };
  return { kind: 'expression', expression: { kind: 'call', callee, arguments: [], at }, at };
}

export function parseAssemblyDeclaration(parser: Parser): Declaration {
  const { at } = parser;
  if (skipAssembly(parser)) throw new CompileError('assembly outside a function is not supported; write it in C++', at);
  return { kind: 'empty', at };
}

/** `asm qualifiers ( strings : operands ) ;` Says whether it has any instructions. */
function skipAssembly(parser: Parser): boolean {
  do parser.next();
  while (parser.token.kind === 'identifier');
  if (!parser.is('(')) parser.expect('(');
  const isEmpty = parser.peek().text === '""' && parser.peek(2).kind !== 'string';
  parser.skip();
  parser.expect(';');
  return !isEmpty;
}
