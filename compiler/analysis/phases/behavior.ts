import type { ClassDecl, Field, FunctionDecl } from '../../cpp/check/symbols/entities.js';
import type { ModuleClass } from '../../model/checked-model.js';
import type { Location } from '../../source/source-file.js';
import type { Flow, TimeoutFlow } from '../../translate/flow.js';
import { Clock } from './clock.js';
import { EITHER, NEVER, only, opposite, PHASES, phasesWhere, type PhaseSet } from './phase-set.js';

/** A module's behavior, or one instance of a procedure inside it. */
export interface BehaviorPhases {
  decl: ClassDecl;
  /** From the module's start. */
  offset: number;
  /** Each block, condition and delay that can run, and when. */
  pieces: Map<FunctionDecl, PhaseSet>;
  stopsSimulation?: Location;
  /** It may be resumed later than it asked to be, so a wait can end in either phase. */
  isIrregular?: boolean;
}

/**
 * Proves in which phases each piece of a module's code runs. The module's own behavior comes first.
 * With `mayBePaused`, a block can hold up or end any behavior, so that only conditions prove anything.
 */
export function provePhases(
  module: ModuleClass,
  classes: ReadonlyMap<ClassDecl, ModuleClass>,
  mayBePaused: boolean,
): BehaviorPhases[] {
  const all: BehaviorPhases[] = [];
  new Prover(module, 0, mayBePaused, { classes, all }).run(only(0));
  return all;
}

export function pieceOf(decl: ClassDecl, name: string): FunctionDecl {
  const piece = decl.scope.table.all(name).find((entity) => entity.kind === 'function');
  if (!piece) throw new Error(`'${decl.name}' has no function '${name}'`);
  return piece;
}

export function fieldNamed(decl: ClassDecl, name: string): Field {
  const field = decl.fields.find((candidate) => candidate.name === name);
  if (!field) throw new Error(`'${decl.name}' has no member '${name}'`);
  return field;
}

/** The class of a procedure instance, and its offset in its owner. */
export function procedureNamed(
  decl: ClassDecl,
  name: string,
  classes: ReadonlyMap<ClassDecl, ModuleClass>,
): { procedure: ModuleClass; offset: number } {
  const { type, offset } = fieldNamed(decl, name);
  const procedure = type.kind === 'class' ? classes.get(type.decl) : undefined;
  if (!procedure) throw new Error(`'${name}' is no procedure`);
  return { procedure, offset };
}

export function flatten(flows: Flow[]): Flow[] {
  return flows.flatMap((flow) => [flow, ...branchesOf(flow).flatMap(flatten)]);
}

function branchesOf(flow: Flow): Flow[][] {
  if (flow.kind === 'if') return [flow.then, flow.otherwise];
  if ('body' in flow) return [flow.body];
  if ('timeout' in flow && flow.timeout) return [flow.timeout.then, flow.timeout.otherwise];
  return flow.kind === 'parallel' ? flow.branches : [];
}

class Prover {
  private readonly found: BehaviorPhases;
  private readonly body: Flow[];
  private readonly procedures = new Map<string, Prover>();
  /** Statement by statement, the phases that follow each phase. It keeps nested loops from multiplying the work. */
  private readonly exits = new Map<Flow, (PhaseSet | undefined)[]>();
  private stoppedIn = NEVER;
  /** By loop: the phases in which a `break` leaves it. They add up over its entries, since `exits` hides a second visit. */
  private readonly brokenIn = new Map<Flow, PhaseSet>();
  private readonly loops: Flow[] = [];

  constructor(
    private readonly owner: ModuleClass,
    offset: number,
    private readonly isIrregular: boolean,
    private readonly model: { classes: ReadonlyMap<ClassDecl, ModuleClass>; all: BehaviorPhases[] },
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
    return flows.reduce((phases, flow) => this.remembered(flow, phases), entry);
  }

  private remembered(flow: Flow, entry: PhaseSet): PhaseSet {
    const exits = this.exits.get(flow) ?? [];
    this.exits.set(flow, exits);
    let exit = NEVER;
    for (const phase of PHASES) if (entry & only(phase)) exit |= exits[phase] ??= this.statement(flow, only(phase));
    return exit;
  }

