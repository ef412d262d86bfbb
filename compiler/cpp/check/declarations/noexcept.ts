// Whether a function or an expression can throw ([except.spec]). A function's `noexcept` may name members and
// parameters that are complete only later, so it is worked out when it is first asked for.

import { getOrCreate } from '../../../../common/get-or-create.js';
import { isTrivialMember, type FunctionDecl } from '../../program/entities.js';
import { partTypesOf } from '../../program/layout.js';
import { tentatively } from '../../program/program.js';
import type { Expr } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { expressionsIn, someNode } from '../../program/walk.js';
import { constantCondition } from '../evaluate/constants.js';
import { definitionOf } from '../statements/function-bodies.js';
import { declareParameters } from './resolve-type.js';

const answers = new WeakMap<FunctionDecl, boolean>();

/** Whether a function is `noexcept`, by its declaration or, for a destructor or a generated member, by its parts. */
export function isNonThrowing(given: FunctionDecl): boolean {
  const decl = given.original ?? given;
  // While a generated member's body is being built, only that body can ask, so the answer doesn't matter.
  if (decl.generated && decl.isBeingChecked && !decl.noexcept) return true;
  return getOrCreate(answers, decl, () => workOut(decl));
}

function workOut(decl: FunctionDecl): boolean {
  const { noexcept, generated, role, owner, name } = decl;
  if (noexcept) {
    const { condition, signature, scope } = noexcept;
    if (condition === true) return true;
    const { inner } = declareParameters(
      scope,
      signature,
      owner && types.pointerTo(types.objectTypeOf(owner.type, decl.type)),
    );
    return constantCondition(inner, condition, "noexcept's condition");
  }
  if (role === 'destructor' && owner) return partTypesOf(owner).every(isDestroyedWithoutThrowing);
  if (name.startsWith('operator delete') || isTrivialMember(decl)) return true;
  // All that a closure has besides its `operator()` is the conversion to a pointer.
  if (role === 'conversion' && owner?.closure) return true;
  if (decl.isDefaultedLate) return false;
  return generated !== undefined && expressionsIn(tentatively(() => definitionOf(decl))?.body ?? []).every(cannotThrow);
}

function isDestroyedWithoutThrowing(type: types.Type): boolean {
  const element = types.innermostElement(type);
  return element.kind !== 'class' || !element.decl.destructor || isNonThrowing(element.decl.destructor);
}

function mayThrowItself(node: Expr): boolean {
  if (node.category === 'prvalue' && !isDestroyedWithoutThrowing(node.type)) return true;
  switch (node.kind) {
    case 'call':
    case 'construct':
      return !isNonThrowing(node.callee);
    case 'callPointer':
      return !node.signature.isNoexcept;
    case 'destroy':
      return !isDestroyedWithoutThrowing(node.operand.type);
    default:
      return false;
  }
}

/** The answer of the operator `noexcept`. */
export function cannotThrow(value: Expr): boolean {
  return !someNode(value, mayThrowItself);
}

/** The type that a function's name has in an expression. */
export function typeWithNoexcept(decl: FunctionDecl): types.FunctionType {
  return isNonThrowing(decl) ? types.functionType({ ...decl.type, isNoexcept: true }) : decl.type;
}
