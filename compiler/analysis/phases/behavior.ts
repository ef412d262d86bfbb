// Proves in which phases each piece of a module's code can run, by following its flow with the set of phases that are
// possible at each point.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { ClassDecl, FunctionDecl } from '../../cpp/program/entities.js';
import type { ModuleClass } from '../../model/checked-model.js';
import type { Location } from '../../source/source-file.js';
import { canBlock, type Flow, type FlowOf, type TimeoutFlow } from '../../translate/flow.js';
import { runsIrregularly } from '../../translate/passes.js';
import { pieceOf, procedureNamed } from '../pieces.js';
import { Clock } from './clock.js';
import { EITHER, NEVER, only, PHASES, phasesWhere, type PhaseSet } from './phase-set.js';
import type { Waits } from './waits.js';

/** A module's behavior, or one instance of a procedure inside it. */
export interface BehaviorPhases {
  decl: ClassDecl;
  /** In bytes, from the start of the module. */
  offset: number;
  /** Each block, condition and delay that can run, and when. */
  pieces: Map<FunctionDecl, PhaseSet>;
  stopsSimulation?: Location;
  /** It may be resumed later than it asked to be, so a wait can end in either phase. */
  isIrregular?: boolean;
}

/**
 * Gives the module's own behavior first, and then its procedures'.
 * With `mayBePaused`, a block can hold up or end any behavior, so that only conditions prove anything.
 */
export function provePhases(
  module: ModuleClass,
  classes: ReadonlyMap<ClassDecl, ModuleClass>,
  waits: Waits,
  mayBePaused: boolean,
): BehaviorPhases[] {
  const all: BehaviorPhases[] = [];
  new Prover(module, 0, mayBePaused, { classes, waits, all }).run(only(0));
  return all;
}

class Prover {
  private readonly found: BehaviorPhases;
  private readonly body: Flow[];
  private readonly procedures = new Map<string, Prover>();
  /** For each flow and each phase of entry: the phases of exit. This keeps nested loops from multiplying the work. */
  private readonly exits = new Map<Flow, (PhaseSet | undefined)[]>();
  private stoppedIn = NEVER;
  /** By loop: the phases in which a `break` leaves it, over all entries, since `exits` skips a second visit. */
  private readonly brokenIn = new Map<Flow, PhaseSet>();
  private readonly loops: Flow[] = [];

  constructor(
    private readonly owner: ModuleClass,
    offset: number,
    private readonly isIrregular: boolean,
    private readonly model: { classes: ReadonlyMap<ClassDecl, ModuleClass>; waits: Waits; all: BehaviorPhases[] },
  ) {
    this.body = owner.summary.behavior ?? [];
    this.found = { decl: owner.decl, offset, pieces: new Map(), isIrregular };
    model.all.push(this.found);
  }

  run(entry: PhaseSet): PhaseSet {
    const exit = this.sequence(this.body, this.isIrregular ? EITHER : entry) | this.stoppedIn;
    return this.isIrregular ? EITHER : exit;
  }

  private sequence(flows: Flow[], entry: PhaseSet): PhaseSet {
    return flows.reduce((phases, flow) => this.remembered(flow, phases, flows), entry);
  }

  private remembered(flow: Flow, entry: PhaseSet, sequence: Flow[]): PhaseSet {
    const exits = getOrCreate(this.exits, flow, () => []);
    let exit = NEVER;
    for (const phase of PHASES)
      if (entry & only(phase)) exit |= exits[phase] ??= this.statement(flow, only(phase), sequence);
    return exit;
  }

  private statement(flow: Flow, entry: PhaseSet, sequence: Flow[]): PhaseSet {
    switch (flow.kind) {
      case 'code':
        this.runs(flow.code, entry);
        return entry;
      case 'wait':
        return this.wait(flow, entry, sequence.slice(0, sequence.indexOf(flow)));
      case 'until':
        return this.until(flow, entry);
      case 'transfer':
        this.runs(flow.condition, only(flow.phase));
        return this.outcomes(flow.timeout, entry, only(flow.phase), only(flow.phase));
      case 'if':
        return (
          this.sequence(flow.then, this.test(flow.condition, entry, true)) |
          this.sequence(flow.otherwise, this.test(flow.condition, entry, false))
        );
      case 'loop':
      case 'while':
        return this.loop(flow, entry);
      case 'break': {
        const loop = this.loops[this.loops.length - 1];
        this.brokenIn.set(loop, (this.brokenIn.get(loop) ?? NEVER) | entry);
        return NEVER;
      }
      case 'parallel':
        return this.parallel(flow.branches, entry);
      case 'run':
        return this.procedure(flow.procedure.text).run(entry);
      case 'nothing':
        return entry;
      case 'stop-behavior':
        this.stoppedIn |= entry;
        return entry;
      case 'stop-simulation':
        this.found.stopsSimulation ??= flow.at;
        return entry;
    }
  }

