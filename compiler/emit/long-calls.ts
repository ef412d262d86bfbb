// Finds the generated functions in which one call may take much of a run: those with a loop that no data's size limits.
import type { Routine } from '../ir/ir.js';
import { someStatement } from '../ir/walk.js';

/** `generated` has the routines by `asc`'s names. One that isn't among `kept` has been inlined, along with its loops. */
export function namesOfLongRunning(generated: ReadonlyMap<string, Routine>, kept: string[]): Set<string> {
  const isKept = new Set(kept.map((name) => generated.get(name)));
  const known = new Map<Routine, boolean>();
  const hasLongLoop = (routine: Routine): boolean => {
    if (known.has(routine)) return known.get(routine)!;
    known.set(routine, false);
    const has = someStatement(routine.body, (own) =>
      own.kind === 'call'
        ? !isKept.has(own.callee) && hasLongLoop(own.callee)
        : own.kind === 'loop' && !own.label.isOverData,
    );
    known.set(routine, has);
    return has;
  };
  return new Set([...generated].flatMap(([name, routine]) => (hasLongLoop(routine) ? name : [])));
}
