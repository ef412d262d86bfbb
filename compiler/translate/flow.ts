// A behavior's flow: the few kinds of control that every statement is lowered to. The state machine is written from the
// flow, and the analysis proves its facts about the same flow, so the two can't disagree about a statement.
import type { Guard, Name } from '../sitar/ast.js';
import type { Location } from '../source/source-file.js';

/** The name of a member function that takes no arguments and holds one block, condition or count of the user's. */
export type Piece = string;

/** A literal number of cycles or phases, or the piece that computes it. */
export type Count = number | Piece;

export type Flow = { at: Location } & (
  | { kind: 'code'; code: Piece }
  | { kind: 'wait'; cycles: Count; phases: Count }
  /** `phase` is known if the condition starts with a test of it, as `this_phase == 0 and …` does. */
  | ({ kind: 'until'; phase: 0 | 1 | undefined } & Attempts)
  /** A `send` or a `receive`. Its condition tries to move the token, and is called only in `phase`. */
  | ({ kind: 'transfer'; phase: 0 | 1 } & Attempts)
  | { kind: 'if'; condition: Piece; then: Flow[]; otherwise: Flow[] }
  /** A `loop` tests its condition after its body, and a `while` before. */
  | { kind: 'loop' | 'while'; body: Flow[]; condition: Piece }
  | { kind: 'parallel'; branches: Flow[][] }
  /** `procedure` is the name of a data member, which need exist only if the guards hold. */
  | { kind: 'run'; procedure: Name; guards: Guard[] }
  /** `isSection`: a section such as `decl` stands here, and no statement. */
  | { kind: 'nothing'; isSection?: true }
  | { kind: 'break' | 'stop-behavior' | 'stop-simulation' }
);

export type FlowOf<Kind extends Flow['kind']> = Flow & { kind: Kind };

/** Blocks until the condition holds, or the time runs out. */
interface Attempts {
  condition: Piece;
  /** Whether each try within one phase is known to test the same value, or the same port. */
  isFixed: boolean;
  timeout: TimeoutFlow | undefined;
}

/** `then` runs if the time runs out, and `otherwise` if the wait ends in time. */
export interface TimeoutFlow {
  cycles: Count;
  then: Flow[];
  otherwise: Flow[];
}

/** What is directly inside a flow, and whether a thread can wait at it. All the queries below go through this. */
function partsOf(flow: Flow): { operands?: Count[]; sequences?: Flow[][]; canBlock?: true } {
  switch (flow.kind) {
    case 'code':
      return { operands: [flow.code] };
    case 'wait':
      return { operands: [flow.cycles, flow.phases], canBlock: true };
    case 'until':
    case 'transfer': {
      const { cycles, then, otherwise } = flow.timeout ?? { cycles: 0, then: [], otherwise: [] };
      return { operands: [flow.condition, cycles], sequences: [then, otherwise], canBlock: true };
    }
    case 'if':
      return { operands: [flow.condition], sequences: [flow.then, flow.otherwise] };
    case 'loop':
    case 'while':
      return { operands: [flow.condition], sequences: [flow.body] };
    case 'parallel':
      return { sequences: flow.branches };
    case 'run':
      return { canBlock: true };
    case 'nothing':
    case 'break':
    case 'stop-behavior':
    case 'stop-simulation':
      return {};
  }
}

/** The flows of a sequence and all that are nested in them, in the order of the text. */
export function flatten(flows: readonly Flow[] = []): Flow[] {
  return flows.flatMap((flow) => [flow, ...flatten(partsOf(flow).sequences?.flat())]);
}

/** A copy with `nothing` in place of each `run` of these procedures. */
export function withoutRuns(flows: readonly Flow[], isDropped: (procedure: string) => boolean): Flow[] {
  const copy = (inner: Flow[]): Flow[] => withoutRuns(inner, isDropped);
  const branches = ({ then, otherwise }: Omit<TimeoutFlow, 'cycles'>): Omit<TimeoutFlow, 'cycles'> => ({
    then: copy(then),
    otherwise: copy(otherwise),
  });
  return flows.map((flow): Flow => {
    if (flow.kind === 'run') return isDropped(flow.procedure.text) ? { at: flow.at, kind: 'nothing' } : flow;
    if (flow.kind === 'if') return { ...flow, ...branches(flow) };
    if (flow.kind === 'parallel') return { ...flow, branches: flow.branches.map(copy) };
    if ('body' in flow) return { ...flow, body: copy(flow.body) };
    return 'timeout' in flow && flow.timeout
      ? { ...flow, timeout: { ...flow.timeout, ...branches(flow.timeout) } }
      : flow;
  });
}

export function piecesIn(flows: readonly Flow[] | undefined): Piece[] {
  return flatten(flows).flatMap((flow) => partsOf(flow).operands?.filter((item) => typeof item === 'string') ?? []);
}

export function canBlock(flows: readonly Flow[]): boolean {
  return flatten(flows).some((flow) => partsOf(flow).canBlock);
}

/** Whether a loop's body has a `break` that leaves this loop, and not only an inner one. */
export function breaks(body: readonly Flow[] = []): boolean {
  return body.some((flow) => flow.kind === 'break' || (!('body' in flow) && breaks(partsOf(flow).sequences?.flat())));
}