  private until({ condition, timeout }: FlowOf<'until'>, entry: PhaseSet): PhaseSet {
    const tried = this.test(condition, entry, false) === NEVER ? entry : EITHER;
    const waitsForCycle = !this.isIrregular && this.clockOf(pieceOf(this.owner.decl, condition)).isFixedWithinCycle;
    const met = this.test(condition, tried, true) & (waitsForCycle ? entry | only(0) : EITHER);
    // A timeout is a whole number of cycles.
    return this.outcomes(timeout, entry, met, this.test(condition, this.isIrregular ? tried : entry, false));
  }

  /** What follows a wait that ends in time in the phases `met`, and runs out of time in `expired`. */
  private outcomes(timeout: TimeoutFlow | undefined, entry: PhaseSet, met: PhaseSet, expired: PhaseSet): PhaseSet {
    if (!timeout) return met;
    if (typeof timeout.cycles === 'string') this.runs(timeout.cycles, entry);
    return this.sequence(timeout.then, expired) | this.sequence(timeout.otherwise, met);
  }

  /** There are two phases, so two iterations find all in which the condition is tested. */
  private loop(flow: FlowOf<'loop' | 'while'>, entry: PhaseSet): PhaseSet {
    const { kind, body, condition } = flow;
    this.loops.push(flow);
    let tested = kind === 'while' ? entry : this.sequence(body, entry);
    for (let iteration = 0; iteration < 2; iteration++)
      tested |= this.sequence(body, this.test(condition, tested, true));
    this.loops.pop();
    return this.test(condition, tested, false) | (this.brokenIn.get(flow) ?? NEVER);
  }

  private wait(wait: FlowOf<'wait'>, entry: PhaseSet, before: Flow[]): PhaseSet {
    for (const count of [wait.cycles, wait.phases]) if (typeof count === 'string') this.runs(count, entry);
    return this.isIrregular ? EITHER : this.model.waits.exits(wait, this.owner.decl, entry & only(0) ? 0 : 1, before);
  }

  /** The block ends when its last branch does. A branch that can't block ends at once, so it counts only if all do. */
  private parallel(branches: Flow[][], entry: PhaseSet): PhaseSet {
    const exits = branches.map((branch) => this.sequence(branch, entry));
    if (exits.includes(NEVER)) return NEVER;
    if (this.isIrregular) return EITHER;
    return exits.reduce((all, exit, index) => (canBlock(branches[index]) ? all | exit : all), NEVER) || entry;
  }

  private procedure(name: string): Prover {
    return getOrCreate(this.procedures, name, () => {
      const { procedure, offset } = procedureNamed(this.owner.decl, name, this.model.classes);
      const isIrregular = this.isIrregular || runsIrregularly(this.owner.summary.kind, this.body, name);
      return new Prover(procedure, this.found.offset + offset, isIrregular, this.model);
    });
  }

  /** The phases among `entry` in which a condition may have this outcome. */
  private test(condition: string, entry: PhaseSet, outcome: boolean): PhaseSet {
    if (entry === NEVER) return NEVER;
    const clock = this.clockOf(this.runs(condition, entry));
    return entry & phasesWhere((phase) => clock.result(phase) !== BigInt(!outcome));
  }

  private clockOf(piece: FunctionDecl): Clock {
    return new Clock(this.model.waits.usage, piece);
  }

  private runs(name: string, phases: PhaseSet): FunctionDecl {
    const piece = pieceOf(this.owner.decl, name);
    this.found.pieces.set(piece, (this.found.pieces.get(piece) ?? NEVER) | phases);
    return piece;
  }
}
