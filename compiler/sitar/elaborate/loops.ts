// Runs a `for` loop of connections. A mesh can have millions, so its body is compiled to closures once.
import type { Wiring, WiringLoop } from '../ast.js';
import { compileConstant, type Variables } from '../constant.js';
import { withVariable } from '../parameters.js';

/** `mayRun` is asked each time that the loop is reached. Its argument is NaN if only C++ knows the bounds. */
export function compileLoop<Argument = void>(
  loop: WiringLoop,
  outer: Variables,
  compile: (wiring: Wiring, variables: Variables) => (argument: Argument) => void,
  mayRun: (iterations: number) => boolean,
): (argument: Argument) => void {
  const { values } = outer;
  const slot = outer.names.length;
  const inner = withVariable(outer, loop.variable.text);
  const [from, to] = [loop.from, loop.to].map((bound) => compileConstant(bound, inner));
  const body = loop.body.map((wiring) => compile(wiring, inner));
  return (argument) => {
    values[slot] = NaN;
    const [first, last] = [from(), to()];
    if (!mayRun(Math.max(0, last - first + 1))) return;
    for (values[slot] = first; values[slot] <= last; values[slot]++) for (const run of body) run(argument);
  };
}
