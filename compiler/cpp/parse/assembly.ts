// Inline assembly, which we can't run. A statement without instructions only restrains g++'s optimizer, and is ignored.
import { CompileError } from '../../source/compile-error.js';
import type { Declaration, Statement } from './ast.js';
import type { Parser } from './parser.js';
import { callOf, nameOf } from './syntax.js';

/** These only wait, or order memory for other threads. */
const IDLE_INSTRUCTION = /^(|nop|rep|pause|[lms]fence)$/;

export const startsAssembly = (parser: Parser): boolean => /^(asm|__asm__|__asm)$/.test(parser.token.text);

/** In a function it becomes a call that fails the run, since portable code often has it on a path that isn't taken. */
export function parseAssemblyStatement(parser: Parser): Statement {
  const { at } = parser;
  if (!skipAssembly(parser)) return { kind: 'expression', at };
  const callee = { ...nameOf('__inline_assembly', at), isGlobal: true };
  return { kind: 'expression', expression: callOf(callee, [], at), at };
}

export function parseAssemblyDeclaration(parser: Parser): Declaration {
  const { at } = parser;
  if (skipAssembly(parser)) throw new CompileError('assembly outside a function is not supported; write it in C++', at);
  return { kind: 'empty', at };
}

/**
 * asm: 'asm' qualifier* '(' string* (':' operands)* ')' ';'
 * Returns whether it has any instruction that does something.
 */
function skipAssembly(parser: Parser): boolean {
  do parser.next();
  while (parser.token.kind === 'identifier');
  if (!parser.is('(')) parser.expect('(');
  let text = '';
  for (let ahead = 1; parser.peek(ahead).kind === 'string'; ahead++) text += parser.peek(ahead).text.slice(1, -1);
  parser.skip();
  parser.expect(';');
  const instructions = text.replace(/#.*?(\\n|$)/g, ';');
  return !instructions.split(/;|\\[nt]|\s/).every((word) => IDLE_INSTRUCTION.test(word));
}
