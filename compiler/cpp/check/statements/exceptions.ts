// `throw` and `try`, as far as they can be checked without the whole program. A throw is checked as a call that fails
// the run, which is all that a model without a handler needs. compiler/exceptions/ rewrites both for one that has.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { parseTypeId } from '../../parse/declarators.js';
import { lastPart, type Syntax } from '../../parse/syntax.js';
import type { Token } from '../../preprocess/token.js';
import * as build from '../../program/build.js';
import { hasEffect } from '../../program/effects.js';
import type { Variable } from '../../program/entities.js';
import { hasTrait } from '../../program/layout.js';
import { tentatively } from '../../program/program.js';
import type { BodyContext, Scope } from '../../program/scope.js';
import type { Expr, Handler, Stmt } from '../../program/tree.js';
import { decayed, plain, pointerTo, withConst, withoutReference, type Type } from '../../program/types.js';
import { checkBuiltinCall } from '../calls/builtins.js';
import { callByName } from '../calls/calls.js';
import { requireComplete } from '../classes/completion.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { initializeVariable } from '../declarations/declare-variable.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { checkExpression } from '../expressions/check-expression.js';
import { copyInit } from '../initialization/initialization.js';
import { parseEach } from '../lookup/names.js';
import { checkStatements } from './check-statement.js';

const tryBodies = new WeakSet<Scope>();

/**
 * The streams' `try` blocks, which stay plain blocks in most models. Each value checks the handlers and gives the
 * `try`.
 */
export const dormantTries = new WeakMap<Stmt, () => Stmt>();

export function checkThrow(scope: Scope, { operand, at }: Syntax<'throw'>): Expr {
  const site = checkBuiltinCall(scope, '__builtin_sitar_site', [], at);
  if (!operand) return callByName(scope, '__rethrow', [site], at);
  const value = checkExpression(scope, operand);
  const type = plain(decayed(value.type));
  const moved =
    value.kind === 'variable' &&
    endsWithThrow(scope, value.variable) &&
    tentatively(() => convertImplicitly(scope, build.viewAs(value, value.type, 'xvalue'), type));
  return callByName(scope, '__throw_value', [moved || convertImplicitly(scope, value, type), site], at);
}

/** Whether a variable is an object that no handler of this function can see, so that it may be moved from. */
function endsWithThrow(scope: Scope, variable: Variable): boolean {
  const declares = (candidate: Scope): boolean => candidate.own(variable.name).includes(variable);
  const nearest = scope.nearest((candidate) => declares(candidate) || tryBodies.has(candidate));
  return !variable.isGlobal && variable.type.kind === 'class' && nearest !== undefined && declares(nearest);
}

/** With `rethrows`, a handler that reaches its end throws again, as in a constructor's function-try-block. */
export function checkTry(
  scope: Scope,
  checkBody: (inner: Scope) => Stmt[],
  handlers: ast.Handler[],
  rethrows = false,
): Stmt {
  const { at } = handlers[0];
  const body = sealed(scope, at, (inner) => (tryBodies.add(inner), checkBody(inner)));
  const whole = (): Stmt => ({ kind: 'try', body, handlers: checkHandlers(scope, handlers, rethrows), at });
  const owner = scope.body?.decl?.owner;
  if (owner && hasEffect(owner, 'guards_buffer')) {
    const block: Stmt = { kind: 'block', body, at };
    dormantTries.set(block, whole);
    return block;
  }
  scope.program.hasTry = true;
  return whole();
}

function checkHandlers(scope: Scope, handlers: ast.Handler[], rethrows: boolean): Handler[] {
  return handlers.map((handler): Handler => {
    const { parameter, at } = handler;
    if (!parameter && handler !== handlers.at(-1)) throw new CompileError("'catch (...)' must be the last handler", at);
    return sealed(scope, at, (inner) => {
      const { declarations, ...head } = parameter ? declareParameter(inner, parameter, at) : { declarations: [] };
      const ending = rethrows ? [build.evaluate(checkThrow(inner, { kind: 'throw', at }))] : [];
      return { ...head, body: [...declarations, ...checkStatements(inner, handler.body, at), ...ending], at };
    });
  });
}

/** Checks statements that may be left by any jump, but entered only at their top. */
function sealed<Result>(scope: Scope, at: Location, check: (inner: Scope) => Result): Result {
  const { labels, gotos, sealedLabels } = scope.body as BodyContext;
  const [labelCount, gotoCount] = [labels.size, gotos.length];
  const caseCount = scope.enclosingSwitch?.seen.size;
  const result = check(scope.child());
  if (scope.enclosingSwitch?.seen.size !== caseCount)
    throw new CompileError("a 'switch' can't enter a try block or a handler", at);
  for (const label of [...labels].slice(labelCount))
    if (!sealedLabels.has(label)) sealedLabels.set(label, gotos.slice(gotoCount));
  return result;
}

export function refuseJumpsIntoTries({ gotos, sealedLabels }: BodyContext): void {
  const entering = gotos.find((jump) => sealedLabels.get(jump.label)?.includes(jump) === false);
  if (entering) throw new CompileError("a 'goto' can't enter a try block or a handler", entering.at);
}

/**
 * A handler for an object is given its address. One for a pointer is given its value, which may have been converted.
 */
export const isCaughtByValue = ({ kind }: Type): boolean =>
  kind === 'pointer' || kind === 'memberPointer' || kind === 'nullptr';

function declareParameter(
  scope: Scope,
  tokens: Token[],
  at: Location,
): Pick<Handler, 'caught'> & { declarations: Stmt[] } {
  const parameters: ast.TypeId[] = [];
  parseEach(scope, tokens, at, (parser) => parameters.push(parseTypeId(parser, 'optional')));
  if (parameters.length !== 1) throw new CompileError("a handler takes one parameter, or '...'", at);
  const [parameter] = parameters;
  const { name } = parameter.declarator;
  const written = resolveTypeId(scope, parameter);
  const declared = written.kind === 'reference' ? written : withConst(decayed(written), written.isConst);
  const type = plain(withoutReference(declared));
  requireComplete(type, at);
  const holder = build.newLocal('caught', isCaughtByValue(type) ? type : pointerTo(type), at);
  const object = isCaughtByValue(type) ? build.variableOf(holder, at) : build.dereference(build.valueOf(holder));
  const variable = build.newLocal(name ? lastPart(name).text : 'unnamed', declared, at);
  if (name) scope.declare(variable.name, variable);
  initializeVariable(scope, variable, copyInit(object));
  return { caught: { type, holder }, declarations: [build.declare(variable)] };
}

/** What must be done if an exception leaves the rest of the block. `check` runs only in a model that catches. */
export function undo(at: Location, check: () => Expr): Stmt {
  return { kind: 'undo', check, at };
}

/** Destroys a base or a member that has just been constructed, if the rest of the construction throws. */
export function undoMaking(part: Expr, destroy = (): Expr => build.destroy(part)): Stmt[] {
  const isReference = part.kind === 'field' && part.field.type.kind === 'reference';
  return isReference || hasTrait(part.type, 'hasTrivialDestructor') ? [] : [undo(part.at, destroy)];
}
