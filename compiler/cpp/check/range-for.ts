import { CompileError } from '../../source/compile-error.js';
import type * as ast from '../parse/ast.js';
import { constant, declare, newLocal, variableOf } from './build.js';
import { requireComplete } from './classes/completion.js';
import { checkDeclaration } from './declarations.js';
import { initializeVariable } from './declare-variable.js';
import { callByArguments } from './expressions/calls.js';
import { checkExpression, checkOperand } from './expressions/check-expression.js';
import { copyInit } from './expressions/initialization.js';
import { toBool } from './expressions/values.js';
import { nameOf } from './hidden.js';
import { describeType } from './symbols/describe.js';
import type { Variable } from './symbols/entities.js';
import { lookUpMember } from './symbols/lookup.js';
import type { Scope } from './symbols/scope.js';
import { AUTO, SIZE, referenceTo, type Type } from './symbols/types.js';
import type { Stmt } from './tree.js';
import { checkSubstatement } from './statements.js';
import { lengthOf } from './varying-types.js';

export function checkRangeFor(
  scope: Scope,
  { variable, range, body, at }: Extract<ast.Statement, { kind: 'rangeFor' }>,
): Stmt[] {
  const statements: Stmt[] = [];
  const hidden = (name: string, type: Type, value: ast.Expression): Variable => {
    const local = newLocal(name, type, at);
    initializeVariable(scope, local, copyInit(checkOperand(scope, value)));
    scope.declare(`__${name}`, local);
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
    return {
      kind: 'call',
      callee: { kind: 'member', object: whole, isArrow: false, name: callee, at },
      arguments: [],
      at: range.at,
    };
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
    {
      kind: 'loop',
      setup: [],
      condition,
      testsFirst: true,
      step,
      body: [...item, ...checkSubstatement(inner, body)],
      at,
    },
  ];
}
