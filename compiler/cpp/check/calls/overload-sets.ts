// Chooses among overloads when a function's name is used other than in a call, as in `int (*p)(int) = abs`
// ([over.over]).
import { addressOf, functionOf } from '../../program/build.js';
import type { FunctionDecl } from '../../program/entities.js';
import type { Expr, Operand, Overloads } from '../../program/tree.js';
import { withoutReference, type Type } from '../../program/types.js';
import { checkAccess } from '../classes/access.js';
import { withoutNoexcept } from '../conversions/qualifiers.js';
import { typeWithNoexcept } from '../declarations/noexcept.js';
import { compareSpecialization } from '../deduction/ordering.js';
import { pointerToMethod } from '../expressions/member-pointers.js';
import { resultTypeOf } from '../statements/function-bodies.js';
import { specializeForType } from '../templates/function-templates.js';

function matching({ candidates, templateArguments, at }: Overloads, type: Type | undefined): FunctionDecl[] {
  return candidates.flatMap((candidate) => {
    if (candidate.kind === 'function' && templateArguments) return [];
    const isOpen = candidate.kind === 'functionTemplate' && !type && !templateArguments;
    const decl =
      candidate.kind === 'function'
        ? candidate
        : isOpen
          ? undefined
          : specializeForType(candidate, templateArguments, type, at);
    if (decl) resultTypeOf(decl, at);
    return decl && (!type || decl.type === withoutNoexcept(type)) ? [decl] : [];
  });
}

function valueOf({ isAddress, object, naming, at }: Overloads, decl: FunctionDecl): Expr | undefined {
  if (naming) checkAccess({ ...naming, object: naming.named }, decl.name, decl, at);
  if (decl.isMethod) return isAddress && !object ? pointerToMethod(decl, at) : undefined;
  const named = { ...functionOf(decl, at), type: typeWithNoexcept(decl) };
  return isAddress ? addressOf(named) : named;
}

/** The function, if the name leaves no choice. */
export function soleFunction(overloads: Overloads): Expr | undefined {
  if (overloads.candidates.length > 1 && !overloads.templateArguments) return undefined;
  const found = matching(overloads, undefined);
  return found.length === 1 ? valueOf(overloads, found[0]) : undefined;
}

/** The operands, with each name of just one function replaced by that function. */
export function withSoleFunctions(operands: Operand[]): Operand[] {
  return operands.map((operand) => (operand.kind === 'overloads' && soleFunction(operand)) || operand);
}

/** Every function that the name can mean. Empty if one is a template whose arguments aren't given. */
export function eachFunction(overloads: Overloads): Expr[] {
  const { candidates, templateArguments } = overloads;
  if (!templateArguments && candidates.some(({ kind }) => kind === 'functionTemplate')) return [];
  return matching(overloads, undefined).flatMap((decl) => valueOf(overloads, decl) ?? []);
}

/** The overload that matches a target type, which is a pointer or a reference to a function or a method. */
export function functionForTarget(overloads: Overloads, target: Type): Expr | undefined {
  const wanted = withoutReference(target);
  const type = wanted.kind === 'pointer' ? wanted.target : wanted.kind === 'memberPointer' ? wanted.member : wanted;
  if (type.kind !== 'function') return soleFunction(overloads);
  const found = matching(overloads, type).filter(({ isMethod }) => isMethod === (wanted.kind === 'memberPointer'));
  const isBetter = (a: FunctionDecl, b: FunctionDecl): boolean =>
    b.instanceOf
      ? !a.instanceOf || compareSpecialization(a.instanceOf, b.instanceOf, Infinity, overloads.at) > 0
      : b.at.file.isLibrary && !a.instanceOf;
  return found.length > 0
    ? valueOf(
        overloads,
        found.reduce((best, next) => (isBetter(next, best) ? next : best)),
      )
    : undefined;
}
