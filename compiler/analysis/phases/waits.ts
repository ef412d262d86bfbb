// How long a `wait(cycles, phases)` takes. It ends once the time has reached `now + 2 * cycles + phases`, a sum of
// unsigned 64-bit numbers. If a count is negative or huge, that sum wraps and may lie in the past, so the wait ends at
// once, in the phase in which it began.
import type { ClassDecl, Field, FunctionDecl } from '../../cpp/program/entities.js';
import type { Stmt } from '../../cpp/program/tree.js';
import type { CheckedModel } from '../../model/checked-model.js';
import type { Count, Flow, FlowOf } from '../../translate/flow.js';
import { pieceOf } from '../pieces.js';
import { someStatementAnywhere } from '../syntax.js';
import type { Usage } from '../usage.js';
import { Clock } from './clock.js';
import { EITHER, only, PHASES, type Phase, type PhaseSet } from './phase-set.js';
import { isOwnMember, Ranges } from './ranges.js';

type Wait = FlowOf<'wait'>;

/** No run gets so far that a delay below this could wrap. */
const LONGEST_DELAY = 2n ** 62n;

export class Waits {
  /** Computed on first use, since few models need them. */
  private ranges: Ranges | undefined;

  constructor(
    private readonly model: CheckedModel,
    readonly usage: Usage,
  ) {}

  /** The phases in which a wait can end. `before` are the statements that precede it in its sequence. */
  exits(wait: Wait, owner: ClassDecl, entry: Phase, before: Flow[]): PhaseSet {
    const phases = this.constant(wait.phases, owner, entry);
    if (phases === undefined) return EITHER;
    if (phases % 2n === 0n) return only(entry);
    const takesItsTime =
      this.delay(wait, owner, entry) !== undefined ||
      (phases < LONGEST_DELAY / 2n && this.isSmallCount(wait.cycles, owner, before));
    return takesItsTime ? EITHER - only(entry) : EITHER;
  }

  /** The fewest phases that a wait takes. It is 0 unless both counts are constants, since their sum may wrap. */
  leastDelay(wait: Wait, owner: ClassDecl): number {
    return Math.min(...PHASES.map((entry) => Number(this.delay(wait, owner, entry) ?? 0)));
  }

  private delay({ cycles, phases }: Wait, owner: ClassDecl, entry: Phase): bigint | undefined {
    const [whole, half] = [cycles, phases].map((count) => this.constant(count, owner, entry));
    if (whole === undefined || half === undefined) return undefined;
    const delay = BigInt.asUintN(64, 2n * whole + half);
    return delay < LONGEST_DELAY ? delay : undefined;
  }

  private constant(count: Count, owner: ClassDecl, entry: Phase): bigint | undefined {
    const value =
      typeof count === 'number' ? BigInt(count) : new Clock(this.usage, pieceOf(owner, count)).result(entry);
    return typeof value === 'bigint' ? value : undefined;
  }

  /** Whether a count is too small to wrap. It has been converted to an unsigned type, so a negative one is huge. */
  private isSmallCount(cycles: Count, owner: ClassDecl, before: Flow[]): boolean {
    if (typeof cycles === 'number') return true;
    const blocks = before.slice(before.findLastIndex(({ kind }) => kind !== 'code' && kind !== 'nothing') + 1);
    const fresh = blocks.flatMap((flow) => (flow.kind === 'code' ? membersSetBy(pieceOf(owner, flow.code)) : []));
    this.ranges ??= new Ranges(this.model, this.usage);
    return this.ranges.ofResult(pieceOf(owner, cycles), new Set(fresh)).high <= Number.MAX_SAFE_INTEGER;
  }
}

/** The members of its object that a block assigns to on every way through it. */
function membersSetBy({ definition }: FunctionDecl): Field[] {
  const body = definition?.body ?? [];
  const setBy = (statement: Stmt): Field[] => {
    if (statement.kind === 'block') return statement.body.flatMap(setBy);
    if (statement.kind !== 'expression' || statement.value.kind !== 'assign') return [];
    const { target } = statement.value;
    return target.kind === 'field' && isOwnMember(target) ? [target.field] : [];
  };
  return someStatementAnywhere(body, ({ kind }) => kind === 'return' || kind === 'goto') ? [] : body.flatMap(setBy);
}
