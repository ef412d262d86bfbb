// The library's functions on strings and streams are templates, so their arguments don't convert: g++ refuses `cout <<
// name` for a class that only converts to a string, and `log(std::endl)` for a template `log`. We tolerate such code:
// once it has failed, it is tried again with the non-template forms in include/__for_char.h.
import type { Location } from '../../../source/source-file.js';
import { isCallable, type Callable } from '../../program/entities.js';
import { isRecoverable } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import { buildCall } from '../calls/calls.js';
import { functionForTarget } from '../calls/overload-sets.js';
import { bestCandidate, viableCandidates } from '../calls/overloads.js';
import { libraryEntity } from '../lookup/internal-names.js';
import { isStrict, noteViolation, speculatively } from './leniency.js';

const NAMESPACE = '__for_char';

function formsOf(scope: Scope, name: string): Callable[] {
  scope.program.lateHeaders?.declare(NAMESPACE);
  const namespace = libraryEntity(scope, 'std', NAMESPACE);
  return namespace?.kind === 'namespace' ? namespace.table.all(name).filter(isCallable) : [];
}

export const namesLibraryFunction = (operand: Operand): boolean =>
  operand.kind === 'overloads' && !operand.object && operand.candidates.some(({ at }) => at.file.isLibrary);

/** `std::endl` becomes its instance for char. */
function instanceForChar(scope: Scope, operand: Operand): Operand {
  if (operand.kind !== 'overloads' || !namesLibraryFunction(operand)) return operand;
  const form = formsOf(scope, operand.name).at(0);
  return (form?.kind === 'function' && functionForTarget(operand, form.type)) || operand;
}

function callForm(scope: Scope, name: string, operands: Operand[], at: Location): Expr | undefined {
  // Two literals would both convert, but `"a" + "b"` has no meaning.
  if (!operands.some((operand) => isExpr(operand) && operand.type.kind === 'class')) return undefined;
  const best = bestCandidate(viableCandidates(scope, formsOf(scope, name), operands, { at }), at);
  return best && buildCall(scope, best, at, { isLeftToRight: name === 'operator<<' || name === 'operator>>' });
}

/**
 * Runs `check`. If it fails, tries it with `std::endl` and the like as their `char` instances, and then `otherwise`.
 */
export function forgivingManipulators<T>(
  scope: Scope,
  operands: Operand[],
  check: (operands: Operand[]) => T,
  otherwise: (operands: Operand[]) => T | undefined = () => undefined,
): T {
  try {
    return check(operands);
  } catch (error) {
    if (!isRecoverable(error) || isStrict(scope)) throw error;
    const plain = operands.map((operand) => instanceForChar(scope, operand));
    const differs = plain.some((operand, index) => operand !== operands[index]);
    const retried =
      (differs && speculatively(scope, () => check(plain))) || speculatively(scope, () => otherwise(plain));
    if (!retried) throw error;
    const message = `${error.message}; it is taken as if the library's function were no template`;
    noteViolation(scope, { warning: 'text-template', message, at: error.at });
    return retried() as T;
  }
}

/** Runs `check`, which calls something with the operands. `name` is that of an operator or of a library function. */
export function forgivingTextTemplates(
  scope: Scope,
  name: string | undefined,
  operands: Operand[],
  at: Location,
  check: (operands: Operand[]) => Expr,
): Expr {
  return forgivingManipulators(scope, operands, check, (plain) =>
    name ? callForm(scope, name, plain, at) : undefined,
  );
}
