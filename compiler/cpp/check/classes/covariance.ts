// Covariant results: an overrider may return a pointer or reference to a class derived from the overridden function's.
import { CompileError } from '../../../source/compile-error.js';
import * as build from '../../program/build.js';
import { describeFunction } from '../../program/describe.js';
import type { ClassDecl, FunctionDecl } from '../../program/entities.js';
import { primaryBase } from '../../program/layout.js';
import { functionType, plain } from '../../program/types.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { findBase } from './completion.js';

export function checkResult(method: FunctionDecl, virtual: FunctionDecl): void {
  const [own, wanted] = [method.type.result, virtual.type.result];
  const isCovariant =
    own.kind === wanted.kind && 'target' in own && 'target' in wanted && findBase(own.target, wanted.target, method.at);
  if (own !== wanted && !isCovariant)
    throw new CompileError(
      `'${describeFunction(method)}' must return what the function that it overrides does`,
      method.at,
    );
}

/** Whether the overrider's result needs no adjustment for callers of the overridden function. */
export function sharesResult(method: FunctionDecl, virtual: FunctionDecl): boolean {
  const [own, wanted] = [method.type.result, virtual.type.result];
  if (own === wanted || !('target' in own) || !('target' in wanted) || own.target.kind !== 'class') return true;
  const startsWithIt = (decl: ClassDecl): boolean => {
    const primary = primaryBase(decl);
    return decl.type === plain(wanted.target) || (primary?.isVirtual === false && startsWithIt(primary.decl));
  };
  return startsWithIt(own.target.decl);
}

/** The function for the virtual table: the overrider, or a thunk that calls it and adjusts its result. */
export function withResultOf(method: FunctionDecl, virtual: FunctionDecl): FunctionDecl {
  const { owner, at, name, type } = method;
  if (!owner || sharesResult(method, virtual)) return method;
  const [parameters, call] = build.forwardingCall(method, build.thisObject(owner.type, at), at);
  const { result } = virtual.type;
  const value = convertImplicitly(owner.scope, call, result);
  return {
    ...build.writtenFunction(name, functionType({ ...type, result }), parameters, value),
    owner,
    isMethod: true,
  };
}
