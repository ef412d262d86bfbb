// Rewrites a range-for as the loop over `begin` and `end` by which the standard defines it ([stmt.ranged]).
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import { callOf, memberOf, nameOf } from '../../parse/syntax.js';
import { constant, declare, loop, newLocal, variableOf } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import type { Variable } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Stmt } from '../../program/tree.js';
import { AUTO, SIZE, referenceTo, type Type } from '../../program/types.js';
import { callByArguments } from '../calls/calls.js';
import { requireComplete } from '../classes/completion.js';
import { toBool } from '../conversions/standard.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { initializeVariable } from '../declarations/declare-variable.js';
import { checkExpression, checkOperand } from '../expressions/check-expression.js';
import { lengthOf } from '../gnu/variable-array-types.js';
import { copyInit } from '../initialization/initialization.js';
import { lookUpMember } from '../lookup/lookup.js';
import { checkSubstatement } from './check-statement.js';

export function checkRangeFor(
  scope: Scope,
  { variable, range, body, at }: Extract<ast.Statement, { kind: 'rangeFor' }>,
): Stmt[] {
  const statements: Stmt[] = [];
  const hidden = (name: string, type: Type, value: ast.Expression): Variable => {
    const local = newLocal(`__${name}`, type, at);
    initializeVariable(scope, local, copyInit(checkOperand(scope, value)));
    scope.declare(local.name, local);
    statements.push(declare(local));
    return local;
  };
  const [whole, cursor, end] = ['__range', '__cursor', '__end'].map((name) => nameOf(name, range.at));
  const { type } = variableOf(hidden('range', referenceTo(AUTO, true), range), at);
  if (type.kind === 'array') {
    scope.declare('__beginIndex', { kind: 'expression', value: constant(0, SIZE, at) });
    scope.declare('__endIndex', { kind: 'expression', value: lengthOf(scope, type, range.at) });
  }
  const bound = (name: string): ast.Expression => {
    if (type.kind === 'array') {
      return { kind: 'binary', operator: '+', left: whole, right: nameOf(`__${name}Index`, at), at };
    }
    if (type.kind !== 'class') throw new CompileError(`'${describeType(type)}' is not a range to loop over`, range.at);
    const callee = nameOf(name, range.at);
    requireComplete(type, range.at);
    if (['begin', 'end'].some((member) => lookUpMember(type.decl, member, at).length === 0)) {
      scope.declare(`__${name}Call`, {
        kind: 'expression',
        value: callByArguments(scope, callee, [checkOperand(scope, whole)]),
      });
      return nameOf(`__${name}Call`, range.at);
    }
    return callOf(memberOf(whole, callee, at), [], range.at);
  };
  hidden('cursor', AUTO, bound('begin'));
  hidden('end', AUTO, bound('end'));
  const condition = toBool(
    scope,
    checkExpression(scope, { kind: 'binary', operator: '!=', left: cursor, right: end, at }),
  );
  const step = checkExpression(scope, { kind: 'prefix', operator: '++', operand: cursor, at });
  const inner = scope.child();
  const item = checkDeclaration(inner, {
    kind: 'simple',
    specifiers: variable.specifiers,
    declarators: [
      {
        declarator: variable.declarator,
        initializer: { style: 'copy', values: [{ kind: 'prefix', operator: '*', operand: cursor, at }] },
      },
    ],
    at,
  });
  return [
    ...statements,
    loop([...item, ...checkSubstatement(inner, body)], { condition, step, isOverRange: true }, at),
  ];
}