  private statement(flow: Flow, entry: PhaseSet): PhaseSet {
    switch (flow.kind) {
      case 'code':
        this.runs(flow.code, entry);
        return entry;
      case 'wait':
        return this.wait(flow, entry);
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
        return this.procedure(flow.procedure)?.run(entry) ?? entry;
      case 'stop-behavior':
        this.stoppedIn |= entry;
        return entry;
      case 'stop-simulation':
        this.found.stopsSimulation ??= flow.at;
        return entry;
    }
  }

  private until({ condition, timeout }: Flow & { kind: 'until' }, entry: PhaseSet): PhaseSet {
    const tried = this.test(condition, entry, false) === NEVER ? entry : EITHER;
    const waitsForCycle = !this.isIrregular && new Clock(pieceOf(this.owner.decl, condition)).isFixedWithinCycle;
    const met = this.test(condition, tried, true) & (waitsForCycle ? entry | only(0) : EITHER);
    // A timeout is a whole number of cycles.
    return this.outcomes(timeout, entry, met, this.test(condition, this.isIrregular ? tried : entry, false));
  }

  /** What follows a wait that ends in time in the phases `met`, and runs out of time in `expired`. */
  private outcomes(timeout: TimeoutFlow | undefined, entry: PhaseSet, met: PhaseSet, expired: PhaseSet): PhaseSet {
    if (!timeout) return met;
    if (timeout.length !== undefined) this.runs(timeout.length, entry);
    return this.sequence(timeout.then, expired) | this.sequence(timeout.otherwise, met);
  }

  /** There are two phases, so two turns find all in which the condition is tested. */
  private loop(flow: Flow & { kind: 'loop' | 'while' }, entry: PhaseSet): PhaseSet {
    const { kind, body, condition } = flow;
    this.loops.push(flow);
    let tested = kind === 'while' ? entry : this.sequence(body, entry);
    for (let turn = 0; turn < 2; turn++) tested |= this.sequence(body, this.test(condition, tested, true));
    this.loops.pop();
    return this.test(condition, tested, false) | (this.brokenIn.get(flow) ?? NEVER);
  }

  private wait({ cycles, phases }: Flow & { kind: 'wait' }, entry: PhaseSet): PhaseSet {
    if (typeof cycles === 'string') this.runs(cycles, entry);
    const count =
      typeof phases === 'number' ? BigInt(phases) : new Clock(this.runs(phases, entry)).result(entry & only(0) ? 0 : 1);
    if (this.isIrregular || typeof count !== 'bigint') return EITHER;
    return count % 2n === 0n ? entry : opposite(entry);
  }

  /** The block ends with its last branch, which is never one that can't block. */
  private parallel(branches: Flow[][], entry: PhaseSet): PhaseSet {
    const exits = branches.map((branch) => this.sequence(branch, entry));
    if (exits.includes(NEVER)) return NEVER;
    if (this.isIrregular) return EITHER;
    const canBlock = (branch: Flow[]): boolean =>
      flatten(branch).some(({ kind }) => ['wait', 'until', 'transfer', 'run'].includes(kind));
    return exits.reduce((all, exit, index) => (canBlock(branches[index]) ? all | exit : all), NEVER) || entry;
  }

  private procedure(name: string): Prover | undefined {
    let prover = this.procedures.get(name);
    if (prover) return prover;
    const { procedure, offset } = procedureNamed(this.owner.decl, name, this.model.classes);
    const flows = flatten(this.body);
    const runsIt = (branch: Flow[]): boolean =>
      flatten(branch).some((flow) => flow.kind === 'run' && flow.procedure === name);
    const isShared = flows.some((flow) => flow.kind === 'parallel' && flow.branches.filter(runsIt).length > 1);
    // A procedure that stops leaves its own procedures wherever they are.
    const isAbandoned = this.owner.summary.kind === 'procedure' && flows.some(({ kind }) => kind === 'stop-behavior');
    prover = new Prover(procedure, this.found.offset + offset, this.isIrregular || isShared || isAbandoned, this.model);
    this.procedures.set(name, prover);
    return prover;
  }

  /** The phases among `entry` in which a condition may have this outcome. */
  private test(condition: string, entry: PhaseSet, outcome: boolean): PhaseSet {
    if (entry === NEVER) return NEVER;
    const clock = new Clock(this.runs(condition, entry));
    return entry & phasesWhere((phase) => clock.result(phase) !== BigInt(!outcome));
  }

  private runs(name: string, phases: PhaseSet): FunctionDecl {
    const piece = pieceOf(this.owner.decl, name);
    this.found.pieces.set(piece, (this.found.pieces.get(piece) ?? NEVER) | phases);
    return piece;
  }
}
