// Helpers for the stages that rewrite a checked program, compiler/exceptions/ and compiler/floating/. They replace some
// operations with calls into a library header that other models never read.
import type { Location } from '../../source/source-file.js';
import * as build from '../program/build.js';
import type { FunctionDecl, Variable } from '../program/entities.js';
import type { Evaluator } from '../program/program.js';
import type { Scope } from '../program/scope.js';
import type { Expr, Stmt } from '../program/tree.js';
import { applyCall } from './calls/calls.js';
import { convertImplicitly } from './conversions/implicit.js';
import { checkOperand } from './expressions/check-expression.js';

/** What a model can reach. */
export interface Reached {
  functions: Set<FunctionDecl>;
  globals: Set<Variable>;
}

export interface Checker {
  evaluator: Evaluator;
  /** Declares a library header, and gives a scope in which to look for its names. */
  include(header: string): Scope;
  /** Checks all that the model can now reach. */
  reach(): Reached;
}

/** Changes a node in place, since several parts of a tree may hold the same one. */
export function replaceNode<Node extends Expr | Stmt>(node: Node, replacement: Node): void {
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, replacement);
}

export function callInNamespace(library: Scope, namespace: string, name: string, operands: Expr[], at: Location): Expr {
  const parts = [namespace, name].map((text) => ({ text, at, templateArguments: undefined }));
  return applyCall(library, checkOperand(library, { kind: 'name', isGlobal: true, parts, at }), operands, at);
}

/** Replaces a library function's body with a call of the function of the same name in `namespace`. */
export function redirect(library: Scope, namespace: string, decl: FunctionDecl): void {
  const { at, type, definition } = decl;
  if (!definition) return;
  const values = definition.parameters.map((parameter) => build.variableOf(parameter, at));
  const call = callInNamespace(library, namespace, decl.name, values, at);
  const value = type.result.kind === 'void' ? call : convertImplicitly(library, call, type.result);
  decl.definition = { parameters: definition.parameters, body: [{ kind: 'return', value, at }] };
}
