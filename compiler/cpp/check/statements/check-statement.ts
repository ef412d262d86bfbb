// Checks one statement of any kind. All loops become one kind of node, and declarations become `declare` statements.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { parseStatement } from '../../parse/statements.js';
import type { Token } from '../../preprocess/token.js';
import { branch, evaluate, loop, variableOf, viewAs } from '../../program/build.js';
import { describeType } from '../../program/describe.js';
import { tentatively } from '../../program/program.js';
import type { BodyContext, Scope, SwitchContext } from '../../program/scope.js';
import { isExpr, type Expr, type Stmt } from '../../program/tree.js';
import { VOID, integerOf } from '../../program/types.js';
import { checkCReturn } from '../c/declarations/functions.js';
import { findBase } from '../classes/completion.js';
import { convertImplicitly } from '../conversions/implicit.js';
import { promote, toBool, toScalar } from '../conversions/standard.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { deduceAuto } from '../deduction/auto.js';
import { requireConstant } from '../evaluate/constants.js';
import { checkExpression, checkOperand } from '../expressions/check-expression.js';
import { computedGoto, declareLocalLabels, labelNamed } from '../gnu/computed-goto.js';
import { copyInit } from '../initialization/initialization.js';
import { checkEach } from '../lookup/names.js';
import { checkCase, withRangesFolded } from './cases.js';
import { checkTry } from './exceptions.js';
import { setResultType } from './function-bodies.js';
import { checkLongChain } from './long-if-chains.js';
import { checkRangeFor } from './range-for.js';

type Syntax<Kind> = Extract<ast.Statement | ast.Label, { kind: Kind }>;

export function checkStatements(scope: Scope, tokens: Token[], at: Location): Stmt[] {
  const body: Stmt[] = [];
  checkEach(scope, tokens, at, parseStatement, (statement) => body.push(...checkStatement(scope, statement)));
  return body;
}

/** A branch or a loop's body, whose braces don't open a second scope. */
export function checkSubstatement(scope: Scope, statement: ast.Statement | undefined): Stmt[] {
  if (!statement) return [];
  return statement.kind === 'block'
    ? checkStatements(scope.child(), statement.body, statement.at)
    : checkStatement(scope.child(), statement);
}

function checkStatement(scope: Scope, statement: ast.Statement): Stmt[] {
  const { at } = statement;
  const context = scope.body as BodyContext;
  switch (statement.kind) {
    case 'block':
      return [{ kind: 'block', body: scope.program.nested(at, () => checkSubstatement(scope, statement)), at }];
    case 'try': {
      const checkBody = (inner: Scope): Stmt[] => checkStatements(inner, statement.body, at);
      return [scope.program.nested(at, () => checkTry(scope, checkBody, statement.handlers))];
    }
    case 'declaration':
      return checkDeclaration(scope, statement.declaration);
    case 'expression':
      return statement.expression ? [{ ...evaluate(checkExpression(scope, statement.expression)), at }] : [];
    case 'if':
    case 'switch':
    case 'for':
    case 'rangeFor':
    case 'do':
      return scope.program.nested(at, () => checkCompound(scope.child(), statement));
    case 'labelled':
      return [
        ...statement.labels.flatMap((label) =>
          label.kind === 'case'
            ? checkCase(scope, label)
            : checkLabel(context, { ...label, label: labelNamed(scope, label.label) }),
        ),
        ...(statement.next ? checkStatement(scope, statement.next) : []),
      ];
    case 'goto': {
      const jump = { ...statement, label: labelNamed(scope, statement.label) };
      context.gotos.push(jump);
      return [jump];
    }
    case 'computedGoto':
      return computedGoto(scope, checkExpression(scope, statement.address), at);
    case 'localLabels':
      declareLocalLabels(scope, statement.labels);
      return [];
    case 'break':
    case 'continue':
      if (scope.isInLoop || (statement.kind === 'break' && scope.enclosingSwitch)) return [statement];
      throw new CompileError(
        `this '${statement.kind}' has no C++ loop around it${context.decl?.marks?.isBlock ? "; to leave a behavior's loop, write 'break' outside the block" : ''}`,
        at,
      );
    case 'return':
      return [(scope.isC ? checkCReturn : checkReturn)(scope, context, statement)];
  }
}

function checkCompound(scope: Scope, statement: Syntax<'if' | 'switch' | 'for' | 'rangeFor' | 'do'>): Stmt[] {
  const { at } = statement;
  const init = 'init' in statement && statement.init ? checkStatement(scope, statement.init) : [];
  const body = [...init, ...checkControl(scope, statement)];
  return body.length === 1 && body[0].kind !== 'declare' ? body : [{ kind: 'block', body, at }];
}

