// The order in which g++ evaluates the operands of a built-in operator, which C++ leaves open.
import type { ExprOf } from './tree.js';

const SYMMETRIC = new Set(['+', '*', '&', '|', '^', '==', '!=', '<', '>', '<=', '>=']);

/** In `x + f()`, g++ reads a plain variable last. */
export function isRightOperandFirst({ operator, left }: ExprOf<'arithmetic' | 'compare'>): boolean {
  return (
    SYMMETRIC.has(operator) &&
    left.kind === 'load' &&
    left.operand.kind === 'variable' &&
    left.operand.variable.type.kind !== 'reference'
  );
}
