// Tolerates code that is wrong only because it drops a `volatile`, or claims a `noexcept`. Once such a conversion, call
// or operator has failed, it is tried again as if the types had neither.
import { viewAs } from '../../program/build.js';
import { isRecoverable } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Expr, type Operand } from '../../program/tree.js';
import type { Type } from '../../program/types.js';
import { loosened } from '../conversions/qualifiers.js';
import { isStrict, noteViolation, speculatively } from './leniency.js';

function loosenedOperand(operand: Operand): Operand {
  if (operand.kind === 'braces') {
    const items = operand.items.map(loosenedOperand);
    return items.every((item, index) => item === operand.items[index]) ? operand : { ...operand, items };
  }
  if (isExpr(operand))
    return loosened(operand.type) === operand.type || operand.type.kind === 'function'
      ? operand
      : viewAs(operand, loosened(operand.type));
  const object = operand.object && (loosenedOperand(operand.object) as Expr);
  return object === operand.object ? operand : { ...operand, object };
}

/** Runs `check` on the operands, and on the type that they are converted to if there is one. */
export function forgivingQualifiers<T, Operands extends Operand[]>(
  scope: Scope,
  operands: [...Operands],
  target: Type,
  check: (operands: Operands, target: Type) => T,
): T {
  try {
    return check(operands, target);
  } catch (error) {
    if (!isRecoverable(error) || isStrict(scope)) throw error;
    const loose = operands.map(loosenedOperand) as Operands;
    const culprit = operands.find((operand, index) => operand !== loose[index]);
    const retried =
      (culprit ?? loosened(target) !== target) && speculatively(scope, () => check(loose, loosened(target)));
    if (!retried) throw error;
    const message = `${error.message}; it is taken as if its types had no 'volatile' or 'noexcept'`;
    noteViolation(scope, { warning: 'dropped-qualifier', message, at: error.at });
    return retried();
  }
}
