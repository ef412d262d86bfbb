// A probe adds code that observes one function of the user's as it runs. Lowering calls it at these moments.
import type { Expr, Stmt } from '../../cpp/program/tree.js';
import type { Value } from '../../ir/ir.js';

export interface Probe {
  /** The parameters have their addresses. */
  enter(): void;
  before(statement: Stmt): void;
  after?(statement: Stmt): void;
  /** A loop is about to take its step and test its condition again. */
  repeat(loop: Stmt): void;
  /** Gives the value to use for a scalar expression that has just been lowered. */
  evaluated?(expr: Expr, value: Value): Value;
  /** The same for the number that a switch is about to test. `numberOf` gives that of a label, but not of `default`. */
  chooses?(
    statement: Stmt & { kind: 'switch' },
    value: Value,
    numberOf: (item: Stmt & { kind: 'case' }) => number | undefined,
  ): Value;
  /** All of the function has been lowered. */
  finish?(): void;
}
