// g++ works out a constant initializer as it compiles, where we leave most to the run. In a model that observes the
// floating-point environment the two differ: `constexpr Third third(1.0);` must raise no flag and ignore the mode.
// So there, each constant part of a static or `constexpr` variable's initializer that would use the environment is
// replaced by its value.
import { getOrCreate } from '../../common/get-or-create.js';
import * as build from '../cpp/program/build.js';
import type { Evaluator } from '../cpp/program/program.js';
import { referencesOf } from '../cpp/program/references.js';
import { replaceNode } from '../cpp/check/rewriting.js';
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import { SIZE, UNSIGNED_CHAR, innermostElement, integerOf, isObject, type Type } from '../cpp/program/types.js';
import type { Element, Expr, Stmt } from '../cpp/program/tree.js';
import { childrenOf, expressionsIn, someNode, statementsInside } from '../cpp/program/walk.js';
import { dependsOn, type Environment } from './environment.js';
import { isFloatOperation } from './software-calls.js';

export function precomputeConstants(
  evaluator: Evaluator,
  functions: FunctionDecl[],
  globals: Variable[],
  environment: Environment,
): void {
  if (!environment.readsFlags && !environment.setsRounding) return;
  const users = findUsers(functions, environment);
  const usesEnvironment = (node: Expr): boolean =>
    isFloatOperation(node) || ((node.kind === 'call' || node.kind === 'construct') && users.has(node.callee));
  const precompute = (expr: Expr, isOptional: boolean): void => {
    if (!someNode(expr, usesEnvironment)) return;
    const value = constantFor(evaluator, expr, isOptional);
    if (value) replaceNode(expr, value);
    else for (const child of childrenOf(expr)) precompute(child, isOptional);
  };
  const locals = functions.flatMap(({ definition }) => constexprLocalsIn(definition?.body ?? []));
  for (const { initializer, isConstexpr } of [...globals, ...locals])
    if (initializer) precompute(initializer, !isConstexpr);
}

/** The constexpr functions that use the environment, themselves or through another. */
function findUsers(functions: FunctionDecl[], environment: Environment): Set<FunctionDecl> {
  const users = new Set<FunctionDecl>();
  const callers = new Map<FunctionDecl, FunctionDecl[]>();
  for (const decl of functions) {
    if (!decl.isConstexpr || !decl.definition) continue;
    const hasOperation = expressionsIn(decl.definition.body).some((expr) => someNode(expr, isFloatOperation));
    if (hasOperation || dependsOn(decl, environment)) users.add(decl);
    for (const callee of referencesOf(decl.definition).functions.keys())
      getOrCreate(callers, callee, () => []).push(decl);
  }
  for (const user of users) for (const caller of callers.get(user) ?? []) users.add(caller);
  return users;
}

function constexprLocalsIn(body: Stmt[]): Variable[] {
  return body.flatMap((statement) =>
    statement.kind === 'declare' && statement.variable.isConstexpr && !statement.variable.isGlobal
      ? [statement.variable]
      : constexprLocalsIn(statementsInside(statement)),
  );
}

function constantFor(evaluator: Evaluator, expr: Expr, isOptional: boolean): Expr | undefined {
  const { type, at } = expr;
  if (expr.category !== 'prvalue' || !holdsOnlyNumbers(type)) return undefined;
  if (!isObject(type)) {
    const value = evaluator.evaluate(expr, isOptional);
    return value === undefined ? undefined : build.constant(value, type, at);
  }
  const bytes = evaluator.evaluateObject(expr, isOptional);
  if (!bytes) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const elements: Element[] = [];
  for (let offset = 0; offset < bytes.length;) {
    const isWord = offset + SIZE.size <= bytes.length;
    const [value, part] = isWord ? [view.getBigUint64(offset, true), SIZE] : [bytes[offset], UNSIGNED_CHAR];
    elements.push({ offset, value: build.constant(value, part, at) });
    offset += part.size;
  }
  return build.prvalue({ kind: 'aggregate', elements }, type, at);
}

/** An address at compile time means nothing to the run. */
function holdsOnlyNumbers(whole: Type): boolean {
  const type = innermostElement(whole);
  if (type.kind !== 'class') return type.kind === 'float' || integerOf(type) !== undefined;
  const { virtuals, virtualBases, bases, fields } = type.decl;
  return (
    virtuals.length + virtualBases.length === 0 &&
    [...bases.map(({ decl }) => decl), ...fields].every((part) => holdsOnlyNumbers(part.type))
  );
}
