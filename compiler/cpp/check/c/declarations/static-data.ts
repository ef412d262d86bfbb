// C's variables with static storage. Their initializers are constants, so each is initialised before any code that can
// reach it, C++'s constructors included. A variable that nothing reaches is left out.
import { CompileError } from '../../../../source/compile-error.js';
import type * as ast from '../../../parse/ast.js';
import { newLocal } from '../../../program/build.js';
import type { ClassDecl, Variable } from '../../../program/entities.js';
import { roundUp, sizeOf } from '../../../program/layout.js';
import type { Scope } from '../../../program/scope.js';
import type { Expr } from '../../../program/tree.js';
import { arrayOf, newType, qualified, type ClassType, type Type } from '../../../program/types.js';
import { childrenOf, hasSideEffect } from '../../../program/walk.js';
import { requireComplete } from '../../classes/completion.js';
import { constantOfVariable } from '../../evaluate/constants.js';
import { checkInitializer } from './initializers.js';

const isOpenArray = (type: Type | undefined): boolean => type?.kind === 'array' && type.length === undefined;

/** The type with the length that the initializer gives an array, or gives a struct's flexible last member. */
export function storageTypeOf(scope: Scope, type: Type, initializer: ast.Expression | undefined): Type {
  const isFlexible = type.kind === 'class' && isOpenArray(type.decl.fields.at(-1)?.type);
  if (!initializer || !(isFlexible || isOpenArray(type))) return type;
  // Only the shape counts here. What the names lead to is known once all files have been declared.
  const value = checkInitializer(scope.child().unevaluated(), type, initializer, true);
  if (!isFlexible) return value.type;
  const last = value.kind === 'aggregate' ? value.elements.at(-1) : undefined;
  return last && isOpenArray(last.field?.type) ? qualified(withTail(type, last.value.type), type) : type;
}

function withTail({ decl }: ClassType, tail: Type): Type {
  const flexible = decl.fields[decl.fields.length - 1];
  const size = Math.max(decl.size, roundUp(flexible.offset + sizeOf(tail), decl.alignment));
  const longer: ClassDecl = {
    ...decl,
    fields: decl.fields.with(-1, { ...flexible, type: tail }),
    size,
    dataSize: size,
  };
  return (longer.type = newType({ kind: 'class', decl: longer }));
}

/** Completes a tentative definition. An array whose length no declaration has given has one element. */
export function completeTentative(variable: Variable): void {
  const { type, at } = variable;
  if (type.kind === 'array' && isOpenArray(type)) variable.type = arrayOf(type.element, 1);
  requireComplete(variable.type, at);
}

/** `type` is the one that C declares. The variable itself may have the type that C++ declares for it. */
export function initializeStatic(scope: Scope, variable: Variable, type: Type, syntax: ast.Expression): void {
  const value = checkInitializer(scope, type, syntax);
  requireConstantValue(value, variable);
  variable.initializer = value;
  constantOfVariable(scope, variable);
}

/** A compound literal outside a function. */
export function unnamedStatic(type: Type, value: Expr): Variable {
  const variable = { ...newLocal('literal', type, value.at, value), isGlobal: true, isLiteral: true };
  requireConstantValue(value, variable);
  return variable;
}

function requireConstantValue(value: Expr, variable: Variable): void {
  if (!isConstantStep(value))
    throw new CompileError(
      `'${variable.name}' is static, so its value must be a constant; assign it in a function`,
      value.at,
    );
  for (const child of childrenOf(value)) requireConstantValue(child, variable);
}

/** Whether a node may be in a static's initializer. gcc also allows reads of constants, and calls such as `sqrt(2)`. */
function isConstantStep(node: Expr): boolean {
  switch (node.kind) {
    case 'variable':
      return node.variable.isGlobal;
    case 'load':
    case 'copy':
      return node.operand.type.isConst || isPartOfLiteral(node.operand);
    case 'call':
      return node.callee.isConstexpr === true;
    default:
      return !hasSideEffect(node);
  }
}

function isPartOfLiteral(node: Expr): boolean {
  const whole = childrenOf(node).at(0);
  return node.kind === 'string' || node.kind === 'materialize' || (whole !== undefined && isPartOfLiteral(whole));
}
