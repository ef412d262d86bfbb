// Within a phase, the language repeats passes over a behavior until one of them advances nothing. Most of those passes
// can't have any effect. This finds the ones that can, so that the state machine makes no others. Whether a
// condition has an effect of its own shows only in the back end, so the state machine asks that with a built-in function.
import { type Definition, type Instance, isInstance } from '../sitar/ast.js';
import { breaks, flatten, type Flow, type FlowOf } from './flow.js';

export interface PassPlan {
  /** The flows that may do something new when they are tried again in the phase in which they blocked. */
  retried: ReadonlySet<Flow>;
  /** Whether the behavior, or a procedure in it, has such a flow. */
  repeats: boolean;
  /**
   * Whether the behavior may be resumed other than exactly once in each pass. If so, even a bare `wait` needs a timer.
   * If not, the first pass of the next phase is known to be the one that ends it.
   */
  isIrregular: boolean;
  /** Whether the behavior must be able to resume at each statement that runs the user's code. */
  isInterruptible: boolean;
}

export function planPasses(
  behaviors: readonly { definition: Definition; flow: Flow[] }[],
  isInterruptible = false,
): (definition: Definition) => PassPlan {
  const repeating = new Set<string>();
  const irregular = new Set<string>();
  const retried = new Set<Flow>();
  const proceduresOf = ({ members }: Definition): Instance[] =>
    members.filter(isInstance).filter(({ kind }) => kind === 'procedure');

  for (const { definition, flow: body } of behaviors) {
    const flows = flatten(body);
    const shared = sharedProcedures(flows);
    const hasOtherThreads = definition.kind === 'procedure' || flows.some(({ kind }) => kind === 'parallel');
    for (const flow of flows) {
      // A net stays full, or empty, for the rest of the phase. But another thread may change which port is meant.
      if (flow.kind === 'transfer' && !flow.isFixed && hasOtherThreads) retried.add(flow);
      if (flow.kind === 'until' && !flow.isFixed) retried.add(flow);
      if (flow.kind === 'run' && shared.has(flow.procedure.text)) retried.add(flow);
      if (retried.has(flow)) repeating.add(definition.name.text);
    }
    for (const { name, type } of proceduresOf(definition))
      if (runsIrregularly(definition.kind, body, name.text)) irregular.add(type.text);
  }
  // Repeating spreads to a procedure's owners, and irregularity to its procedures. A loop sees what it adds to its set.
  const pairs = behaviors.flatMap(({ definition }) =>
    proceduresOf(definition).map(({ type }) => [definition.name.text, type.text]),
  );
  for (const name of repeating) for (const [owner, inner] of pairs) if (inner === name) repeating.add(owner);
  for (const name of irregular) for (const [owner, inner] of pairs) if (owner === name) irregular.add(inner);
  return ({ name }) => ({
    retried,
    repeats: repeating.has(name.text),
    isIrregular: isInterruptible || irregular.has(name.text),
    isInterruptible,
  });
}

/**
 * Whether a behavior may resume one of its procedures twice in a pass, as `[run p || run p]` does, or not at all. The
 * latter happens when a procedure stops: its own procedures stay where they are, and go on from there when next run.
 */
export function runsIrregularly(owner: Definition['kind'], body: readonly Flow[], procedure: string): boolean {
  const flows = flatten(body);
  const mayAbandon = owner === 'procedure' && flows.some(({ kind }) => kind === 'stop-behavior');
  return mayAbandon || sharedProcedures(flows).has(procedure);
}

/** The procedures that two branches of one parallel block both run. Either branch may finish the other's run. */
function sharedProcedures(flows: Flow[]): Set<string> {
  const runIn = (branch: Flow[]): string[] => [
    ...new Set(flatten(branch).flatMap((inner) => (inner.kind === 'run' ? inner.procedure.text : []))),
  ];
  return new Set(
    flows.flatMap((flow) => {
      const names = flow.kind === 'parallel' ? flow.branches.flatMap(runIn) : [];
      return names.filter((name, index) => names.indexOf(name) !== index);
    }),
  );
}

/** The length of a `wait` in phases, if both of its counts are literals. */
export function literalDelay({ cycles, phases }: FlowOf<'wait'>): number | undefined {
  return typeof cycles === 'number' && typeof phases === 'number' ? 2 * cycles + phases : undefined;
}

/** Whether a sequence is certain not to run from start to end within one phase. */
export function takesTime(sequence: readonly Flow[]): boolean {
  const endsIn = (flow: Flow): 0 | 1 | undefined =>
    flow.kind === 'transfer' || (flow.kind === 'until' && !flow.timeout) ? flow.phase : undefined;
  const phases = new Set(sequence.flatMap((flow) => endsIn(flow) ?? []));
  if (phases.size === 2) return true;
  return sequence.some((flow) => {
    if (flow.kind === 'wait') return (literalDelay(flow) ?? 0) > 0;
    if (flow.kind === 'loop') return takesTime(flow.body) && !breaks(flow.body);
    if (flow.kind === 'parallel') return flow.branches.some(takesTime);
    return flow.kind === 'if' && takesTime(flow.then) && takesTime(flow.otherwise);
  });
}
