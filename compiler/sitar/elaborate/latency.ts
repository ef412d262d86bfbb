// Checks the latency of a net, for one set of parameter values.
import { MAXIMUM_LATENCY } from '../../../contract/layout.js';
import { CompileError } from '../../source/compile-error.js';
import type { Expression, Net } from '../ast.js';
import type { Definitions } from '../paths.js';

/** Whether any net is declared with a latency, whatever its value. */
export function mentionsLatency(definitions: Definitions): boolean {
  return [...definitions.values()].some(({ members }) => members.some((net) => net.kind === 'net' && net.latency));
}

/** Gives the latency, or NaN if only C++ knows it. `atLeast` evaluates an expression, and throws if it is too small. */
export function checkLatency(
  { name, latency }: Net,
  atLeast: (least: number, what: string, expression: Expression) => number,
): number {
  if (!latency) return 1;
  const value = atLeast(1, 'latency', latency);
  if (!(value > MAXIMUM_LATENCY)) return value;
  throw new CompileError(
    `the latency of '${name.text}' is ${value}, but must be at most ${MAXIMUM_LATENCY}`,
    latency.at,
  );
}
