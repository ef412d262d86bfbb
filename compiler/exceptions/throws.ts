// Makes each throw build its object on the heap and raise it, and numbers the types that are thrown.
import * as build from '../cpp/program/build.js';
import { convertImplicitly } from '../cpp/check/conversions/implicit.js';
import { checkBuiltinCall } from '../cpp/check/calls/builtins.js';
import { callInNamespace, replaceNode } from '../cpp/check/rewriting.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import type { Scope } from '../cpp/program/scope.js';
import { NULLPTR, UNSIGNED, plain, pointerTo, withoutReference, type Type } from '../cpp/program/types.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import type { Location } from '../source/source-file.js';

export const callRuntime = (library: Scope, name: string, operands: Expr[], at: Location): Expr =>
  callInNamespace(library, '__unwinding', name, operands, at);

/** The object in an exception, given that it has this type. */
export const objectIn = (library: Scope, exception: Expr, type: Type): Expr =>
  callRuntime(library, 'objectIn', [exception, build.constant(0, pointerTo(type), exception.at)], exception.at);

/** The value of the temporary that a reference was bound to, if it was bound to one. */
function temporaryIn(bound: Expr): Expr | undefined {
  if (bound.kind === 'materialize') return bound.operand;
  return bound.kind === 'convert' ? temporaryIn(bound.operand) : undefined;
}

export class Throws {
  /** A type's place here is its number. */
  readonly types: Type[] = [];
  readonly numbers = new Map<Expr, number>();

  constructor(private readonly library: Scope) {}

  /** `call` is what the checker made of a throw. Its arguments are the object, and then a message or a site. */
  rewrite(call: ExprOf<'call'>): void {
    const { library, types } = this;
    const { at } = call;
    const [object, second] = call.arguments;
    const type = plain(withoutReference(call.callee.type.parameters[0]));
    if (!types.includes(type)) types.push(type);
    const site = checkBuiltinCall(library, '__builtin_sitar_site', [], at);
    const message = second.type.kind === 'pointer' ? second : build.constant(0, NULLPTR, at);
    const head = [build.constant(0, pointerTo(type), at), build.constant(types.indexOf(type), UNSIGNED, at), site];
    const memory = callRuntime(library, 'allocate', head, at);
    const made = build.newLocal('exception', memory.type, at, memory);
    const exception = build.valueOf(made);
    const value = temporaryIn(object) ?? convertImplicitly(library, object, type);
    const discard = callRuntime(library, 'discard', [exception], at);
    const making = build.sequence(
      [{ kind: 'undo', check: () => discard, value: discard, at }],
      build.initialize(objectIn(library, exception, type), value),
      at,
    );
    const raise = callRuntime(library, 'raise', [exception, message, site], at);
    this.numbers.set(raise, types.indexOf(type));
    replaceNode<Expr>(call, build.sequence([build.declare(made)], build.comma(making, raise), at));
  }

  terminate(): FunctionDecl {
    const { at } = this.library.program.globalScope.table.all('__raise')[0] as FunctionDecl;
    return (callRuntime(this.library, 'terminate', [], at) as ExprOf<'call'>).callee;
  }
}
