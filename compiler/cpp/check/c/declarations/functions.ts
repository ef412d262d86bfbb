// The parts of a function's body that differ in C: how the parameters arrive, and what `return` accepts.
import type { Location } from '../../../../source/source-file.js';
import type * as ast from '../../../parse/ast.js';
import { lexAt } from '../../../preprocess/lexer.js';
import * as build from '../../../program/build.js';
import type { FunctionDecl } from '../../../program/entities.js';
import type { BodyContext, Scope } from '../../../program/scope.js';
import type { Stmt } from '../../../program/tree.js';
import { VOID, plain } from '../../../program/types.js';
import { requireComplete } from '../../classes/completion.js';
import { checkExpression } from '../../expressions/check-expression.js';
import { checkStatements } from '../../statements/check-statement.js';
import type { BodyStart } from '../../statements/function-bodies.js';
import { convertAsIfAssigned, zeroOf } from '../expressions/conversions.js';
import { libraryMeanings } from '../library.js';
import { unitOf } from '../unit.js';
import { resolveParameters } from './resolve-type.js';

/** gcc knows `alloca` without its header, whose macro leaves neither of these names. See <alloca.h>. */
export const isAlloca = (name: string): boolean => name === 'alloca' || name === '__builtin_alloca';
export const ALLOCA_BLOCKS = '__alloca_blocks';

/**
 * A parameter may be passed as another type than it has in the body. An old-style definition takes promoted types, a
 * pointer to a variable-length array is passed without its lengths, and C++ may declare other types. The result's
 * `prologue` converts such parameters.
 */
export function declareCParameters(
  scope: Scope,
  signature: ast.FunctionLayer,
  { type, source }: FunctionDecl,
): BodyStart {
  const resolved = resolveParameters(scope, signature);
  const prologue: Stmt[] = [];
  const parameters = resolved.map(({ variable }, index) => {
    requireComplete(variable.type, variable.at);
    if (plain(variable.type) === type.parameters[index]) return variable;
    const passed = build.newLocal(variable.name, type.parameters[index], variable.at);
    variable.initializer = convertAsIfAssigned(scope, build.variableOf(passed, variable.at), variable.type);
    prologue.push(build.declare(variable));
    return passed;
  });
  prologue.push(...resolved.flatMap(({ lengths }) => lengths));
  if (source?.body.statements.some(({ text }) => isAlloca(text)))
    prologue.push(...declareAllocaBlocks(scope, source.body.at));
  return { parameters, inner: scope, prologue };
}

function declareAllocaBlocks(scope: Scope, at: Location): Stmt[] {
  unitOf(scope).library.declare('__AllocaBlocks');
  const [blocks] = libraryMeanings(scope.program, '__AllocaBlocks');
  scope.declare('__AllocaBlocks', blocks);
  return checkStatements(scope, lexAt(`__AllocaBlocks ${ALLOCA_BLOCKS};`, at), at);
}

/** gcc only warns about a `return` with no value in a function that has a result, and about the reverse. */
export function checkCReturn(
  scope: Scope,
  { decl }: BodyContext,
  { value, at }: ast.Statement & { kind: 'return' },
): Stmt {
  const given = value && checkExpression(scope, value);
  const result = decl?.type.result ?? VOID;
  if (result.kind === 'void') return { kind: 'return', value: given && build.convert(given, VOID), at };
  return { kind: 'return', value: given ? convertAsIfAssigned(scope, given, result) : zeroOf(result, at), at };
}
