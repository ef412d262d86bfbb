// C leaves open which operand of an assignment is evaluated first. gcc takes the right one, as C++ must, unless that is
// just a call. In `a[i++] = f(x)` it evaluates `x`, then `a[i++]`, and calls `f` last.
import * as build from '../../../program/build.js';
import type { Expr, Stmt } from '../../../program/tree.js';
import { plain, referenceTo } from '../../../program/types.js';
import { childrenOf, someNode } from '../../../program/walk.js';

const isCall = (node: Expr): node is Expr & { kind: 'call' | 'callPointer' } =>
  node.kind === 'call' || node.kind === 'callPointer';

const isLocal = (node: Expr): boolean => node.kind === 'variable' && !node.variable.isGlobal;

/** Whether it matters if this node is evaluated before or after a call: it is a call, or it uses non-local memory. */
function meetsCalls(node: Expr): boolean {
  const touchesMemory = node.kind === 'load' || node.kind === 'update' || node.kind === 'assign';
  return isCall(node) || (touchesMemory && !isLocal(childrenOf(node)[0]));
}

/** Builds an assignment in gcc's order. `assign` builds the plain assignment from a target and a value. */
export function inOrderOfGcc(target: Expr, value: Expr, assign: (target: Expr, value: Expr) => Expr): Expr {
  const isBitField = target.kind === 'field' && target.field.bits !== undefined;
  if (!isCall(value) || isBitField || !someNode(target, meetsCalls)) return assign(target, value);
  const steps: Stmt[] = [];
  const held = (operand: Expr): Expr => {
    const local = build.newLocal('held', plain(operand.type), operand.at, operand);
    steps.push(build.declare(local));
    const named = build.variableOf(local, operand.at);
    return operand.type.kind === 'class'
      ? build.prvalue({ kind: 'copy', operand: named }, local.type, local.at)
      : build.load(named);
  };
  // A constant stays in its place, where the analysis can see a format or a size.
  const isFixed = (operand: Expr): boolean => operand.category !== 'prvalue' || !someNode(operand, meetsCalls);
  const values = value.arguments.toReversed().map((operand) => (isFixed(operand) ? operand : held(operand)));
  const call = { ...value, arguments: values.reverse() };
  const place = build.newLocal('target', referenceTo(target.type), target.at, target);
  return build.sequence([...steps, build.declare(place)], assign(build.variableOf(place, target.at), call), target.at);
}