function checkControl(scope: Scope, statement: Syntax<'if' | 'switch' | 'for' | 'rangeFor' | 'do'>): Stmt[] {
  const { at } = statement;
  const inLoop = Object.assign(scope.child(), { isInLoop: true });
  switch (statement.kind) {
    case 'if':
      return checkLongChain(scope, statement, checkSubstatement) ?? checkIf(scope, statement);
    case 'switch': {
      const { setup, value: tested } = checkCondition(scope, statement.condition);
      const value = promote(toScalar(scope, tested, (type) => integerOf(type) !== undefined));
      if (!integerOf(value.type))
        throw new CompileError(`a switch needs an integer or an enum, not '${describeType(value.type)}'`, value.at);
      const labels: SwitchContext = (scope.enclosingSwitch = { type: value.type, seen: new Set(), ranges: [] });
      const body = checkSubstatement(scope, statement.body);
      return [...setup, { kind: 'switch', value: withRangesFolded(value, labels), body, at }];
    }
    case 'for': {
      const { setup, value } = statement.condition
        ? checkCondition(inLoop, statement.condition)
        : { setup: [], value: undefined };
      const step = statement.step && checkExpression(inLoop, statement.step);
      const condition = value && toBool(scope, value);
      return [loop(checkSubstatement(inLoop, statement.body), { setup, condition, step }, at)];
    }
    case 'do': {
      const body = checkSubstatement(inLoop, statement.body);
      const condition = toBool(scope, checkExpression(scope, statement.condition));
      return [loop(body, { condition, testsFirst: false }, at)];
    }
    case 'rangeFor':
      return checkRangeFor(inLoop, statement);
  }
}

function checkCondition(scope: Scope, condition: ast.Condition): { setup: Stmt[]; value: Expr } {
  if (condition.kind !== 'simple') return { setup: [], value: checkExpression(scope, condition) };
  const setup = checkDeclaration(scope, condition);
  const declared = setup.at(0);
  if (declared?.kind !== 'declare') throw new CompileError('a condition can declare only a variable', condition.at);
  return { setup, value: variableOf(declared.variable, condition.at) };
}

function checkIf(scope: Scope, { condition, isConstexpr, then, otherwise, at }: Syntax<'if'>): Stmt[] {
  const { setup, value } = checkCondition(scope, condition);
  const test = toBool(scope, value);
  if (isConstexpr) {
    const taken = requireConstant(scope, test, "the condition of 'if constexpr'").value === 0n ? otherwise : then;
    return [...setup, { kind: 'block', body: checkSubstatement(scope, taken), at }];
  }
  const thenBody = checkSubstatement(scope, then);
  const isChained = otherwise?.kind === 'if';
  const elseBody = isChained ? checkCompound(scope.child(), otherwise) : checkSubstatement(scope, otherwise);
  return [...setup, branch(test, thenBody, elseBody, at)];
}

function checkLabel({ labels }: BodyContext, label: Syntax<'label'>): Stmt {
  if (labels.has(label.label)) throw new CompileError(`the label '${label.label}' is defined twice`, label.at);
  labels.add(label.label);
  return label;
}

function checkReturn(scope: Scope, context: BodyContext, { value, at }: Syntax<'return'>): Stmt {
  const { decl } = context;
  if (!decl || decl.marks?.isBlock)
    throw new CompileError(
      "a behavior's block can't 'return'; put the rest under an if, or move the code to a function in a decl block",
      at,
    );
  const operand = value && checkOperand(scope, value);
  const isVoid = !operand || (isExpr(operand) && operand.type.kind === 'void');
  if (decl.type.result.isDependent)
    setResultType(decl, !operand || isVoid ? VOID : deduceAuto(scope, decl.type.result, copyInit(operand)));
  const { result } = decl.type;
  if (isVoid !== (result.kind === 'void'))
    throw new CompileError(
      isVoid
        ? `'${decl.name}' must return '${describeType(result)}'`
        : `'${decl.name}' returns nothing, so this can't return a value`,
      at,
    );

  const isLocalObject =
    operand?.kind === 'variable' && !operand.variable.isGlobal && operand.variable.type.kind === 'class';
  const statement: Stmt = { kind: 'return', at };
  if (operand && isExpr(operand) && isVoid) statement.value = operand;
  else if (operand) {
    // In C++17, returning a derived local as its base copies it if it can, and doesn't move it.
    const sliced =
      isLocalObject &&
      findBase(operand.type, result, at)?.depth &&
      tentatively(() => convertImplicitly(scope, operand, result));
    const moved =
      sliced ||
      (isLocalObject &&
        result.kind !== 'reference' &&
        tentatively(() => convertImplicitly(scope, viewAs(operand, operand.type, 'xvalue'), result)));
    statement.value = moved || convertImplicitly(scope, operand, result);
  }
  context.returns.push({ statement, local: isLocalObject ? operand.variable : undefined });
  return statement;
}
