// What a model can't do, such as start a process, is declared in the library as a free function without a body:
// `[[sitar::unsupported("the reason; the way out")]] int fork();`. Outside code often names such a function on a path
// that a model never takes, so a call builds, and fails the run only if it is executed. `[[sitar::called("…")]]` gives
// the name for messages, where the function stands for something else, such as a template's constructor.
import type { FunctionLayer } from '../../parse/ast.js';
import { lexAt } from '../../preprocess/lexer.js';
import type { FunctionDecl, FunctionSource } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';

export function whyUnsupported({ name, marks }: FunctionDecl): string {
  return `${marks?.called ?? `${name}()`} isn't supported: ${marks?.unsupported}`;
}

export function failingSource(decl: FunctionDecl, signature: FunctionLayer, scope: Scope): FunctionSource {
  const statements = lexAt(`__kernel_fail("${whyUnsupported(decl)}", __builtin_sitar_site());`, decl.at);
  return { body: { statements, at: decl.at }, signature, scope: scope.frozen() };
}
